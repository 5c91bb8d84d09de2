"""The files of a study's `results/`, and the record of what its scores rest on."""

from contextlib import ExitStack
from pathlib import Path
from typing import Any

import pandas as pd

from afiblab.evaluation.results import FORMAT
from afiblab.evaluation.tables import write_csv
from afiblab.evaluation.trained_on import overlap_warnings
from afiblab.files import hash_path, read_json, replacing, write_json
from afiblab.studies.decisions import describe_decision
from afiblab.studies.outputs import Outputs
from afiblab.studies.published import RECORD, read_record
from afiblab.study import Experiment, Study

__all__ = ["Outputs", "answers_of", "describe_study", "predictions_of", "write_results"]

_FIRST_COLUMNS = ["experiment", "dataset", "subject", "record", "start_s", "fold", "label", "p_af"]
_DVC_METRICS = ["f1", "auroc", "sensitivity", "specificity", "challenge_f1", "verdict_f1"]


def predictions_of(study: Study, experiments: dict[str, Outputs]) -> pd.DataFrame:
    tables = []
    for name, outputs in experiments.items():
        entry, table = study.experiments[name], outputs.predictions()
        if outputs.stress:
            noisy = pd.read_parquet(outputs.stress)
            table = table.merge(noisy, "left", on=["dataset", "record", "start_s", "seed"])
        table = table.sort_values(["seed", "subject", "record", "start_s"])
        table = pd.concat(
            [table[table["dataset"] == dataset] for dataset in [*entry.scored, *entry.external]]
        )
        protocol = table["fold"].map(lambda fold: "external" if fold < 0 else entry.protocol)  # noqa: B023
        tables.append(table.assign(**_about(name, entry), protocol=protocol, flutter=entry.flutter))
    table = _joined(tables)
    return table[_FIRST_COLUMNS + [column for column in table if column not in _FIRST_COLUMNS]]


def answers_of(study: Study, experiments: dict[str, Outputs], file: str = "answers.parquet") -> pd.DataFrame:
    tables = {name: outputs.answers(file) for name, outputs in experiments.items()}
    named = [
        table.assign(**_about(name, study.experiments[name])) for name, table in tables.items() if len(table)
    ]
    return _joined(
        named or [pd.DataFrame(columns=["experiment", "model", "dataset", "protocol", "labels", "seed"])]
    )


def _about(name: str, entry: Experiment) -> dict[str, str]:
    return {"experiment": name, "model": entry.model, "labels": entry.labels}


def _joined(tables: list[pd.DataFrame]) -> pd.DataFrame:
    table = pd.concat(tables, ignore_index=True)
    return table if table["seed"].any() else table.drop(columns="seed")


def describe_study(
    name: str,
    study: Study,
    experiments: dict[str, Outputs],
    pretrainings: dict[str, Path],
    recordings: dict[str, Path],
    about: dict[str, dict[str, Any]],
    scores: pd.DataFrame,
) -> dict[str, Any]:
    """`recordings` lacks the sets whose hashes are in the records of published experiments."""
    records = [outputs.record for outputs in experiments.values()] + [
        f / RECORD for f in pretrainings.values()
    ]
    hashes = {key: hash_path(folder) for key, folder in recordings.items()}
    for path in records:
        hashes |= read_record(path)["recordings"] if path and path.exists() else {}
    only = "" if len(experiments) == len(study.experiments) else f" --only {' '.join(experiments)}"
    return {
        "format": FORMAT,
        "study": name,
        "title": study.title or name,
        "command": f"afiblab run --study {name}{only}",
        "seed": study.seed,
        "notes": study.notes,
        "parameters": study.model_dump(mode="json", exclude_unset=True, exclude={"templates"}),
        "data": {key: {"hash": digest, **about[key]} for key, digest in hashes.items()},
        "experiments": {
            key: {
                "model": study.experiments[key].model,
                "split_hash": hash_path(outputs.split),
                "notes": _notes(study.experiments[key], study, outputs, about) + _seen_notes(key, scores),
                "paper": study.experiments[key].paper,
                **_decision(study.experiments[key], outputs),
            }
            for key, outputs in experiments.items()
        },
        "presets": {
            **{key: _found_by_experiment(outputs) for key, outputs in experiments.items() if outputs.search},
            **{
                key: _found_by_pretraining(study.pretraining[key].model, folder)
                for key, folder in pretrainings.items()
                if study.pretraining[key].search
            },
        },
    }


def _decision(entry: Experiment, outputs: Outputs) -> dict[str, Any]:
    return {"promotion": describe_decision(entry, outputs.bundle().parent)} if entry.promotion.data else {}


def _found_by_experiment(outputs: Outputs) -> dict[str, Any]:
    return read_json(outputs.bundle() / "manifest.json")["model"]


def _found_by_pretraining(model: str, folder: Path) -> dict[str, Any]:
    return {"name": model, "params": read_json(folder / "pretrained/summary.json")["params"]}


def _notes(entry: Experiment, study: Study, outputs: Outputs, about: dict[str, dict[str, Any]]) -> list[str]:
    notes = [about[dataset]["note"] for dataset in [*entry.data, *entry.external, *entry.judged]]
    notes += [about[dataset]["note"] for dataset in entry.promotion.data]
    notes += [note for folder in outputs.windows for note in read_json(folder / "view.json")["notes"]]
    notes += [
        f"fitted on {name}, which is for evaluation only"
        for name in entry.data
        if about[name]["evaluate_only"] and not entry.trained
    ]
    if entry.trained:
        notes += overlap_warnings(entry.model, outputs.predictions())
    if entry.judge and entry.judge.against:
        notes += overlap_warnings(entry.judge.against, outputs.answers("against.parquet"))
    if entry.protocol == "window":
        notes.append("folds by window: subjects leak from training into the test")
    if entry.fold_params:
        changes = ", ".join(f"{key} {value}" for key, value in entry.fold_params.items())
        notes.append(f"the folds differ from the final model: {changes}")
    notes.append(entry.budget)
    if entry.pretraining and (budget := study.pretraining[entry.pretraining].budget):
        notes.append(f"pretraining {budget}")
    return [note for note in dict.fromkeys(notes) if note]


def _seen_notes(experiment: str, scores: pd.DataFrame) -> list[str]:
    seen = scores[(scores["experiment"] == experiment) & (scores["metric"] == "subjects_seen_unlabelled")]
    return [
        f"pretraining saw {row.value:g} of the {row.n_subjects} subjects of {row.dataset}, unlabelled"
        for row in seen.itertuples()
    ]


def write_results(
    out: Path,
    record: dict[str, Any],
    scores: pd.DataFrame,
    predictions: pd.DataFrame,
    answers: pd.DataFrame,
    experiments: dict[str, Outputs],
) -> None:
    """All is written before anything is replaced, so that a failure leaves the last results whole."""
    with ExitStack() as files:

        def scratch(name: str) -> Path:
            return files.enter_context(replacing(out / name))

        for name, table in (("predictions.parquet", predictions), ("answers.parquet", answers)):
            if len(table):
                table.to_parquet(scratch(name), index=False)
        write_csv(scores, scratch("scores.csv"))
        write_json(scratch("metrics.json"), _dvc_metrics(scores))
        write_json(scratch("study.json"), record)
    if answers.empty:
        (out / "answers.parquet").unlink(missing_ok=True)


def _dvc_metrics(scores: pd.DataFrame) -> dict[str, Any]:
    metrics: dict[str, Any] = {}
    for row in scores[scores["metric"].isin(_DVC_METRICS) & scores["value"].notna()].itertuples():
        metrics.setdefault(row.experiment, {}).setdefault(row.dataset, {})[row.metric] = round(row.value, 4)
    return metrics
