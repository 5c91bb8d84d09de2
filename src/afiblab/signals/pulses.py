"""Operations on rows of PPG, one window a row."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

_MATCHED_S = 1.5  # holds a whole pulse at 40 beats a minute


def scale_to_unit(rows: np.ndarray) -> np.ndarray:
    """Each row from 0 to 1. A flat row becomes zeros."""
    raised = rows - rows.min(axis=-1, keepdims=True)
    height = raised.max(axis=-1, keepdims=True)
    return np.divide(raised, height, out=np.zeros_like(raised), where=height > 0)


def repeat_pulses(rows: np.ndarray, length: int, fs: float) -> np.ndarray:
    """Lengthens each row to `length` samples by repeating whole pulses.

    A row goes on from the moment in its first half that looks most like its end. The join therefore falls
    at the same phase of a pulse, and a regular rhythm stays regular.
    """
    known = rows.shape[1]
    matched = max(1, min(round(_MATCHED_S * fs), known // 4))
    slopes = np.diff(rows, axis=1, prepend=rows[:, :1])  # blind to the baseline's wander
    earlier = sliding_window_view(slopes[:, : max(matched, known // 2)], matched, axis=1)
    likeness = np.einsum("rpm,rm->rp", earlier, slopes[:, -matched:])
    energy = np.einsum("rpm,rpm->rp", earlier, earlier)
    resume = (likeness / np.sqrt(energy + 1e-30)).argmax(axis=1)[:, None] + matched
    added = np.arange(max(0, length - known))
    period = np.maximum(known - resume, 1)
    repeats = np.take_along_axis(rows, known - period + added % period, axis=1)
    # The two sides of a join seldom lie at the same height: close the step, and let the shift fade.
    step = rows[:, -1:] - np.take_along_axis(rows, resume - 1, axis=1)
    repeats = repeats + step * (1 - (added % period + 1) / period)
    return np.concatenate([rows, repeats.astype(rows.dtype)], axis=1)[:, :length]
