"""A study's headline scores as text, for the console and for Prefect's page."""

import textwrap
from pathlib import Path

import pandas as pd

from afiblab.evaluation.tables import read_csv
from afiblab.files import read_json

_SHOWN = {"f1": "F1 (95% CI)", "auroc": "AUROC", "sensitivity": "Sens.", "specificity": "Spec."}
_ANSWERS = {
    "verdict_f1": "Verdict F1",
    "af_cleared": "AF called no AF",
    "inconclusive": "Inconcl.",
    "answer_false_episodes_per_day": "False/day",
}
_IN_TERMINAL = ("Experiment", "Protocol", *_SHOWN.values(), "Verdict F1", "Inconcl.")
_LINE_WIDTH = 100


def leaderboard(results: Path) -> pd.DataFrame:
    """A row for each experiment and set, with scores of answers if any has them. `Notes` indexes `notes`."""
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


def terminal_summary(results: Path) -> str:
    """The headline scores under a heading for each data set, the best F1 first and leaky folds last."""
    table, sets = leaderboard(results), read_json(results / "study.json").get("data", {})
    table["Protocol"] = table["Protocol"].replace("window", "window (leaks)")
    table = table.assign(is_fair=table["Protocol"] != "window (leaks)")
    columns = [title for title in _IN_TERMINAL if title in table]
    widths = [max(len(title), table[title].str.len().max()) for title in columns]

    def line(cells: list[str]) -> str:
        return f"  {'  '.join(map(str.ljust, cells, widths))}".rstrip()

    lines = [line(columns)]
    for dataset, rows in table.groupby("Data", sort=False):
        title = sets.get(dataset, {}).get("title")
        rows = rows.sort_values(["is_fair", _SHOWN["f1"]], ascending=False, kind="stable")
        lines += [f"{dataset}: {title}" if title else dataset, *map(line, rows[columns].to_numpy().tolist())]
    advice = "F1 to Spec. score single windows." + (
        " Verdict F1 and Inconcl. score the answers for whole recordings." * ("Verdict F1" in table)
    )
    if count := len(notes(results)):
        counted = f"{count} notes" if count > 1 else "note"
        advice += f" Before you quote a score, read the report's {counted} on data and training."
    return "\n".join([*lines, "", textwrap.fill(advice, _LINE_WIDTH)])


def notes(results: Path) -> list[str]:
    experiments = read_json(results / "study.json")["experiments"].values()
    return list(dict.fromkeys(note for experiment in experiments for note in experiment["notes"]))


def _number(value: float) -> str:
    return "-" if pd.isna(value) else f"{value:.3f}"
