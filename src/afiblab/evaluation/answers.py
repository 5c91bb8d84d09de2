"""Scores of the answers that users get, from a table with an `answer_row` for each recording.

docs/score.md defines them. The table may have a `seed` column, for repeats of a fit.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from afiblab.errors import AfiblabError, unknown
from afiblab.evaluation.answer_rows import LENGTHS, answer_row, scored_pieces
from afiblab.evaluation.differences import paired_row
from afiblab.evaluation.edge_errors import (
    edges_of,
    estimate_edge_error,
    median_edge_error,
    resampled_edge_error,
)
from afiblab.evaluation.resampling import RATE, SHARE, Resamples, estimate, ratio, resample, split_seeds
from afiblab.recording import AF

__all__ = [
    "LOWER_IS_BETTER",
    "METRICS",
    "answer_differences",
    "answer_row",
    "answer_scores",
    "answer_values",
    "scored_pieces",
]

_RATES = ("answer_false_episodes_per_day", "false_episodes_per_day_without_af")
_EDGE_ERROR = "edge_error_s"  # a median, where all the others are ratios
LOWER_IS_BETTER = frozenset(
    {"af_cleared", "inconclusive", "inconclusive_without_af", "af_free_time_called_af", _EDGE_ERROR, *_RATES}
    | {"flutter_cleared", "false_flutter", "flutter_in_af"}
)
METRICS = (
    *(
        "verdict_f1",
        "verdict_sensitivity",
        "verdict_specificity",
        "verdict_ppv",
        "af_cleared",
        "inconclusive",
        "inconclusive_without_af",
    ),
    *("answer_duration_f1", "af_free_time_called_af", "answer_episode_sensitivity"),
    *("brief_episode_sensitivity", "medium_episode_sensitivity", "long_episode_sensitivity", _EDGE_ERROR),
    *_RATES,
    *("flutter_cleared", "false_flutter", "flutter_in_af", "heart_rate_within_5_percent", "time_read"),
)
_DAY_S = 86400.0


class _Ratio(NamedTuple):
    """A metric is the sum of `part` over the sum of `whole`. Each has a value for each recording."""

    part: np.ndarray
    whole: np.ndarray


def answer_values(table: pd.DataFrame) -> dict[str, float]:
    """Each metric that is defined on these recordings, without an interval."""
    repeats = [
        {name: ratio(part.sum(), whole.sum()) for name, (part, whole) in _ratios(rows).items()}
        | {_EDGE_ERROR: np.array(median_edge_error(rows))}
        for rows in split_seeds(table)
    ]
    values = {name: float(np.mean([repeat[name] for repeat in repeats])) for name in METRICS}
    return {name: value for name, value in values.items() if not np.isnan(value)}


def answer_scores(table: pd.DataFrame, seed: int = 0) -> pd.DataFrame:
    """Each metric that is defined, with its 95% interval by subject, and the subjects that it rests on."""
    rows = []
    if len(table):
        resampled, repeats = resample(table, _resampled, seed), len(split_seeds(table))
        labelled = table["subject"][table["truth"] != ""].nunique()  # anyone could have been called AF
        wholes = _wholes(table)
        for name in METRICS:
            subjects = table["subject"][wholes[name] > 0].nunique()
            if name == _EDGE_ERROR:
                found = estimate_edge_error(table, seed)
            else:
                found = estimate(resampled[name], _limits(name), subjects, days=wholes[name].sum() / repeats)
            if not np.isnan(found.value):
                rows.append((name, *found, labelled if name.endswith("_f1") else subjects))
    return pd.DataFrame(rows, columns=["metric", "value", "low", "high", "subjects"])


def answer_differences(
    first: pd.DataFrame, second: pd.DataFrame, metrics: Sequence[str], seed: int = 0
) -> list[dict[str, Any]]:
    """First minus second, paired by subject, for each of `metrics` that is defined on both."""
    for name in metrics:
        if name not in METRICS:
            raise AfiblabError(unknown("metric", name, METRICS))
    of_first, of_second = (
        set(zip(t["subject"], t["record"], t["truth"], strict=True)) for t in (first, second)
    )
    if lone := of_first ^ of_second:
        raise AfiblabError(
            f"answers can be paired only on the same recordings and labels, but {min(lone)[1]} differs."
        )
    if not of_first:
        return []
    a, b = (resample(table, _resampled, seed) for table in (first, second))
    wholes = _wholes(both := pd.concat([first, second], ignore_index=True))
    rows = [
        paired_row(name, a[name], b[name], both["subject"][wholes[name] > 0].nunique(), _limits(name))
        for name in METRICS
        if name in metrics
    ]
    return [row for row in rows if not np.isnan(row["difference"])]


def _limits(metric: str) -> tuple[float, float]:
    return RATE if metric in (*_RATES, _EDGE_ERROR) else SHARE


def _resampled(table: pd.DataFrame, resamples: Resamples) -> dict[str, np.ndarray]:
    return {
        name: ratio(resamples.total(part), resamples.total(whole))
        for name, (part, whole) in _ratios(table).items()
    } | {_EDGE_ERROR: resampled_edge_error(table, resamples)}


def _wholes(table: pd.DataFrame) -> dict[str, np.ndarray]:
    """For each metric, how much of it rests on each recording."""
    edges = np.bincount(edges_of(table)[1], minlength=len(table))
    return {name: own.whole for name, own in _ratios(table).items()} | {_EDGE_ERROR: edges}


def _ratios(table: pd.DataFrame) -> dict[str, _Ratio]:
    """An inconclusive answer counts as a miss on a recording with AF, and never as a false alarm."""

    def number(column: str) -> np.ndarray:
        return table[column].to_numpy(float)

    def newer(column: str) -> np.ndarray:
        """Tables of earlier releases lack it, which leaves its metrics undefined."""
        return number(column) if column in table else np.full(len(table), np.nan)

    def share(hit: np.ndarray, among: np.ndarray) -> _Ratio:
        return _Ratio(1.0 * (hit & among), 1.0 * among)

    truth, verdict, rhythm = (table[column].to_numpy(str) for column in ("truth", "verdict", "rhythm"))
    af, free, called, called_no_af = truth == AF, truth == "non_af", verdict == AF, verdict == "no_af"
    flutter_found = np.strings.find(table["findings"].to_numpy(str), "flutter") >= 0
    any_af = af.any()  # without AF, F1 and PPV could only be 0
    found_s, false_s = number("af_called_s"), number("af_free_called_s")
    false_episodes, days = number("false_episodes"), number("watched_s") / _DAY_S
    rate, reference = newer("heart_rate_bpm"), newer("reference_rate_bpm")
    by_length = {
        f"{length}_episode_sensitivity": _Ratio(
            *np.nan_to_num([newer(f"{length}_episodes_found"), newer(f"{length}_episodes")])
        )
        for length in LENGTHS
    }
    return by_length | {
        "verdict_f1": _Ratio(2.0 * (af & called), any_af * (1.0 * af + (called & (af | free)))),
        "verdict_sensitivity": share(called, af),
        "verdict_specificity": share(~called, free),
        "verdict_ppv": share(af, called & (af | free) & any_af),
        "af_cleared": share(called_no_af, af),
        "inconclusive": share(~called & ~called_no_af, af | free),
        "inconclusive_without_af": share(~called & ~called_no_af, free),
        "answer_duration_f1": _Ratio(2 * found_s, any_af * (number("af_s") + found_s + false_s)),
        "af_free_time_called_af": _Ratio(false_s, number("af_free_s")),
        "answer_episode_sensitivity": _Ratio(number("episodes_found"), number("episodes")),
        "answer_false_episodes_per_day": _Ratio(false_episodes, days),
        "false_episodes_per_day_without_af": _Ratio(false_episodes * free, days * free),
        "flutter_cleared": share(called_no_af & ~flutter_found, rhythm == "flutter"),
        "false_flutter": share(flutter_found, ~np.isin(rhythm, (AF, "flutter", ""))),
        "flutter_in_af": share(flutter_found, (rhythm == AF) & (newer("flutter_s") == 0)),
        "heart_rate_within_5_percent": share(abs(rate - reference) <= 0.05 * reference, reference > 0),
        "time_read": _Ratio(number("readable_share") * number("recorded_s"), number("recorded_s")),
    }
