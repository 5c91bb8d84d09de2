"""The section of one data set, which sets its experiments side by side, the best first."""

import numpy as np
from matplotlib.figure import Figure

from afiblab.evaluation.curves import threshold_curve
from afiblab.evaluation.resampling import Estimate
from afiblab.report import canvas
from afiblab.report.blocks import Block, Picture, Run, Section, estimate_cell, file_name, rhythm_name
from afiblab.report.overview import board_title
from afiblab.report.score_figures import coverage_curves
from afiblab.report.tables import Cell, Table
from afiblab.report.titles import EPISODE_METRICS, METRIC_TITLES, PROTOCOLS, UNCERTAINTY_TITLES

_MOST_CURVES = 6
_MARKS = {"subject": {"marker": "o"}, "external": {"marker": "s"}, "window": {"marker": "o", "mfc": "white"}}
_FLUTTER = {"non_af": "not AF", "af": "AF", "exclude": "left out"}


def board_section(key: tuple[str, str], board: list[Run]) -> Section:
    name, title = file_name("-".join(key)), board_title(key, board)
    blocks: list[Block] = [Picture(f"{name}-scores", _forest(board, title), "Bars are 95% intervals.")]
    without_leaks = [run for run in board if run.protocol != "window"]
    if len(leading := [run for run in without_leaks if run.has_both_classes][:_MOST_CURVES]) > 1:
        caption = f"The {len(leading)} leading experiments, without those folded by window."
        blocks.append(Picture(f"{name}-curves", _curves(leading), caption))
    blocks += [_false_alarms(board), _noise(board), _long_recordings(board)]
    if any(run.uncertainties[1:] for run in without_leaks):
        caption = "The leading experiment with each measure of uncertainty, and its own plain confidence."
        blocks += [
            _abstention(without_leaks),
            Picture(f"{name}-abstention", _coverage(without_leaks), caption),
        ]
    return Section(f"{title} ({len(board)} experiments)", blocks)


def _name(run: Run) -> dict[str, Cell]:
    return {"Experiment": Cell(run.experiment, PROTOCOLS["window"] * (run.protocol == "window"), run.anchor)}


def _forest(board: list[Run], title: str) -> Figure:
    names = [run.experiment for run in board]
    first = "challenge_f1" if board[0].labels == "four_class" else "f1"
    metrics = (first, "auroc") if board[0].af.any() else ("fpr",)
    margins = [canvas.room_in(names), 0.3][: len(metrics)]
    figure, row = canvas.panels(
        len(metrics), 7.2 / len(metrics), 0.24 * len(board) + 0.1, margins, key_rows=1
    )
    for axes, metric in zip(row, metrics, strict=True):
        for protocol, mark in _MARKS.items():
            if rows := [index for index, run in enumerate(board) if run.protocol == protocol]:
                found = [board[index].score(metric) for index in rows]
                look = {"linestyle": "", "color": canvas.BLUE, "ms": 6, "label": PROTOCOLS[protocol], **mark}
                canvas.interval_plot(axes, rows, found, across=True, **look)
        if any(name in run.paper for run in board for name in metrics):  # in every panel, for the key's sake
            paper = [run.paper.get(metric, np.nan) for run in board]
            axes.plot(
                paper, range(len(board)), "x", color=canvas.RED, ms=6, mew=1.5, label="paper, on its own data"
            )
        canvas.name_rows(axes, names if axes is row[0] else [""] * len(names))
        axes.set(xlabel=METRIC_TITLES[metric])
        axes.grid(color="#e8e8e8")
    row[0].set_title(canvas.shortened(title, 70))
    canvas.key(row[0], 4)
    return figure


def _curves(runs: list[Run]) -> Figure:
    names = [canvas.shortened(run.experiment) for run in runs]
    figure, (roc, precision, beside) = canvas.panels(
        3, (2.8, 2.8, canvas.room_in(names) + 0.3), 2.8, (0.7, 0.7, 0)
    )
    canvas.unit_square(roc, "ROC", "False-positive rate", "Sensitivity")
    canvas.unit_square(precision, "Precision-recall", "Sensitivity", "PPV", diagonal=False)
    for index, (run, name) in enumerate(zip(runs, names, strict=True)):
        curve = threshold_curve(run.af, run.p_af)
        roc.plot(curve["fpr"], curve["sensitivity"], **canvas.line(index))
        precision.plot(curve["sensitivity"], curve["ppv"], label=name, **canvas.line(index))
    canvas.key_beside(precision, beside)
    return figure


def _coverage(runs: list[Run]) -> Figure:
    shown = [
        next((run for run in runs if measure in run.uncertainties), None)
        for measure in list(UNCERTAINTY_TITLES)[1:]
    ]
    measures = {
        f"{canvas.shortened(run.experiment, 30)}: {measure}": (run, measure)
        for run in filter(None, shown)
        for measure in run.uncertainties
    }
    figure, (axes, beside) = canvas.panels(2, (3.6, canvas.room_in(list(measures)) + 0.3), 2.4, (0.8, 0))
    coverage_curves(axes, measures)
    canvas.key_beside(axes, beside)
    return figure


def _false_alarms(board: list[Run]) -> Table:
    rates = [
        {rhythm_name(name): estimate_cell(found) for name, found in run.after("fpr_rhythm_").items()}
        for run in board
    ]
    rows = [_name(run) | cells for run, cells in zip(board, rates, strict=True)]
    caption = "The share of each rhythm's windows that is called AF."
    return Table("False alarms by rhythm", rows if any(len(cells) > 1 for cells in rates) else [], caption)


def _noise(board: list[Run]) -> Table:
    def cells(levels: dict[str, Estimate]) -> dict[str, Cell]:
        return {
            level if level == "clean" else f"{level} dB": estimate_cell(found)
            for level, found in levels.items()
        }

    rows = [_name(run) | cells(levels) for run in board if (levels := run.after(f"{run.headline}_snr_"))]
    caption = (
        f"{METRIC_TITLES[board[0].headline]} at each signal-to-noise ratio, on the windows still scored."
    )
    return Table("With noise added", rows, caption)


def _abstention(runs: list[Run]) -> Table:
    rows = [
        _name(run)
        | {"Abstains by": Cell(UNCERTAINTY_TITLES[measure]), "All windows": run.cell(run.headline)}
        | {f"Surest {share}%": run.cell(f"{run.headline}_{measure}_top_{share}") for share in (80, 50, 30)}
        for run in runs
        for measure in run.uncertainties
    ]
    caption = (
        f"{METRIC_TITLES[runs[0].headline]} on the windows retained. A score improves when hard windows are "
        "dropped, so ways to abstain are compared at equal coverage."
    )
    return Table("Abstention", rows, caption)


def _long_recordings(board: list[Run]) -> Table:
    def flutter(run: Run) -> Cell:
        return Cell(
            _FLUTTER.get(run.predictions["flutter"].iloc[0], "") if "flutter" in run.predictions else ""
        )

    rows = [
        _name(run) | run.cells(*EPISODE_METRICS, "burden_error") | {"Flutter is": flutter(run)}
        for run in board
        if "burden_error" in run.scores
    ]
    caption = (
        "An episode is a run of AF windows, however short, and any overlap is a match. "
        "Burden error is the mean absolute error in a subject's share of time in AF."
    )
    return Table("Long recordings", rows, caption)
