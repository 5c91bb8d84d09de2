"""Episodes of AF under a rule of version 2, and the times that look like AF and fall short of one.

Runs are found in the model's raw scores. One odd day among the validation subjects moves a calibration far
enough to hide every brief episode, whereas the raw scores change little from one fit to the next.
"""

from typing import NamedTuple

import numpy as np
from scipy.special import expit, logit

from afiblab.prediction.answer import Classification, Episode, Timeline
from afiblab.prediction.evidence import runs_of, span_of
from afiblab.prediction.rule import RunRule
from afiblab.signals.filters import true_runs

# A dip ends a run by its depth and its length, so a brief return of sinus rhythm does, and wavering does not.
_WAVERING = 1.2  # log-odds below the threshold that count as no depth
_ENDING_DIP = 0.1  # further log-odds, times the dip's length in shortest episodes
_LEAST_READ = 0.5  # of a run's windows: noise can look like AF for moments at a time


class _Runs(NamedTuple):
    """Readable windows, and the runs of them that look like AF."""

    read: Timeline
    rows: list[np.ndarray]
    is_noisy: np.ndarray
    sustained: np.ndarray  # each run's highest mean probability over the length of an episode, or 0
    anywhere: float  # the same, of all readable time
    needed: float  # the log-odds that confirm a run
    doubtful: float  # and those at which it is unconfirmed AF

    def confirmed(self) -> list[np.ndarray]:
        return [
            self.rows[at] for at in np.flatnonzero((logit(self.sustained) >= self.needed) & ~self.is_noisy)
        ]


def classify_by_runs(timeline: Timeline, rule: RunRule) -> Classification:
    runs = _find_runs(timeline, rule)
    if not runs.anywhere:
        return Classification("inconclusive", f"no readable part of it lasts {rule.shortest_episode_s:g} s")
    episodes = runs.confirmed()
    # So that the probability is above a half exactly where a run is sure enough.
    p_af = float(expit((logit(runs.anywhere) - runs.needed).clip(-rule.surest_window, rule.surest_window)))
    return _with_episodes(runs.read, episodes, max(p_af, runs.anywhere) if episodes else min(p_af, 0.49))


def with_edges(whole: Classification, timeline: Timeline, rule: RunRule) -> Classification:
    """A short recording is first classified as a whole. It may still hold an episode in only a part of it."""
    runs = _find_runs(timeline, rule)
    if whole.verdict == "af":
        episodes = [runs.rows[at] for at in np.flatnonzero(runs.sustained)]
        return _with_episodes(runs.read, episodes, runs.anywhere) if episodes else whole
    return _with_episodes(runs.read, episodes, runs.anywhere) if (episodes := runs.confirmed()) else whole


def with_unconfirmed(
    answer: Classification, timeline: Timeline, dissent: np.ndarray | None, rule: RunRule
) -> Classification:
    """Adds what looks like AF outside the episodes. A recording with any of that is never cleared.

    `dissent` is each window's score by the leads that lean most to AF.
    """
    if not timeline.readable.any():
        return answer
    runs, suspects = _find_runs(timeline, rule), []
    for rows, is_noisy, sustained in zip(runs.rows, runs.is_noisy, runs.sustained, strict=True):
        if sustained >= expit(runs.doubtful):
            why = "lies amid noise" if is_noisy else "is not clear enough to tell"
        elif not sustained and _best_mean(runs.read, rows, rule.brief_s) >= rule.sure:
            why = "lies amid noise" if is_noisy else f"lasts under {rule.shortest_episode_s:g} s"
        else:
            continue
        suspects.append((span_of(runs.read, rows), f"a part of it looks like AF, but {why}"))
    if dissent is not None:
        of_leads = _find_runs(timeline._replace(score=dissent), rule)
        why = "one lead looks like AF, but another does not"
        suspects += [(span_of(of_leads.read, rows), why) for rows in of_leads.confirmed()]
    found = _outside(suspects, answer.episodes)
    times = tuple(sorted(span for span, _ in found))
    if answer.verdict == "no_af" and found:
        return Classification("inconclusive", found[0][1], unconfirmed=times)
    return answer._replace(unconfirmed=times)


def _find_runs(timeline: Timeline, rule: RunRule) -> _Runs:
    read = timeline._replace(p_af=timeline.score).where(timeline.readable)
    places = np.flatnonzero(timeline.readable)
    found, anywhere = [], 0.0
    for rows in runs_of(read, rule):
        anywhere = max(anywhere, _best_mean(read, rows, rule.shortest_episode_s))
        clock = np.append(0, np.cumsum(read.seconds[rows]))
        first, last = true_runs(read.p_af[rows] >= rule.threshold).T
        depths = (logit(rule.threshold) - _WAVERING - logit(read.p_af[rows].clip(1e-3))).clip(0)
        dipped = np.append(0, np.cumsum(depths * read.seconds[rows])) / rule.shortest_episode_s
        is_new = np.append(True, dipped[first[1:]] - dipped[last[:-1]] > _ENDING_DIP)[: len(first)]
        first, last = first[is_new], last[np.roll(is_new, -1)]
        lasts = clock[last] - clock[first] >= min(rule.brief_s, rule.shortest_episode_s) - 1e-6
        found += [rows[a:b] for a, b in zip(first[lasts], last[lasts], strict=True)]
    spanned = [timeline.seconds[places[rows[0]] : places[rows[-1]] + 1].sum() for rows in found]
    is_noisy = np.array([read.seconds[rows].sum() for rows in found]) < _LEAST_READ * np.array(spanned)
    sustained = np.array([_best_mean(read, rows, rule.shortest_episode_s) for rows in found])
    # In a long, steady recording something will look like AF by chance. Amid more AF, a run needs less.
    share = np.average(read.p_af, weights=read.seconds)
    needed = logit(rule.sure) * (1 - share**2)
    doubtful = (logit(rule.sure) - rule.episode_doubt) * max(0, 1 - 2 * share)
    return _Runs(read, found, is_noisy, sustained, anywhere, needed, doubtful)


def _best_mean(read: Timeline, rows: np.ndarray, seconds: float) -> float:
    """The highest mean probability over so many seconds of these windows; 0 if they are fewer."""
    clock = np.append(0, np.cumsum(read.seconds[rows]))
    totals = np.append(0, np.cumsum(read.seconds[rows] * read.p_af[rows]))
    last = clock.searchsorted(clock + seconds - 1e-6)
    first = np.flatnonzero(last < len(clock))
    means = (totals[last[first]] - totals[first]) / (clock[last[first]] - clock[first])
    return float(means.clip(1e-9, 1 - 1e-9).max(initial=0))


def _with_episodes(read: Timeline, episodes: list[np.ndarray], p_af: float) -> Classification:
    burden = min(1.0, float(sum(read.seconds[rows].sum() for rows in episodes) / read.seconds.sum()))
    spans = tuple(span_of(read, rows) for rows in episodes)
    return Classification("af" if episodes else "no_af", None, p_af, burden, spans)


def _outside(suspects: list[tuple[Episode, str]], episodes: tuple[Episode, ...]) -> list[tuple[Episode, str]]:
    """Those that touch no episode, nor an earlier one of them."""
    taken, kept = np.reshape(episodes, (-1, 2)), []
    for span, why in suspects:
        if not ((taken[:, 0] < span.end_s) & (taken[:, 1] > span.start_s)).any():
            taken = np.vstack([taken, span])
            kept.append((span, why))
    return kept
