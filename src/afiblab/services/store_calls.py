"""Quicker ways to do what MLflow's client does, for the hundreds of runs of a study.

They reach below the client, to the store, which is one reason why pyproject.toml pins MLflow's minor version.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

_PRAGMAS = ("foreign_keys = ON", "busy_timeout = 20000", "case_sensitive_like = true")  # MLflow's own


@contextmanager
def one_transaction(client: Any) -> Iterator[None]:
    """In SQLite, the block's calls are saved together or not at all. Other writers wait, so keep it short.

    MLflow would commit several times in each call, and every commit waits for the disk.
    """
    from mlflow.environment_variables import MLFLOW_ENABLE_ASYNC_LOGGING
    from mlflow.store.db.utils import _get_managed_session_maker
    from sqlalchemy.orm import sessionmaker

    store = client._tracking_client.store
    # Logging in the background would use the one connection from several threads.
    if getattr(store, "db_type", None) != "sqlite" or MLFLOW_ENABLE_ASYNC_LOGGING.get():
        yield
        return
    own_sessions = store.ManagedSessionMaker
    with store.engine.begin() as connection:
        for pragma in _PRAGMAS:
            connection.exec_driver_sql(f"PRAGMA {pragma}")
        connection.exec_driver_sql("BEGIN IMMEDIATE")
        # With savepoints, a call that MLflow rolls back and tries again undoes no other.
        sessions = sessionmaker(connection, join_transaction_mode="create_savepoint")
        # Told of no kind of database, it does not set the pragmas again in every call.
        store.ManagedSessionMaker = _get_managed_session_maker(sessions, None)
        try:
            yield
        finally:
            store.ManagedSessionMaker = own_sessions


def set_status(client: Any, run_id: str, status: str) -> None:
    """Leaves the run's end as it is. `client.update_run` would first read the whole run."""
    from mlflow.entities import RunStatus

    client._tracking_client.store.update_run_info(run_id, RunStatus.from_string(status), None, None)


def log_folder(client: Any, run: Any, folder: Path, place: str | None) -> None:
    """`client.log_artifacts` would first read the whole run, to learn where its files go."""
    from mlflow.store.artifact.artifact_repository_registry import get_artifact_repository

    get_artifact_repository(run.info.artifact_uri, client.tracking_uri).log_artifacts(str(folder), place)
