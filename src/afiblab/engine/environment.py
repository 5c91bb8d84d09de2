"""Settings that other packages read when they are imported."""

import atexit
import gc
import os
import platform
from pathlib import Path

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
PORTABLE = "AFIBLAB_PORTABLE"
# Each library picks kernels by processor, and they round differently. These pick the ones for AVX2 and FMA.
# With those two, glibc's libm has one choice. ONNX Runtime has no switch.
PORTABLE_KERNELS = {
    "ATEN_CPU_CAPABILITY": "avx2",
    "ONEDNN_MAX_CPU_ISA": "AVX2",
    "MKL_CBWR": "COMPATIBLE",  # the only value that MKL honours on AMD's processors too
    "NPY_DISABLE_CPU_FEATURES": "X86_V4 AVX512_ICL AVX512_SPR",
    "OPENBLAS_CORETYPE": "Haswell",
    "TF_ENABLE_ONEDNN_OPTS": "0",  # left alone, it is on for newer processors only
}


def turn_off_telemetry() -> None:
    os.environ.update(_NO_TELEMETRY)


def collect_garbage_rarely() -> None:
    """Large libraries leave millions of objects. Searching them takes a third of a short process's time."""
    gc.set_threshold(30_000)
    atexit.register(gc.freeze)


def prepare_process(portable: bool = False) -> None:
    """Call before the first import of NumPy in any process that makes results.

    `portable` fixes the kernels, here and in every process that this one starts.
    """
    turn_off_telemetry()
    collect_garbage_rarely()
    os.environ.update(dict.fromkeys(_ONE_THREAD, "1"), KERAS_BACKEND="tensorflow")
    os.environ.setdefault("TF_CPP_MIN_LOG_LEVEL", "3")
    if portable or is_portable():
        os.environ.update(portable_kernels(), **{PORTABLE: "1"})
        os.environ.pop("NPY_ENABLE_CPU_FEATURES", None)  # NumPy refuses the two lists together


def is_portable() -> bool:
    return os.environ.get(PORTABLE) == "1"


def portable_kernels() -> dict[str, str]:
    """The switches for this machine: none where the processor could not run what they pick."""
    if not _has_avx2_and_fma():
        return {}
    # Some machines name a core type because OpenBLAS computes wrongly on them without it.
    core_type = os.environ.get("OPENBLAS_CORETYPE")
    return PORTABLE_KERNELS | ({"OPENBLAS_CORETYPE": core_type} if core_type else {})


def _has_avx2_and_fma() -> bool:
    if platform.machine().lower() not in ("x86_64", "amd64"):
        return False
    description = Path("/proc/cpuinfo")
    return not description.exists() or {"avx2", "fma"} <= set(description.read_text().split())
