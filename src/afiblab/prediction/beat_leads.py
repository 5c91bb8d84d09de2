"""Joins the leads beat by beat, under a rule of version 2. A lead votes where it is readable."""

import numpy as np
from scipy.special import expit

from afiblab.prediction.leads import filled, log_odds
from afiblab.prediction.rule import RunRule
from afiblab.prediction.scored_windows import ScoredWindows

_DISSENTING = 1 / 3  # of the readable leads: one of two or three, or four of twelve


def join_beats(leads: list[ScoredWindows], rule: RunRule) -> tuple[ScoredWindows, np.ndarray | None]:
    """The joint beats, and the score of each by the leads that lean most to it."""
    leads = [lead for lead in leads if lead.seconds.any()] or leads[:1]
    if len(leads) == 1:
        return leads[0], None
    # Each lead has its own beats. The clearest lead's count, and the others fill in where it has none.
    grid, *others = sorted(leads, key=lambda lead: -np.minimum(lead.gate_s, lead.seconds)[lead.usable].sum())
    for lead in others:
        if (_places(grid, lead) < 0).any():
            grid = filled(grid, lead)
    places = [_places(lead, grid) for lead in leads]

    def table(name: str) -> np.ndarray:
        return np.array([getattr(lead, name)[at] for lead, at in zip(leads, places, strict=True)])

    votes = table("usable") & (np.array(places) >= 0)
    count = np.maximum(votes.sum(axis=0), 1)

    def mean(values: np.ndarray) -> np.ndarray:
        return np.where(votes, values, 0.0).sum(axis=0) / count

    def ranked(values: np.ndarray, share: float) -> np.ndarray:
        ordered = np.sort(np.where(votes, -values, 0.0) + np.where(votes, 0, np.inf), axis=0)
        return -np.take_along_axis(ordered, np.ceil(share * count)[None].astype(int) - 1, axis=0)[0]

    # Many leads are surer than one.
    shift, scores, rates = (1 - 1 / count) * rule.joined_shift, table("score"), table("bpm")
    # A lead can miss small beats, or count tall T waves. Of two, the median cannot tell which is right.
    clearest = np.where(votes, table("gate_s") / np.maximum(table("seconds"), 1e-9), -1).argmax(axis=0)
    joined = {
        "p_af": expit(mean(log_odds(table("p_af"))) + shift),
        "score": expit(mean(log_odds(scores))),
        "bpm": np.where(count > 2, ranked(rates, 0.5), np.take_along_axis(rates, clearest[None], axis=0)[0]),
        **{name: mean(table(name)) for name in ("p_flutter", "p_ectopy")},
    }
    usable = votes.any(axis=0)
    joined = {name: np.where(usable, values, getattr(grid, name)) for name, values in joined.items()}
    return grid._replace(usable=usable, **joined), ranked(scores, _DISSENTING)


def _places(lead: ScoredWindows, other: ScoredWindows) -> np.ndarray:
    """Which of a lead's beats holds the middle of each of another's, or -1."""
    middles = (other.start_s + other.end_s) / 2
    at = lead.start_s.searchsorted(middles, "right") - 1
    return np.where(middles <= lead.end_s[at], at, -1)
