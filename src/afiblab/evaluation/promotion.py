"""The rule by which a challenger replaces the champion."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from afiblab.evaluation import metrics
from afiblab.evaluation.answers import LOWER_IS_BETTER, METRICS, answer_differences
from afiblab.evaluation.comparison import paired_differences
from afiblab.evaluation.resampling import no_resampling
from afiblab.study import Promotion

_ALWAYS_SHOWN = ("f1", "auroc", "sensitivity", "specificity")


@dataclass(frozen=True)
class PromotionDecision:
    promote: bool
    reason: str
    figures: dict[str, float] = field(default_factory=dict)


def needs_answers(rule: Promotion) -> bool:
    return bool(rule.answers) or rule.on_answers


def decide_promotion(
    challenger: pd.DataFrame,
    champion: pd.DataFrame | None,
    rule: Promotion,
    answers: tuple[pd.DataFrame, pd.DataFrame] | None = None,
) -> PromotionDecision:
    """Both tables have subject, label and p_af, for the same held-out windows in the same order.

    `answers` has the challenger's and the champion's, for those subjects' recordings.
    """
    af, subjects = metrics.is_af(challenger), challenger["subject"]
    with_af, with_other = subjects[af].nunique(), subjects[~af].nunique()
    figures: dict[str, float] = {
        "subjects": subjects.nunique(),
        "subjects_with_af": with_af,
        "subjects_with_other": with_other,
    }
    if min(with_af, with_other) < rule.min_subjects:
        counts = f"{with_af} with AF and {with_other} with other rhythms"
        return PromotionDecision(
            False, f"too few held-out subjects: {counts}; each needs {rule.min_subjects}", figures
        )

    names = [name for name in (*_ALWAYS_SHOWN, rule.metric) if name not in METRICS]
    own = metrics.window_scores(challenger, no_resampling(len(challenger)))
    figures |= {f"challenger/{name}": float(own[name][0]) for name in names}
    if champion is not None:
        figures |= _as_figures(paired_differences(challenger, champion, names))

    auroc, on = figures["challenger/auroc"], f"on {subjects.nunique()} held-out subjects"
    if not auroc >= rule.min_auroc:
        return PromotionDecision(False, f"AUROC {auroc:.3f} {on} is below {rule.min_auroc:g}", figures)
    if answers:
        figures |= _as_figures(answer_differences(*answers, _answer_metrics(rule)))
    elif champion is None:
        return PromotionDecision(True, f"there was no champion, and AUROC is {auroc:.3f} {on}", figures)
    return _weigh(figures, rule, on)


def decide_on_answers(challenger: pd.DataFrame, champion: pd.DataFrame, rule: Promotion) -> PromotionDecision:
    """Decides from the two models' answers alone, which must be for the same held-out recordings.

    A metric that is named SET/METRIC is taken on the rows of that `dataset` alone.
    """
    figures = _as_figures(answer_differences(challenger, champion, _answer_metrics(rule)))
    for name in (name for name in (rule.metric, *rule.answers) if "/" in name):
        dataset, _, metric = name.partition("/")
        ours, theirs = (table[table["dataset"] == dataset] for table in (challenger, champion))
        figures |= _as_figures(row | {"metric": name} for row in answer_differences(ours, theirs, [metric]))
    return _weigh(figures, rule, f"on {challenger['subject'].nunique()} held-out subjects")


def _answer_metrics(rule: Promotion) -> list[str]:
    return [name for name in (rule.metric, *rule.answers) if name in METRICS]


def _as_figures(differences: Iterable[dict[str, Any]]) -> dict[str, float]:
    keys = {"challenger": "first_value", "champion": "second_value"}
    return {
        f"{key}/{row['metric']}": float(row[keys.get(key, key)])
        for row in differences
        for key in (*keys, "difference", "low", "high", "p")
    }


def _weigh(figures: dict[str, float], rule: Promotion, on: str) -> PromotionDecision:
    for name in (rule.metric, *rule.answers):
        if f"p/{name}" not in figures:
            return PromotionDecision(False, f"{name} is undefined {on}", figures)

    def gain(name: str) -> float:
        return figures[f"difference/{name}"] * (-1 if name.rpartition("/")[2] in LOWER_IS_BETTER else 1)

    def values(name: str) -> str:
        return f"{name} {figures[f'challenger/{name}']:.3f} against {figures[f'champion/{name}']:.3f}"

    p = figures[f"p/{rule.metric}"]
    found = f"{values(rule.metric)} {on}, p = {p:.2g}"
    for name, allowed in rule.answers.items():
        if gain(name) < -allowed:
            return PromotionDecision(
                False, f"{found}, but {values(name)}: worse by more than {allowed:g}", figures
            )
    if gain(rule.metric) <= rule.min_gain:
        return PromotionDecision(False, f"{found}: no gain above {rule.min_gain:g}", figures)
    if p > rule.alpha:
        return PromotionDecision(False, f"{found}: the gain may be luck", figures)
    return PromotionDecision(True, found, figures)
