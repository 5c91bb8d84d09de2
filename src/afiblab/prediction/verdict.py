"""From the windows' probabilities to a verdict and episodes."""

import math
from itertools import pairwise
from statistics import median
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.special import expit, logit

from afiblab.prediction.answer import Episode, Timeline, Verdict
from afiblab.recording import Kind
from afiblab.signals.filters import true_runs

WHOLE_S = 120.0  # less readable signal than this is judged as a whole
SHORTEST_EPISODE_S = 30.0
_SHORTEST_S, _SHORTEST_OF_RATES_S = 7.5, 290.0
_STRIP_S = 62.0  # at most
_LONGEST_GAP_S = 30.0  # an episode goes on through this much unread time
_SUREST_WINDOW = 6.0  # log-odds
# The chance of a change of rhythm from one window to the next: the lower, the more evidence an episode needs.
# An ECG needs least, as its P waves already rule out most ectopy.
_CHANGE_OF_RHYTHM = {"ecg": 0.02, "ppg": 0.005, "rr": 0.003, "hr": 0.005}
# Log-odds taken from each window of a long recording. Rhythm alone errs in the same way for hours on end,
# so weak evidence must not add up.
_AGAINST_AF = {"ecg": 0.0, "ppg": 0.0, "rr": 0.4, "hr": 1.2}
_AGAINST_UNREADABLE = 0.5  # log-odds: what looks like AF in the midst of noise is seldom so
_STANDS_OUT = 3.5  # log-odds
_AROUND, _FEWEST_AROUND = 60, 10  # windows: on each side of an episode, and of these outside any
_IRREGULAR, _OF_CHECKS = 5, 6
_MOSTLY_NOISE_SURE = 0.9
_LEAST_READ = 0.2  # of a waveform, to say no AF: now and then, noise passes for a steady rhythm


class Judgement(NamedTuple):
    verdict: Verdict
    reason: str | None = None
    p_af: float | None = None
    af_burden: float | None = None
    episodes: tuple[Episode, ...] = ()


def judge(timeline: Timeline, kind: Kind, spot_checks: bool = False, live: bool = True) -> Judgement:
    """`spot_checks` is true for beats known to be a watch's samples, and `live` false for a flat line."""
    read = timeline.where(timeline.readable)
    if read.seconds.sum() < (_SHORTEST_OF_RATES_S if kind == "hr" else _SHORTEST_S):
        return Judgement("inconclusive", _why_unread(timeline, kind, live))
    if kind == "rr" and (spot_checks or _looks_like_spot_checks(read)):
        return _by_repetition(read)
    share = read.seconds.sum() / timeline.seconds.sum()
    if read.seconds.sum() < WHOLE_S:
        judgement = _as_a_whole(read, mostly_noise=share < 0.5)
    elif kind == "ppg" and _looks_like_spot_checks(timeline):
        judgement = _by_repetition(read)
    elif kind in ("ecg", "ppg") and all(timeline.seconds[rows].sum() <= _STRIP_S for rows in _runs(timeline)):
        judgement = _by_strips(read)
    elif kind == "rr":
        # One odd day among the validation subjects moves the calibration far, and the episodes would follow.
        judgement = _by_episodes(timeline._replace(p_af=timeline.score), kind)
    else:
        judgement = _by_episodes(timeline, kind)
    if judgement.verdict == "no_af" and kind in ("ecg", "ppg") and share < _LEAST_READ:
        return Judgement("inconclusive", "nearly all of it is too noisy")
    return judgement


def _why_unread(timeline: Timeline, kind: Kind, live: bool) -> str:
    if not live:
        return "the signal is flat or missing"
    if kind == "hr":
        if not timeline.readable.all():
            return "too little of its heart rate was read at rest"
        return (
            "its heart rates are too few, or too far apart, to show the rhythm. "
            "That takes five minutes at rest with a reading every few seconds, or an ECG"
        )
    if timeline.seconds.sum() < _SHORTEST_S:
        return "it has no unbroken run of beats that is long enough to judge"
    if kind == "rr":
        return "none of its beats were taken at rest"
    return "it is too noisy, or shows no heartbeat"


def _evidence(timeline: Timeline, against: float = 0.0) -> np.ndarray:
    return (logit(timeline.p_af) - against).clip(-_SUREST_WINDOW, _SUREST_WINDOW)


def _mean_probability(read: Timeline) -> float:
    return float(expit(np.average(_evidence(read), weights=read.seconds)))


def _runs(read: Timeline) -> list[np.ndarray]:
    """The positions of each run of windows that follow one another."""
    breaks = np.flatnonzero(read.start_s[1:] - read.end_s[:-1] > _LONGEST_GAP_S) + 1
    return np.split(np.arange(len(read.p_af)), breaks)


def _span(read: Timeline, rows: np.ndarray) -> Episode:
    return Episode(float(read.start_s[rows[0]]), float(read.end_s[rows[-1]]))


def _as_a_whole(read: Timeline, mostly_noise: bool) -> Judgement:
    p_af = _mean_probability(read)
    too_little = read.seconds.sum() < SHORTEST_EPISODE_S or max(p_af, 1 - p_af) < _MOSTLY_NOISE_SURE
    if mostly_noise and too_little:
        return Judgement("inconclusive", "most of it is too noisy, and the rest is too little to judge")
    if p_af < 0.5:
        return Judgement("no_af", None, p_af, 0.0)
    return Judgement("af", None, p_af, 1.0, tuple(_span(read, rows) for rows in _runs(read)))


def _by_strips(read: Timeline) -> Judgement:
    """Of many strips one is bound to look odd, so a strip must be the clearer, the fewer others agree."""
    strips = [rows for rows in _runs(read) if read.seconds[rows].sum() >= _SHORTEST_S]
    if not strips:
        return Judgement("inconclusive", f"no readable part of it lasts {_SHORTEST_S:g} s")
    alone = np.array([_mean_probability(read.where(rows)) for rows in strips])
    agreeing = ((alone >= 0.5).sum() - (alone >= 0.5) + 0.5) / len(strips)
    p_af = expit(logit(alone) + logit(agreeing).clip(1 - _SUREST_WINDOW, 0))
    return _of_pieces(read, [rows for rows, p in zip(strips, p_af, strict=True) if p >= 0.5], p_af.max())


def _of_pieces(read: Timeline, af: list[np.ndarray], p_af: float) -> Judgement:
    """`af` has the positions of the windows of each episode."""
    burden = min(1.0, float(sum(read.seconds[rows].sum() for rows in af) / read.seconds.sum()))
    episodes = tuple(_span(read, rows) for rows in af)
    return Judgement("af" if af else "no_af", None, float(p_af), burden, episodes)


def _by_episodes(timeline: Timeline, kind: Kind) -> Judgement:
    """The probability is the highest that the smoothed one keeps up for the length of an episode."""
    read = timeline.where(timeline.readable)
    evidence = np.where(timeline.readable, _evidence(timeline, _AGAINST_AF[kind]), -_AGAINST_UNREADABLE)
    smooth = _smoothed(evidence, _CHANGE_OF_RHYTHM[kind])[timeline.readable]
    found, sustained = [], []
    for rows in _runs(read):
        totals = np.append(0, np.cumsum(read.seconds[rows]))
        enough = totals.searchsorted(totals[:-1] + SHORTEST_EPISODE_S - 1e-6)
        sustained += [smooth[rows[at:end]].min() for at, end in enumerate(enough) if end <= len(rows)]
        found += [rows[first:last] for first, last in true_runs(smooth[rows] >= 0.5) if enough[first] <= last]
    if not sustained:
        return Judgement("inconclusive", f"no readable part of it lasts {SHORTEST_EPISODE_S:g} s")
    of_read, is_outside = evidence[timeline.readable], smooth < 0.5
    clear = [rows for rows in found if kind != "rr" or _stands_out(of_read, rows, is_outside)]
    if found and not clear:
        return Judgement("inconclusive", "it is irregular at times, but no more than extra beats can make it")
    return _of_pieces(read, clear, min(max(sustained), expit(_SUREST_WINDOW)))


def _stands_out(evidence: np.ndarray, rows: np.ndarray, is_outside: np.ndarray) -> bool:
    """Dense ectopy hovers about the threshold for hours. AF is either certain, or unlike the time around."""
    near = slice(max(0, rows[0] - _AROUND), rows[-1] + 1 + _AROUND)
    around = evidence[near][is_outside[near]]
    if len(around) < _FEWEST_AROUND:
        return True
    return bool(np.median(evidence[rows]) - min(0, np.median(around)) >= _STANDS_OUT)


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


def _looks_like_spot_checks(read: Timeline) -> bool:
    spans = [_span(read, rows) for rows in _runs(read)]
    waits = [later.start_s - earlier.end_s for earlier, later in pairwise(spans)]
    return len(waits) > 1 and median(waits) > 5 * WHOLE_S and max(b - a for a, b in spans) < WHOLE_S


def _by_repetition(read: Timeline) -> Judgement:
    """A wrist is often wrong once, so five of six checks in a row must be irregular."""
    checks = _runs(read)
    p_af = np.array([_mean_probability(read.where(rows)) for rows in checks])
    irregular, confirmed, p_repeated = p_af >= 0.5, np.zeros(len(checks), bool), float(p_af.max())
    if len(checks) >= _IRREGULAR:
        size = min(_OF_CHECKS, len(checks))
        of_each_six = np.sort(sliding_window_view(p_af, size), axis=1)[:, -_IRREGULAR]
        confirmed = irregular & (np.convolve(of_each_six >= 0.5, np.ones(size)) > 0)
        p_repeated = float(of_each_six.max())
    if confirmed.any() or (p_repeated < 0.5 and irregular.mean() < 1 / 3):
        return _of_pieces(read, [checks[at] for at in np.flatnonzero(confirmed)], p_repeated)
    return Judgement(
        "inconclusive",
        f"{irregular.sum()} of {len(checks)} checks at rest looked irregular, "
        f"but AF needs {_IRREGULAR} of {_OF_CHECKS} in a row",
    )
