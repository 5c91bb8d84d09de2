"""Resampling by subject. A score is written once, as a function of weighted totals over windows.

Each resample is a row of weights, one for each subject, so thousands cost one matrix product.
"""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.special import ndtr, ndtri, stdtrit

DRAWS = 2000
MOST_UNITS = 500  # more subjects are dealt at random into this many groups, which are resampled whole


class Estimate(NamedTuple):
    value: float
    low: float = np.nan
    high: float = np.nan


@dataclass(frozen=True)
class Resamples:
    unit: np.ndarray  # for each window: its subject's column in `weights`
    weights: np.ndarray  # resamples x subjects; the first row is the data as it is
    share: np.ndarray  # for each window: how much it counts

    def total(self, values: np.ndarray | float = 1.0) -> np.ndarray:
        """The sum of `values` over windows, in each resample."""
        return self.weights @ np.bincount(self.unit, self.share * values, self.weights.shape[1])

    def mean(self, values: np.ndarray) -> np.ndarray:
        return ratio(self.total(values), self.total())

    def histogram(self, bins: np.ndarray, count: int, values: np.ndarray | float = 1.0) -> np.ndarray:
        """The sum of `values` in each bin: resamples x `count`."""
        units = self.weights.shape[1]
        cells = np.bincount(self.unit * count + bins, self.share * values, units * count)
        return self.weights @ cells.reshape(units, count)

    def take(self, rows: np.ndarray) -> "Resamples":
        return replace(self, unit=self.unit[rows], share=self.share[rows])

    def as_observed(self) -> "Resamples":
        return Resamples(np.zeros_like(self.unit), np.ones((1, 1)), self.share)


def ratio(part: np.ndarray, whole: np.ndarray) -> np.ndarray:
    """NaN where the whole is 0."""
    return part / np.where(whole > 0, whole, np.nan)


def no_resampling(windows: int) -> Resamples:
    return Resamples(np.zeros(windows, np.intp), np.ones((1, 1)), np.ones(windows))


def subject_units(subjects: pd.Series, seed: int) -> np.ndarray:
    codes, names = pd.factorize(subjects, sort=True)
    if len(names) <= MOST_UNITS:
        return codes
    return np.random.default_rng(seed).permutation(len(names))[codes] % MOST_UNITS


def bootstrap(subjects: pd.Series, seed: int = 0) -> Resamples:
    """Scores computed on these resamples go to `estimate`."""
    unit = subject_units(subjects, seed)
    return Resamples(unit, _bootstrap_weights(int(unit.max()) + 1, seed), np.ones(len(unit)))


@lru_cache(maxsize=4)
def _bootstrap_weights(units: int, seed: int) -> np.ndarray:
    """The data as it is, then each subject left out in turn, then the random draws."""
    drawn = np.random.default_rng(seed).multinomial(units, np.full(units, 1 / units), DRAWS)
    return np.vstack([np.ones(units), 1 - np.eye(units), drawn])


def estimate(scores: np.ndarray) -> Estimate:
    """A score and its 95% interval: BCa, widened by Student's t because cohorts are small.

    There is no interval where the score rests on one subject.
    """
    value, left_out, drawn = float(scores[0]), scores[1:-DRAWS], scores[-DRAWS:]
    if np.isnan(value) or np.isnan(left_out).any():
        return Estimate(value)
    drawn = drawn[~np.isnan(drawn)]
    influence = left_out.mean() - left_out
    involved = int((abs(left_out - value) > 1e-12).sum())
    levels = np.array([0.0, 1.0])
    if involved > 1 and np.ptp(left_out) > 1e-12:
        spread = np.sqrt(involved / (involved - 1)) * stdtrit(involved - 1, 0.975)
        below = ((drawn < value - 1e-12).mean() + (drawn <= value + 1e-12).mean()) / 2
        bias = ndtri(np.clip(below, 0.01, 0.99))
        skew = (influence**3).sum() / (6 * (influence**2).sum() ** 1.5)
        z = bias + np.array([-spread, spread])
        levels = ndtr(bias + z / np.maximum(1 - skew * z, 1e-3))
    low, high = np.quantile(drawn, levels)
    return Estimate(value, min(float(low), value), max(float(high), value))
