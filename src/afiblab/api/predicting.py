"""`afiblab.predict`, for files and for arrays."""

import os
from collections.abc import Iterable, Sequence
from os import PathLike
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from afiblab import prediction
from afiblab.errors import AfiblabError
from afiblab.prediction import Prediction, Refusal


def predict(
    files: str | PathLike[str] | Iterable[str | PathLike[str]] | ArrayLike,
    signal: str | None = None,
    fs: float | None = None,
    channel: str | int | None = None,
    model: str | PathLike[str] | None = None,
    *,
    leads: Sequence[str] | None = None,
) -> Prediction | list[Prediction | Refusal]:
    """Looks for AF in files, or in an array. This is research software, and its answer is no diagnosis.

    One file or one array gives one `Prediction`, or raises `AfiblabError`. A folder, or a list of files and
    folders, gives a list with an answer for each recording, in order: a `Refusal` for each that cannot be
    read.

    An array holds samples, or samples × leads, with NaN where a value is missing. It needs `signal` (ecg,
    ppg, rr or hr) and, but for rr, `fs` in Hz. An ECG should be in mV, and intervals in ms or s. `leads`
    names the columns, as a DataFrame's own names do. A file needs `signal` and `fs` only where it does not
    tell them.

    `channel` picks one lead, by name or by its number from 1. `model` is a shipped model's name, a bundle's
    folder or an MLflow URI.
    """
    if not (model is None or isinstance(model, str | PathLike) or hasattr(model, "manifest")):
        raise AfiblabError(f"model must be a name, a folder or a URI, not a {type(model).__name__}.")
    given: Any = files
    if isinstance(given, np.ma.MaskedArray):
        given = np.ma.filled(given.astype(float), np.nan)
    elif not isinstance(given, str | PathLike) and not hasattr(given, "__array__"):
        if not isinstance(given, Iterable):
            raise AfiblabError(f"predict takes files or an array of samples, not a {type(given).__name__}.")
        given = list(given)
    if not _is_array(given):
        if leads is not None:
            raise AfiblabError("leads names an array's columns. For a file, pick a lead with channel.")
        return prediction.predict(given, signal, fs, channel, model)

    from afiblab.prediction.detector import load_detector
    from afiblab.prediction.samples import predict_samples

    detector = load_detector(os.fspath(model)) if isinstance(model, str | PathLike) else model
    if signal is None:
        raise AfiblabError('an array does not tell what it holds. Give signal="ecg", "ppg", "rr" or "hr".')
    if leads is None and all(isinstance(name, str) for name in getattr(given, "columns", [None])):
        leads = list(given.columns)
    return predict_samples(given, fs, signal, detector, leads=leads, channel=channel)


def _is_array(given: Any) -> bool:
    """Paths may come in an array or a pandas column too, and samples in a list."""
    if hasattr(given, "__array__"):
        values = np.asarray(given)
        return values.dtype.kind not in "OUT" or not all(
            isinstance(one, str | PathLike) for one in values.flat
        )
    return isinstance(given, list) and not all(isinstance(one, str | PathLike) for one in given)
