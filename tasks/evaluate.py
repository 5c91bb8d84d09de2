"""Gathers every experiment's predictions, scores them, and records what the scores rest on."""

from pathlib import Path
from typing import Any

import pandas as pd

from afiblab.evaluation.scores import COLUMNS, score_predictions
from afiblab.evaluation.tables import write_csv
from afiblab.files import hash_path, read_json, replacing, write_json
from afiblab.pipeline.outputs import Outputs
from afiblab.study import Experiment, Study

_FIRST_COLUMNS = ["experiment", "dataset", "subject", "record", "start_s", "fold", "label", "p_af"]
_DVC_METRICS = ["f1", "auroc", "sensitivity", "specificity", "challenge_f1"]


def run(
    name: str,
    study: Study,
    experiments: dict[str, Outputs],
    pretrainings: dict[str, Path],
    recordings: dict[str, Path],
    about: dict[str, dict[str, Any]],
    out: Path,
) -> None:
    summaries = {key: read_json(folder / "pretrained/summary.json") for key, folder in pretrainings.items()}
    tables = {key: _predictions(key, study.experiments[key], outputs) for key, outputs in experiments.items()}
    predictions = pd.concat(tables.values(), ignore_index=True)
    predictions = predictions[
        _FIRST_COLUMNS + [column for column in predictions if column not in _FIRST_COLUMNS]
    ]

    further = [row for key, summary in summaries.items() for row in _pretraining_rows(key, study, summary)]
    described = {}
    for key, outputs in experiments.items():
        entry = study.experiments[key]
        notes = _notes(entry, study, outputs, about)
        if entry.pretraining:
            rows = _seen_rows(tables[key], study, summaries[entry.pretraining]["seen"])
            notes += [
                f"pretraining saw {row[6]:g} of the {row[9]} subjects of {row[2]}, unlabelled" for row in rows
            ]
            further += rows
        described[key] = {
            "model": entry.model,
            "split_hash": hash_path(outputs.split),
            "notes": notes,
            "paper": entry.paper,
        }

    scores = score_predictions(predictions, study.seed, study.prevalence)
    scores = pd.DataFrame([*scores.itertuples(index=False), *further], columns=COLUMNS)
    record = {
        "format": 1,
        "study": name,
        "title": study.title or name,
        "command": _command(name, study, list(experiments)),
        "seed": study.seed,
        "notes": study.notes,
        "parameters": study.model_dump(mode="json", exclude_unset=True, exclude={"templates"}),
        "data": {key: {"hash": hash_path(folder), **about[key]} for key, folder in recordings.items()},
        "experiments": described,
    }
    with replacing(out / "predictions.parquet") as scratch:
        predictions.to_parquet(scratch, index=False)
    write_csv(scores, out / "scores.csv")
    write_json(out / "metrics.json", _dvc_metrics(scores))
    write_json(out / "study.json", record)


def _predictions(name: str, entry: Experiment, outputs: Outputs) -> pd.DataFrame:
    files = [fit / "predictions.parquet" for fit in outputs.fits()]
    table = pd.concat([pd.read_parquet(file) for file in files if file.exists()])
    if outputs.stress:
        table = table.merge(pd.read_parquet(outputs.stress), "left", on=["dataset", "record", "start_s"])
    table = table.sort_values(["subject", "record", "start_s"])
    table = pd.concat([table[table["dataset"] == dataset] for dataset in [*entry.data, *entry.external]])
    protocol = table["fold"].map(lambda fold: "external" if fold < 0 else entry.protocol)
    return table.assign(
        experiment=name, model=entry.model, protocol=protocol, labels=entry.labels, flutter=entry.flutter
    )


def _notes(entry: Experiment, study: Study, outputs: Outputs, about: dict[str, dict[str, Any]]) -> list[str]:
    notes = [about[dataset]["note"] for dataset in [*entry.data, *entry.external]]
    notes += [note for folder in outputs.windows for note in read_json(folder / "view.json")["notes"]]
    notes += [
        f"fitted on {name}, which is for evaluation only"
        for name in entry.data
        if about[name]["evaluate_only"]
    ]
    if entry.protocol == "window":
        notes.append("folds by window: subjects leak from training into the test")
    notes.append(entry.budget)
    if entry.pretraining and (budget := study.pretraining[entry.pretraining].budget):
        notes.append(f"pretraining {budget}")
    return [note for note in dict.fromkeys(notes) if note]


def _pretraining_rows(name: str, study: Study, summary: dict[str, Any]) -> list[tuple[Any, ...]]:
    entry = study.pretraining[name]
    about = (name, entry.model, "+".join(entry.data) or "simulated", "subject", "none")
    subjects = summary["held_out_subjects"]
    return [(*about, metric, value, None, None, subjects) for metric, value in summary["scores"].items()]


def _seen_rows(table: pd.DataFrame, study: Study, seen: list[str]) -> list[tuple[Any, ...]]:
    """How many scored subjects' signals the pretraining saw, for each set in which it saw any."""
    rows = []
    for about, group in table.groupby(COLUMNS[:5], sort=False):
        people = {f"{study.data_entry(about[2]).source}/{subject}" for subject in group["subject"].unique()}
        if count := len(people.intersection(seen)):
            rows.append((*about, "subjects_seen_unlabelled", count, None, None, len(people)))
    return rows


def _command(name: str, study: Study, experiments: list[str]) -> str:
    only = "" if len(experiments) == len(study.experiments) else f" --only {' '.join(experiments)}"
    return f"afiblab run --study {name}{only}"


def _dvc_metrics(scores: pd.DataFrame) -> dict[str, Any]:
    metrics: dict[str, Any] = {}
    for row in scores[scores["metric"].isin(_DVC_METRICS) & scores["value"].notna()].itertuples():
        metrics.setdefault(row.experiment, {}).setdefault(row.dataset, {})[row.metric] = round(row.value, 4)
    return metrics
