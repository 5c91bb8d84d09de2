import pytest
import tensorflow as tf

from tests.models.contract import check_contract, check_missing_gpu, models_of


@pytest.mark.parametrize("name", models_of("keras"))
def test_contract(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    check_contract(name)


@pytest.mark.skipif(bool(tf.config.list_physical_devices("GPU")), reason="needs a machine without a GPU")
def test_a_missing_gpu_is_an_error(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    check_missing_gpu("vgg16")
