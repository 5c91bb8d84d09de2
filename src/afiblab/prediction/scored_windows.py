"""What a detector says of each window of one lead, before any rule is applied."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from afiblab.prediction.answer import Timeline


class ScoredWindows(NamedTuple):
    """Windows in time order, without overlap. What the model or its view does not give is NaN.

    A sequence model's windows are single beats, and its filter is the clarity with which they were found.
    """

    start_s: np.ndarray
    end_s: np.ndarray
    seconds: np.ndarray  # of signal in the window: gaps and flat lines do not count
    usable: np.ndarray  # it has signal, a heartbeat and a probability
    gate_s: np.ndarray  # the seconds that pass the quality filter; infinite if there is no filter
    bpm: np.ndarray
    p_af: np.ndarray  # calibrated
    score: np.ndarray
    p_noise: np.ndarray
    p_flutter: np.ndarray
    p_ectopy: np.ndarray

    def where(self, chosen: np.ndarray) -> "ScoredWindows":
        return ScoredWindows(*(column[chosen] for column in self))

    def is_clear(self, noise_odds: float) -> np.ndarray:
        return self.usable & ~noise_wins(self.score, self.p_noise, noise_odds)

    def timeline(self, readable: np.ndarray) -> Timeline:
        return Timeline(self.start_s, self.end_s, self.seconds, self.p_af, readable, self.score)


def in_a_row(parts: Iterable[ScoredWindows]) -> ScoredWindows:
    return ScoredWindows(*map(np.concatenate, zip(*parts, strict=True)))


def noise_wins(p_af: np.ndarray, p_noise: np.ndarray | float, odds: float) -> np.ndarray:
    return p_noise >= odds * np.maximum(p_af, 1 - p_af - p_noise)


def overlap_s(spans: np.ndarray, start_s: np.ndarray, end_s: np.ndarray) -> np.ndarray:
    """How much of each window lies in `spans`, which are rows of start and end, in order and disjoint."""
    return _integral(spans, 1.0, start_s, end_s)


def mean_over(
    windows: ScoredWindows, values: np.ndarray, start_s: np.ndarray, end_s: np.ndarray
) -> np.ndarray:
    """The mean of a value of `windows` over other windows, by shared time; NaN where they share none."""
    known = np.isfinite(values)
    spans = np.column_stack([windows.start_s, windows.end_s])[known]
    shared_s = overlap_s(spans, start_s, end_s)
    return _integral(spans, values[known], start_s, end_s) / np.where(shared_s > 1e-3, shared_s, np.nan)


def _integral(
    spans: np.ndarray, values: np.ndarray | float, start_s: np.ndarray, end_s: np.ndarray
) -> np.ndarray:
    if not len(spans):
        return np.zeros(len(start_s))
    gains = np.zeros(spans.size)
    gains[1::2] = values * (spans[:, 1] - spans[:, 0])
    before, after = np.interp((start_s, end_s), spans.ravel(), gains.cumsum())
    return after - before
