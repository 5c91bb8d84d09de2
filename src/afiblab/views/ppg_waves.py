"""A PPG window as a row for each pulse, and then its waveform."""

from dataclasses import dataclass, replace

import numpy as np

from afiblab.recording import Recording
from afiblab.signals.pulse_shapes import CHANNELS, FS
from afiblab.signals.stretches import band, live_waves
from afiblab.views.base import Cut
from afiblab.views.ppg_pulses import MOST_PULSES, PpgPulses

WAVE_SAMPLES = 2112  # the longest window, and four seconds of zeros after it
# A window's rows: its pulses, one that starts with the waveform's seconds, and the waveform.
PULSE_ROWS = slice(0, MOST_PULSES)
LENGTH_ROW = MOST_PULSES
WAVE_ROWS = slice(LENGTH_ROW + 1, LENGTH_ROW + 1 + WAVE_SAMPLES // CHANNELS)
_TALLEST = 12  # times the usual deflection
_FAINTEST = 1e-6  # of a window's range: less is only the rounding of a drifting line


@dataclass(frozen=True, kw_only=True)
class PpgWaves(PpgPulses):
    """The windows are those of `ppg_pulses`, with the filtered waveform in further rows."""

    def cut(self, recording: Recording) -> Cut:
        cut = super().cut(recording)
        wave, plain = np.zeros((2, round(recording.duration_s * FS) + 1), np.float32)
        for start, samples in live_waves(recording, FS):
            place = wave[round(start * FS) :][: len(samples)]
            place[:] = band(samples, FS, 0.4, 8, steepness=4)[: len(place)]
            plain[round(start * FS) :][: len(samples)] = samples[: len(place)]
        x = np.zeros((len(cut.x), WAVE_ROWS.stop, CHANNELS), np.float16)
        x[:, PULSE_ROWS] = cut.x
        readable = cut.columns["readable"].copy()
        for number, (window, start, end) in enumerate(zip(x, cut.start_s, cut.end_s, strict=True)):
            own = slice(round(start * FS), round(end * FS))
            samples = wave[own]
            if readable[number] and samples.any():
                readable[number] = np.median(np.abs(samples[samples != 0])) > _FAINTEST * np.ptp(plain[own])
            window[WAVE_ROWS].reshape(-1)[: len(samples)] = upright_and_scaled(samples)
            window[LENGTH_ROW, 0] = len(samples) / FS
        return replace(cut, x=x, columns=cut.columns | {"readable": readable})


def upright_and_scaled(samples: np.ndarray) -> np.ndarray:
    """Turns a wave so that most samples fall, and scales it by its median size, which resists jolts."""
    live = np.abs(samples[samples != 0])
    if not len(live):
        return samples
    sign = 1 if np.sign(np.diff(samples)).sum() <= 0 else -1
    return (sign * samples / (1.5 * np.median(live) + 1e-12)).clip(-_TALLEST, _TALLEST)
