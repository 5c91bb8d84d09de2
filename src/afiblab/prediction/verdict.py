"""From the windows' probabilities to a verdict and episodes."""

from itertools import pairwise
from statistics import median

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.special import expit, logit

from afiblab.prediction.answer import Classification, Timeline
from afiblab.prediction.episodes import classify_by_episodes
from afiblab.prediction.evidence import conclude, mean_probability, runs_of, span_of
from afiblab.prediction.rule import Rule, RunRule, default_rule
from afiblab.prediction.runs import classify_by_runs, with_edges
from afiblab.recording import Kind


def classify(
    timeline: Timeline,
    kind: Kind,
    spot_checks: bool = False,
    live: bool = True,
    rule: Rule | None = None,
    moved: bool = True,
) -> Classification:
    """`spot_checks` is true for a watch's samples of beats, or its ECGs, and `live` false for a flat line.

    `moved` is false if no window is unread for its steps, which leaves noise as the cause.
    """
    rule, raw = rule or default_rule(kind), timeline._replace(p_af=timeline.score)
    read_s = timeline.seconds[timeline.readable].sum()

    def read() -> Timeline:  # a copy, which long recordings do without
        return (raw if rule.scores == "raw" else timeline).where(timeline.readable)

    if read_s < rule.shortest_s:
        return Classification("inconclusive", _why_unread(timeline, kind, live, moved, rule))
    share = read_s / timeline.seconds.sum()
    if is_spot_checks(timeline, kind, spot_checks, rule):
        classification = _by_repetition(read(), rule)
    elif kind == "ecg" and spot_checks:
        classification = _by_strips(read(), rule, each_alone=True)
    elif read_s < rule.whole_s:
        classification = _as_a_whole(read(), share, rule)
        if isinstance(rule, RunRule):
            classification = with_edges(classification, timeline, rule)
    elif kind in ("ecg", "ppg") and _is_in_strips(timeline, rule):
        classification = _by_strips(read(), rule)
    elif isinstance(rule, RunRule):
        classification = classify_by_runs(timeline, rule)
    else:
        classification = classify_by_episodes(raw if rule.episode_scores == "raw" else timeline, rule)
    if classification.verdict == "no_af" and share < rule.least_read:
        cause = "was taken in motion, or is too noisy" if moved and kind in ("rr", "hr") else "is too noisy"
        return Classification("inconclusive", f"nearly all of it {cause}")
    return classification


def is_spot_checks(timeline: Timeline, kind: Kind, marked: bool, rule: Rule) -> bool:
    """Whether it is a watch's brief checks of the pulse, of which a single one decides nothing."""
    if not timeline.readable.any():
        return False
    if kind == "rr":
        return marked or _looks_like_spot_checks(timeline.where(timeline.readable), rule)
    is_long = timeline.seconds[timeline.readable].sum() >= rule.whole_s
    return kind == "ppg" and is_long and _looks_like_spot_checks(timeline, rule)


def _why_unread(timeline: Timeline, kind: Kind, live: bool, moved: bool, rule: Rule) -> str:
    if not live:
        return "the signal is flat or missing"
    if kind == "hr":
        if timeline.readable.all():
            return (
                "its heart rates are too few, or too far apart, to show the rhythm. "
                "That takes five minutes at rest with a reading every few seconds, or an ECG"
            )
        return "too little of its heart rate was read at rest" if moved else "it is too noisy"
    if timeline.seconds.sum() < rule.shortest_s:
        return "it has no unbroken run of beats that is long enough to classify"
    if kind == "rr":
        return "none of its beats were taken at rest" if moved else "it is too noisy, as from a loose strap"
    return "it is too noisy, or shows no heartbeat"


def _as_a_whole(read: Timeline, share_read: float, rule: Rule) -> Classification:
    p_af = mean_probability(read, rule)
    too_little = read.seconds.sum() < rule.shortest_episode_s or max(p_af, 1 - p_af) < rule.noisy_sure
    if share_read < rule.noisy_below and too_little:
        return Classification(
            "inconclusive", "most of it is too noisy, and the rest is too little to classify"
        )
    if p_af < rule.threshold:
        return conclude(read, [], p_af, rule.threshold, rule.doubt)
    return Classification("af", None, p_af, 1.0, tuple(span_of(read, rows) for rows in runs_of(read, rule)))


def _is_in_strips(timeline: Timeline, rule: Rule) -> bool:
    return all(timeline.seconds[rows].sum() <= rule.strip_s for rows in runs_of(timeline, rule))


def _by_strips(read: Timeline, rule: Rule, each_alone: bool = False) -> Classification:
    """Among many strips, one will look like AF by chance. So the fewer others agree, the surer it must be.

    `each_alone` turns that off, for ECGs that were each taken on purpose, perhaps because of a symptom.
    """
    strips = [rows for rows in runs_of(read, rule) if read.seconds[rows].sum() >= rule.shortest_s]
    if not strips:
        return Classification("inconclusive", f"no readable part of it lasts {rule.shortest_s:g} s")
    alone = np.array([mean_probability(read.where(rows), rule) for rows in strips])
    agreeing = ((alone >= rule.threshold).sum() - (alone >= rule.threshold) + 0.5) / len(strips)
    p_af = alone if each_alone else expit(logit(alone) + logit(agreeing).clip(1 - rule.surest_window, 0))
    af = [rows for rows, p in zip(strips, p_af, strict=True) if p >= rule.threshold]
    return conclude(read, af, p_af.max(), rule.threshold, rule.doubt)


def _looks_like_spot_checks(read: Timeline, rule: Rule) -> bool:
    spans = [span_of(read, rows) for rows in runs_of(read, rule)]
    waits = [later.start_s - earlier.end_s for earlier, later in pairwise(spans)]
    return (
        len(waits) > 1 and median(waits) > rule.check_wait_s and max(b - a for a, b in spans) < rule.check_s
    )


def _by_repetition(read: Timeline, rule: Rule) -> Classification:
    """A single check at the wrist is often wrong, so most of several in a row must be irregular."""
    checks = runs_of(read, rule)
    p_af = np.array([mean_probability(read.where(rows), rule) for rows in checks])
    irregular, confirmed, p_repeated = p_af >= rule.threshold, np.zeros(len(checks), bool), float(p_af.max())
    if len(checks) >= rule.irregular_checks:
        size = min(rule.of_checks, len(checks))
        repeated = np.sort(sliding_window_view(p_af, size), axis=1)[:, -rule.irregular_checks]
        confirmed = irregular & (np.convolve(repeated >= rule.threshold, np.ones(size)) > 0)
        p_repeated = float(repeated.max())
    if confirmed.any() or (p_repeated < rule.threshold and irregular.mean() < rule.doubtful_checks):
        af = [checks[at] for at in np.flatnonzero(confirmed)]
        return conclude(read, af, p_repeated, rule.threshold, rule.doubt)
    return Classification(
        "inconclusive",
        f"{irregular.sum()} of {len(checks)} checks at rest looked irregular, "
        f"but AF needs {rule.irregular_checks} of {rule.of_checks} in a row",
    )
