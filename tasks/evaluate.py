"""Scores every experiment's windows and answers, with intervals by subject."""

from pathlib import Path
from typing import Any

import pandas as pd

from afiblab.evaluation.answers import answer_scores
from afiblab.evaluation.scores import COLUMNS, score_predictions
from afiblab.evaluation.set_shift import shift_scores
from afiblab.files import read_json
from afiblab.studies.results import Outputs, answers_of, describe_study, predictions_of, write_results
from afiblab.study import Study

Row = tuple[Any, ...]  # of scores.csv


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
    predictions, answers = predictions_of(study, experiments), answers_of(study, experiments)
    rows = [
        *score_predictions(predictions, study.seed, study.prevalence).itertuples(index=False),
        *_shift_rows(predictions, study),
        *_answer_rows(answers, study.seed),
        *_answer_rows(answers_of(study, experiments, "against.parquet"), study.seed, "against_"),
        *(row for key, summary in summaries.items() for row in _pretraining_rows(key, study, summary)),
        *_seen_rows(predictions, study, summaries),
    ]
    scores = pd.DataFrame(rows, columns=COLUMNS)
    record = describe_study(name, study, experiments, pretrainings, recordings, about, scores)
    write_results(out, record, scores, predictions, answers, experiments)


def _shift_rows(predictions: pd.DataFrame, study: Study) -> list[Row]:
    """Each later external set of an experiment is compared with its first."""
    sets = dict(iter(predictions[predictions["protocol"] == "external"].groupby(COLUMNS[:5], sort=False)))
    rows = []
    for about, windows in sets.items():
        first = (*about[:2], *study.experiments[about[0]].external[:1], *about[3:])
        if first != about and first in sets:
            scores = shift_scores(sets[first], windows, study.seed)
            rows += [(*about, metric, *score, subjects) for metric, score, subjects in scores]
    return rows


def _answer_rows(answers: pd.DataFrame, seed: int, prefix: str = "") -> list[Row]:
    return [
        (*about, prefix + metric, *score)
        for about, group in answers.groupby(COLUMNS[:5], sort=False)
        for metric, *score in answer_scores(group.dropna(axis="columns", how="all"), seed).itertuples(
            index=False
        )
    ]


def _pretraining_rows(name: str, study: Study, summary: dict[str, Any]) -> list[Row]:
    entry = study.pretraining[name]
    about = (name, entry.model, "+".join(entry.data) or "simulated", "subject", "none")
    subjects = summary["held_out_subjects"]
    return [(*about, metric, value, None, None, subjects) for metric, value in summary["scores"].items()]


def _seen_rows(predictions: pd.DataFrame, study: Study, summaries: dict[str, Any]) -> list[Row]:
    """How many scored subjects' signals a pretraining saw, for each set in which it saw any."""
    rows = []
    for about, group in predictions.groupby(COLUMNS[:5], sort=False):
        pretraining, people = study.experiments[about[0]].pretraining, set(group["person"].unique())
        if pretraining and (count := len(people.intersection(summaries[pretraining]["seen"]))):
            rows.append((*about, "subjects_seen_unlabelled", count, None, None, len(people)))
    return rows
