"""Whether a model beats its rival on the subjects who were set aside for that, under `promotion.data`."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from afiblab.evaluation.promotion import PromotionDecision, decide_on_answers
from afiblab.study import Experiment
from afiblab.training.fit_names import PROMOTION_FILES


def decide_on_set_aside(entry: Experiment, final: Path) -> PromotionDecision:
    """`final` is the judge's folder for the final model. The reason says on whom it was decided."""
    assert entry.judge and entry.judge.against
    ours, theirs = (pooled(pd.read_parquet(final / file)) for file in PROMOTION_FILES)
    decision, rival = decide_on_answers(ours, theirs, entry.promotion), entry.judge.against
    whom = (
        f"The subjects are those of {', '.join(entry.promotion.data)}, who were set aside for this decision"
    )
    # A model that the study trained has seen none of them.
    seen = [_seen(entry.trained, ours)] if entry.trained else []
    reason = f"against {rival}, {decision.reason}. {whom}; {', and '.join([*seen, _seen(rival, theirs)])}"
    counts = {"subjects": ours["subject"].nunique(), "recordings": len(ours)}
    return PromotionDecision(decision.promote, reason, counts | decision.figures)


def describe_decision(entry: Experiment, final: Path) -> dict[str, Any]:
    """The decision as plain values, for study.json."""
    assert entry.judge
    decision = decide_on_set_aside(entry, final)
    return {
        "against": entry.judge.against,
        "rule": entry.promotion.model_dump(mode="json"),
        "promote": decision.promote,
        "reason": decision.reason,
        "figures": {name: float(f"{own:.6g}") for name, own in decision.figures.items() if np.isfinite(own)},
    }


def pooled(answers: pd.DataFrame) -> pd.DataFrame:
    """Two sets may use one name for different people and records."""
    return answers.assign(subject=answers["person"], record=answers["dataset"] + "/" + answers["record"])


def _seen(model: str, answers: pd.DataFrame) -> str:
    if (answers["trained_on"] < 0).any():
        return f"the manifest of {model} does not say whom it saw"
    count = answers["subject"][answers["trained_on"] > 0].nunique()
    return f"the manifest of {model} says that it saw {count:,} of them"
