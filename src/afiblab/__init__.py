"""Train, compare and reproduce AF detectors. Research software, not a medical device."""

from afiblab.legacy.import_paths import serve_released_paths
from afiblab.version import __version__ as __version__

serve_released_paths()


def __getattr__(name: str) -> object:
    # Loaded on first use, so that the commands that do not predict need not import SciPy.
    if name != "predict":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from afiblab.prediction import predict

    return predict
