"""Train, compare and reproduce AF detectors. Research software, not a medical device."""

from importlib import import_module

from afiblab.compatibility import serve_released_paths

__version__ = "0.2.0"

serve_released_paths()


def __getattr__(name: str) -> object:
    # Loaded on first use, so that the commands that do not predict need not import SciPy.
    if name != "predict":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return import_module("afiblab.prediction").predict
