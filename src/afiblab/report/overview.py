"""What the page opens with: the leaderboard, and what leakage adds."""

from collections import defaultdict
from typing import Any

import numpy as np
import pandas as pd

from afiblab.evaluation.failures import leakage_gaps
from afiblab.evaluation.metrics import has
from afiblab.evaluation.resampling import Estimate
from afiblab.report.blocks import Block, Run, Section, estimate_cell, in_one_line, number
from afiblab.report.tables import Cell, Table
from afiblab.report.titles import METRIC_TITLES, TASKS

_WITH_AF = ("f1", "challenge_f1", "auroc", "sensitivity", "specificity", "ppv")
_WITHOUT_AF = ("time_called_af", "fpr", "false_episodes_per_day")

Boards = dict[tuple[str, str], list[Run]]


def rank(runs: list[Run]) -> Boards:
    """Groups the runs by data set and labels, the best first. Folds by window leak, so they come last."""

    def place(run: Run) -> tuple[bool, float]:
        metric = "challenge_f1" if run.labels == "four_class" and run.af.any() else run.headline
        value = run.score(metric).value * (1 if metric == "fpr" else -1)
        return run.protocol == "window", np.nan_to_num(value, nan=np.inf)

    boards = defaultdict(list)
    for run in runs:
        boards[run.dataset, run.labels].append(run)
    return {key: sorted(board, key=place) for key, board in boards.items()}


def board_title(key: tuple[str, str], board: list[Run]) -> str:
    task = TASKS.get(key[1], key[1])
    return (
        f"{key[0]}: {task}" if any(run.af.any() for run in board) else f"{key[0]}: {task}, with no AF to find"
    )


def leaderboard(boards: Boards, study: dict[str, Any]) -> Section:
    tables: list[Block] = []
    for key, board in boards.items():
        data = study["data"].get(key[0], {})
        shared = [
            n for n in board[0].about.get("notes", []) if all(n in r.about.get("notes", []) for r in board)
        ]
        of_sets = [about.get("note") for about in study["data"].values() if about.get("evaluate_only")]
        shared = [note for note in shared if note not in of_sets]  # those were not trained on
        said = [text for text in dict.fromkeys([data.get("title"), data.get("note"), *shared]) if text]
        rows = [_standing(run, [*said, *of_sets, *study["notes"]]) for run in board]
        tables.append(Table(board_title(key, board), rows, in_one_line(said)))
    notes = [
        "Windows are pooled, and called AF at a probability of 0.5. Under each score is its 95% interval, "
        "from resampling subjects. Where a fit has several seeds, the score is their mean, and the interval "
        "includes chance in training. A dash is a score that is undefined or was not measured.",
        "A paper's figure is for that paper's own data and protocol. Overlapping intervals do not show that "
        "two models are equal: see Head to head, or test any pair with afiblab compare.",
    ]
    return Section("Leaderboard", tables, notes)


def _standing(run: Run, said: list[str]) -> dict[str, Cell]:
    notes = in_one_line(note for note in run.about.get("notes", []) if note not in said)
    trained_on = ", ".join(run.settings.get("data", [])) if run.protocol == "external" else ""
    paper = [f"{METRIC_TITLES.get(name, name)} {value:g}" for name, value in run.paper.items()]
    return {
        "Experiment": Cell(run.experiment, notes, run.anchor),
        "Protocol": Cell(run.protocol_text, trained_on and f"from {trained_on}"),
        "Subjects": Cell(f"{run.predictions['subject'].nunique():,}"),
        "Windows": Cell(f"{len(run.af):,}", _window_length(run.predictions)),
        **run.cells(*(_WITH_AF if run.af.any() else _WITHOUT_AF)),
        "Paper": Cell("".join(paper[:1]), ", ".join(paper[1:])),
    }


def _window_length(windows: pd.DataFrame) -> str:
    if not has(windows, "end_s"):
        return ""
    seconds = windows["end_s"] - windows["start_s"]
    return f"{'about ' if seconds.std() > 0.5 else ''}{seconds.median():,.0f} s"


def leakage(scores: pd.DataFrame, settings: dict[str, dict[str, Any]]) -> Section:
    def side(pair: pd.Series, protocol: str) -> dict[str, Cell]:
        found = Estimate(*(pair[f"{name}_{protocol}"] for name in Estimate._fields))
        name = Cell(pair[f"experiment_{protocol}"])
        return {f"Folds by {protocol}": name, f"F1 by {protocol}": estimate_cell(found)}

    rows = [
        {"Data": Cell(pair["dataset"]), **side(pair, "window"), **side(pair, "subject")}
        | {"Gap": Cell(number(pair["gap"]))}
        for _, pair in leakage_gaps(scores, settings).iterrows()
    ]
    note = "Folds by window put each subject on both sides. The gap is what that adds to a model's score."
    return Section("Leakage", [Table("", rows)] if rows else [], [note])
