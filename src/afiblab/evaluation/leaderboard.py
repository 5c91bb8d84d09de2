"""A study's headline scores as text, for the console and for Prefect's page."""

from pathlib import Path

import pandas as pd

from afiblab.evaluation.tables import read_csv
from afiblab.files import read_json

_SHOWN = {"f1": "F1 (95% CI)", "auroc": "AUROC", "sensitivity": "Sens.", "specificity": "Spec."}


def leaderboard(results: Path) -> pd.DataFrame:
    """A row for each experiment and set. `Notes` refers to `notes` by number."""
    scores, about = read_csv(results / "scores.csv"), read_json(results / "study.json")["experiments"]
    numbered, rows = notes(results), []
    scores = scores[scores["metric"].isin(_SHOWN)]
    for (experiment, dataset, protocol), group in scores.groupby(
        ["experiment", "dataset", "protocol"], sort=False
    ):
        group = group.set_index("metric")
        cells = {title: _number(group["value"][metric]) for metric, title in _SHOWN.items()}
        if pd.notna(group["low"]["f1"]):
            cells[_SHOWN["f1"]] += f" ({group['low']['f1']:.2f}-{group['high']['f1']:.2f})"
        marks = ",".join(str(numbered.index(note) + 1) for note in about[experiment]["notes"])
        rows.append(
            {"Experiment": experiment, "Data": dataset, "Protocol": protocol, **cells, "Notes": marks}
        )
    return pd.DataFrame(rows)


def notes(results: Path) -> list[str]:
    experiments = read_json(results / "study.json")["experiments"].values()
    return list(dict.fromkeys(note for experiment in experiments for note in experiment["notes"]))


def _number(value: float) -> str:
    return "-" if pd.isna(value) else f"{value:.3f}"
