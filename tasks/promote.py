"""Judges an experiment's newest model against its champion. Not a DVC stage: its state lies in MLflow."""

import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from afiblab.bundle import Bundle
from afiblab.errors import AfiblabError
from afiblab.evaluation.drift import find_drift
from afiblab.evaluation.promotion import Verdict, judge
from afiblab.evaluation.tables import write_csv
from afiblab.files import hash_path, hash_values, read_json
from afiblab.leakage import people_who_shaped
from afiblab.pipeline.resolve import ResolvedStudy
from afiblab.prediction.detector import Detector
from afiblab.services.champions import PROMOTED, REFUSED, RegisteredModel, registered_model
from afiblab.splits import Split
from afiblab.study import Promotion
from afiblab.windows import Windows
from tasks.recipe import Recipe
from tasks.stages import study_stages

_BATCH = 2048


def run(study: ResolvedStudy, experiment: str) -> str:
    """Call once the study is up to date. Gives the outcome in words."""
    stages = {stage.name: stage for stage in study_stages(study)}
    recipe, receipt = stages[f"fit-{experiment}"].arguments["recipe"], stages["track"].arguments["out"]
    rule = study.settings.experiments[experiment].promotion
    with registered_model(f"{study.name}-{experiment}") as model:
        challenger, champion = model.version_of(read_json(receipt)[experiment]), model.champion()
        numbers = {
            "challenger": str(challenger.version),
            "champion": str(getattr(champion, "version", "none")),
        }
        question = hash_values(numbers, rule.model_dump())
        decision = model.find_decision(question)
        if numbers["challenger"] == numbers["champion"] or (decision and model.is_settled(decision)):
            return f"{model.name}: nothing has changed. Champion: {numbers['champion']}."
        decision = decision or _decide(
            model, challenger, champion, recipe, rule, numbers | {"question": question}
        )
        model.apply(decision)
    tags = decision.data.tags
    outcome = f"version {challenger.version} {tags['decision']}: {tags['reason']}"
    return f"{model.name}: {outcome}. Drift: {tags['drift']}."


@dataclass(frozen=True)
class _Logged:
    """A registered version as MLflow holds it, which is what would be served."""

    bundle: Bundle
    split: Split


def _decide(
    model: RegisteredModel,
    challenger: Any,
    champion: Any,
    recipe: Recipe,
    rule: Promotion,
    tags: dict[str, str],
) -> Any:
    windows = recipe.open(recipe.windows)
    with tempfile.TemporaryDirectory() as scratch:
        evidence = Path(scratch, "evidence")
        evidence.mkdir()
        new = _fetch(model, challenger, Path(scratch, "challenger"))
        if new is None:
            raise AfiblabError(
                f"{model.name}: the files of version {challenger.version} in MLflow are damaged."
            )
        old = champion and _fetch(model, champion, Path(scratch, "champion"))
        weights = new.bundle.manifest["graph"]
        if model.was_rolled_back(weights):
            verdict = Verdict(False, "these weights were rolled back")
        elif champion and not old:
            verdict = Verdict(False, "no logged split by subject shows whom the champion was fitted on")
        elif old and not _same_view(new.bundle, old.bundle):
            verdict = Verdict(False, "the champion takes windows of another view")
        else:
            verdict = _contest(windows, new, old, rule, evidence)
        tags = tags | {
            "decision": PROMOTED if verdict.promote else REFUSED,
            "reason": verdict.reason,
            "weights": weights,
            "drift": _drift(windows, old.split, evidence) if old else "nothing to compare with",
        }
        return model.log_decision(tags, {"promotion": rule.model_dump()}, verdict.figures, evidence)


def _fetch(model: RegisteredModel, version: Any, folder: Path) -> _Logged | None:
    """Nothing, unless its run holds the very split by subject that its bundle was fitted on."""
    from mlflow.artifacts import download_artifacts

    client, run_id = model.client, version.run_id
    if not run_id or "split.json" not in [artifact.path for artifact in client.list_artifacts(run_id)]:
        return None
    folder.mkdir()
    path = Path(client.download_artifacts(run_id, "split.json", str(folder)))
    bundle = Bundle(download_artifacts(f"{version.source}/artifacts/bundle", dst_path=str(folder)))
    if bundle.manifest["lineage"]["split"] != hash_path(path):
        return None
    split = Split.load(path)
    return None if split.protocol == "window" else _Logged(bundle, split)


def _same_view(one: Bundle, other: Bundle) -> bool:
    """Parameters that only add training windows may differ."""
    if one.manifest["view"] == other.manifest["view"]:
        return True
    try:
        return Detector(one.folder, "").view == Detector(other.folder, "").view
    except AfiblabError:  # a view of the lab's own, or one that this afiblab no longer has
        return False


def _contest(windows: Windows, new: _Logged, old: _Logged | None, rule: Promotion, evidence: Path) -> Verdict:
    table = windows.table
    held_out = new.split.masks(table, "0")[2]
    known = set().union(*(people_who_shaped(logged.split, table) for logged in (new, old) if logged))
    unfair = table["person"].isin(known).to_numpy()
    judged = windows.select(held_out & ~unfair)

    scored = judged.table[["dataset", "subject", "record", "start_s", "end_s", "label"]].assign(
        p_challenger=_probabilities(new.bundle, judged)
    )
    if old:
        scored["p_champion"] = _probabilities(old.bundle, judged)
    scored.to_parquet(evidence / "held_out.parquet")

    def side(column: str) -> pd.DataFrame:
        return scored.assign(subject=judged.table["person"], p_af=scored[column])

    verdict = judge(side("p_challenger"), side("p_champion") if old else None, rule)
    verdict.figures["subjects_left_out"] = table["person"][held_out & unfair].nunique()
    return verdict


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


def _drift(windows: Windows, split: Split, evidence: Path) -> str:
    """Between the recordings that the champion's split lists, and those that came later."""
    table = windows.table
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
