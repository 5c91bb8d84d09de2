"""Is one model better than another by more than luck? Differences are paired by subject."""

from collections.abc import Mapping, Sequence
from itertools import combinations

import numpy as np
import pandas as pd

from afiblab.errors import AfiblabError, unknown
from afiblab.evaluation import metrics
from afiblab.evaluation.differences import corrected, paired_row
from afiblab.evaluation.resampling import SHARE, SIGNED, resample

METRICS = (
    *("sensitivity", "specificity", "ppv", "npv", "fpr", "fnr", "f1", "mcc", "accuracy"),
    *("auroc", "auprc", "challenge_f1"),
)
SWAPS = 9999  # unused; released programs may import it
_WINDOW = ["subject", "record", "start_s"]


def compare_runs(
    runs: Mapping[str, pd.DataFrame], names: Sequence[str] = ("f1", "auroc"), seed: int = 0
) -> pd.DataFrame:
    """A row for each pair of runs, data set that both scored, and metric that is defined there.

    `difference` is the first minus the second; `p_holm` is `p` corrected for all the rows.
    """
    for name in names:
        if name not in METRICS:
            raise AfiblabError(unknown("metric", name, METRICS))
    if len(runs) < 2:
        raise AfiblabError("a comparison needs two different experiments or runs.")
    by_dataset = {name: _by_dataset(name, run) for name, run in runs.items()}
    rows = []
    for first, second in combinations(runs, 2):
        for dataset in _shared_datasets(first, second, by_dataset):
            a, b = by_dataset[first][dataset], by_dataset[second][dataset]
            if reason := _mismatch(a, b):
                raise AfiblabError(f"{first} and {second} cannot be paired on {dataset}: {reason}.")
            about = {"first": first, "second": second, "dataset": dataset}
            rows += [about | row for row in paired_differences(a, b, names, seed)]
    if not rows:
        raise AfiblabError(f"{' and '.join(names)}: undefined on these windows. Without AF, compare fpr.")
    return corrected(rows)


def paired_differences(a: pd.DataFrame, b: pd.DataFrame, names: Sequence[str], seed: int = 0) -> list[dict]:
    """`a` and `b` hold the same windows for each of their seeds. The rows are `differences.paired_row`'s."""
    of_a, of_b = (resample(run, metrics.window_scores, seed) for run in (a, b))
    subjects = a["subject"].nunique()
    rows = [
        paired_row(name, of_a[name], of_b[name], subjects, SIGNED if name == "mcc" else SHARE)
        for name in of_a
        if name in names and name in of_b
    ]
    return [row for row in rows if not np.isnan(row["difference"])]


def _by_dataset(name: str, run: pd.DataFrame) -> dict[str, pd.DataFrame]:
    metrics.require_probabilities(run, name)
    run = run.astype(dict.fromkeys(["dataset", "subject", "record", "label"], str))
    return {dataset: rows.sort_values(_WINDOW, ignore_index=True) for dataset, rows in run.groupby("dataset")}


def _shared_datasets(first: str, second: str, by_dataset: Mapping[str, Mapping]) -> list[str]:
    shared = [dataset for dataset in by_dataset[first] if dataset in by_dataset[second]]
    if not shared:
        scored = "; ".join(f"{name} on {', '.join(by_dataset[name])}" for name in (first, second))
        raise AfiblabError(f"{first} and {second} were scored on different data sets: {scored}.")
    return shared


def _mismatch(a: pd.DataFrame, b: pd.DataFrame) -> str | None:
    """Why a difference in scores could come from the windows, and not from the models."""
    if lone := sorted(set(a["subject"].unique()) ^ set(b["subject"].unique())):
        return (
            f"they were scored on different subjects ({len(lone)} in only one of them, such as {lone[0]!r})"
        )
    times = [column for column in ("start_s", "end_s") if column in a and column in b]
    if not (
        len(a) == len(b)
        and a[["subject", "record"]].equals(b[["subject", "record"]])
        and np.allclose(a[times], b[times], rtol=0, atol=1e-3)
    ):
        return (
            f"they were scored on different windows ({_describe(a)}, against {_describe(b)}). "
            "Give both the same window length, stride and labels"
        )
    if disputed := int((metrics.is_af(a) != metrics.is_af(b)).sum()):
        return f"they disagree on whether {disputed:,} windows are AF. Give both the same flutter rule"
    return None


def _describe(windows: pd.DataFrame) -> str:
    if "end_s" not in windows:
        return f"{len(windows):,}"
    return f"{len(windows):,} of about {(windows['end_s'] - windows['start_s']).median():.3g} s"
