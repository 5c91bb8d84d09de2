"""Compares an experiment's newest model with its champion, on held-out subjects who shaped neither.

It is no DVC stage: its state lies in MLflow.
"""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
import pandas as pd

from afiblab.bundle import Bundle
from afiblab.errors import AfiblabError
from afiblab.evaluation.drift import find_drift
from afiblab.evaluation.promotion import PromotionDecision, decide_promotion, needs_answers
from afiblab.evaluation.tables import write_csv
from afiblab.files import read_json
from afiblab.leakage import people_who_shaped
from afiblab.prediction.detector import Detector
from afiblab.services.challenges import Contender, challenge
from afiblab.splits import Split
from afiblab.studies.plan import ResolvedStudy
from afiblab.study import Promotion
from afiblab.training.answers import Cases, answer_table
from afiblab.windows import Windows
from tasks.recipe import Recipe
from tasks.stages import study_stages

_BATCH = 2048


def run(study: ResolvedStudy, experiment: str) -> str:
    """Call once the study is up to date. Gives the outcome in words."""
    stages, entry = (
        {stage.name: stage for stage in study_stages(study)},
        study.settings.experiments[experiment],
    )
    contest = _Contest(
        stages[f"fit-{experiment}"].arguments["recipe"],
        entry.promotion,
        {name: stages[f"ingest-{name}"].outs[0] for name in entry.data},
        {name: study.datasets[name].name for name in entry.data},
    )
    logged = read_json(stages["track"].arguments["out"])[experiment]
    return challenge(f"{study.name}-{experiment}", logged, entry.promotion, contest.hold, contest.drift)


@dataclass(frozen=True)
class _Contest:
    recipe: Recipe
    rule: Promotion
    recordings: dict[str, Path]
    populations: dict[str, str]

    @cached_property
    def windows(self) -> Windows:
        return self.recipe.open(self.recipe.windows)

    def hold(self, new: Contender, old: Contender | None, evidence: Path) -> PromotionDecision:
        same_view = bool(old and _same_view(new.bundle, old.bundle))
        if old and not same_view and not self.rule.on_answers:
            return PromotionDecision(False, "the champion takes windows of another view")
        table = self.windows.table
        held_out = new.split.masks(table, "0")[2]
        known = set().union(*(people_who_shaped(one.split, table) for one in (new, old) if one))
        unfair = table["person"].isin(known).to_numpy()
        compared = self.windows.select(held_out & ~unfair)

        scored = compared.table[["dataset", "subject", "record", "start_s", "end_s", "label"]].assign(
            p_challenger=_probabilities(new.bundle, compared)
        )
        if old and same_view:
            scored["p_champion"] = _probabilities(old.bundle, compared)
        scored.to_parquet(evidence / "held_out.parquet")

        def side(column: str) -> pd.DataFrame:
            return scored.assign(subject=compared.table["person"], p_af=scored[column])

        answers = None
        if old and len(compared) and needs_answers(self.rule):
            people = list(compared.table["person"].unique())
            answers = self._answers(new, people), self._answers(old, people)
            both = pd.concat(answers, keys=["challenger", "champion"], names=["model"])
            both.reset_index("model").to_parquet(evidence / "answers.parquet", index=False)
        verdict = decide_promotion(
            side("p_challenger"), side("p_champion") if same_view else None, self.rule, answers
        )
        verdict.figures["subjects_left_out"] = table["person"][held_out & unfair].nunique()
        return verdict

    def _answers(self, contender: Contender, people: list[str]) -> pd.DataFrame:
        cases = Cases(self.recordings, self.populations, self.windows.table)
        unseen = (case for name in self.recordings for case in cases.of_side(name, people))
        detector = Detector(contender.bundle.folder, contender.bundle.manifest["model"]["name"])
        answers = answer_table(unseen, detector, self.recipe.flutter)
        return answers.assign(subject=answers["person"])

    def drift(self, split: Split, evidence: Path) -> str:
        """Between the recordings that the champion's split lists, and those that came later."""
        windows, table = self.windows, self.windows.table
        if split.signals:
            earlier = table["signal"].isin({signal for own in split.signals.values() for signal in own})
        else:
            earlier = table["person"].isin(people_who_shaped(split, table))
        scored = ~table["overlap"]
        if earlier[scored].all():
            return "no new recordings"
        drift = find_drift(windows.select(earlier & scored), windows.select(~earlier & scored))
        write_csv(drift, evidence / "drift.csv")
        if drift["p"].isna().all():
            return "too few subjects to tell"
        return ", ".join(drift["measure"][drift["drifted"]]) or "none found"


def _same_view(one: Bundle, other: Bundle) -> bool:
    """Parameters that only add training windows may differ."""
    if one.manifest["view"] == other.manifest["view"]:
        return True
    try:
        return Detector(one.folder, "").view == Detector(other.folder, "").view
    except AfiblabError:  # a view of the lab's own, or one that this afiblab no longer has
        return False


def _probabilities(bundle: Bundle, windows: Windows) -> np.ndarray:
    """The calibrated ones, by which `afiblab predict` goes."""
    found = np.concatenate(
        [np.empty(0), *(bundle.predict(x)["p_calibrated"] for x in windows.batches(_BATCH))]
    )
    if not np.isfinite(found).all():
        raise AfiblabError(
            f"{bundle.manifest['model']['name']} gives no probability for some held-out windows."
        )
    return found
