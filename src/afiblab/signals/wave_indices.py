"""Statistics of a PPG window's waveform: Elgendi's quality indices that outlast scaling, and Hjorth's."""

import numpy as np
from scipy import fft, special

INDEX_NAMES = (
    "skewness",
    "kurtosis",
    "entropy",
    "zero_crossings_hz",
    "relative_power",
    "steadiness",
    "mobility_hz",
    "complexity",
)
_PIECE_S = 2.5  # holds a whole pulse at any rate


def wave_indices(x: np.ndarray, fs: float) -> np.ndarray:
    """A row of INDEX_NAMES for each row of `x`. None depends on gain or offset; a flat row gives zeros.

    `kurtosis` is 3 for Gaussian noise. `entropy` is that of the energy over time, from 0 to 1.
    `relative_power` is the share of 0-8 Hz that lies in 1-2.25 Hz. `steadiness` stands in for perfusion: the
    lower quartile of the height of 2.5 s pieces, over the greatest.
    """
    x = np.asarray(x, float)
    centred = x - x.mean(axis=1, keepdims=True)
    z = _ratio(centred, centred.std(axis=1, keepdims=True) * (np.ptp(x, axis=1, keepdims=True) > 0))
    energy, slope = z * z, np.diff(z, axis=1)
    power, hz = np.abs(fft.rfft(z)) ** 2, fft.rfftfreq(z.shape[1], 1 / fs)
    piece = min(round(_PIECE_S * fs), z.shape[1])
    heights = np.ptp(z[:, : z.shape[1] // piece * piece].reshape(len(z), z.shape[1] // piece, piece), axis=2)
    columns = (
        (energy * z).mean(axis=1),
        (energy * energy).mean(axis=1),
        special.entr(energy / z.shape[1]).sum(axis=1) / np.log(z.shape[1]),
        np.diff(z > 0, axis=1).mean(axis=1) * fs,
        _ratio(power[:, (hz >= 1) & (hz <= 2.25)].sum(axis=1), power[:, hz <= 8].sum(axis=1)),
        _ratio(np.quantile(heights, 0.25, axis=1), heights.max(axis=1)),
        slope.std(axis=1) * fs / (2 * np.pi),
        _ratio(np.diff(slope, axis=1).std(axis=1), slope.var(axis=1)),
    )
    return np.column_stack(columns).astype(np.float32)


def _ratio(top: np.ndarray, bottom: np.ndarray) -> np.ndarray:
    return np.divide(top, bottom, out=np.zeros_like(top), where=bottom > 0)
