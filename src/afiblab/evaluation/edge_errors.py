"""The median error of the edges of found episodes, and its uncertainty by subject.

The jackknife fails on a median. It holds for the share of edges that lie below the median, so that share's
interval is read back off the errors' quantiles (Woodruff's method).
"""

from typing import NamedTuple

import numpy as np
import pandas as pd

from afiblab.evaluation.resampling import (
    Estimate,
    Resamples,
    jackknife,
    margin,
    seed_chance,
    split_seeds,
    subject_chance,
    unseen_share,
)

_COLUMN = "edge_errors_s"


class _Median(NamedTuple):
    resampled: np.ndarray  # the median, then its linear approximation without each subject
    low: float = np.nan
    high: float = np.nan


def edges_of(table: pd.DataFrame) -> tuple[np.ndarray, np.ndarray]:
    """Each edge's error in seconds, and the position of its row. Tables of earlier releases have none."""
    lists = [text.split() for text in table[_COLUMN].fillna("").astype(str)] if _COLUMN in table else []
    rows = np.repeat(np.arange(len(lists)), np.array([len(own) for own in lists], int))
    return np.array([error for own in lists for error in own], float), rows


def median_edge_error(table: pd.DataFrame) -> float:
    errors = edges_of(table)[0]
    return float(np.median(errors)) if len(errors) else np.nan


def resampled_edge_error(table: pd.DataFrame, resamples: Resamples) -> np.ndarray:
    return _median(table, resamples).resampled


def estimate_edge_error(table: pd.DataFrame, seed: int = 0) -> Estimate:
    """Over several seeds it is the mean of their medians, and their spread widens the interval."""
    medians = [_median(rows, jackknife(rows["subject"], seed)) for rows in split_seeds(table)]
    ends = np.array([(one.resampled[0], one.low, one.high) for one in medians])
    (value, low, high), of_seeds = ends.mean(axis=0), margin([seed_chance(ends)])
    below, above = np.hypot([value - low, high - value], of_seeds)
    return Estimate(float(value), float(np.maximum(value - below, 0)), float(value + above))


def _median(table: pd.DataFrame, resamples: Resamples) -> _Median:
    (errors, rows), count = edges_of(table), len(resamples.weights)
    if not len(errors):
        return _Median(np.full(count, np.nan))
    median, of_edges = np.median(errors), resamples.take(rows)
    below = of_edges.mean((np.sign(median - errors) + 1) / 2)  # a tie counts half
    if np.isnan(below).any():  # one subject has all the edges
        return _Median(np.append(median, np.full(count - 1, np.nan)))
    # Where all subjects are alike, those unseen may still differ.
    reach = min(0.5, margin([subject_chance(below)]) or unseen_share(len(np.unique(of_edges.unit))) / 2)
    low, high = np.quantile(errors, [0.5 - reach, 0.5 + reach])
    return _Median(median - (below - below[0]) * (high - low) / (2 * reach), float(low), float(high))
