"""The answer rule: every constant between a model's scores and an answer. A bundle holds its own.

Version 1, `Rule`, smooths the scores of windows. Version 2, `RunRule`, leaves that to the model.
"""

import math
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, fields, replace
from typing import Any, Literal, get_args

from afiblab.errors import AfiblabError, unknown
from afiblab.recording import Kind


def _number(default: float, low: float = 0, high: float = math.inf) -> Any:
    return field(default=default, metadata={"range": (low, high)})


def _probability(default: float) -> Any:
    return _number(default, 0.0001, 0.9999)


@dataclass(frozen=True, kw_only=True)
class Rule:
    """The defaults are an ECG's; `default_rule` gives each kind's. Evidence is in log-odds."""

    # Which windows are read. `gate` names a waveform's quality filter: the model itself, the detector that
    # ships today, or the released one (ecg-1 or ppg-1), which never changes.
    gate: Literal["own", "released", "shipped"] = "released"
    gate_share: float = _number(0.6, 0, 0.99)  # of a window, that the filter must pass
    noise_odds: float = _number(1.0, 0.001)  # unread if p_noise is this times the likelier rhythm's
    # Windows like AF are unread unless, within 15 min, they outlast noise so many times; 0 for no test.
    af_to_noise: float = _number(0.0, 0, 100)
    resting_steps: float = _number(15.0)  # a minute, at most
    steps_linger_s: float = _number(60.0)

    # Leads. Their evidence is joined window by window, among those that can be read there.
    leads: Literal["one", "all"] = "one"
    join: Literal["mean", "median", "clearest"] = "mean"
    clarity_weight: float = _number(0.0, 0, 50)  # in the mean, a lead weighs (1 - p_noise) to this power
    least_leads: float = _number(0.0, 0, 1)  # the share of the live leads that must be readable
    # Many leads are surer than one. n leads get 1 - 1/n of this scaling, and of this shift.
    joined_slope: float = _number(1.0, 0.1, 10)
    joined_shift: float = _number(0.0, -10, 10)

    # When there is no answer.
    shortest_s: float = _number(7.5, 1)  # of readable signal
    least_read: float = _number(0.2, 0, 1)  # to say no AF: now and then, noise passes for a steady rhythm
    lowest_bpm: float = _number(30.0)  # a mean pulse beyond these shows a wrong sampling rate
    highest_bpm: float = _number(250.0, 1)

    # Short recordings, separate strips and spot checks.
    scores: Literal["calibrated", "raw"] = "calibrated"
    threshold: float = _probability(0.5)
    doubt: float = _number(0.0, 0, 20)  # the inconclusive margin below the threshold
    surest_window: float = _number(6.0, 1, 20)
    whole_s: float = _number(120.0)  # less readable signal than this is classified as a whole
    noisy_below: float = _number(0.5, 0, 1)  # with a smaller share read, it must be this sure:
    noisy_sure: float = _number(0.9, 0.5, 1)
    strip_s: float = _number(62.0)  # at most
    check_s: float = _number(120.0)  # a spot check is shorter,
    check_wait_s: float = _number(600.0)  # and the usual wait for the next is longer
    irregular_checks: int = _number(5, 1, 1000)  # AF takes so many,
    of_checks: int = _number(6, 1, 1000)  # of so many in a row
    doubtful_checks: float = _number(1 / 3, 0, 1)  # a share of irregular checks that is inconclusive

    # Episodes in longer recordings.
    episode_scores: Literal["calibrated", "raw"] = "calibrated"
    episode_threshold: float = _probability(0.5)  # of the smoothed probability
    episode_doubt: float = _number(0.0, 0, 20)  # the inconclusive margin below that threshold
    shortest_episode_s: float = _number(30.0, 1)
    longest_gap_s: float = _number(30.0)  # an episode goes on through this much unread time
    # The chance of a change from one window to the next: the lower, the more evidence an episode needs.
    change_of_rhythm: float = _number(0.02, 1e-9, 0.5)
    against_af: float = _number(0.0, -10, 10)  # taken from each window, so that weak evidence does not add up
    against_unreadable: float = _number(0.5, 0, 10)  # what looks like AF in the midst of noise is seldom so
    stands_out: float = _number(0.0, 0, 40)  # by which an episode must top the time around it; 0 for no test
    windows_around: int = _number(60, 1)  # on each side of an episode
    fewest_around: int = _number(10, 1)  # of these outside any episode, for that test

    # Findings. A recording that is classified as a whole needs only its mean probability above these.
    flutter_threshold: float = _probability(0.5)
    flutter_s: float = _number(120.0)  # on end, in a longer recording
    ectopy_threshold: float = _probability(0.5)
    ectopy_share: float = _number(0.1, 0.0001, 1)  # of the readable time, in a longer recording
    fast_bpm: float = _number(100.0)
    slow_bpm: float = _number(50.0)

    def __post_init__(self) -> None:
        for each in fields(self):
            value = getattr(self, each.name)
            if options := get_args(each.type):
                if value not in options:
                    raise AfiblabError(unknown(f"rule.{each.name}", value, options))
            else:
                _check_number(each.name, value, each.type is int, *each.metadata["range"])
        for low, high in (
            ("irregular_checks", "of_checks"),
            ("lowest_bpm", "highest_bpm"),
            ("slow_bpm", "fast_bpm"),
        ):
            if getattr(self, low) > getattr(self, high):
                raise AfiblabError(
                    f"rule.{low} is {getattr(self, low)}, and so above rule.{high}, {getattr(self, high)}."
                )


@dataclass(frozen=True, kw_only=True)
class RunRule(Rule):
    """An episode is a run of beats, or windows, above the threshold. Only `RUN_RULE_FIELDS` can be set."""

    sure: float = _probability(0.9)  # that a run must average, for the length of an episode, to be one
    brief_s: float = _number(15.0, 1)  # a run that is as sure for only this long is unconfirmed AF


RUN_RULE_FIELDS = (
    *("threshold", "doubt", "sure", "episode_doubt", "shortest_episode_s", "brief_s", "longest_gap_s"),
    *("noise_odds", "shortest_s", "least_read", "joined_shift", "flutter_threshold"),
)
_WITHOUT_WAVEFORM = {"least_read": 0.0, "lowest_bpm": 20.0, "highest_bpm": 300.0}
# An ECG needs the least evidence, as its P waves already rule out most ectopy. Rhythm alone errs in the same
# way for hours on end. For intervals, one odd day among the validation subjects moves the calibration far.
_OF_KIND: dict[str, dict[str, Any]] = {
    "ecg": {},
    "ppg": {"change_of_rhythm": 0.005},
    "rr": {
        "change_of_rhythm": 0.003,
        "against_af": 0.4,
        "episode_scores": "raw",
        "stands_out": 3.5,
        **_WITHOUT_WAVEFORM,
    },
    "hr": {"change_of_rhythm": 0.005, "against_af": 1.2, "shortest_s": 290.0, **_WITHOUT_WAVEFORM},
}


def default_rule(kind: Kind) -> Rule:
    """Bundles that leave a field out rely on these values, so they must never change."""
    if kind not in _OF_KIND:
        raise AfiblabError(unknown("signal", kind, _OF_KIND))
    return Rule(**_OF_KIND[kind])


def build_rule(kind: Kind, values: Mapping[str, Any]) -> Rule:
    """The kind's defaults, with `values` in their place."""
    if not isinstance(values, Mapping):
        raise AfiblabError(f"rule must map the names of its fields to values, not be {values!r}.")
    values, rule = dict(values), default_rule(kind)
    if (version := values.pop("version", 1)) not in (1, 2):
        raise AfiblabError(f"rule.version must be 1 or 2, not {version!r}.")
    allowed = RUN_RULE_FIELDS if version == 2 else [each.name for each in fields(Rule)]
    for name in values:
        if name not in allowed:
            raise AfiblabError(unknown(f"field of the rule{' of version 2' * (version == 2)}", name, allowed))
    if version == 2:
        fixed: dict[str, Any] = {"gate": "own", "leads": "all" if kind == "ecg" else "one", "least_read": 0.2}
        rule = RunRule(**asdict(rule) | fixed)
    return replace(rule, **values)


def _check_number(name: str, value: Any, whole: bool, low: float, high: float) -> None:
    is_number = isinstance(value, int if whole else int | float) and not isinstance(value, bool)
    if not (is_number and low <= value <= min(high, 1e12)):
        span = f"from {low:g} to {high:g}" if high < math.inf else f"of {low:g} or more"
        raise AfiblabError(f"rule.{name} must be a {'whole ' * whole}number {span}, not {value!r}.")
