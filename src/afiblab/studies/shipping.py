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
from afiblab.studies.published import RECORD, read_record
from afiblab.study import Experiment, Study
from afiblab.training.named_bundle import NamedBundle


def ship_study(study: Study, folder: Path, package: Path, replace: bool = False) -> Iterator[str]:
    """Of the kept experiments that have `ship`. Gives each outcome in words.

    With `replace`, one that has no `judge.against` takes its place without meeting the bundle there.
    """
    shipping = {name: entry for name, entry in study.experiments.items() if entry.ship}
    if not (study.keep and shipping):
        raise AfiblabError(
            f"{folder / 'params.yaml'}: shipping needs `keep: true`, and an experiment with `ship`."
        )
    for name, entry in shipping.items():
        kept, record = folder / "finished" / name, folder / "results/study.json"
        is_current = (kept / RECORD).exists() and read_record(kept / RECORD)[
            "parameters"
        ] == study.parameters_of(name)
        if not (is_current and record.exists() and name in read_json(record)["experiments"]):
            yield f"{name}: not shipped: it has not been run as params.yaml says."
            continue
        assert entry.ship
        final, place = kept / "judged/final", package / entry.ship.name
        verdict = _challenge(name, entry, final, place, folder / "results", replace)
        if verdict.promote:
            card = model_card(name, entry.ship, final / "bundle", folder / "results", verdict.reason)
            with replacing(place) as scratch:
                shutil.copytree(final / "bundle", scratch, copy_function=shutil.copyfile)
                (scratch / "README.md").write_text(card, encoding="utf-8")
        yield f"{name}: {f'shipped as {place}' if verdict.promote else 'not shipped'}: {verdict.reason}."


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
        words = f"{why}, and its lowest AUROC is {auroc:.3f}"
        return PromotionDecision(bool(auroc >= entry.promotion.min_auroc), words)
    if not (final / "against.parquet").exists():
        return PromotionDecision(False, f"its final bundle judged no recording on which to meet {rival}")
    ours, theirs = (pd.read_parquet(final / file) for file in ("answers.parquet", "against.parquet"))
    verdict = decide_on_answers(_pooled(ours), _pooled(theirs), entry.promotion)
    return PromotionDecision(verdict.promote, f"against {rival}, {verdict.reason}")


def _pooled(answers: pd.DataFrame) -> pd.DataFrame:
    """Two sets may use one name for different people and records."""
    return answers.assign(subject=answers["person"], record=answers["dataset"] + "/" + answers["record"])
