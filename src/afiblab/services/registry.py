"""Fetches the files behind an MLflow URI, from the lab's store or from MLFLOW_TRACKING_URI."""

import os
from contextlib import chdir
from importlib.util import find_spec
from pathlib import Path

from afiblab.engine.lab import STORE
from afiblab.errors import AfiblabError
from afiblab.services.tracking import mlflow_client


def download(uri: str, folder: str) -> Path:
    # A lab's own mlflow/ folder is found as an empty package where the real one is absent.
    if not getattr(find_spec("mlflow"), "origin", None):
        raise AfiblabError(f"{uri}: an MLflow URI needs afiblab's [train] extra. A bundle's folder does not.")
    with chdir(_lab_with_store(uri)):
        try:
            with mlflow_client():
                from mlflow.artifacts import download_artifacts

                return Path(download_artifacts(uri, dst_path=folder))
        except (AfiblabError, OSError, ValueError) as error:
            raise AfiblabError(f"{uri}: {error}") from error


def _lab_with_store(uri: str) -> Path:
    here = Path.cwd()
    if os.environ.get("MLFLOW_TRACKING_URI"):
        return here
    for folder in (here, *here.parents):
        if (folder / STORE / "mlflow.db").is_file():
            return folder
    raise AfiblabError(f"{uri}: no MLflow store here. Run this in the lab, or set MLFLOW_TRACKING_URI.")
