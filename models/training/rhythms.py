"""The beat intervals of many simulated hearts at once, for retiming.

They follow `afiblab.simulation.heart`, which makes one heart at a time and is too slow to keep up with a GPU.
A test compares the two.
"""

import numpy as np
from numpy.random import Generator
from scipy import signal

_DRIFT_MEMORY = 0.95
_BOUT_S, _RATE_LAG_S = 90, 20.0


def simulate_intervals(conditions: np.ndarray, counts: np.ndarray, rng: Generator) -> np.ndarray:
    """A row of so many intervals for each heart, in seconds, padded with NaN."""
    is_af, beats = conditions == "persistent_af", counts.max()
    intervals = np.empty((len(counts), beats))
    intervals[is_af] = _af(is_af.sum(), beats, rng)
    intervals[~is_af] = _sinus(conditions[~is_af, None], beats, rng)
    unused = np.arange(beats) >= counts[:, None]
    intervals[unused] = 0
    _speed_up_by_walking(intervals, 1.5 * counts[:, None] + 30, rng)
    intervals[unused] = np.nan
    return intervals


def _af(hearts: int, beats: int, rng: Generator) -> np.ndarray:
    mean_s, shape = 60 / rng.uniform(65, 120, (hearts, 1)), rng.uniform(0.3, 0.45, (hearts, 1)) ** -2
    refractory = np.maximum(0.33, 0.45 * mean_s)
    return refractory + rng.standard_gamma(shape, (hearts, beats)) * ((mean_s - refractory) / shape)


def _sinus(conditions: np.ndarray, beats: int, rng: Generator) -> np.ndarray:
    def draw(low: float, high: float) -> np.ndarray:
        return rng.uniform(low, high, conditions.shape)

    # One beat more at each end, since the first may be the pause after an early one.
    numbers, mean_s = np.arange(beats + 2), 60 / draw(55, 95)
    changes = rng.normal(0, 0.007, (len(conditions), beats + 2))
    changes[:, 0] /= np.sqrt(1 - _DRIFT_MEMORY**2)  # as if the drift had long been going on
    breath = np.sin((2 * np.pi * (draw(0.18, 0.32) * mean_s * numbers + draw(0, 1))).astype(np.float32))
    intervals = mean_s * (1 + draw(0.01, 0.05) * breath + signal.lfilter([1], [1, -_DRIFT_MEMORY], changes))

    early = (rng.random(intervals.shape) < draw(0.05, 0.15)) & (conditions != "sinus")
    early[:, 1:] &= ~early[:, :-1]
    early = np.where(conditions == "bigeminy", numbers % 2 == (draw(0, 1) < 0.5), early)
    heart, beat = np.nonzero(early[:, :-1])
    lost = intervals[heart, beat] * (1 - draw(0.6, 0.75)[heart, 0] + rng.normal(0, 0.015, len(heart)))
    intervals[heart, beat] -= lost
    intervals[heart, beat + 1] += lost * np.where(conditions[heart, 0] == "pacs", 0.3, 1)
    return intervals[:, 1:-1]


def _speed_up_by_walking(intervals: np.ndarray, ends_s: np.ndarray, rng: Generator) -> None:
    """In place. Each row is the last beats of a recording of `ends_s` seconds, a fifth of it walking."""
    bouts = (len(intervals), int(ends_s.max() // _BOUT_S) + 1)
    efforts = (rng.random(bouts) < 0.2) * rng.uniform(1.2, 2.2, bouts) * rng.uniform(0.1, 0.2, ends_s.shape)
    walks = efforts.any(axis=1)
    resting, changes = intervals[walks], np.diff(efforts[walks], prepend=0)
    sped = resting
    for _ in range(2):  # a beat's time depends on the speed, and the speed on its time
        times_s = ends_s[walks] - np.cumsum(sped[:, ::-1], axis=1)[:, ::-1] + sped / 2
        since_s = (times_s[:, None] - _BOUT_S * np.arange(bouts[1])[:, None]).clip(0).astype(np.float32)
        sped = resting / (1 + (changes[..., None] * (1 - np.exp(-since_s / _RATE_LAG_S))).sum(axis=1))
    intervals[walks] = sped
