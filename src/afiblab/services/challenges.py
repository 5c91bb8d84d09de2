"""Lets a registered model's newest version challenge its champion, and records the outcome once."""

import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from afiblab.bundle import Bundle
from afiblab.errors import AfiblabError
from afiblab.evaluation.promotion import PromotionDecision
from afiblab.evaluation.tables import read_csv
from afiblab.files import hash_path, hash_values
from afiblab.services.alerts import alert
from afiblab.services.champions import PROMOTED, REFUSED, RegisteredModel, registered_model
from afiblab.services.tracking import download_bundle
from afiblab.splits import Split
from afiblab.study import Promotion


@dataclass(frozen=True)
class Contender:
    """A registered version as MLflow holds it, which is what would be served."""

    bundle: Bundle
    split: Split


Contest = Callable[[Contender, Contender | None, Path], PromotionDecision]  # may leave evidence in the folder
Drift = Callable[[Split, Path], str]


def challenge(name: str, fingerprint: str, rule: Promotion, contest: Contest, drift: Drift) -> str:
    """The challenger is the version that was logged under `fingerprint`. Gives the outcome in words."""
    with registered_model(name) as model:
        challenger, champion = model.version_of(fingerprint), model.champion()
        numbers = {
            "challenger": str(challenger.version),
            "champion": str(getattr(champion, "version", "none")),
        }
        # An empty `answers` is left out, so that decisions from before that key existed keep their hash.
        settings = rule.model_dump(exclude=set() if rule.answers else {"answers"})
        question = hash_values(numbers, settings)
        decision = model.find_decision(question)
        if numbers["challenger"] == numbers["champion"] or (decision and model.is_settled(decision)):
            return f"{name}: nothing has changed. Champion: {numbers['champion']}."
        if not decision:
            with tempfile.TemporaryDirectory() as scratch:
                evidence = Path(scratch, "evidence")
                evidence.mkdir()
                verdict, tags = _decide(model, challenger, champion, contest, drift, evidence)
                tags |= numbers | {"question": question}
                decision = model.log_decision(tags, {"promotion": settings}, verdict.figures, evidence)
        model.apply(decision)
    tags = decision.data.tags
    outcome = f"{name}: version {challenger.version} {tags['decision']}: {tags['reason']}."
    evidence_at = f"The evidence is in MLflow's run {decision.info.run_id}."
    alert("promoted" if tags["decision"] == PROMOTED else "refused", name, f"{outcome} {evidence_at}")
    if tags.get("drifted") == "true":
        alert("drift", name, f"New subjects differ from earlier ones in {tags['drift']}. {evidence_at}")
    return f"{outcome} Drift: {tags['drift']}."


def _decide(
    model: RegisteredModel, challenger: Any, champion: Any, contest: Contest, drift: Drift, evidence: Path
) -> tuple[PromotionDecision, dict[str, str]]:
    new = _fetch(model, challenger, evidence.with_name("challenger"))
    if new is None:
        raise AfiblabError(f"{model.name}: the files of version {challenger.version} in MLflow are damaged.")
    old = champion and _fetch(model, champion, evidence.with_name("champion"))
    manifest = new.bundle.manifest
    weights = hash_values(manifest["graph"], manifest["rule"]) if manifest.get("rule") else manifest["graph"]
    if model.was_rolled_back(weights):
        verdict = PromotionDecision(False, "these weights were rolled back")
    elif champion and not old:
        verdict = PromotionDecision(False, "no logged split by subject shows whom the champion was fitted on")
    else:
        verdict = contest(new, old, evidence)
    drift_found = drift(old.split, evidence) if old else "nothing to compare with"
    table = evidence / "drift.csv"
    return verdict, {
        "decision": PROMOTED if verdict.promote else REFUSED,
        "reason": verdict.reason,
        "weights": weights,
        "drift": drift_found,
        "drifted": str(table.exists() and bool(read_csv(table)["drifted"].any())).lower(),
    }


def _fetch(model: RegisteredModel, version: Any, folder: Path) -> Contender | None:
    """None, unless its run holds exactly the split by subject that its bundle was fitted on."""
    client, run_id = model.client, version.run_id
    if not run_id or "split.json" not in [artifact.path for artifact in client.list_artifacts(run_id)]:
        return None
    folder.mkdir()
    path = Path(client.download_artifacts(run_id, "split.json", str(folder)))
    bundle = Bundle(download_bundle(version, folder))
    if bundle.manifest["lineage"]["split"] != hash_path(path):
        return None
    split = Split.load(path)
    return None if split.protocol == "window" else Contender(bundle, split)
