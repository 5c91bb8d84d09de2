"""Statistics of beat intervals, over a number of beats, a number of seconds, or a whole short recording."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from afiblab.errors import AfiblabError, require_positive
from afiblab.recording import Recording
from afiblab.signals.beats import beat_runs
from afiblab.signals.intervals import FEATURE_NAMES, interval_features
from afiblab.views.base import Cut, View, window_grid


@dataclass(frozen=True, kw_only=True)
class IntervalFeatures(View):
    kinds = ("ecg", "ppg", "rr")
    feature_names = FEATURE_NAMES

    window: Literal["beats", "seconds", "recording"] = "beats"  # what sets a window's length
    beats: int = 30  # in a window, for `window: beats`
    seconds: float = 25.0  # in a window, for `window: seconds`
    stride_s: float | None = None  # for `window: seconds`, a shorter step that adds training windows
    reference_beats: bool = True  # use a recording's annotated beats where it has them

    def __post_init__(self) -> None:
        require_positive(self, "seconds", "stride_s")
        if self.beats < 5:
            raise AfiblabError(f"beats must be at least 5, not {self.beats}.")

    def cut(self, recording: Recording) -> Cut:
        runs = beat_runs(recording, self.reference_beats)
        if self.window == "beats":
            return self._by_beats(runs)
        if self.window == "recording":
            return _by_time(runs, np.zeros(1), np.array([recording.duration_s]), None)
        segments = recording.segments
        seconds = min(self.seconds, segments.length_s) if segments else self.seconds
        starts, overlap = window_grid(recording, seconds, self.stride_s)
        if segments and segments.overlap is not None:
            overlap = overlap | segments.overlap[(starts / segments.length_s + 1e-6).astype(int)]
        return _by_time(runs, starts, starts + seconds, overlap)

    def _by_beats(self, runs: list[np.ndarray]) -> Cut:
        """A window holds the intervals that follow its beats, so windows tile the run."""
        rows = [np.empty((0, self.beats + 1))]
        for run in runs:
            firsts = np.arange(0, len(run) - self.beats, self.beats)
            rows.append(run[firsts[:, None] + np.arange(self.beats + 1)])
        times = np.concatenate(rows)
        x = interval_features(np.diff(times, axis=1))
        return Cut(x, times[:, 0], times[:, -1], marks_s=times[:, :-1], columns=_heart_rate(x))


def _by_time(runs: list[np.ndarray], starts: np.ndarray, ends: np.ndarray, overlap: np.ndarray | None) -> Cut:
    times = np.concatenate([np.empty(0), *runs])
    following = np.concatenate([*(np.diff(run, append=np.nan) for run in runs), [np.nan]])
    first, last = np.searchsorted(times, starts), np.searchsorted(times, ends) - 1
    positions = first[:, None] + np.arange((last - first).max(initial=1))
    x = interval_features(following[np.where(positions < last[:, None], positions, -1)])
    return Cut(x, starts, ends, overlap, columns=_heart_rate(x))


def _heart_rate(features: np.ndarray) -> dict[str, np.ndarray]:
    return {"heart_rate_bpm": 60 / features[:, FEATURE_NAMES.index("median_s")]}
