"""What the ways of classifying a recording share: windows as log-odds, and runs of windows."""

import numpy as np
from scipy.special import expit, logit

from afiblab.prediction.answer import Classification, Episode, Timeline
from afiblab.prediction.rule import Rule


def window_evidence(timeline: Timeline, rule: Rule, against: float = 0.0) -> np.ndarray:
    return (logit(timeline.p_af) - against).clip(-rule.surest_window, rule.surest_window)


def mean_probability(read: Timeline, rule: Rule) -> float:
    return float(expit(np.average(window_evidence(read, rule), weights=read.seconds)))


def runs_of(read: Timeline, rule: Rule) -> list[np.ndarray]:
    """The positions of each run of windows that follow one another."""
    breaks = np.flatnonzero(read.start_s[1:] - read.end_s[:-1] > rule.longest_gap_s) + 1
    return np.split(np.arange(len(read.p_af)), breaks)


def span_of(read: Timeline, rows: np.ndarray) -> Episode:
    return Episode(float(read.start_s[rows[0]]), float(read.end_s[rows[-1]]))


def conclude(
    read: Timeline, af: list[np.ndarray], p_af: float, threshold: float, doubt: float
) -> Classification:
    """`af` has the positions of each episode's windows. `doubt` is the inconclusive margin in log-odds."""
    if not af and doubt and logit(p_af) >= logit(threshold) - doubt:
        return Classification("inconclusive", "it shows some signs of AF, but too few to tell")
    burden = min(1.0, float(sum(read.seconds[rows].sum() for rows in af) / read.seconds.sum()))
    episodes = tuple(span_of(read, rows) for rows in af)
    return Classification("af" if af else "no_af", None, float(p_af), burden, episodes)
