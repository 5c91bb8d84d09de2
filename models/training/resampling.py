"""Reading and smoothing the rows of a batch, each in its own way, in float32 and without a loop over them."""

import numpy as np
from scipy import fft

_HALVES = np.arange(2**16, dtype=np.uint16).view(np.float16).astype(np.float32)


def as_float32(x: np.ndarray) -> np.ndarray:
    """For float16, in which most views are stored, a table is several times quicker than NumPy's cast."""
    return (
        _HALVES.take(x.view(np.uint16), mode="wrap") if x.dtype == np.float16 else np.asarray(x, np.float32)
    )


def interpolated(x: np.ndarray, rows: np.ndarray, positions: np.ndarray) -> np.ndarray:
    """These `rows` of `x`, read at fractional `positions` from the first sample to the last."""
    before = np.floor(positions)
    places = before.astype(np.intp)
    places += rows * x.shape[1]
    flat = x.ravel()
    left, right = flat.take(places, mode="clip"), flat[1:].take(places, mode="clip")
    right -= left
    right *= np.subtract(positions, before, out=before)
    right += left
    return right


def scaled_in_place(x: np.ndarray) -> np.ndarray:
    """As `scale_to_unit`, at half the cost."""
    x -= x.min(axis=1, keepdims=True)
    x /= x.max(axis=1, keepdims=True).clip(1e-30)
    return x


def blurred(x: np.ndarray, widths: np.ndarray | float) -> np.ndarray:
    """As `scipy.ndimage.gaussian_filter1d`. `widths` may be a column, with one for each row."""
    turns = (np.pi * np.arange(x.shape[1]) / x.shape[1] * widths).astype(np.float32)
    return fft.idct(fft.dct(x) * np.exp(-0.5 * np.minimum(turns, 8) ** 2), overwrite_x=True)
