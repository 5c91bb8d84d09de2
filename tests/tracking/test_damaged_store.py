import pytest

from afiblab.engine.lab import STORE
from afiblab.errors import AfiblabError
from afiblab.services.tracking import mlflow_client


def test_a_damaged_store_is_named_with_the_remedy(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("MLFLOW_TRACKING_URI", raising=False)
    STORE.mkdir(parents=True)
    (STORE / "mlflow.db").write_bytes(b"SQLite format 3\0" + bytes(range(256)) * 40)
    with (
        pytest.raises(AfiblabError, match=r"mlflow/store/mlflow\.db: .* move the folder mlflow/store"),
        mlflow_client(),
    ):
        pass
