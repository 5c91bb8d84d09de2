"""Who was studied: each set's table of characteristics, the flow of its recordings, and scores by group."""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from afiblab.evaluation.answers import answer_scores
from afiblab.evaluation.comparison import weighted_scores
from afiblab.evaluation.groups import groups_of
from afiblab.evaluation.resampling import Estimate, estimate, resample
from afiblab.labels import class_labels
from afiblab.report.blocks import Block, Run, Section, estimate_cell
from afiblab.report.extras import Extras
from afiblab.report.tables import Cell, Table
from afiblab.report.titles import METRIC_TITLES

_OF_WINDOWS = ("f1", "sensitivity", "specificity", "auroc")
_OF_ANSWERS = {"verdict_f1": "Verdict F1", "inconclusive": "Inconclusive"}


def cohort_sections(runs: list[Run], extras: Extras) -> list[Section]:
    """One for each scored set whose recordings are at hand. Published results come without them."""
    sections = []
    for dataset in dict.fromkeys(run.dataset for run in runs):
        if (listed := extras.recordings.get(dataset)) is not None:
            own = [run for run in runs if run.dataset == dataset]
            tables: list[Block] = [_characteristics(listed), _flow(listed, own, extras.windows)]
            sections.append(Section(f"Cohort {dataset}", tables))
    return sections


def _characteristics(listed: pd.DataFrame) -> Table:
    """A subject is described by their first recording, and has AF if any of their recordings has."""
    totals = listed.groupby("subject")[["af_s", "labelled_s"]].transform("sum")
    has_af, is_labelled = totals["af_s"] > 0, totals["labelled_s"] > 0
    sides = {"All": listed, "With AF": listed[has_af], "Without AF": listed[is_labelled & ~has_af]}
    sides["Unlabelled"] = listed[~is_labelled]
    groups = list(groups_of(listed.drop_duplicates("subject")))
    rows: dict[str, dict[str, Cell]] = {}
    for side, recordings in sides.items():
        for name, text in _describe(recordings, groups) if len(recordings) else ():
            rows.setdefault(name, {"Characteristic": Cell(name)})[side] = Cell(text)
    caption = "All listed recordings. Groups count subjects, as described with their first recording."
    return Table("Characteristics", list(rows.values()), caption)


def _describe(
    recordings: pd.DataFrame, groups: list[tuple[str, str, pd.DataFrame]]
) -> Iterator[tuple[str, str]]:
    people = recordings.drop_duplicates("subject")
    yield "Subjects", f"{len(people):,}"
    yield "Recordings", f"{len(recordings):,}"
    for name, column in (("recorded", "duration_s"), ("labelled", "labelled_s"), ("of AF", "af_s")):
        yield f"Hours {name}", f"{recordings[column].sum() / 3600:,.2f}"
    if people["age"].notna().any():
        yield (
            "Age, median (quartiles)",
            "{:g} ({:g} to {:g})".format(*people["age"].quantile([0.5, 0.25, 0.75])),
        )
    for trait, group, members in groups:
        count = people["subject"].isin(members["subject"]).sum()
        yield f"{trait}: {group}", f"{count:,} ({count / len(people):.0%})"


def _flow(listed: pd.DataFrame, runs: list[Run], windows: Mapping[tuple[str, str], pd.DataFrame]) -> Table:
    """Each recording is counted under the first reason that holds for it."""

    def counted(where: pd.Series) -> Cell:
        subjects = listed["subject"][where].nunique()
        return Cell(f"{where.sum():,}", f"{subjects:,} subject{'s' * (subjects != 1)}" if subjects else "")

    rows = []
    for run in runs:
        record, steps = listed["record"], {"No label": listed["labelled_s"] > 0}
        last = "No usable window, or not in a test set"
        if (cut := windows.get((run.experiment, run.dataset))) is not None:
            task = run.settings.get("labels", "af_vs_all"), run.settings.get("flutter", "non_af")
            used = cut["record"][class_labels(cut["rhythm"], *task) != ""]
            steps["No window: too short, or no usable signal"] = record.isin(cut["record"])
            steps["No window with a label that the task uses"] = record.isin(used)
            last = "Not in a test set"
        steps[last] = record.isin(run.predictions["record"].unique())
        remaining = pd.Series(True, listed.index)
        row = {"Experiment": run.name_cell(), "Listed": counted(remaining)}
        for reason, passes in steps.items():
            row[reason], remaining = counted(remaining & ~passes), remaining & passes
        rows.append(row | {"Scored": counted(remaining)})
    caption = (
        "Recordings from listed to scored by windows, each under the first reason that excludes it. Those "
        "that are not in a test set served only to train, validate or search. A file that cannot be read "
        "stops a study, so none is excluded for that."
    )
    return Table("Flow of recordings", rows, caption)


def group_table(run: Run, extras: Extras, seed: int) -> Table:
    """Groups come from the set's recordings or, for published results, from the stored answers."""
    described = extras.recordings.get(run.dataset, run.answers)
    rows = []
    if described is not None and {"sex", "age", "device"} <= set(described):
        scored = described[described["record"].isin(run.predictions["record"].unique())]
        scored = scored.drop(columns="fold", errors="ignore").dropna(axis="columns", how="all")
        scored = scored.assign(age=scored.get("age", np.nan))
        for trait, group, members in groups_of(scored) if len(scored) else ():
            if len(members) < len(scored):
                rows.append({"Group": Cell(f"{trait}: {group}"), **_scores(run, members["record"], seed)})
    caption = "Small groups have wide intervals, and the intervals do not allow for the number of groups."
    return Table("Scores by group", rows, caption)


def _scores(run: Run, records: pd.Series, seed: int) -> dict[str, Cell]:
    windows = run.every_seed[run.every_seed["record"].isin(records)]
    is_af, resampled = windows["label"] == "af", resample(windows, weighted_scores, seed)
    with_af, without = (windows["subject"][side].nunique() for side in (is_af, ~is_af))
    subjects = {"f1": with_af, "sensitivity": with_af, "specificity": without, "auroc": min(with_af, without)}
    cells = {"Subjects": Cell(f"{windows['subject'].nunique():,}"), "With AF": Cell(f"{with_af:,}")}
    for metric in _OF_WINDOWS:
        found = (
            estimate(resampled[metric], subjects=subjects[metric]) if subjects[metric] else Estimate(np.nan)
        )
        cells[METRIC_TITLES[metric]] = estimate_cell(found)
    if run.answers is not None:
        for row in answer_scores(run.answers[run.answers["record"].isin(records)], seed).itertuples():
            if row.metric in _OF_ANSWERS:
                cells[_OF_ANSWERS[row.metric]] = estimate_cell(Estimate(row.value, row.low, row.high))
    return cells
