"""Makes the lab's own MLflow store, and keeps its paths true when the lab is moved or copied."""

import sqlite3
from contextlib import closing
from pathlib import Path

from afiblab.engine.lab import STORE
from afiblab.errors import AfiblabError
from afiblab.files import replacing

_ARTIFACTS = f"/{STORE.as_posix()}/artifacts/"
# Where MLflow keeps full paths.
_PATHS = (
    ("experiments", "artifact_location"),
    ("runs", "artifact_uri"),
    ("logged_models", "artifact_location"),
    ("model_versions", "source"),
    ("model_versions", "storage_location"),
)


def ready_store() -> Path:
    """Gives the database's full path."""
    database = STORE.resolve() / "mlflow.db"
    if not database.exists():
        _create(database)
    follow_move()
    return database


def follow_move() -> None:
    database = STORE.resolve() / "mlflow.db"
    try:
        if database.exists():
            _rewrite_paths(database)
    except sqlite3.Error as error:
        raise store_error(str(error)) from error


def store_error(cause: str) -> AfiblabError:
    """For an error of the lab's own database: the file, the cause and, where it is known, the remedy."""
    remedy = ""
    if "disk is full" in cause or "disk I/O error" in cause:
        remedy = " Make room on its disk, and run the same command again."
    elif any(sign in cause for sign in ("malformed", "not a database", "no such table", "out-of-date")):
        remedy = (
            f" It is damaged. Restore it from a backup, or move the folder {STORE} away: the next run "
            "then logs the study's results to a new store, without training again."
        )
    return AfiblabError(f"{STORE / 'mlflow.db'}: {cause.splitlines()[0].rstrip('.')}.{remedy}")


def _create(database: Path) -> None:
    """Under another name, since a store whose making was cut short never opens."""
    from filelock import FileLock
    from mlflow.store.tracking.sqlalchemy_store import SqlAlchemyStore

    with FileLock(database.with_suffix(".lock")):
        if not database.exists():
            with replacing(database) as scratch:
                artifacts = (database.parent / "artifacts").as_uri()
                SqlAlchemyStore(f"sqlite:///{scratch}", artifacts).engine.dispose()


def _rewrite_paths(database: Path) -> None:
    here = (database.parent / "artifacts").as_uri() + "/"
    with closing(sqlite3.connect(database, timeout=60)) as connection, connection:
        places = [place for (place,) in connection.execute("select artifact_location from experiments")]
        roots = {place.rpartition(_ARTIFACTS)[0] + _ARTIFACTS for place in places if _ARTIFACTS in place}
        for old in roots - {here}:
            for table, column in _PATHS:
                connection.execute(
                    f"update {table} set {column} = :here || substr({column}, length(:old) + 1) "
                    f"where instr({column}, :old) = 1",
                    {"here": here, "old": old},
                )
