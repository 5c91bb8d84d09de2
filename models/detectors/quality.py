"""Labels real artefacts: where the heart is known to beat steadily, an uneven beat comes from the sensor.

Each function takes windows x beats x channels, with intervals in channel 0 and zeros as padding.
"""

import numpy as np

from models.detectors.labels import NOISE, NORMAL, OTHER, target_of

_STEADY, _JUMP = 0.18, 0.25  # logarithms of the ratio of two intervals
_CLEAR_S, _SPOILED_S = 6.0, 4.0  # of the longest steady run
_CALM_SHARE, _WILD_SHARE = 0.15, 0.3  # of jumps
_FASTEST_S = 0.31  # no healthy heart keeps this up outside a sprint


def label_pulses(x: np.ndarray, target: np.ndarray, is_steady: np.ndarray) -> np.ndarray:
    """Some seconds of even pulses are enough to show that there is no AF."""
    run_s = _longest_steady_run(x[..., 0])
    return _relabelled(target, is_steady, run_s >= _CLEAR_S, run_s < _SPOILED_S)


def label_intervals(x: np.ndarray, target: np.ndarray, is_steady: np.ndarray) -> np.ndarray:
    intervals, jumps = x[..., 0], jump_share(x)
    too_fast = intervals.sum(axis=1, dtype="f4") < _FASTEST_S * (intervals > 0).sum(axis=1)
    wild = (jumps >= _WILD_SHARE) & (_longest_steady_run(intervals) < _SPOILED_S + 1)
    return _relabelled(target, is_steady, jumps < _CALM_SHARE, wild | (too_fast & (jumps > 0)))


def jump_share(x: np.ndarray) -> np.ndarray:
    changes = _changes(x[..., 0])
    return ((changes > _JUMP) & np.isfinite(changes)).sum(axis=1) / np.isfinite(changes).sum(axis=1).clip(1)


def _relabelled(target: np.ndarray, chosen: np.ndarray, clear: np.ndarray, spoiled: np.ndarray) -> np.ndarray:
    target = target.copy()
    target[chosen & ~clear] = target_of(NORMAL, OTHER, NOISE)
    target[chosen & spoiled] = target_of(NOISE)
    return target


def _changes(intervals: np.ndarray) -> np.ndarray:
    changes = np.abs(np.diff(np.log(intervals.astype("f4").clip(0.01))))
    return np.where(intervals[:, 1:] > 0, changes, np.inf)


def _longest_steady_run(intervals: np.ndarray) -> np.ndarray:
    """In seconds."""
    clock, goes_on = np.cumsum(intervals, axis=1, dtype="f4"), _changes(intervals) < _STEADY
    began = np.maximum.accumulate(np.where(goes_on, 0, clock[:, :-1]), axis=1)
    return ((clock[:, 1:] - began) * goes_on).max(axis=1)
