"""Finds the episodes of AF in a long recording."""

import math

import numpy as np
from scipy.special import expit

from afiblab.prediction.answer import Classification, Timeline
from afiblab.prediction.evidence import conclude, runs_of, window_evidence
from afiblab.prediction.rule import Rule
from afiblab.signals.filters import true_runs


def classify_by_episodes(timeline: Timeline, rule: Rule) -> Classification:
    """The probability is the highest that the smoothed one keeps up for the length of an episode."""
    readable, read = timeline.readable, timeline.where(timeline.readable)
    evidence = np.where(readable, window_evidence(timeline, rule, rule.against_af), -rule.against_unreadable)
    smooth = _smoothed(evidence, rule.change_of_rhythm)[readable]
    is_af, found, sustained = smooth >= rule.episode_threshold, [], []
    for rows in runs_of(read, rule):
        totals = np.append(0, np.cumsum(read.seconds[rows]))
        enough = totals.searchsorted(totals[:-1] + rule.shortest_episode_s - 1e-6)
        if len(firsts := np.flatnonzero(enough <= len(rows))):
            edges = np.column_stack([firsts, enough[firsts]]).ravel()
            sustained.append(np.minimum.reduceat(np.append(smooth[rows], 0), edges)[::2].max())
        found += [rows[first:last] for first, last in true_runs(is_af[rows]) if enough[first] <= last]
    if not sustained:
        return Classification("inconclusive", f"no readable part of it lasts {rule.shortest_episode_s:g} s")
    of_read = evidence[readable]
    clear = [rows for rows in found if not rule.stands_out or _stands_out(of_read, rows, is_af, rule)]
    if found and not clear:
        return Classification(
            "inconclusive", "it is irregular at times, but no more than extra beats can make it"
        )
    p_af = min(max(sustained), expit(rule.surest_window))
    return conclude(read, clear, p_af, rule.episode_threshold, rule.episode_doubt)


def _stands_out(evidence: np.ndarray, rows: np.ndarray, is_af: np.ndarray, rule: Rule) -> bool:
    """Dense ectopy hovers about the threshold for hours. AF is either certain, or unlike the time around."""
    near = slice(max(0, rows[0] - rule.windows_around), rows[-1] + 1 + rule.windows_around)
    around = evidence[near][~is_af[near]]
    if len(around) < rule.fewest_around:
        return True
    return bool(np.median(evidence[rows]) - min(0, np.median(around)) >= rule.stands_out)


def _smoothed(evidence: np.ndarray, change: float) -> np.ndarray:
    """Each window's probability given all the others, where the rhythm seldom changes (forward-backward)."""

    def from_earlier(values: list[float]) -> np.ndarray:
        carried = [0.0]
        for value in values[:-1]:
            p_af = 1 / (1 + math.exp(-carried[-1] - value))
            p_next = change + (1 - 2 * change) * p_af
            carried.append(math.log(p_next / (1 - p_next)))
        return np.array(carried)

    return expit(evidence + from_earlier(evidence.tolist()) + from_earlier(evidence[::-1].tolist())[::-1])
