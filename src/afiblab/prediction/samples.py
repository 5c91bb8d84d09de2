"""Answers for values that are in memory, as if they had been read from a file."""

import math
from collections.abc import Sequence
from pathlib import Path
from typing import cast, get_args

import numpy as np
from numpy.typing import ArrayLike

from afiblab.errors import AfiblabError, unknown
from afiblab.prediction.answer import Prediction
from afiblab.prediction.answering import decide, read_windows
from afiblab.prediction.detector import Detector, shipped_detector
from afiblab.prediction.heart_rate_limits import why_af_could_be_missed, withhold_no_af
from afiblab.readers.about import About
from afiblab.readers.channels import choose_channel, distinct_names, kind_of, with_other_leads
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
    leads: Sequence[str] | None = None,
    channel: str | int | None = None,
) -> Prediction:
    """A waveform at `fs` Hz, intervals in ms or s, or heart rates at `fs` or at `times_s`.

    `samples` may have a column for each of `leads`. Without those names, the columns are taken to be the
    leads of the model's view, if it has as many. NaN or None marks a missing value. Bad input raises
    `AfiblabError`.
    """
    if signal not in get_args(Kind):
        raise AfiblabError(unknown("signal", signal, get_args(Kind)))
    request = Request(Path(_NAME), cast(Kind, signal), channel=None if channel is None else str(channel))
    columns = _columns(samples)
    if leads is None and detector and len(getattr(detector.view, "leads", ())) == columns.shape[1]:
        leads = detector.view.leads  # type: ignore[attr-defined]
    positions, names = _chosen_columns(request, columns.shape[1], leads)
    recording = _recording(request, columns[:, positions], names, fs, times_s)
    answer = decide(read_windows(recording, detector or shipped_detector(signal)))
    return withhold_no_af(answer, why_af_could_be_missed(recording))


def _chosen_columns(
    request: Request, count: int, leads: Sequence[str] | None
) -> tuple[list[int], tuple[str, ...]]:
    """Their positions and names, the main one first, as they would be chosen from a table's columns."""
    if leads is None and count == 1 and request.channel is None:
        return [0], ()
    given = [""] * count if leads is None else [leads] if isinstance(leads, str) else list(map(str, leads))
    if len(given) != count:
        raise AfiblabError(f"leads has {len(given)} names for {count} columns.")
    marked = names = dict(enumerate(given))
    if request.signal == "ecg" and not any(map(kind_of, given)):
        marked = {position: f"{name} (ECG)" for position, name in names.items()}
    choice = choose_channel(request, marked, shown=given)
    positions = with_other_leads(request, marked, choice)
    return positions, distinct_names(names, positions)


def _recording(
    request: Request, columns: np.ndarray, names: tuple[str, ...], fs: float | None, times_s: ArrayLike | None
) -> Recording:
    kind, values = cast(Kind, request.signal), columns[:, 0]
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
    return next(Waveform(kind, float(fs), [columns], About(names)).recordings(_NAME, None))


def _columns(samples: ArrayLike) -> np.ndarray:
    try:
        numbers = np.asarray(samples, float)
    except (ValueError, TypeError, OverflowError):
        numbers = np.empty(0)
    if numbers.ndim < 2 or not numbers.size:
        return _numbers(numbers, _NAME)[:, None]
    if numbers.ndim > 2 or numbers.shape[1] > len(numbers):
        raise AfiblabError(
            f"samples must be one list of numbers, or samples × leads, not of shape {numbers.shape}."
        )
    return numbers


def _numbers(values: ArrayLike, name: str) -> np.ndarray:
    try:
        numbers = np.asarray(values, float)
    except (ValueError, TypeError, OverflowError):
        numbers = np.empty(0)
    if numbers.ndim != 1 or not len(numbers):
        raise AfiblabError(f"{name} must be one list of numbers, and not an empty one.")
    return numbers
