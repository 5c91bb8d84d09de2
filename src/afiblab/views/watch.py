"""What a smartwatch records: heart rate every five seconds or five minutes, and step counts.

Recordings of beats are turned into such readings, so that labelled ECG can stand in for a watch.
"""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from afiblab.errors import AfiblabError, require_positive
from afiblab.recording import Kind, Recording
from afiblab.signals.beats import beat_runs
from afiblab.signals.heart_rate import AVERAGE_S, watch_readings
from afiblab.signals.intervals import FEATURE_NAMES, interval_features
from afiblab.views.base import Cut, View, window_grid

HEART_RATE, STEPS, GAP = range(3)  # the channels of a sequence
USUAL_BPM = 70.0

_READ_EVERY_S = {"workout": AVERAGE_S, "standby": 300.0}
_STEPS_EVERY_S = {"workout": 30.0, "standby": 300.0}
_WINDOW_MINUTES = {"workout": 10.0, "standby": 120.0}
_FEWEST_READINGS = 5
_SHORTEST_GAP_S = 0.001  # keeps simultaneous events apart from padding


@dataclass(frozen=True, kw_only=True)
class _WatchView(View):
    kinds = ("hr", "rr", "ecg")

    sampling: Literal["workout", "standby"] = "workout"  # a reading every 5 s, or every 5 min
    minutes: float | None = None  # a window's length: by default 10 for workout, 120 for standby
    stride_s: float | None = None  # a shorter step between windows, which adds overlapping ones for training
    normalise: bool = False  # scale each window to a mean of 70 beats a minute, leaving only its variation
    min_coverage: float = 0.5  # a window with less than this share of its readings is left out

    def __post_init__(self) -> None:
        require_positive(self, "minutes", "stride_s", "min_coverage")
        if self.min_coverage > 1:
            raise AfiblabError(f"min_coverage must be at most 1, not {self.min_coverage}.")
        shortest_s = _FEWEST_READINGS * _READ_EVERY_S[self.sampling]
        if not shortest_s <= self._seconds < np.inf:
            raise AfiblabError(
                f"minutes must be finite and at least {shortest_s / 60:.3g} at {self.sampling} sampling, "
                f"not {self.minutes}."
            )

    def note(self, kind: Kind) -> str:
        return "" if kind == "hr" else "watch-like heart rate derived from ECG beats, without steps"

    @property
    def _seconds(self) -> float:
        return 60 * (self.minutes or _WINDOW_MINUTES[self.sampling])

    def _slot_edges(self, starts: np.ndarray, every_s: float) -> np.ndarray:
        offsets = np.minimum(every_s * np.arange(np.ceil(self._seconds / every_s) + 1), self._seconds)
        return starts[:, None] + offsets

    def _readings(self, recording: Recording) -> Cut:
        """The first reading in each slot of each window: its rate in `x` and time in `marks_s`, or NaN."""
        times, rates = five_second_readings(recording)
        starts, overlap = window_grid(recording, self._seconds, self.stride_s)
        bounds = np.searchsorted(times, self._slot_edges(starts, _READ_EVERY_S[self.sampling]))
        chosen = np.where(np.diff(bounds) > 0, bounds[:, :-1], -1)
        covered = (chosen >= 0).mean(axis=1) >= self.min_coverage
        times, rates = (np.append(values, np.nan)[chosen[covered]] for values in (times, rates))
        mean = np.nanmean(rates, axis=1)
        if self.normalise:
            rates *= USUAL_BPM / mean[:, None]
        starts = starts[covered]
        return Cut(rates, starts, starts + self._seconds, overlap[covered], times, {"heart_rate_bpm": mean})


@dataclass(frozen=True, kw_only=True)
class WatchSequences(_WatchView):
    """A row for each event, in time order: beats a minute, steps, and seconds since the event before.

    The other sensor's channel is 0. Rows of zeros pad the end, so an event is a row with a gap above 0.
    """

    labels_steps = True

    steps: bool = True  # false leaves out step counts, and the room for them

    def cut(self, recording: Recording) -> Cut:
        readings = self._readings(recording)
        assert readings.marks_s is not None
        step_times, counts = self._step_counts(recording, readings.start_s)
        times = np.hstack([readings.marks_s, step_times])
        order = np.argsort(times, axis=1, kind="stable")  # NaN, the padding, goes last
        times = np.take_along_axis(times, order, axis=1)
        rates = np.take_along_axis(np.hstack([readings.x, np.zeros_like(counts)]), order, axis=1)
        counts = np.take_along_axis(np.hstack([np.zeros_like(readings.x), counts]), order, axis=1)
        gaps = np.diff(times, axis=1, prepend=times[:, :1] - _READ_EVERY_S[self.sampling])
        x = np.stack([rates, counts, np.maximum(gaps, _SHORTEST_GAP_S)], axis=2)
        x[np.isnan(times)] = 0
        # Only readings are labelled, so that a window's rhythm is the one it has in WatchFeatures.
        return replace(readings, x=x.astype(np.float32), marks_s=np.where(rates > 0, times, np.nan))

    def _step_counts(self, recording: Recording, starts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The steps in each slot of each window, at the time of its last report; NaN where there is none."""
        if not self.steps:
            return np.empty((len(starts), 0)), np.empty((len(starts), 0))
        reports = np.empty((0, 2)) if recording.steps is None else recording.steps
        times, counts = _usable(reports[:, 0], reports[:, 1])
        bounds = np.searchsorted(times, self._slot_edges(starts, _STEPS_EVERY_S[self.sampling]))
        totals = np.diff(np.concatenate([[0], np.cumsum(counts)])[bounds])
        return np.append(times, np.nan)[np.where(totals > 0, bounds[:, 1:] - 1, -1)], totals


@dataclass(frozen=True, kw_only=True)
class WatchFeatures(_WatchView):
    """Each window of `watch_sequences` as interval statistics, with 60 / heart rate as the intervals."""

    feature_names = FEATURE_NAMES

    def cut(self, recording: Recording) -> Cut:
        readings = self._readings(recording)
        return replace(readings, x=interval_features(60 / readings.x))


def five_second_readings(recording: Recording) -> tuple[np.ndarray, np.ndarray]:
    if recording.kind != "hr":
        runs = [watch_readings(run) for run in beat_runs(recording)]
        times, rates = np.hstack([np.empty((2, 0)), *runs])
        return times, rates
    assert recording.times is not None and recording.samples is not None
    times, rates = _usable(recording.times, recording.samples)
    # Sports watches report every second. Sparser readings pass through unchanged.
    _, slot, counts = np.unique(times // AVERAGE_S, return_inverse=True, return_counts=True)
    return np.bincount(slot, times) / counts, np.bincount(slot, rates) / counts


def _usable(times: np.ndarray, values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Sorts by time, and drops the zeros and NaN that devices write when they have nothing to report."""
    order = np.argsort(times, kind="stable")
    order = order[(np.isfinite(times) & np.isfinite(values) & (values > 0))[order]]
    return times[order].astype(float), values[order].astype(float)
