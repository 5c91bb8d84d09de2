"""The rule by which a challenger replaces the champion."""

from dataclasses import dataclass, field

import pandas as pd

from afiblab.evaluation import metrics
from afiblab.evaluation.comparison import paired_differences
from afiblab.evaluation.resampling import no_resampling
from afiblab.study import Promotion

_ALWAYS_SHOWN = ("f1", "auroc", "sensitivity", "specificity")


@dataclass(frozen=True)
class Verdict:
    promote: bool
    reason: str
    figures: dict[str, float] = field(default_factory=dict)


def judge(challenger: pd.DataFrame, champion: pd.DataFrame | None, rule: Promotion) -> Verdict:
    """Both tables have subject, label and p_af, for the same held-out windows in the same order."""
    af, subjects = metrics.is_af(challenger), challenger["subject"]
    with_af, with_other = subjects[af].nunique(), subjects[~af].nunique()
    figures: dict[str, float] = {
        "subjects": subjects.nunique(),
        "subjects_with_af": with_af,
        "subjects_with_other": with_other,
    }
    if min(with_af, with_other) < rule.min_subjects:
        counts = f"{with_af} with AF and {with_other} with other rhythms"
        return Verdict(False, f"too few held-out subjects: {counts}; each needs {rule.min_subjects}", figures)

    names = [*_ALWAYS_SHOWN, rule.metric]
    own = metrics.window_scores(challenger, no_resampling(len(challenger)))
    figures |= {f"challenger/{name}": float(own[name][0]) for name in names}
    for row in paired_differences(challenger, champion, names) if champion is not None else ():
        figures[f"champion/{row['metric']}"] = float(row["second_value"])
        figures |= {f"{key}/{row['metric']}": float(row[key]) for key in ("difference", "low", "high", "p")}

    auroc, on = figures["challenger/auroc"], f"on {subjects.nunique()} held-out subjects"
    if not auroc >= rule.min_auroc:
        return Verdict(False, f"AUROC {auroc:.3f} {on} is below {rule.min_auroc:g}", figures)
    if champion is None:
        return Verdict(True, f"there was no champion, and AUROC is {auroc:.3f} {on}", figures)
    if f"p/{rule.metric}" not in figures:
        return Verdict(False, f"{rule.metric} is undefined {on}", figures)
    ours, theirs, p = (figures[f"{key}/{rule.metric}"] for key in ("challenger", "champion", "p"))
    found = f"{rule.metric} {ours:.3f} against {theirs:.3f} {on}, p = {p:.2g}"
    if ours - theirs <= rule.min_gain:
        return Verdict(False, f"{found}: no gain above {rule.min_gain:g}", figures)
    if p > rule.alpha:
        return Verdict(False, f"{found}: the gain may be luck", figures)
    return Verdict(True, found, figures)
