"""A study's headline scores as text, for the console and for Prefect's page."""

from pathlib import Path

import pandas as pd

from afiblab.evaluation.tables import read_csv
from afiblab.files import read_json

_SHOWN = {"f1": "F1 (95% CI)", "auroc": "AUROC", "sensitivity": "Sens.", "specificity": "Spec."}
_ANSWERS = {
    "verdict_f1": "Verdict F1",
    "af_cleared": "AF cleared",
    "inconclusive": "Inconcl.",
    "answer_false_episodes_per_day": "False/day",
}


def leaderboard(results: Path) -> pd.DataFrame:
    """A row for each experiment and set, with answers where any was judged. `Notes` refers to `notes`."""
    scores, about = read_csv(results / "scores.csv"), read_json(results / "study.json")["experiments"]
    numbered, rows = notes(results), []
    shown = _SHOWN | {metric: title for metric, title in _ANSWERS.items() if metric in scores["metric"].array}
    scores = scores[scores["metric"].isin(shown)]
    for (experiment, dataset, protocol), group in scores.groupby(
        ["experiment", "dataset", "protocol"], sort=False
    ):
        group = group.set_index("metric").reindex(list(shown))
        cells = {title: _number(group["value"][metric]) for metric, title in shown.items()}
        for metric in ("f1", "verdict_f1"):
            if pd.notna(group["low"].get(metric)):
                cells[shown[metric]] += f" ({group['low'][metric]:.2f}-{group['high'][metric]:.2f})"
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
