"""Resampling by subject. A score is written once, as a function of weighted totals over windows.

Each resample is a row of weights, one for each subject, so all of them cost one matrix product.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.special import expit, logit, stdtrit

MOST_UNITS = 500  # more subjects are dealt at random into this many groups, which are resampled whole
SHARE, SIGNED, RATE = (0.0, 1.0), (-1.0, 1.0), (0.0, np.inf)  # the limits of kinds of score
_TINY = 1e-10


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


def jackknife(subjects: pd.Series, seed: int = 0) -> Resamples:
    """The data as it is, then with each subject left out in turn. Scores of these go to `estimate`."""
    unit, names = pd.factorize(subjects, sort=True)
    if len(names) > MOST_UNITS:
        unit = np.random.default_rng(seed).permutation(len(names))[unit] % MOST_UNITS
    units = min(len(names), MOST_UNITS)
    return Resamples(unit, np.vstack([np.ones(units), 1 - np.eye(units)]), np.ones(len(unit)))


def estimate(scores: np.ndarray, limits: tuple[float, float] = SHARE, subjects: int = 0) -> Estimate:
    """A score and its 95% interval; none where the score rests on one subject.

    A few subjects make most of a detector's errors, so a percentile bootstrap is too narrow. This is a
    t interval on the log-odds, with as many degrees of freedom as subjects that sway the score.
    A score at one of its `limits` shows no spread: it gets the binomial bound for that many `subjects`.
    """
    value, left_out = float(scores[0]), scores[1:]
    if np.isnan(scores).any():
        return Estimate(value)
    least, most = limits
    if min(value - least, most - value) < _TINY:
        if not subjects or np.isinf(most):
            return Estimate(value)
        reach = (most - least) * (1 - 0.025 ** (1 / subjects))
        return Estimate(value, max(least, value - reach), min(most, value + reach))
    if np.ptp(left_out) < _TINY:
        return Estimate(value, value, value)
    squares = (left_out - left_out.mean()) ** 2
    error = np.sqrt(squares.sum() * (1 - 1 / len(squares)))
    swaying, involved = squares.sum() ** 2 / (squares**2).sum(), (abs(left_out - value) > _TINY).sum()
    margins = np.array([-1, 1]) * error * stdtrit(max(1, min(swaying + 1, involved - 1)), 0.975)
    if np.isinf(most):
        low, high = value * np.exp(margins / value)
    else:
        share, margins = (value - least) / (most - least), margins / (most - least)
        low, high = least + (most - least) * expit(logit(share) + margins / (share * (1 - share)))
    return Estimate(value, float(low), float(high))
