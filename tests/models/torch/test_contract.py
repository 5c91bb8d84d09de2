import pytest
import torch

from tests.models.contract import check_contract, check_missing_gpu, check_resuming, models_of


@pytest.mark.parametrize("name", models_of("torch"))
def test_contract(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    check_contract(name)


@pytest.mark.parametrize("name", ["bayesbeat", "deepheartbeat", "torch_module"])
def test_a_killed_fit_resumes_to_the_same_bytes(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    check_resuming(name, monkeypatch)


@pytest.mark.skipif(torch.cuda.is_available(), reason="needs a machine without a GPU")
def test_a_missing_gpu_is_an_error(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    check_missing_gpu("resnext")
