"""Denoising by shrinking wavelet coefficients, along the last axis."""

import math

import numpy as np
import pywt

_WAVELET = "sym4"
_BASELINE_HZ = 0.5
_NOISE_HZ = 6.0  # above a pulse's strong harmonics, and still inside the usual pass band
_THRESHOLD_SDS = 1.5  # the universal threshold, about 3.7, takes more of a pulse than of its noise

# Kingsbury's Q-shift low-pass filter. It and its reverse differ by half a sample's delay.
_Q_SHIFT = np.array([0.03516384, 0, -0.08832942, 0.23389032, 0.76027237, 0.58751830, 0, -0.11430184, 0, 0])
_TREES = [pywt.Wavelet(filter_bank=pywt.orthogonal_filter_bank(taps)) for taps in (_Q_SHIFT, _Q_SHIFT[::-1])]


def dtcwt(x: np.ndarray, levels: int) -> list[np.ndarray]:
    """The dual-tree complex wavelet transform of periodic signals: the remainder, then coarse to fine.

    One tree gives the real parts and the other the imaginary ones. 2^levels must divide the length.
    """
    trees = []
    for lag, wavelet in enumerate(_TREES):
        rest, finest = pywt.dwt(np.roll(x, -lag, axis=-1), _WAVELET, "periodization")
        trees.append([*pywt.wavedec(rest, wavelet, "periodization", levels - 1), finest])
    return [real + 1j * imaginary for real, imaginary in zip(*trees, strict=True)]


def inverse_dtcwt(bands: list[np.ndarray]) -> np.ndarray:
    waves = []
    for lag, (wavelet, part) in enumerate(zip(_TREES, (np.real, np.imag), strict=True)):
        rest = pywt.waverec([part(band) for band in bands[:-1]], wavelet, "periodization")
        waves.append(np.roll(pywt.idwt(rest, part(bands[-1]), _WAVELET, "periodization"), lag, axis=-1))
    return np.mean(waves, axis=0)


def denoise(x: np.ndarray, fs: float, dual_tree: bool) -> np.ndarray:
    """Drops the band below 0.5 Hz and shrinks the others with the garrote, for each row on its own.

    The noise is estimated from the median size of the band at 6 Hz.
    """
    length, levels = x.shape[-1], round(math.log2(fs / 2 / _BASELINE_HZ))
    margin = 5 * 2**levels  # keeps each end from reaching the other through the periodic transform
    padding = [(0, 0)] * (x.ndim - 1) + [(margin, margin + -length % 2**levels)]
    padded = np.pad(x.astype(float), padding, "symmetric")
    bands = dtcwt(padded, levels) if dual_tree else pywt.wavedec(padded, _WAVELET, "periodization", levels)
    noisy = bands[-max(1, math.ceil(math.log2(fs / 2 / _NOISE_HZ)))]
    # For noise of unit variance in each tree, these are the median sizes of a coefficient.
    noise = np.median(np.abs(noisy), axis=-1, keepdims=True) / (1.1774 if dual_tree else 0.6745)
    threshold = _THRESHOLD_SDS * noise
    shrunk = [np.zeros_like(bands[0])]
    shrunk += [band * np.maximum(1 - threshold**2 / (np.abs(band) ** 2 + 1e-30), 0) for band in bands[1:]]
    clean = inverse_dtcwt(shrunk) if dual_tree else pywt.waverec(shrunk, _WAVELET, "periodization")
    return clean[..., margin : margin + length].astype(x.dtype)
