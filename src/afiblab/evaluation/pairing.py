"""Brings experiments with different windows, views or signals onto the same rows, so that they pair."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from afiblab.errors import AfiblabError
from afiblab.evaluation.metrics import has, is_af
from afiblab.evaluation.resampling import split_seeds
from afiblab.recording import AF

# Windows of different lengths disagree about the ends of episodes, but not about this much of the time.
_MOST_DISPUTED = 0.2
_FEW_DISPUTED = 0.02  # where recordings of one name differ in length, as simulated ones can
_RECORD = ["subject", "record"]


class Paired(NamedTuple):
    tables: list[pd.DataFrame]  # one for each run, with the same rows for each of its seeds
    by: str  # window, second or recording; rows of seconds have a `weight`, their length
    shared: float  # of the time, or of the recordings, that any run covers: the share that is compared
    covers: list[float]  # the share that each run covers
    disputed: float = 0.0  # and the share that all cover, but that is left out because their labels differ


def recordings_of(table: pd.DataFrame) -> set[tuple[str, str]]:
    """Person and record name, which are the same in every signal and view of one recording."""
    return set(table[["person", "record"]].drop_duplicates().astype(str).itertuples(index=False, name=None))


def by_person(tables: Sequence[pd.DataFrame]) -> list[pd.DataFrame]:
    """Each table is of one data entry. Across entries, only `person` says who a subject is."""
    column = "subject" if len({table["dataset"].iloc[0] for table in tables}) == 1 else "person"
    return [t.assign(subject=t[column].astype(str), record=t["record"].astype(str)) for t in tables]


def pair_windows(runs: Sequence[pd.DataFrame], by: str | None = None) -> Paired:
    """`by` is second or recording. Without it, equal windows pair as they are, and others by second."""
    seeds = [_ordered_seeds(run) for run in by_person(runs)]
    firsts = [of_run[0] for of_run in seeds]
    if {"af", "non_af"} <= {run["flutter"].iloc[0] for run in firsts if "flutter" in run} and any(
        "rhythm" in run and (run["rhythm"] == "flutter").any() for run in firsts
    ):
        raise AfiblabError("they disagree on whether flutter is AF. Give both the same flutter rule")
    if all(_same_windows(firsts[0], other) for other in firsts[1:]):
        if disputed := max(int((is_af(firsts[0]) != is_af(other)).sum()) for other in firsts):
            raise AfiblabError(
                f"they disagree on whether {disputed:,} windows are AF. Give both the same labels"
            )
        if by is None:
            return Paired([_joined(of_run) for of_run in seeds], "window", 1.0, [1.0] * len(seeds))
    if by == "recording":
        return _by_recording(seeds)
    if not all(has(run, "end_s") for run in firsts):
        raise AfiblabError("their windows do not say when they end. Compare them by recording")
    return _by_second(seeds)


def _ordered_seeds(run: pd.DataFrame) -> list[pd.DataFrame]:
    seeds = split_seeds(run.sort_values([*_RECORD, "start_s"], ignore_index=True))
    if seeds[0].duplicated([*_RECORD, "start_s"]).any():
        raise AfiblabError("one of them holds the same window twice")
    if not all(_same_windows(seeds[0], other) for other in seeds[1:]):
        raise AfiblabError("the seeds of one of them were scored on different windows")
    return seeds


def _same_windows(a: pd.DataFrame, b: pd.DataFrame) -> bool:
    times = [column for column in ("start_s", "end_s") if has(a, column) and has(b, column)]
    return a[_RECORD].equals(b[_RECORD]) and np.allclose(a[times], b[times], rtol=0, atol=1e-3)


def _joined(seeds: Sequence[pd.DataFrame]) -> pd.DataFrame:
    return pd.concat([rows.assign(seed=seed) for seed, rows in enumerate(seeds)], ignore_index=True)


def _by_second(seeds: list[list[pd.DataFrame]]) -> Paired:
    """A row stands for a stretch of seconds in which no run passes from one window to the next."""
    firsts = [of_run[0] for of_run in seeds]
    # All records lie on one line of time, far enough apart never to touch.
    record = pd.concat([run[_RECORD] for run in firsts]).groupby(_RECORD).ngroup().to_numpy()
    apart_s = np.ceil(max(run["end_s"].max() for run in firsts) - min(run["start_s"].min() for run in firsts))
    offsets = np.split(record * (apart_s + 2), np.cumsum([len(run) for run in firsts])[:-1])
    owned = [_owned_seconds(run, offset) for run, offset in zip(firsts, offsets, strict=True)]
    edges = np.unique(np.concatenate([edge for span in owned for edge in span]))
    starts, seconds = edges[:-1], np.diff(edges)
    rows = [np.searchsorted(begins, starts, "right") - 1 for begins, _ in owned]
    covered = np.array(
        [(row >= 0) & (starts < ends[row]) for row, (_, ends) in zip(rows, owned, strict=True)]
    )
    af = np.array([is_af(run)[row] for run, row in zip(firsts, rows, strict=True)])
    common = covered.all(axis=0)
    agreed = common & (af == af[0]).all(axis=0)
    if not common.any():
        raise AfiblabError("there is no second of any recording that both scored")
    any_s, common_s, agreed_s = (seconds[where].sum() for where in (covered.any(axis=0), common, agreed))
    if (disputed := 1 - agreed_s / common_s) > (_MOST_DISPUTED if _end_alike(firsts) else _FEW_DISPUTED):
        raise AfiblabError(
            f"they disagree on whether {disputed:.0%} of their common time is AF, "
            "so they do not seem to be of the same recordings"
        )
    tables = [
        _joined([windows.iloc[row[agreed]].assign(weight=seconds[agreed]) for windows in of_run])
        for of_run, row in zip(seeds, rows, strict=True)
    ]
    return Paired(
        tables, "second", agreed_s / any_s, list(covered @ seconds / any_s), (common_s - agreed_s) / any_s
    )


def _end_alike(runs: list[pd.DataFrame]) -> bool:
    """Whether the recordings are of one data entry, or their last windows mostly end near each other."""
    if len({run["dataset"].iloc[0] for run in runs}) == 1:
        return True
    ends = pd.concat([run.groupby(_RECORD)["end_s"].max() for run in runs], axis="columns").dropna()
    longest_s = max((run["end_s"] - run["start_s"]).median() for run in runs)
    return bool(np.median(np.ptp(ends.to_numpy(), axis=1)) <= 2 * longest_s)


def _owned_seconds(windows: pd.DataFrame, offset: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The whole seconds that belong to each window. An overlap of two windows is split in the middle."""
    start, end = (windows[column].to_numpy(float) + offset for column in ("start_s", "end_s"))
    end = np.maximum.accumulate(end)
    overlaps, middle = start[1:] < end[:-1], (start[1:] + end[:-1]) / 2
    start[1:], end[:-1] = np.where(overlaps, middle, start[1:]), np.where(overlaps, middle, end[:-1])
    return np.floor(start + 0.5), np.floor(end + 0.5)


def _by_recording(seeds: list[list[pd.DataFrame]]) -> Paired:
    """A recording is scored by the mean of its windows, and has AF if any window of any run has."""
    with_af = [run.assign(af=is_af(run)).groupby(_RECORD)["af"].any() for run, *_ in seeds]
    labels = pd.concat(with_af, axis="columns")
    common = labels.dropna().astype(bool)
    if common.empty:
        raise AfiblabError("there is no recording that both scored")
    label = np.where(common.any(axis="columns"), AF, "non_af")

    def means(windows: pd.DataFrame) -> pd.DataFrame:
        return windows.groupby(_RECORD)["p_af"].mean().loc[common.index].reset_index().assign(label=label)

    tables = [_joined([means(windows) for windows in of_run]) for of_run in seeds]
    return Paired(tables, "recording", len(common) / len(labels), list(labels.notna().mean()))


def pair_answers(runs: Sequence[pd.DataFrame]) -> Paired:
    """The recordings that all runs answered, and that have the same label in all."""
    tables = by_person(runs)
    truths = [table.groupby(_RECORD)["truth"].first() for table in tables]
    labels = pd.concat(truths, axis="columns")
    common = labels.dropna()
    agreed = common.index[common.nunique(axis="columns") == 1]
    if agreed.empty:
        raise AfiblabError("there is no recording that both answered and that has the same label")
    tables = [t[pd.MultiIndex.from_frame(t[_RECORD]).isin(agreed)].reset_index(drop=True) for t in tables]
    shared, disputed = len(agreed) / len(labels), (len(common) - len(agreed)) / len(labels)
    return Paired(tables, "recording", shared, list(labels.notna().mean()), disputed)
