"""The sections that set experiments side by side."""

from collections import defaultdict
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from afiblab.evaluation.curves import threshold_curve
from afiblab.evaluation.failures import leakage_gaps
from afiblab.evaluation.resampling import Estimate
from afiblab.report import canvas
from afiblab.report.blocks import (
    METRIC_TITLES,
    PROTOCOLS,
    Block,
    Cell,
    Picture,
    Run,
    Section,
    Table,
    estimate_cell,
    file_name,
    number,
)

DOUBTS = {
    "confidence": "plain confidence",
    "aleatoric": "aleatoric uncertainty",
    "epistemic": "epistemic uncertainty",
    "quality": "quality head",
}
_TASKS = {"af_vs_all": "AF against all", "af_vs_normal": "AF against normal", "four_class": "four classes"}
_MOST_CURVES = 6

Boards = dict[tuple[str, str], list[Run]]


def rank(runs: list[Run]) -> Boards:
    """By data set and labels, the best first. Folds by window leak, so they never lead."""

    def place(run: Run) -> tuple[bool, float]:
        value = run.score(run.headline).value * (-1 if run.headline == "f1" else 1)
        return run.protocol == "window", np.nan_to_num(value, nan=np.inf)

    boards = defaultdict(list)
    for run in runs:
        boards[run.dataset, run.labels].append(run)
    return {key: sorted(board, key=place) for key, board in boards.items()}


def leaderboard(boards: Boards, study: dict[str, Any]) -> Section:
    said = set(study.get("notes", []))
    tables: list[Block] = []
    for key, board in boards.items():
        data = study.get("data", {}).get(key[0], {})
        caption = ". ".join(text.rstrip(".") for text in (data.get("title"), data.get("note")) if text)
        tables.append(Table(_title(key), [_standing(run, said) for run in board], caption))
    notes = [
        "Windows are pooled, and called AF at a probability of 0.5. Under each score is its 95% interval, from "
        "resampling subjects. A dash is a score that is undefined or was not measured.",
        "A paper's figure is for that paper's own data and protocol. Overlapping intervals do not show that "
        "two models are equal: afiblab compare tests a pair.",
    ]
    return Section("Leaderboard", tables, notes)


def _title(key: tuple[str, str]) -> str:
    return f"{key[0]}: {_TASKS.get(key[1], key[1])}"


def _name(run: Run, small: str = "") -> dict[str, Cell]:
    return {"Experiment": Cell(run.experiment, small, run.anchor)}


def _standing(run: Run, said: set[str]) -> dict[str, Cell]:
    with_af = ("f1", "challenge_f1", "auroc", "sensitivity", "specificity", "ppv")
    paper = [f"{METRIC_TITLES.get(name, name)} {value:g}" for name, value in run.about.get("paper", {}).items()]
    return {
        **_name(run, "; ".join(note for note in run.about.get("notes", []) if note not in said)),
        "Protocol": Cell(PROTOCOLS.get(run.protocol, run.protocol)),
        "Subjects": Cell(f"{run.predictions['subject'].nunique():,}", f"{len(run.af):,} windows"),
        **run.cells(*(with_af if run.af.any() else ("fpr", "false_episodes_per_day"))),
        "Paper": Cell("".join(paper[:1]), ", ".join(paper[1:])),
    }


def side_by_side(boards: Boards) -> Section:
    pictures: list[Block] = []
    for key, board in boards.items():
        if len(board) > 1:
            name = file_name("-".join(key))
            caption = f"{_title(key)}. Bars are 95% intervals; hollow marks are folds by window, which leak."
            pictures.append(Picture(f"{name}-scores", _forest(board), caption))
            curves = [run for run in board if run.af.any() and not run.af.all() and run.protocol != "window"]
            if len(curves) > 1:
                caption = f"{_title(key)}. The {len(curves[:_MOST_CURVES])} leading experiments."
                pictures.append(Picture(f"{name}-curves", _curves(curves[:_MOST_CURVES]), caption))
    return Section("Side by side", pictures)


def _forest(board: list[Run]) -> Figure:
    metrics = ("f1", "auroc") if board[0].af.any() else ("fpr",)
    margins = [canvas.LABEL_IN, 0.3][: len(metrics)]
    figure, row = canvas.panels(len(metrics), 3.6, 0.24 * len(board) + 0.1, margins)
    leaks = np.array([run.protocol == "window" for run in board])
    for axes, metric in zip(row, metrics, strict=True):
        for rows, face in ((np.flatnonzero(~leaks), canvas.BLUE), (np.flatnonzero(leaks), "white")):
            found = [board[i].score(metric) for i in rows]
            canvas.interval_plot(axes, rows, found, across=True, fmt="o", color=canvas.BLUE, mfc=face, ms=6)
        canvas.name_rows(axes, [run.experiment if axes is row[0] else "" for run in board])
        axes.set(xlabel=METRIC_TITLES[metric])
        axes.grid(color="#e8e8e8")
    row[0].set_title(canvas.shortened(board[0].dataset))
    return figure


def _curves(runs: list[Run]) -> Figure:
    figure, (roc, precision, legend) = canvas.panels(3, 2.8, 2.8, (0.7, 0.7, 0))
    canvas.unit_square(roc, "ROC", "False-positive rate", "Sensitivity")
    canvas.unit_square(precision, "Precision and recall", "Sensitivity", "PPV", diagonal=False)
    for index, run in enumerate(runs):
        curve = threshold_curve(run.af, run.p_af)
        roc.plot(curve["fpr"], curve["sensitivity"], **canvas.line(index))
        precision.plot(curve["sensitivity"], curve["ppv"], **canvas.line(index))
    legend.legend(roc.lines[1:], [canvas.shortened(run.experiment) for run in runs], loc="upper left")
    legend.set_axis_off()
    return figure


def abstention(boards: Boards) -> Section:
    tables: list[Block] = []
    for key, board in boards.items():
        measures = [(run, name) for run in board for name in DOUBTS if run.after(f"{run.headline}_{name}_top_")]
        if any(name != "confidence" for _, name in measures):
            rows = [
                _name(run)
                | {"Judges by": Cell(DOUBTS[name]), "All windows": run.cell(run.headline)}
                | {f"Surest {kept}%": run.cell(f"{run.headline}_{name}_top_{kept}") for kept in (80, 50, 30)}
                for run, name in measures
            ]
            tables.append(Table(f"{_title(key)}. {METRIC_TITLES[board[0].headline]}", rows))
    note = "A score rises when hard windows are dropped, so ways to abstain are compared at equal coverage."
    return Section("Abstention", tables, [note])


def long_recordings(boards: Boards) -> Section:
    metrics = [name for name in METRIC_TITLES if name.startswith(("episode", "duration", "false_", "burden"))]
    tables: list[Block] = [
        Table(_title(key), [_name(run) | run.cells(*metrics) | _flutter(run) for run in timed])
        for key, board in boards.items()
        if (timed := [run for run in board if "burden_error" in run.scores])
    ]
    note = (
        "An episode is a run of AF windows, however short, and any overlap is a match. "
        "Burden error is the mean absolute error in a subject's share of time in AF."
    )
    return Section("Long recordings", tables, [note])


def _flutter(run: Run) -> dict[str, Cell]:
    words = {"non_af": "not AF", "af": "AF", "exclude": "left out"}
    rule = run.predictions["flutter"].iloc[0] if "flutter" in run.predictions else ""
    return {"Flutter is": Cell(words.get(rule, ""))}


def leakage(scores: pd.DataFrame) -> Section:
    def side(pair: pd.Series, protocol: str) -> dict[str, Cell]:
        found = Estimate(*(pair[f"{name}_{protocol}"] for name in Estimate._fields))
        name = Cell(pair[f"experiment_{protocol}"])
        return {f"Folds by {protocol}": name, f"F1 by {protocol}": estimate_cell(found)}

    rows = [
        {"Data": Cell(pair["dataset"]), **side(pair, "window"), **side(pair, "subject")}
        | {"Gap": Cell(number(pair["gap"]))}
        for _, pair in leakage_gaps(scores).iterrows()
    ]
    note = "Folds by window put each subject on both sides. The gap is what that adds to a model's score."
    return Section("Leakage", [Table("", rows)] if rows else [], [note])
