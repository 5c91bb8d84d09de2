"""Experiments on the same recordings, whatever their signals and views, each paired with the leader."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from afiblab.errors import AfiblabError
from afiblab.evaluation.comparison import weighted_scores
from afiblab.evaluation.differences import corrected, paired_row
from afiblab.evaluation.pairing import Paired, pair_windows, recordings_of
from afiblab.evaluation.resampling import Estimate, estimate, resample
from afiblab.report import canvas
from afiblab.report.blocks import Picture, Run, Section, difference_cell, estimate_cell, file_name
from afiblab.report.tables import Cell, Table
from afiblab.report.titles import METRIC_TITLES, TASKS

COLUMNS = [
    *("group", "experiment", "dataset", "metric", "value", "value_low", "value_high"),
    *("leader", "difference", "low", "high", "p_holm", "differ", "shared"),
]
_LEAST_OVERLAP = 1 / 3  # of the recordings of the larger run: all are scored only on what all cover
_NEEDED = ["dataset", "subject", "person", "record", "start_s", "end_s", "label", "p_af", "seed"]


@dataclass(frozen=True)
class Contest:
    runs: list[Run]  # the leader first
    paired: Paired  # in the same order
    table: pd.DataFrame  # COLUMNS, for each run and metric

    @property
    def datasets(self) -> list[str]:
        return sorted({run.dataset for run in self.runs})


def contests(runs: list[Run], seed: int) -> list[Contest]:
    """The comparisons to show, those across several data entries first. Leaky window folds are left out."""
    groups = _same_recordings([run for run in runs if run.protocol != "window"])
    found = [_contest(group, paired, seed) for whole in groups for group, paired in _pairable(whole)]
    return sorted(found, key=lambda contest: -len(contest.datasets))


def _same_recordings(runs: list[Run]) -> list[list[Run]]:
    groups: list[tuple[set[tuple[str, str]], list[Run]]] = []
    for run in runs:
        own = recordings_of(run.predictions)
        for theirs, group in groups:
            overlap = len(own & theirs) / max(len(own), len(theirs))
            if overlap >= _LEAST_OVERLAP and _task(group[0]) == _task(run):
                group.append(run)
                break
        else:
            groups.append((own, [run]))
    return [group for _, group in groups]


def _task(run: Run) -> str:
    """Only AF is scored here, so four classes are one more way to tell it from all else."""
    return "af_vs_all" if run.labels == "four_class" else run.labels


def _pairable(runs: list[Run]) -> Iterator[tuple[list[Run], Paired]]:
    """Pairs all runs together if it can. Otherwise it pairs those that fit the first, then the rest."""

    def pair(some: list[Run]) -> Paired | None:
        try:
            return pair_windows([run.every_seed.filter([*_NEEDED, "rhythm", "flutter"]) for run in some])
        except AfiblabError:
            return None

    if len(runs) < 2:
        return
    if paired := pair(runs):
        yield runs, paired
        return
    fitting = runs[:1]
    for run in runs[1:]:
        if wider := pair([*fitting, run]):
            fitting, paired = [*fitting, run], wider
    if paired:
        yield fitting, paired
    yield from _pairable([run for run in runs if run not in fitting])


def _contest(runs: list[Run], paired: Paired, seed: int) -> Contest:
    scores = [resample(table, weighted_scores, seed) for table in paired.tables]
    metrics = [m for m in ("f1", "auroc") if not np.isnan(scores[0][m][0, 0])] or ["fpr"]
    values = np.array([of_run[metrics[0]][:, 0].mean() for of_run in scores])
    order = np.argsort(values if metrics == ["fpr"] else -values, kind="stable")
    runs, scores = [runs[i] for i in order], [scores[i] for i in order]
    paired = paired._replace(
        tables=[paired.tables[i] for i in order], covers=[paired.covers[i] for i in order]
    )
    rows = paired.tables[0]
    in_rarer_class = int(rows.groupby(rows["label"] == "af")["subject"].nunique().min())
    own, differences = [], []
    for place, (run, of_run) in enumerate(zip(runs, scores, strict=True)):
        for metric in metrics:
            found = estimate(of_run[metric], subjects=in_rarer_class)
            own.append((place, run.experiment, run.dataset, metric, *found))
            if place:
                row = paired_row(metric, of_run[metric], scores[0][metric], rows["subject"].nunique())
                differences.append(row | {"place": place})
    table = pd.DataFrame(own, columns=["place", *COLUMNS[1:7]])
    table = table.merge(corrected(differences), "left", on=["place", "metric"])
    task = _task(runs[0])
    group = f"{', '.join(sorted({run.dataset for run in runs}))}: {TASKS.get(task, task)}"
    table = table.assign(group=group, leader=runs[0].experiment, shared=paired.shared)
    return Contest(runs, paired, table[COLUMNS])


def contest_section(contest: Contest) -> Section:
    runs, paired, subjects = contest.runs, contest.paired, contest.paired.tables[0]["subject"].nunique()
    rows = [
        {"Experiment": run.name_cell(), "Data": Cell(run.dataset, run.protocol_text)}
        | {"Covers": Cell(f"{covers:.0%}" * (paired.by == "second"))}
        for run, covers in zip(runs, paired.covers, strict=True)
    ]
    for metric, scores in contest.table.groupby("metric", sort=False):
        title = METRIC_TITLES[metric]
        for place, (row, score) in enumerate(zip(rows, scores.itertuples(), strict=True)):
            row[title] = estimate_cell(Estimate(score.value, score.value_low, score.value_high))
            row[f"{title} minus the leader's"] = difference_cell(score) if place else Cell("leader")
    caption = f"{subjects:,} subjects, on the same windows."
    if paired.by == "second":
        left_out = f", less {paired.disputed:.1%} where their windows' labels differ" * bool(paired.disputed)
        caption = (
            f"{subjects:,} subjects, second by second. Of the time that any experiment covers, all cover "
            f"{paired.shared + paired.disputed:.1%}. That is scored{left_out}, so figures differ from the "
            "leaderboard's."
        )
    name = file_name(f"{runs[0].experiment}-{contest.datasets[0]}-{_task(runs[0])}")
    picture = Picture(
        f"{name}-head_to_head",
        _forest(contest),
        "Each score with its own 95% interval, then its paired difference from the leader's. "
        "A filled mark differs: its interval leaves out 0.",
    )
    return Section(
        f"{contest.table['group'].iloc[0]} ({len(runs)} experiments)", [Table("", rows, caption), picture]
    )


def _forest(contest: Contest) -> Figure:
    names = [run.experiment for run in contest.runs]
    if len(set(names)) < len(names):
        names = [f"{run.experiment} on {run.dataset}" for run in contest.runs]
    by_metric = dict(list(contest.table.groupby("metric", sort=False)))
    margins = [canvas.room_in(names)] + [0.25] * len(by_metric)
    figure, (own, *others) = canvas.panels(len(margins), 2.7, 0.26 * len(names) + 0.1, margins, key_rows=1)
    metric, scores = next(iter(by_metric.items()))
    places = np.arange(len(names))
    look: dict[str, Any] = {"across": True, "fmt": "o", "ms": 6}
    canvas.interval_plot(own, places, scores[COLUMNS[4:7]].to_numpy(), color=canvas.BLUE, **look)
    own.set(title="Score", xlabel=METRIC_TITLES[metric])
    for axes, (metric, scores) in zip(others, by_metric.items(), strict=True):
        axes.axvline(0, color="black", linewidth=0.8)
        for differ, label, fill in ((True, "differs", canvas.RED), (False, "could be luck", "white")):
            shown = (scores["differ"] == differ).to_numpy()
            found = scores[["difference", "low", "high"]].to_numpy()[shown]
            canvas.interval_plot(axes, places[shown], found, color=canvas.RED, mfc=fill, label=label, **look)
        axes.set(title="Paired with the leader", xlabel=f"Difference in {METRIC_TITLES[metric]}")
    for axes in (own, *others):
        canvas.name_rows(axes, names if axes is own else [""] * len(names))
        axes.grid(color="#e8e8e8")
    canvas.key(others[0])
    return figure
