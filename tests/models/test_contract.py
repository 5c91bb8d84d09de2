import pytest

from tests.models.contract import check_contract, models_of


@pytest.mark.parametrize("name", models_of("sklearn"))
def test_contract(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    check_contract(name)
