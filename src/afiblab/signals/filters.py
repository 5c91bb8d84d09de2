"""Filters and resampling, along the last axis."""

from fractions import Fraction
from functools import lru_cache

import numpy as np
from scipy import signal


def bandpass(x: np.ndarray, fs: float, low_hz: float, high_hz: float, order: int = 2) -> np.ndarray:
    """Zero-phase Butterworth. An upper edge that `fs` cannot hold is lowered."""
    sections = signal.butter(order, [low_hz, min(high_hz, 0.45 * fs)], "bandpass", fs=fs, output="sos")
    return signal.sosfiltfilt(sections, x, padlen=min(x.shape[-1] - 1, round(fs / low_hz)))


def resample(x: np.ndarray, fs: float, new_fs: float) -> np.ndarray:
    """Anti-aliased. Sample i of the result lies at i / new_fs seconds, for fractional rates too."""
    ratio = Fraction(new_fs / fs).limit_denominator(1000)
    if ratio != 1:
        taps = _low_pass(max(ratio.numerator, ratio.denominator))
        taps = taps.astype(x.dtype if x.dtype.kind == "f" else float)
        x = signal.resample_poly(x, ratio.numerator, ratio.denominator, -1, taps, padtype="edge")
    drift = fs * float(ratio) / new_fs
    if abs(drift - 1) * x.shape[-1] < 0.01:
        return x
    positions = np.arange(round(x.shape[-1] / drift)) * drift
    return np.apply_along_axis(lambda row: np.interp(positions, np.arange(len(row)), row), -1, x)


@lru_cache(maxsize=16)
def _low_pass(factor: int) -> np.ndarray:
    """SciPy's own filter for resampling. Its design takes longer than filtering a strip."""
    return signal.firwin(20 * factor + 1, 1 / factor, window=("kaiser", 5.0))


def fill_missing(x: np.ndarray) -> np.ndarray:
    """Bridges missing samples of one waveform with straight lines; zeros if all are missing."""
    known = np.isfinite(x)
    if known.all():
        return x
    if not known.any():
        return np.zeros_like(x)
    return np.interp(np.arange(len(x)), np.flatnonzero(known), x[known]).astype(x.dtype)


def true_runs(mask: np.ndarray) -> np.ndarray:
    """Rows of first index and last index + 1 of each run of true values."""
    padded = np.zeros(len(mask) + 2, bool)
    padded[1:-1] = mask
    return np.flatnonzero(padded[1:] != padded[:-1]).reshape(-1, 2)
