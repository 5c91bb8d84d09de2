"""PPG as DeepBeat and BayesBeat take it: band-passed, resampled, and cut into windows scaled 0..1."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd

from afiblab.errors import AfiblabError, require_positive
from afiblab.recording import Recording
from afiblab.signals.beats import find_ppg_beats
from afiblab.signals.filters import bandpass, fill_missing, resample
from afiblab.signals.pulses import repeat_pulses, scale_to_unit
from afiblab.signals.wavelets import denoise
from afiblab.views.base import Cut, View, window_grid

UNKNOWN_QUALITY = -1
_DENOISED_AT_ONCE = 1024  # windows; bounds the memory for day-long recordings


@dataclass(frozen=True, kw_only=True)
class PpgWindows(View):
    """Missing samples are bridged, so every window of the grid is used.

    Segments that their publisher prepared are neither filtered nor scaled again. A segment shorter than
    `seconds` gives one window, lengthened by repeating its own pulses.
    """

    kinds = ("ppg",)

    seconds: float = 25.0  # the length of a window
    fs: float = 32.0  # the sampling rate of a window, in Hz
    stride_s: float | None = None  # a shorter step between windows, which adds overlapping ones for training
    low_hz: float = 0.5  # the lower edge of the band-pass filter
    high_hz: float = 8.0  # the upper edge of the band-pass filter
    denoise: Literal["none", "wavelet", "dtcwt"] = "none"  # wavelet shrinkage, plain or dual-tree
    shortest_s: float | None = None  # a short recording of at least this length is lengthened too

    def __post_init__(self) -> None:
        require_positive(self, "seconds", "fs", "stride_s", "low_hz", "high_hz", "shortest_s")
        if self.seconds < 2 or self.fs < 8:
            raise AfiblabError(f"seconds must be at least 2 and fs 8, not {self.seconds} and {self.fs}.")
        if self.shortest_s and self.shortest_s < 2:
            raise AfiblabError(f"shortest_s must be at least 2, not {self.shortest_s}.")
        if self.low_hz >= self.high_hz:
            raise AfiblabError(f"low_hz ({self.low_hz}) must be below high_hz ({self.high_hz}).")

    def cut(self, recording: Recording) -> Cut:
        segments = recording.segments
        whole_s = (
            segments.length_s if segments else max(recording.duration_s, self.shortest_s or self.seconds)
        )
        seconds = min(self.seconds, whole_s)
        starts, overlap = window_grid(recording, seconds, self.stride_s)
        x = self._waves(recording, starts, seconds)
        if not (segments and segments.prepared):
            x = scale_to_unit(x)
        quality = np.full(len(starts), UNKNOWN_QUALITY, np.int8)
        if segments:
            segment = (starts / segments.length_s + 1e-6).astype(int)
            if segments.quality is not None:
                quality = segments.quality[segment].astype(np.int8)
            if segments.overlap is not None:
                overlap = overlap | segments.overlap[segment]
        columns = {"quality": quality, "heart_rate_bpm": _heart_rates(x, self.fs)}
        if self.denoise != "none":
            for first in range(0, len(x), _DENOISED_AT_ONCE):
                rows = x[first : first + _DENOISED_AT_ONCE]
                rows[:] = scale_to_unit(denoise(rows, self.fs, dual_tree=self.denoise == "dtcwt"))
        return Cut(x, starts, starts + seconds, overlap, columns=columns)

    def _waves(self, recording: Recording, starts: np.ndarray, seconds: float) -> np.ndarray:
        offsets = np.arange(round(seconds * self.fs))
        x = np.empty((len(starts), round(self.seconds * self.fs)), np.float32)
        for start, end in recording.stretches():
            rows = slice(*np.searchsorted(starts, [start - 1e-6, end - 1e-6]))
            if rows.start == rows.stop:
                continue
            wave = self._filtered(recording, start, end)
            firsts = np.round((starts[rows] - start) * self.fs).astype(int)
            waves = wave.take(firsts[:, None] + offsets, mode="clip")
            x[rows] = repeat_pulses(waves, x.shape[1], self.fs) if len(offsets) < x.shape[1] else waves
        return x

    def _filtered(self, recording: Recording, start_s: float, end_s: float) -> np.ndarray:
        assert recording.samples is not None and recording.fs
        fs = recording.fs
        if 0.45 * fs <= self.low_hz:
            raise AfiblabError(f"record {recording.record}: {fs:g} Hz is too slow to hold a pulse.")
        wave = fill_missing(np.asarray(recording.samples[round(start_s * fs) : round(end_s * fs)], float))
        if not (recording.segments and recording.segments.prepared):
            # Without its offset a flat line filters to exact zeros, not to rounding noise scaled up to 0..1.
            wave = bandpass(wave - wave[0], fs, self.low_hz, self.high_hz)
        return resample(wave, fs, self.fs)


def _heart_rates(x: np.ndarray, fs: float) -> np.ndarray:
    """Beats a minute from each window's median interval; NaN where it has none."""
    beats = find_ppg_beats(x.ravel(), fs)  # one pass over all windows; intervals across a join are dropped
    window = (beats * fs // x.shape[1]).astype(int)
    within = np.diff(window) == 0
    medians = pd.Series(np.diff(beats)[within]).groupby(window[1:][within]).median()
    return (60 / medians.reindex(range(len(x)))).to_numpy(np.float32)
