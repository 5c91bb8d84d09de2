"""The lab's MLflow store: embedded SQLite, unless MLFLOW_TRACKING_URI names a server."""

import logging
import os
import tempfile
import time
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from math import isfinite
from pathlib import Path
from typing import Any

import pandas as pd

from afiblab.engine.environment import turn_off_telemetry
from afiblab.engine.lab import STORE
from afiblab.errors import AfiblabError, TransientError, without_password
from afiblab.services.store_upkeep import ready_store, store_error


def tracking_uri() -> str:
    """For the lab whose root is the working directory. Its own store is made, or repaired after a move."""
    return os.environ.get("MLFLOW_TRACKING_URI") or f"sqlite:///{ready_store()}"


@contextmanager
def mlflow_client() -> Iterator[Any]:
    """A client of the store. MLflow's own errors inside the block become messages."""
    turn_off_telemetry()
    os.environ.setdefault("MLFLOW_ENABLE_ARTIFACTS_PROGRESS_BAR", "false")
    os.environ.setdefault("MLFLOW_HTTP_REQUEST_MAX_RETRIES", "2")
    from mlflow.exceptions import MlflowException
    from requests import RequestException
    from sqlalchemy.exc import SQLAlchemyError

    import mlflow

    logging.getLogger("mlflow").setLevel(logging.ERROR)
    logging.getLogger("alembic").setLevel(logging.ERROR)
    uri, is_given = tracking_uri(), bool(os.environ.get("MLFLOW_TRACKING_URI"))
    place = without_password(uri)
    try:
        mlflow.set_tracking_uri(uri)
        yield mlflow.MlflowClient()
    except (MlflowException, RequestException, SQLAlchemyError) as error:
        if not is_given:
            raise store_error(str(error)) from error
        if _is_unreachable(error):
            raise TransientError(f"the MLflow server at {place} does not answer.") from error
        raise AfiblabError(f"MLflow at {place}: {str(error).splitlines()[0]}") from error
    finally:
        if not is_given:  # MLflow has set it, and another lab would take it for the user's choice
            os.environ.pop("MLFLOW_TRACKING_URI", None)


def _is_unreachable(error: BaseException | None) -> bool:
    from requests.exceptions import ChunkedEncodingError, ConnectionError, RetryError, Timeout

    lost = (ChunkedEncodingError, ConnectionError, RetryError, Timeout)
    return error is not None and (isinstance(error, lost) or _is_unreachable(error.__context__))


def experiment_id(client: Any, name: str) -> str:
    experiment = client.get_experiment_by_name(name)
    if experiment is None:
        served = tracking_uri().startswith("http")
        artifacts = None if served else (STORE.resolve() / "artifacts" / name).as_uri()
        return client.create_experiment(
            name, artifacts, {"mlflow.experimentKind": "custom_model_development"}
        )
    if experiment.lifecycle_stage == "deleted":
        client.restore_experiment(experiment.experiment_id)
    return experiment.experiment_id


def log_values(
    client: Any,
    run_id: str,
    params: Mapping[str, Any],
    metrics: Mapping[str, float],
    curve: Iterable[Mapping[str, float]] = (),
    more: Iterable[Any] = (),
) -> None:
    """Nested parameters get dotted names. Each point of `curve` has an `epoch`. `more` are metrics."""
    from mlflow.entities import Metric, Param

    now = int(time.time() * 1000)
    points = [*(Metric(name, value, now, 0) for name, value in metrics.items()), *more]
    for point in curve:
        points += [Metric(name, point[name], now, int(point["epoch"])) for name in point if name != "epoch"]
    flat = pd.json_normalize(dict(params)).to_dict("records")
    named = [Param(name, str(value)[:6000]) for row in flat for name, value in row.items()]
    client.log_batch(run_id, [point for point in points if isfinite(point.value)], named)


def download_predictions(run_id: str) -> pd.DataFrame:
    """The predictions of an experiment's parent run."""
    with mlflow_client() as client, tempfile.TemporaryDirectory() as folder:
        if not any(artifact.path == "predictions.parquet" for artifact in client.list_artifacts(run_id)):
            raise AfiblabError(f"MLflow run {run_id} has no predictions. Give an experiment's parent run.")
        return pd.read_parquet(client.download_artifacts(run_id, "predictions.parquet", folder))


def download_bundle(version: Any, folder: Path) -> Path:
    """The bundle of a registered version, of whichever release. Call inside `mlflow_client`."""
    from mlflow.artifacts import download_artifacts

    return Path(download_artifacts(f"{version.source}/artifacts/bundle", dst_path=str(folder)))
