"""Answers for values that are in memory, as if they had been read from a file."""

import math
from pathlib import Path
from typing import cast, get_args

import numpy as np
from numpy.typing import ArrayLike

from afiblab.errors import AfiblabError, unknown
from afiblab.prediction.answer import Prediction
from afiblab.prediction.answering import decide, read_windows
from afiblab.prediction.detector import Detector, shipped_detector
from afiblab.readers.events import from_heart_rate, from_intervals
from afiblab.readers.request import Request
from afiblab.readers.waveform import Waveform
from afiblab.recording import Kind, Recording

_NAME = "samples"


def predict_samples(
    samples: ArrayLike,
    fs: float | None,
    signal: str,
    detector: Detector | None = None,
    times_s: ArrayLike | None = None,
) -> Prediction:
    """One channel: a waveform at `fs` Hz, intervals in ms or s, or heart rates at `fs` or at `times_s`.

    NaN or None marks a missing value. Bad input raises `AfiblabError`.
    """
    if signal not in get_args(Kind):
        raise AfiblabError(unknown("signal", signal, get_args(Kind)))
    recording = _recording(_numbers(samples, "samples"), fs, cast(Kind, signal), times_s)
    return decide(read_windows(recording, detector or shipped_detector(signal)))


def _recording(values: np.ndarray, fs: float | None, kind: Kind, times_s: ArrayLike | None) -> Recording:
    request = Request(Path(_NAME), kind)
    if times_s is not None:
        if kind != "hr" or len(times := _numbers(times_s, "times_s")) != len(values):
            raise AfiblabError("times_s is for heart rates only, and must give a time for each.")
        return from_heart_rate(request, times, values)
    if kind == "rr":
        return from_intervals(request, values)
    if isinstance(fs, bool) or not isinstance(fs, int | float | np.number) or not 0 < fs < math.inf:
        raise AfiblabError(f"{kind} needs its sampling rate in Hz, a number above 0, not {fs!r}.")
    if kind == "hr":
        return from_heart_rate(request, np.arange(len(values)) / fs, values)
    return next(Waveform(kind, float(fs), [values]).recordings(_NAME, None))


def _numbers(values: ArrayLike, name: str) -> np.ndarray:
    try:
        numbers = np.asarray(values, float)
    except (ValueError, TypeError, OverflowError):
        numbers = np.empty(0)
    if numbers.ndim != 1 or not len(numbers):
        raise AfiblabError(f"{name} must be one list of numbers, and not an empty one.")
    return numbers
