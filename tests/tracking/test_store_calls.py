"""The calls that reach below MLflow's client."""

import sqlite3
from contextlib import closing

import pytest
from mlflow.entities import Metric
from mlflow.exceptions import MlflowException

from afiblab.services.store_calls import one_transaction
from afiblab.services.tracking import experiment_id, mlflow_client


def saved_runs():
    """As another process sees them."""
    with closing(sqlite3.connect("mlflow/store/mlflow.db")) as connection:
        return [name for (name,) in connection.execute("select name from runs order by name")]


def test_a_transaction_is_saved_whole_or_not_at_all(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with mlflow_client() as client:
        study = experiment_id(client, "study")
        with one_transaction(client):
            run_id = client.create_run(study, run_name="a").info.run_id
            for _ in range(2):  # MLflow rolls the second back, and tries again without what it holds
                client.log_batch(run_id, [Metric("loss", 1.0, 1, 1)])
            with pytest.raises(MlflowException):
                client.get_run("0" * 32)
            assert saved_runs() == []
        assert saved_runs() == ["a"] and len(client.get_metric_history(run_id, "loss")) == 1
        with pytest.raises(KeyboardInterrupt), one_transaction(client):
            client.create_run(study, run_name="b")
            raise KeyboardInterrupt
        client.create_run(study, run_name="c")
        assert saved_runs() == ["a", "c"]


def test_logging_in_the_background_gets_no_transaction(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MLFLOW_ENABLE_ASYNC_LOGGING", "true")
    with mlflow_client() as client, one_transaction(client):
        client.create_run(experiment_id(client, "study"), run_name="a")
        assert saved_runs() == ["a"]
