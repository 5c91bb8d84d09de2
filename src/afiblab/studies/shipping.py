"""Lets a study's final bundles challenge those that ship with afiblab, and replaces those that lose."""

import shutil
from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from afiblab.errors import AfiblabError
from afiblab.evaluation.promotion import PromotionDecision, decide_on_answers
from afiblab.evaluation.tables import read_csv
from afiblab.files import hash_path, read_json, replacing
from afiblab.report.model_card import model_card
from afiblab.studies.decisions import decide_on_set_aside, pooled
from afiblab.studies.status import lab_graph
from afiblab.study import Experiment
from afiblab.training.named_bundle import NamedBundle

_ON_TEST_SETS = "The test sets decided this, since `promotion.data` sets no subjects aside"


def ship_models(study: str, package: Path, replace: bool = False) -> Iterator[str]:
    """Of the study's current experiments that have `ship`. Gives each outcome in words.

    With `replace`, one that has no `judge.against` takes its place without meeting the bundle there.
    """
    graph = lab_graph(study)
    folder, statuses, summary = graph.study.folder, graph.status(), graph.study.folder / "results/study.json"
    shipping = {name: entry for name, entry in graph.settings.experiments.items() if entry.ship}
    if not (graph.settings.keep and shipping):
        raise AfiblabError(
            f"{folder / 'params.yaml'}: shipping needs `keep: true`, and an experiment with `ship`."
        )
    for name, entry in shipping.items():
        if not statuses[name].is_current:
            yield f"{name}: not shipped: it is {statuses[name].describe()}."
        elif not (summary.exists() and name in read_json(summary)["experiments"]):
            yield f"{name}: not shipped: it has no scores yet. Run `afiblab run --study {study} --kept`."
        elif not (bundle := graph.outputs_of(name).bundle_with_weights()):
            yield f"{name}: not shipped: its weights are not here. Run `dvc pull`, or train it again."
        else:
            yield f"{name}: {_ship(name, entry, bundle, folder, package, replace)}."


def _ship(name: str, entry: Experiment, bundle: Path, folder: Path, package: Path, replace: bool) -> str:
    assert entry.ship
    place, results = package / entry.ship.name, folder / "results"
    decision = _challenge(name, entry, folder / "finished" / name / "judged/final", place, results, replace)
    if not decision.promote:
        return f"not shipped: {decision.reason}"
    card = model_card(name, entry.ship, bundle, results, decision.reason)
    with replacing(place) as scratch:
        shutil.copytree(bundle, scratch, copy_function=shutil.copyfile)
        (scratch / "README.md").write_text(card, encoding="utf-8")
    return f"shipped as {place}: {decision.reason}"


def _challenge(
    name: str, entry: Experiment, final: Path, place: Path, results: Path, replace: bool
) -> PromotionDecision:
    assert entry.judge
    sets, scores = read_json(results / "study.json")["data"], read_csv(results / "scores.csv")
    if unfit := [key for key in (*entry.data, *entry.choosing) if sets[key]["evaluate_only"]]:
        return PromotionDecision(False, f"it was fitted on {unfit[0]}, which is for evaluation only")
    rival = entry.judge.against
    known = {hash_path(final / "bundle/manifest.json"), rival and NamedBundle.find(rival).digest}
    unmet = (place / "manifest.json").exists() and hash_path(place / "manifest.json") not in known
    if unmet and (rival or not replace):
        return PromotionDecision(
            False, f"it has not met {place}. Copy that to another name, for `judge.against`"
        )
    if not rival:
        auroc = scores[(scores["experiment"] == name) & (scores["metric"] == "auroc")]["value"].min()
        why = "it replaces an earlier model without a contest" if unmet else "there was no model to beat"
        words = f"{why}, and its lowest AUROC is {auroc:.3f}. {_ON_TEST_SETS}"
        return PromotionDecision(bool(auroc >= entry.promotion.min_auroc), words)
    if entry.promotion.data:
        return decide_on_set_aside(entry, final)
    if not (final / "against.parquet").exists():
        return PromotionDecision(
            False, f"its final bundle answered for no recording on which to meet {rival}"
        )
    ours, theirs = (pd.read_parquet(final / file) for file in ("answers.parquet", "against.parquet"))
    decision = decide_on_answers(pooled(ours), pooled(theirs), entry.promotion)
    return PromotionDecision(decision.promote, f"against {rival}, {decision.reason}. {_ON_TEST_SETS}")
