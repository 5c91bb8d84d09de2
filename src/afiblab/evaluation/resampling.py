"""Resampling by subject. A score is written once, as a function of weighted totals over windows.

Each resample is a row of weights, one for each subject, so all of them cost one matrix product.
Where a fit was repeated, a score has a row of resamples for each seed, and its value is their mean.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.special import betaincinv, expit, logit, stdtrit

MOST_UNITS = 500  # more subjects are assigned at random to this many groups, which are resampled whole
SHARE, SIGNED, RATE = (0.0, 1.0), (-1.0, 1.0), (0.0, np.inf)  # the limits of kinds of score
LEVEL = 0.05  # of every interval and verdict
TINY = 1e-10
_LARGEST_LOG = 50.0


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


def split_seeds(table: pd.DataFrame) -> list[pd.DataFrame]:
    """The rows of each repeat of a fit. Without a `seed` column, or with an empty one, there is one."""
    if "seed" not in table or table["seed"].nunique() < 2:
        return [table]
    return [rows.reset_index(drop=True) for _, rows in table.groupby("seed")]


def resample(
    table: pd.DataFrame, score: Callable[[pd.DataFrame, Resamples], Mapping[str, np.ndarray]], seed: int = 0
) -> dict[str, np.ndarray]:
    """Each of `score`'s values as seeds x resamples. `table` has a `subject` column, and perhaps `seed`."""
    repeats = [score(rows, jackknife(rows["subject"], seed)) for rows in split_seeds(table)]
    return {name: np.vstack([scores[name] for scores in repeats]) for name in repeats[0]}


class Chance(NamedTuple):
    """One source of chance in a score: its standard error, and the degrees of freedom of that."""

    error: float
    freedom: float


def subject_chance(scores: np.ndarray, paired: bool = False) -> Chance:
    """The jackknife's error, with as many degrees of freedom as there are influential subjects.

    A `paired` difference is less skewed than a score, so each counts twice, as in Satterthwaite's formula.
    """
    value, left_out = scores[0], scores[1:]
    if np.ptp(left_out) < TINY:
        return Chance(0.0, 1.0)
    squares = (left_out - left_out.mean()) ** 2
    error = np.sqrt(squares.sum() * (1 - 1 / len(squares)))
    swaying, involved = squares.sum() ** 2 / (squares**2).sum(), (abs(left_out - value) > TINY).sum()
    freedom = 2 * swaying if paired else swaying + 1
    return Chance(float(error), float(max(1, min(freedom, involved - 1))))


def seed_chance(scores: np.ndarray) -> Chance:
    """The error of the mean over the seeds of `scores`; none can be seen in a single fit."""
    values = np.atleast_2d(scores)[:, 0]
    if len(values) < 2:
        return Chance(0.0, 1.0)
    return Chance(float(values.std(ddof=1) / np.sqrt(len(values))), len(values) - 1.0)


def margin(chances: list[Chance], level: float = LEVEL) -> float:
    """Half an interval's width. Each source keeps its own Student's t, and they add in squares.

    With two or three seeds, pooled degrees of freedom (Welch's) or a bootstrap would be too narrow.
    """
    return float(np.linalg.norm([error * stdtrit(freedom, level / 2) for error, freedom in chances]))


def unseen_share(subjects: int, level: float = LEVEL) -> float:
    """The exact binomial bound on the share of people who could differ from all these `subjects`."""
    return 1 - (level / 2) ** (1 / subjects) if subjects else 1.0


def estimate(
    scores: np.ndarray, limits: tuple[float, float] = SHARE, subjects: int = 0, days: float = 0.0
) -> Estimate:
    """A score and its 95% interval, from one row of resamples or from a row for each seed.

    A few subjects make most of a detector's errors, so a percentile bootstrap is too narrow. This is a
    t interval on the log-odds. There is none where the score is undefined without one of its subjects.

    A score on which all subjects agree, such as 0 or 1, shows no spread. It gets the exact binomial bound
    for the `subjects` who could have made an error. For a daily rate of 0, the bound supposes one event
    for each subject that it allows for, over `days`.
    """
    mean = np.atleast_2d(scores).mean(axis=0)
    value, (least, most) = float(mean[0]), limits
    at_limit = min(value - least, most - value) < TINY
    if len(mean) < 3 or (np.isnan(mean).any() and not at_limit):
        return Estimate(value)
    reach = unseen_share(subjects or len(mean) - 1)
    chances = [] if at_limit else [subject_chance(mean), seed_chance(scores)]
    width = margin(chances)
    if np.isinf(most):
        if width < TINY:
            return Estimate(value, least, reach * subjects / days) if at_limit and days else Estimate(value)
        low, high = value * np.exp(np.minimum(np.array([-width, width]) / value, _LARGEST_LOG))
    elif width < TINY:
        low, high = value - reach * (value - least), value + reach * (most - value)
    else:
        span = most - least
        of_subjects, of_seeds = (Chance(error / span, freedom) for error, freedom in chances)
        low, high = least + span * _share_interval((value - least) / span, of_subjects, of_seeds, subjects)
    return Estimate(value, float(low), float(high))


def _share_interval(share: float, of_subjects: Chance, of_seeds: Chance, subjects: int) -> np.ndarray:
    slope = share * (1 - share)
    margins = np.full(2, margin([of_subjects]) / slope)
    if subjects and of_subjects.error:
        # The widest that subjects can vary is to be wholly right or wholly wrong, which is binomial.
        # Without this cap, one miss among 16 would have a lower end of 0.16.
        right, wrong = min(subjects, slope / of_subjects.error**2) * np.array([share, 1 - share])
        exact = betaincinv([right, right + 1], [wrong + 1, wrong], [LEVEL / 2, 1 - LEVEL / 2])
        margins = np.minimum(margins, abs(logit(exact) - logit(share)))
    return expit(logit(share) + np.array([-1, 1]) * np.hypot(margins, margin([of_seeds]) / slope))
