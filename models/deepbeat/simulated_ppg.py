"""DeepBeat's simulated windows: one pulse repeated, under wander, amplitude and frequency modulation."""

import numpy as np
from scipy import fft

from afiblab.signals.pulses import scale_to_unit
from afiblab.views.ppg_windows import PpgWindows

NOISE_FACTORS = (0.001, 0.25, 0.5, 0.75, 1.0, 2.0, 5.0)
FS = PpgWindows.fs
SAMPLES = round(PpgWindows.seconds * FS)

_LEAD_IN = round(3 * FS)  # samples before the window, so that it starts in the middle of a rhythm
_SHORTEST_INTERVAL_S = 0.28


def simulate_windows(is_af: np.ndarray, rng: np.random.Generator, samples: int = SAMPLES) -> np.ndarray:
    """A clean window, scaled 0..1, for each of `is_af`. Each has its own rate, pulse shape and breathing."""

    def draw(low: float, high: float) -> np.ndarray:
        return rng.uniform(low, high, (len(is_af), 1)).astype(np.float32)

    length = fft.next_fast_len(samples + _LEAD_IN, real=True)
    mean_s = 60 / (draw(50, 130) + np.float32(15) * is_af[:, None])
    breathing_hz, breathing_phase = draw(8, 30) / 60, draw(0, 2 * np.pi)

    def breath(time_s: np.ndarray) -> np.ndarray:
        return np.cos(2 * np.pi * breathing_hz * time_s + breathing_phase)

    count = int(length / FS / _SHORTEST_INTERVAL_S)
    chaos = rng.standard_normal((len(is_af), count))
    sinus = draw(0, 1) ** 2 * 0.05 * breath(mean_s * np.arange(count)) + draw(0, 0.015) * chaos
    modulation = np.where(is_af[:, None], draw(0.1, 0.3) * chaos, sinus)
    intervals_s = np.maximum(mean_s * np.exp(modulation), _SHORTEST_INTERVAL_S)
    beats_s = np.cumsum(intervals_s, axis=1) - draw(0, 1) * intervals_s[:, :1]
    # A longer wait fills the ventricle further, so the next pulse is stronger.
    heights = np.minimum(intervals_s / mean_s, 1.4) ** draw(0, 1.5) * (1 + draw(0, 0.3) * breath(beats_s))

    time_s = np.arange(length, dtype=np.float32) / FS
    rise_s = draw(0.09, 0.2) * np.sqrt(mean_s)
    reflection = _wave((time_s - draw(0.15, 0.3) * np.sqrt(mean_s)) / (rise_s * draw(1, 1.8)))
    pulse = _wave(time_s / rise_s) + draw(0.05, 0.6) * reflection
    train = _impulses(beats_s * FS, heights, length)
    waves = fft.irfft(fft.rfft(train) * fft.rfft(pulse), length) + draw(0, 0.2) * breath(time_s)
    return scale_to_unit(waves[:, -samples:]).astype(np.float32)


def add_noise(x: np.ndarray, factors: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """Adds white Gaussian noise of each row's standard deviation, as the view's band would pass it."""
    spectrum = fft.rfft(rng.standard_normal(x.shape, np.float32))
    hz = fft.rfftfreq(x.shape[1], 1 / FS)
    noise = fft.irfft(spectrum * ((hz >= PpgWindows.low_hz) & (hz <= PpgWindows.high_hz)), x.shape[1])
    return scale_to_unit(x + factors[:, None].astype(np.float32) * noise).astype(np.float32)


def _wave(time: np.ndarray) -> np.ndarray:
    """Rises from 0 to a peak of 1 at time 1, and falls more slowly."""
    time = np.clip(time, 0, 20).astype(np.float32)
    return time * time * np.exp(2 * (1 - time))


def _impulses(positions: np.ndarray, heights: np.ndarray, length: int) -> np.ndarray:
    """Each beat is shared between the two samples around it, so that it keeps its exact time."""
    train = np.zeros((len(positions), length + 2), np.float32)
    rows, before = np.arange(len(positions))[:, None], np.minimum(positions.astype(int), length)
    train[rows, before] = heights * (1 - positions % 1)
    train[rows, before + 1] = heights * (positions % 1)
    return train[:, :length]
