"""An ECG window as a sequence of short slices at 75 Hz: random, starting at an R peak, or one beat each."""

import zlib
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np
from scipy.ndimage import uniform_filter1d

from afiblab.errors import AfiblabError, require_positive
from afiblab.recording import Recording
from afiblab.signals.beats import beat_runs
from afiblab.signals.filters import bandpass, fill_missing, resample
from afiblab.views.base import Cut, View

Slicing = Literal["random", "aligned", "beat"]

FS = 75
# A slice is one row: these three values, then its samples in mV, then zeros. Unused rows are all zero.
LENGTH = 0  # samples
RATE_HZ = 1  # of the beats found in the slice; 0 where there are too few
FIRST_BEAT_S = 2  # from the slice's start
HEADER = 3

_FINE = 4  # a sample is the mean of four at 300 Hz, so a slice can start between two samples
_FINE_FS = _FINE * FS
_SHORTEST_S, _LONGEST_S = 1.5, 4.0
_LONGEST_BEAT_S = 2.0
_LONGEST_WINDOW_S = 62.0  # holds any record of CinC 2017
_LIMIT_MV = 20.0  # beyond any heart, and safe in float16


@dataclass(frozen=True, kw_only=True)
class EcgSlices(View):
    """A window has a row for each slice: its length, heart rate and first beat, and then its samples in mV.

    The windows' times do not depend on `slicing`.
    """

    kinds = ("ecg",)

    slicing: Slicing = "random"  # slices start anywhere, start at an R peak, or hold one beat each
    # A window is a whole recording, cut into equal parts if it is over 62 s long, or a number of beats.
    window: Literal["recording", "beats"] = "recording"
    beats: int = 30  # in a window, for `window: beats`
    reference_beats: bool = True  # use a recording's annotated beats where it has them
    slice_every_s: float = 2.0  # the seconds of a window for each random or aligned slice
    max_slices: int | None = None  # in a window: later beats are dropped, and other slices are thinned out
    remove_baseline: bool = False  # filter out what is below 0.5 Hz

    def __post_init__(self) -> None:
        require_positive(self, "beats", "slice_every_s", "max_slices")

    @property
    def shape(self) -> tuple[int, int]:
        if self.slicing == "beat":
            slices, seconds = self.beats if self.window == "beats" else 64, _LONGEST_BEAT_S
        else:
            window_s = self.beats * 1.5 if self.window == "beats" else _LONGEST_WINDOW_S
            slices, seconds = int(np.ceil(window_s / self.slice_every_s)), _LONGEST_S
        return self.max_slices or slices, HEADER + round(seconds * FS)

    def cut(self, recording: Recording) -> Cut:
        if recording.samples is None or not recording.fs:
            raise AfiblabError(f"record {recording.record} has no waveform, which ECG slices need.")
        runs = beat_runs(recording, self.reference_beats)
        beats = np.concatenate([np.empty(0), *runs])
        if self.window == "beats":
            times = _beat_windows(runs, self.beats)
            starts, ends, marks = times[:, 0], times[:, -1], times[:, :-1]
        else:
            (starts, ends), marks = _recording_windows(recording).T, None
        x, heart_rate = np.zeros((len(starts), *self.shape), np.float16), np.full(len(starts), np.nan)
        signal = self._fine_signal(recording.samples, recording.fs) if len(starts) else np.empty(0)
        for row, (start, end) in enumerate(zip(starts, ends, strict=True)):
            inside = beats[np.searchsorted(beats, start) : np.searchsorted(beats, end, side="right")] - start
            first = min(round(start * _FINE_FS), len(signal) - 1)
            slices = self._slices(signal[first : max(first + 1, round(end * _FINE_FS))], inside)
            x[row, : len(slices)] = slices
            if len(inside) > 1:
                heart_rate[row] = 60 / np.median(np.diff(inside))
        columns = {"heart_rate_bpm": heart_rate, "slicing": np.full(len(starts), self.slicing)}
        return Cut(x, starts, ends, marks_s=marks, columns=columns)

    def _fine_signal(self, samples: np.ndarray, fs: float) -> np.ndarray:
        """The signal at 300 Hz, with each value the mean of the four samples that start there."""
        signal = resample(fill_missing(np.asarray(samples, float)), fs, _FINE_FS)
        if self.remove_baseline:
            signal = bandpass(signal, _FINE_FS, 0.5, 100)
        signal = uniform_filter1d(signal, _FINE, mode="nearest", origin=-(_FINE // 2))
        return signal.clip(-_LIMIT_MV, _LIMIT_MV).astype(np.float16)

    def _slices(self, signal: np.ndarray, beats: np.ndarray) -> np.ndarray:
        """The rows of one window. `beats` are seconds from its start."""
        most, width = self.shape
        starts, durations = (values[:most] for values in self._spans(signal, beats))
        firsts = np.minimum(np.round(starts * _FINE_FS).astype(int), len(signal) - 1)
        available = -((firsts - len(signal)) // _FINE)
        lengths = np.minimum(np.round(durations * FS), available).clip(1, width - HEADER)
        steps = np.arange(width - HEADER)
        samples = signal.take(firsts[:, None] + _FINE * steps, mode="clip") * (steps < lengths[:, None])
        return np.column_stack([lengths, *_rate_and_first_beat(beats, starts, durations), samples])

    def _spans(self, signal: np.ndarray, beats: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Each slice's start and duration in seconds, in order of time."""
        window_s = len(signal) / _FINE_FS
        if len(beats) < 2:  # whole seconds stand in, so that noise too is encoded and classified
            beats = np.arange(max(2, int(window_s) + 1), dtype=float)
        if self.slicing == "beat":
            return beats[:-1], np.diff(beats)
        random = np.random.default_rng(zlib.crc32(signal.tobytes()))
        count = min(self.shape[0], max(1, round(window_s / self.slice_every_s)))
        durations = np.minimum(random.uniform(_SHORTEST_S, _LONGEST_S, count), window_s)
        # One start in each equal part of the window, so that the slices cover it.
        starts = (np.arange(count) + random.random(count)) / count * (window_s - durations)
        if self.slicing == "aligned":
            starts = beats[np.maximum(np.searchsorted(beats[:-1], starts, side="right") - 1, 0)]
        order = np.argsort(starts, kind="stable")
        return starts[order], durations[order]


def _beat_windows(runs: list[np.ndarray], beats: int) -> np.ndarray:
    """Rows of each window's beats, and the one that ends it."""
    rows = [run[np.arange(0, len(run) - beats, beats)[:, None] + np.arange(beats + 1)] for run in runs]
    return np.concatenate([np.empty((0, beats + 1)), *rows])


def _recording_windows(recording: Recording) -> np.ndarray:
    spans: list[tuple[float, float]] = []
    for start, end in recording.stretches():
        if end - start >= _SHORTEST_S:
            spans += pairwise(np.linspace(start, end, int(np.ceil((end - start) / _LONGEST_WINDOW_S)) + 1))
    return np.array(spans).reshape(-1, 2)


def _rate_and_first_beat(
    beats: np.ndarray, starts: np.ndarray, durations: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    rate, first_beat = np.zeros(len(starts)), np.zeros(len(starts))
    first = np.searchsorted(beats, starts)
    last = np.maximum(np.searchsorted(beats, starts + durations, side="right") - 1, first + 1)
    known = last < len(beats)
    first, last = first[known], last[known]
    rate[known] = (last - first) / np.maximum(beats[last] - beats[first], 1 / FS)
    first_beat[known] = beats[first] - starts[known]
    return rate, first_beat
