"""Train, compare and reproduce AF detectors. Research software, not a medical device."""

__version__ = "0.1.0"


def __getattr__(name: str) -> object:
    # Loaded on first use, so that the commands that do not predict need not import SciPy.
    if name != "predict":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from afiblab.prediction import predict

    return predict
