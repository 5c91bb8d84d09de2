"""Labs with two small experiments of two families, on simulated beats."""

import os
import shutil
import sys
from pathlib import Path
from unittest import mock

import pytest

from afiblab.engine.lab import create_lab

PARAMS = """
data:
  beats: {source: simulated, kind: rr, subjects: 12, minutes: 4}
views:
  beats30: {view: interval_features}
experiments:
  steps: {data: [beats], view: beats30, model: "stepping:Stepping", folds: 2}
  rmssd: {data: [beats], view: beats30, model: rmssd, folds: 2}
"""


@pytest.fixture(scope="session")
def new_lab(tmp_path_factory):
    def make():
        folder = tmp_path_factory.mktemp("tracking") / "lab"
        create_lab(folder)
        (folder / "params.yaml").write_text(PARAMS)
        (folder / ".jobs").mkdir()
        shutil.copy(Path(__file__).with_name("stepping.py"), folder)
        return folder

    return make


@pytest.fixture(scope="module", autouse=True)
def own_environment():
    """No given servers, and one job at a time. It also undoes what MLflow's client sets."""
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    with mock.patch.dict(os.environ, AFIBLAB_WORKERS="1", PATH=path):
        for name in ("MLFLOW_TRACKING_URI", "PREFECT_API_URL", "AFIBLAB_DASK_SCHEDULER"):
            os.environ.pop(name, None)
        yield
