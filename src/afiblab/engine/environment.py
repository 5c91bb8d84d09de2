"""Settings that other packages read when they are imported."""

import atexit
import gc
import os

_NO_TELEMETRY = {
    "DO_NOT_TRACK": "true",  # MLflow ignores "1"
    "MLFLOW_DISABLE_TELEMETRY": "true",
    "PREFECT_SERVER_ANALYTICS_ENABLED": "false",
    "PREFECT_CLOUD_ENABLE_ORCHESTRATION_TELEMETRY": "false",
    "DVC_NO_ANALYTICS": "1",
    "ORT_DISABLE_TELEMETRY": "1",
}
# A sum's last bits depend on how many threads share it. Cores are used by running jobs side by side.
_ONE_THREAD = (
    "OMP_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
    "MKL_NUM_THREADS",
    "TF_NUM_INTRAOP_THREADS",
    "TF_NUM_INTEROP_THREADS",
)


def turn_off_telemetry() -> None:
    os.environ.update(_NO_TELEMETRY)


def collect_garbage_rarely() -> None:
    """Large libraries leave millions of objects. Searching them takes a third of a short process's time."""
    gc.set_threshold(30_000)
    atexit.register(gc.freeze)


def prepare_process() -> None:
    """Call before the first import of NumPy in any process that makes results."""
    turn_off_telemetry()
    collect_garbage_rarely()
    os.environ.update(dict.fromkeys(_ONE_THREAD, "1"), KERAS_BACKEND="tensorflow")
    os.environ.setdefault("TF_CPP_MIN_LOG_LEVEL", "3")
