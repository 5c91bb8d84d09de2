"""A table in MLflow for each test set, whose rows share their subjects and are paired with the leader.

A standing changes when another experiment does, so it is kept in tags, which can be rewritten.
"""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from afiblab.evaluation.differences import interval_text
from afiblab.evaluation.tables import read_csv
from afiblab.services.runs_table import CURRENT, save_test_set_views
from afiblab.services.study_runs import StudyRuns

_TITLES = {
    "f1": "F1",
    "auroc": "AUROC",
    "fpr": "FPR",
    "sensitivity": "Sensitivity",
    "specificity": "Specificity",
}
_OF_A_STANDING = re.compile(r".+ on .+")  # no other tag of ours has a blank in its name
_RANK = "Rank"


class Standings(NamedTuple):
    name: str  # of the test set
    rows: dict[str, dict[str, str]]  # by experiment, the leader first: each column's text


def log_standings(runs: StudyRuns, results: Path) -> None:
    tables = read_standings(results)
    wanted: dict[str, dict[str, str]] = {}
    for name, rows in tables:
        for experiment, cells in rows.items():
            wanted.setdefault(experiment, {}).update(
                {f"{key} on {name}": text for key, text in cells.items()}
            )
    for run in runs.search(f"{CURRENT} and attributes.status = 'FINISHED'"):
        tags, present = wanted.get(run.info.run_name, {}), run.data.tags
        for key in present:
            if (
                key not in tags
                and _OF_A_STANDING.fullmatch(key)
                and key.startswith((_RANK, "p ", *_TITLES.values()))
            ):
                runs.untag(run, key)
        if changed := {key: text for key, text in tags.items() if present.get(key) != text}:
            runs.tag(run.info.run_id, changed)
    views = {name: [f"{key} on {name}" for key in max(rows.values(), key=len)] for name, rows in tables}
    save_test_set_views(runs.client, runs.experiment_id, views)


def read_standings(results: Path) -> list[Standings]:
    """The report's head-to-head tables, and then each experiment that is alone on a set."""
    path, scores = results / "plots/head_to_head.csv", read_csv(results / "scores.csv")
    paired = (
        read_csv(path)
        if path.exists()
        else pd.DataFrame(columns=["group", "leader", "experiment", "dataset"])
    )
    scores = scores[
        scores["metric"].isin(_TITLES) & (scores["protocol"] != "window") & (scores["labels"] != "none")
    ]
    covered = set(zip(paired["experiment"], paired["dataset"], strict=True))
    found = [
        (" and ".join(sorted(table["dataset"].unique())), dict(_paired_rows(table)))
        for _, table in paired.groupby(["group", "leader"], sort=False)
    ]
    for (experiment, dataset), own in scores.dropna(subset="value").groupby(
        ["experiment", "dataset"], sort=False
    ):
        if (experiment, dataset) not in covered:
            cells = {_TITLES[row.metric]: _estimate(row.value, row.low, row.high) for row in own.itertuples()}
            found.append((str(dataset), {str(experiment): {_RANK: "01", **cells}}))
    tables: list[Standings] = []
    for name, rows in found:
        name = name[:150]  # a tag's name is limited
        is_taken = any(table.name == name for table in tables)
        tables.append(Standings(f"{name} table {len(tables) + 1}" if is_taken else name, rows))
    return tables


def _paired_rows(table: pd.DataFrame) -> Iterator[tuple[str, dict[str, str]]]:
    """An experiment that was scored on two entries of the same recordings shows its better one."""
    best = table.drop_duplicates(["experiment", "metric"])
    for place, (experiment, own) in enumerate(best.groupby("experiment", sort=False), 1):
        cells = {_RANK: f"{place:02}"}  # tags are sorted as text
        for row in own.itertuples():
            title = _TITLES[row.metric]
            cells[title] = _estimate(row.value, row.value_low, row.value_high)
            cells[f"{title} minus leader"] = "leader" if place == 1 else _difference(row)
            cells[f"p for {title}"] = "" if place == 1 or pd.isna(row.p_holm) else f"{row.p_holm:.2g}"
        yield str(experiment), {key: text or "-" for key, text in cells.items()}


def _estimate(value: float, low: float, high: float) -> str:
    return f"{value:.3f}" + ("" if pd.isna(low) else f" ({low:.3f} to {high:.3f})")


def _difference(row: Any) -> str:
    return "" if pd.isna(row.difference) else f"{row.difference:+.3f} ({interval_text(row)})"
