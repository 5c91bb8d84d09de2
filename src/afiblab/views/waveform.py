"""Plain ECG or PPG, for networks that learn from the samples themselves."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy.signal import butter, sosfiltfilt

from afiblab.errors import AfiblabError, require_positive
from afiblab.recording import Recording
from afiblab.signals.filters import fill_missing, resample
from afiblab.views.base import Cut, View, window_grid

_AROUND_A_LEAD = re.compile(r"\s*[(\[].*|e[ck]g|lead|[\s_-]", re.IGNORECASE)
_FLAT = 1e-6  # of a lead's largest value: less variation than this is only rounding


@dataclass(frozen=True, kw_only=True)
class Waveform(View):
    """Windows × leads × samples. The signal is filtered, resampled, cut and scaled, in that order.

    No window spans a gap, and what is left at the end of a stretch is dropped. Shorter dropouts are bridged.
    """

    kinds = ("ecg", "ppg")  # an instance takes only its `signal`

    signal: Literal["ecg", "ppg"] = "ecg"
    fs: float = 100.0  # the rate to which the signal is resampled, in Hz
    seconds: float = 10.0  # the length of a window
    leads: tuple[str, ...] = ()  # by name, in this order; without any, the recording's main channel
    stride_s: float | None = None  # adds overlapping training windows
    low_hz: float | None = None  # the edge of a zero-phase high-pass filter
    high_hz: float | None = None  # the edge of a zero-phase low-pass filter
    scale: Literal["none", "standard", "unit"] = "none"  # z-scores or 0 to 1, for each window's leads

    def __post_init__(self) -> None:
        require_positive(self, "fs", "seconds", "stride_s", "low_hz", "high_hz")
        if self.seconds * self.fs < 2:
            raise AfiblabError(f"{self.seconds:g} seconds at {self.fs:g} Hz are fewer than two samples.")
        if self.low_hz and self.high_hz and self.low_hz >= self.high_hz:
            raise AfiblabError(f"low_hz ({self.low_hz}) must be below high_hz ({self.high_hz}).")
        if len({_lead_key(name) for name in self.leads}) < len(self.leads):
            raise AfiblabError(f"leads names a lead twice: {', '.join(self.leads)}.")
        object.__setattr__(self, "kinds", (self.signal,))

    def cut(self, recording: Recording) -> Cut:
        assert recording.fs
        leads, fs, segments = self._chosen_leads(recording), recording.fs, recording.segments
        starts, overlap = window_grid(recording, self.seconds, self.stride_s)
        offsets = np.arange(round(self.seconds * self.fs))
        x = np.empty((len(starts), len(leads), len(offsets)), np.float32)
        for start, end in recording.stretches():
            rows = slice(*np.searchsorted(starts, [start - 1e-6, end - 1e-6]))
            if rows.start == rows.stop:
                continue
            positions = np.round((starts[rows] - start) * self.fs).astype(int)[:, None] + offsets
            for number, lead in enumerate(leads):  # one at a time, as a stretch may last for days
                wave = fill_missing(np.asarray(lead[round(start * fs) : round(end * fs)], float))
                wave = resample(self._filtered(wave, fs), fs, self.fs)
                x[rows, number] = self._scaled(wave.take(positions, mode="clip"), np.abs(wave).max())
        if segments and segments.overlap is not None:
            overlap = overlap | segments.overlap[(starts / segments.length_s + 1e-6).astype(int)]
        return Cut(x, starts, starts + self.seconds, overlap)

    def cut_leads(self, leads: Sequence[Recording]) -> list[Cut]:
        """With named leads, a window is the same whichever lead is the main one."""
        return [self.cut(leads[0])] * len(leads) if self.leads else super().cut_leads(leads)

    def _chosen_leads(self, recording: Recording) -> list[np.ndarray]:
        assert recording.samples is not None
        if not self.leads:
            return [recording.samples]
        channels = {recording.channel or "one without a name": recording.samples, **recording.other_channels}
        by_key = {_lead_key(name): samples for name, samples in channels.items()}
        if missing := [name for name in self.leads if _lead_key(name) not in by_key]:
            raise AfiblabError(
                f"the view needs lead {', '.join(missing)}, and record {recording.record} "
                f"has only: {', '.join(channels)}."
            )
        return [by_key[_lead_key(name)] for name in self.leads]

    def _filtered(self, wave: np.ndarray, fs: float) -> np.ndarray:
        if self.low_hz and self.low_hz >= fs / 2:
            raise AfiblabError(f"low_hz ({self.low_hz:g}) would leave nothing of a signal at {fs:g} Hz.")
        if self.low_hz:
            wave = wave - wave[0]  # a flat line then filters to exact zeros
        for edge_hz, kind in ((self.low_hz, "highpass"), (self.high_hz, "lowpass")):
            if edge_hz and edge_hz < fs / 2:
                padding = min(len(wave) - 1, round(3 * fs / edge_hz))
                wave = sosfiltfilt(butter(2, edge_hz, kind, fs=fs, output="sos"), wave, padlen=padding)
        return wave

    def _scaled(self, windows: np.ndarray, largest: float) -> np.ndarray:
        if self.scale == "none":
            return windows
        origin, size = (np.mean, np.std) if self.scale == "standard" else (np.min, np.ptp)
        sizes = size(windows, axis=1, keepdims=True)
        sizes[sizes <= _FLAT * largest] = np.inf
        return (windows - origin(windows, axis=1, keepdims=True)) / sizes


def _lead_key(name: str) -> str:
    """`aVR`, `AVR`, `ECG aVR` and `Lead aVR (mV)` are one lead."""
    return (_AROUND_A_LEAD.sub("", name) or name).upper()
