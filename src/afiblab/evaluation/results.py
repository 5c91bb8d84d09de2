"""Reads the files of a study's `results` folder, other than its predictions."""

from pathlib import Path
from typing import Any

import pandas as pd

from afiblab.errors import AfiblabError
from afiblab.evaluation.scores import COLUMNS, GROUP
from afiblab.evaluation.tables import read_csv
from afiblab.files import read_json

FORMAT = 1  # of study.json


def read_study(results: Path) -> dict[str, Any]:
    path = results / "study.json"
    try:
        study = read_json(path)
        found = study["format"]
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise AfiblabError(f"{path}: cannot be read as a study's description: {error}") from error
    if found != FORMAT:
        raise AfiblabError(f"{path}: format {found} is unknown; this release reads {FORMAT}.")
    return {"data": {}, "experiments": {}, "notes": [], "parameters": {}, "seed": 0} | study


def read_scores(results: Path) -> pd.DataFrame:
    path = results / "scores.csv"
    return _with_columns(read_csv(path), COLUMNS, path)


def read_answers(results: Path) -> pd.DataFrame | None:
    """The table of answers, or None if no experiment has `judge`."""
    path = results / "answers.parquet"
    if not path.exists():
        return None
    try:
        answers = pd.read_parquet(path)
    except (OSError, ValueError) as error:
        raise AfiblabError(f"{path}: cannot be read as answers: {error}") from error
    if answers.empty:
        return None
    return _with_columns(answers, [*GROUP, "subject", "record", "truth", "verdict"], path)


def _with_columns(table: pd.DataFrame, needed: list[str], path: Path) -> pd.DataFrame:
    if missing := [column for column in needed if column not in table]:
        raise AfiblabError(f"{path}: these columns are missing: {', '.join(missing)}.")
    return table
