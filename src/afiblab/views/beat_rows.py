"""Windows with a row for each beat, as the shipped detectors take them.

A row starts with the interval that the beat ends, in seconds. Rows of zeros pad a window's end.
"""

from dataclasses import dataclass
from itertools import pairwise
from typing import ClassVar

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.recording import Recording
from afiblab.signals.qrs import FS, find_complexes
from afiblab.signals.stretches import band, live_waves
from afiblab.views.base import Cut, View

WHOLE_S = 62.0  # holds any record of CinC 2017
FEWEST_INTERVALS = 5
_SHORTEST_INTERVAL_S, _LONGEST_INTERVAL_S = 0.05, 10.0
_LONGEST_BREAK_S = 10.0  # a window reaches across less
_FEWEST_LEFT_OVER = 10


def tile(begins_s: np.ndarray, ends_s: np.ndarray, beats: int, most: int) -> np.ndarray:
    """Rows of each window's first interval and the one past its last.

    A burst of up to a minute is one window. What is left over joins the last window if it is very little.
    """
    breaks = np.flatnonzero(begins_s[1:] - ends_s[:-1] > _LONGEST_BREAK_S) + 1
    spans: list[tuple[int, int]] = []
    for first, last in pairwise([0, *breaks.tolist(), len(ends_s)]):
        if last - first < FEWEST_INTERVALS:
            continue
        whole = last - first <= most and ends_s[last - 1] - begins_s[first] <= WHOLE_S
        inner = () if whole else range(first + beats, last - _FEWEST_LEFT_OVER + 1, beats)
        spans += pairwise([first, *inner, last])
    return np.array(spans, int).reshape(-1, 2)


def gather(values: np.ndarray, spans: np.ndarray, width: int, padding: float = 0) -> np.ndarray:
    """The values of each span, padded or cut to `width`."""
    at = spans[:, :1] + np.arange(width)
    padded = np.concatenate([values, np.full((1, *values.shape[1:]), padding, values.dtype)])
    return padded[np.where(at < spans[:, 1:], at, -1)]


def heart_rates(intervals_s: np.ndarray) -> np.ndarray:
    """The mean rate of each padded row; NaN for an empty one."""
    total = intervals_s.sum(axis=1, dtype=float)
    return 60 * (intervals_s > 0).sum(axis=1) / np.where(total > 0, total, np.nan)


def ecg_band(samples: np.ndarray) -> np.ndarray:
    return band(samples, FS, 0.6, 35, steepness=4)


@dataclass(frozen=True, kw_only=True)
class BeatIntervals(View):
    """Intervals alone: of annotated beats where there are any, else of those found in the ECG."""

    kinds = ("ecg", "rr")
    most_beats: ClassVar[int] = 64

    beats: int = 30  # in a window of a longer recording; up to a minute is one window

    def __post_init__(self) -> None:
        if not _FEWEST_LEFT_OVER <= self.beats <= self.most_beats - _FEWEST_LEFT_OVER:
            most = self.most_beats - _FEWEST_LEFT_OVER
            raise AfiblabError(f"beats must be from {_FEWEST_LEFT_OVER} to {most}, not {self.beats}.")

    def cut(self, recording: Recording) -> Cut:
        begins, ends = find_intervals(recording)
        spans = tile(begins, ends, self.beats, self.most_beats)
        x = gather(ends - begins, spans, self.most_beats)
        return Cut(
            x[..., None].astype(np.float16),
            begins[spans[:, 0]],
            ends[spans[:, 1] - 1],
            marks_s=gather(begins, spans, self.most_beats, np.nan),
            columns={"heart_rate_bpm": heart_rates(x)},
        )


def find_intervals(recording: Recording) -> tuple[np.ndarray, np.ndarray]:
    """When each interval begins and ends. None spans a gap."""
    if (times := recording.times) is None:
        waves = live_waves(recording, FS)
        runs = [start + find_complexes(ecg_band(samples)).times_s for start, samples in waves]
    else:
        stretches = recording.stretches()
        runs = [
            times[times.searchsorted(start) : times.searchsorted(end, "right")] for start, end in stretches
        ]
    begins = np.concatenate([np.empty(0), *(run[:-1] for run in runs)])
    ends = np.concatenate([np.empty(0), *(run[1:] for run in runs)])
    possible = (ends - begins >= _SHORTEST_INTERVAL_S) & (ends - begins <= _LONGEST_INTERVAL_S)
    return begins[possible], ends[possible]
