"""What each search tried, and what it gained on unseen subjects."""

from contextlib import suppress
from difflib import SequenceMatcher
from typing import Any

import pandas as pd

from afiblab.errors import AfiblabError
from afiblab.evaluation.comparison import paired_differences
from afiblab.evaluation.differences import corrected
from afiblab.evaluation.pairing import pair_windows
from afiblab.report.blocks import Run, Section, difference_cell, number
from afiblab.report.tables import Cell, Table
from afiblab.report.titles import METRIC_TITLES

Settings = dict[str, dict[str, Any]]


def searches_section(
    runs: list[Run], trials: dict[str, pd.DataFrame], pretrainings: Settings, seed: int
) -> Section:
    tables = _bought(runs, pretrainings, seed), _tried(trials)
    return Section("Searches", [table for table in tables if table.rows])


def _is_searched(settings: dict[str, Any]) -> bool:
    """Whether the run has its own search, or a preset, STUDY/EXPERIMENT, from another study's search."""
    return bool(settings.get("search")) or "/" in (settings.get("preset") or "")


def _twin(run: Run, unsearched: list[Run]) -> Run | None:
    """The same model, trained and scored on the same sets: with the paper's settings, or the same view."""

    def task(one: Run) -> tuple[Any, ...]:
        return one.model, one.dataset, one.protocol, one.labels, one.settings.get("data")

    def is_papers(one: Run) -> bool:
        return str(one.settings.get("preset")).startswith("paper")

    def likeness(other: Run) -> tuple[bool, float]:
        return is_papers(other), SequenceMatcher(None, run.experiment, other.experiment).ratio()

    alike = [other for other in unsearched if task(other) == task(run)]
    alike = [one for one in alike if is_papers(one) or one.settings.get("view") == run.settings.get("view")]
    return max(alike, key=likeness, default=None)


def _bought(runs: list[Run], pretrainings: Settings, seed: int) -> Table:
    def is_searched(run: Run) -> bool:
        return _is_searched(run.settings) or _is_searched(
            pretrainings.get(run.settings.get("pretraining", ""), {})
        )

    unsearched, pairs, differences = [run for run in runs if not is_searched(run)], [], []
    for run in filter(is_searched, runs):
        if twin := _twin(run, unsearched):
            with suppress(AfiblabError):  # no common time, so nothing to show
                first, second = pair_windows([run.every_seed, twin.every_seed]).tables
                for row in paired_differences(first, second, [run.headline], seed):
                    pairs.append((run, twin))
                    differences.append(row)
    rows = [
        {
            "Searched": run.name_cell(),
            "Not searched": twin.name_cell(),
            "Data": Cell(run.dataset, f"{found.n_subjects:,} subjects"),
            "Score": Cell(METRIC_TITLES[found.metric]),
            "With the search": Cell(number(found.first_value)),
            "Without": Cell(number(found.second_value)),
            "Difference": difference_cell(found),
        }
        for (run, twin), found in zip(
            pairs, corrected(differences).itertuples() if pairs else (), strict=True
        )
    ]
    caption = (
        "Each searched experiment against the same model without a search, on the unseen subjects and time "
        "that both scored. The paired 95% intervals allow for all the rows."
    )
    return Table("What the search gained", rows, caption)


def _tried(trials: dict[str, pd.DataFrame]) -> Table:
    rows = []
    for name, table in trials.items():
        if table.empty:
            continue
        states, by_search = (
            table["state"].value_counts(),
            table["value"].astype(float).groupby(_searches(table)),
        )
        rows.append(
            {
                "Search": Cell(name, f"{by_search.ngroups} searches" * (by_search.ngroups > 1)),
                "Trials": Cell(f"{len(table):,}"),
                "Finished": Cell(f"{states.get('COMPLETE', 0):,}"),
                "Pruned": Cell(f"{states.get('PRUNED', 0):,}", _when_pruned(table)),
                "Failed": Cell(f"{states.get('FAIL', 0):,}"),
                "Median loss": Cell(number(by_search.median().mean())),
                "Best loss": Cell(number(by_search.min().mean())),
            }
        )
    caption = (
        "Losses are of finished trials on validation subjects, averaged where each fold has its own search. "
        "The best was chosen on those subjects, so it flatters."
    )
    return Table("Trials", rows, caption)


def _searches(trials: pd.DataFrame) -> pd.Series:
    return trials["fold"].astype(object).fillna("").astype(str)


def _when_pruned(trials: pd.DataFrame) -> str:
    if "epochs" not in trials:
        return ""
    epochs = trials.groupby("state")["epochs"].median()
    if not (epochs.get("PRUNED") and epochs.get("COMPLETE")):
        return ""
    return f"typically after {epochs['PRUNED']:g} of {epochs['COMPLETE']:g} epochs"


def best_trial(trials: pd.DataFrame) -> Table:
    """The best trial of a single search. The table is empty where each fold has its own search."""
    finished = trials[trials["value"].notna()] if len(trials) else trials
    if finished.empty or _searches(trials).nunique() > 1:
        return Table("", [])
    best = finished.sort_values("value", kind="stable")[:1].filter(regex="^param_").dropna(axis="columns")
    rows = [
        {
            "Parameter": Cell(name.removeprefix("param_")),
            "Value": Cell(f"{v:.3g}" if isinstance(v, float) else str(v)),
        }
        for name, (v,) in best.to_dict("list").items()
    ]
    return Table("The best trial", rows)
