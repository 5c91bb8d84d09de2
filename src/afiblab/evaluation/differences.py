"""The difference between two scores of the same subjects. Its p-value is read off its own interval.

So a difference has p below a level exactly when its interval at that level leaves out 0.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from scipy.optimize import brentq

from afiblab.evaluation.resampling import (
    LEVEL,
    SHARE,
    TINY,
    Chance,
    margin,
    seed_chance,
    subject_chance,
    unseen_share,
)

_SMALLEST_P = 1e-12


class Difference(NamedTuple):
    value: float
    chances: list[Chance]  # empty where the difference is undefined without one of its subjects
    subjects: int
    widest: float  # the largest that a difference can be

    def interval(self, level: float = LEVEL) -> tuple[float, float]:
        width = self._margin(level)
        if np.isinf(width):
            return np.nan, np.nan
        return max(self.value - width, -self.widest), min(self.value + width, self.widest)

    def p(self) -> float:
        """The level at which the interval just reaches 0."""

        def gap(log_level: float) -> float:
            return abs(self.value) - self._margin(np.exp(log_level))

        if not self.chances or abs(self.value) < TINY or gap(0) <= 0:
            return 1.0
        least = np.log(_SMALLEST_P)
        return _SMALLEST_P if gap(least) >= 0 else float(np.exp(brentq(gap, least, 0, xtol=1e-13)))

    def _margin(self, level: float) -> float:
        if not self.chances:
            return np.inf
        seen, unseen = margin(self.chances, level), unseen_share(self.subjects, level)
        if max(seen, abs(self.value)) < TINY:
            return unseen * self.widest  # a tie on every subject says nothing of those unseen
        # However alike the subjects are, those unseen could lean as far the other way: the sign test's limit.
        return max(seen, 2 * abs(self.value) * unseen)


def paired_row(
    metric: str, first: np.ndarray, second: np.ndarray, subjects: int, limits: tuple[float, float] = SHARE
) -> dict[str, Any]:
    """First minus second, with its 95% interval and p-value. `spread` lets `corrected` widen them.

    Both are resamples of the same subjects: one row, or a row for each seed. Their seeds need not match.
    """
    a, b = (np.atleast_2d(scores).mean(axis=0) for scores in (first, second))
    known = not np.isnan(a - b).any()
    chances = [subject_chance(a - b, paired=True), seed_chance(first), seed_chance(second)] if known else []
    found = Difference(float(a[0] - b[0]), chances, int(subjects), limits[1] - limits[0])
    low, high = found.interval()
    values = {"first_value": float(a[0]), "second_value": float(b[0]), "difference": found.value}
    verdict = {"low": low, "high": high, "n_subjects": found.subjects, "p": found.p()}
    return {"metric": metric, **values, **verdict, "spread": found}


def corrected(rows: Sequence[dict[str, Any]]) -> pd.DataFrame:
    """Corrects for multiple tests: adds `p_holm` and `differ`, and widens `low` and `high` to match.

    An interval has the level of its row's step in Holm's method, or Bonferroni's stricter one wherever
    that gives the same verdict.
    """
    p, count = np.array([row["p"] for row in rows]), len(rows)
    order = np.argsort(p, kind="stable")
    remaining, p_holm = np.empty(count), np.empty(count)
    remaining[order] = count - np.arange(count)
    p_holm[order] = np.maximum.accumulate((p * remaining)[order]).clip(max=1)
    differ = p_holm < LEVEL
    levels = LEVEL / np.where(differ & (p * count >= LEVEL), remaining, count)
    low, high = np.array([row["spread"].interval(at) for row, at in zip(rows, levels, strict=True)]).T
    return pd.DataFrame(rows).drop(columns="spread").assign(low=low, high=high, p_holm=p_holm, differ=differ)


def interval_text(row: Any) -> str:
    """The interval of a row of `corrected`. An end that excludes 0 is never rounded to 0."""
    if np.isnan(row.low):
        return "no interval"
    form = "+.2g" if row.differ and min(abs(row.low), abs(row.high)) < 0.0005 else "+.3f"
    return f"{row.low:{form}} to {row.high:{form}}"
