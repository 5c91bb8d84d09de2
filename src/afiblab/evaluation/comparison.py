"""Is one model better than another by more than luck? Differences are paired by subject."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations, product
from typing import Any

import numpy as np
import pandas as pd

from afiblab.errors import AfiblabError, unknown
from afiblab.evaluation import metrics
from afiblab.evaluation.answers import METRICS as ANSWER_METRICS
from afiblab.evaluation.answers import answer_differences
from afiblab.evaluation.differences import corrected, paired_row
from afiblab.evaluation.pairing import Paired, pair_answers, pair_windows, recordings_of
from afiblab.evaluation.resampling import SHARE, SIGNED, Resamples, resample
from afiblab.legacy.first_results import with_people

METRICS = (
    *("sensitivity", "specificity", "ppv", "npv", "fpr", "fnr", "f1", "mcc", "accuracy"),
    *("auroc", "auprc", "challenge_f1"),
)

Row = dict[str, Any]


def compare_runs(
    runs: Mapping[str, pd.DataFrame],
    names: Sequence[str] = ("f1", "auroc"),
    seed: int = 0,
    by: str | None = None,
    answers: Mapping[str, pd.DataFrame] | None = None,
) -> pd.DataFrame:
    """A row for each pair of runs, set of recordings that both scored, and metric that is defined there.

    `difference` is the first minus the second. `low`, `high`, `p_holm` and `differ` allow for all the
    rows; `p` does not. `by` is as in `pair_windows`. Metrics of answers need each run's `answers`.
    """
    for name in names:
        if name not in (*METRICS, *ANSWER_METRICS):
            raise AfiblabError(unknown("metric", name, (*METRICS, *ANSWER_METRICS)))
    if len(runs) < 2:
        raise AfiblabError("a comparison needs two different experiments or runs.")
    rows: list[Row] = []
    if of_windows := [name for name in names if name in METRICS]:
        for name, run in runs.items():
            metrics.require_probabilities(run, name)
        differ = partial(paired_differences, names=of_windows, seed=seed)
        rows += _all_pairs(runs, partial(pair_windows, by=by), differ)
    if of_answers := [name for name in names if name in ANSWER_METRICS]:
        tables = {name: (answers or {}).get(name, pd.DataFrame()) for name in runs}
        if lacking := [name for name, table in tables.items() if table.empty]:
            raise AfiblabError(
                f"{of_answers[0]} is a score of answers, and {lacking[0]} has none. Set its `judge`."
            )
        rows += _all_pairs(tables, pair_answers, partial(answer_differences, metrics=of_answers, seed=seed))
    if not rows:
        raise AfiblabError(f"{' and '.join(names)}: undefined on these windows. Without AF, compare fpr.")
    return corrected(rows)


def paired_differences(a: pd.DataFrame, b: pd.DataFrame, names: Sequence[str], seed: int = 0) -> list[dict]:
    """`a` and `b` hold the same windows for each of their seeds. The rows are `differences.paired_row`'s."""
    of_a, of_b = (resample(run, weighted_scores, seed) for run in (a, b))
    subjects = a["subject"].nunique()
    rows = [
        paired_row(name, of_a[name], of_b[name], subjects, SIGNED if name == "mcc" else SHARE)
        for name in of_a
        if name in names and name in of_b
    ]
    return [row for row in rows if not np.isnan(row["difference"])]


def weighted_scores(rows: pd.DataFrame, resamples: Resamples) -> metrics.Scores:
    """The main scores, with each row counting for its `weight` where it has one."""
    if "weight" in rows:
        resamples = replace(resamples, share=rows["weight"].to_numpy(float))
    return metrics.window_scores(rows, resamples)


def _all_pairs(
    runs: Mapping[str, pd.DataFrame],
    pair: Callable[[list[pd.DataFrame]], Paired],
    differ: Callable[[pd.DataFrame, pd.DataFrame], list[Row]],
) -> Iterator[Row]:
    sets = {
        name: {str(dataset): rows for dataset, rows in with_people(run).groupby("dataset", observed=True)}
        for name, run in runs.items()
    }
    for first, second in combinations(runs, 2):
        shared = _shared_sets(sets[first], sets[second])
        if not shared:
            scored = "; ".join(f"{name} on {', '.join(sets[name])}" for name in (first, second))
            raise AfiblabError(
                f"{first} and {second} were scored on different data sets: {scored}. They share no recording."
            )
        for one, other in shared:
            dataset = one if one == other else f"{one} and {other}"
            try:
                paired = pair([sets[first][one], sets[second][other]])
            except AfiblabError as error:
                raise AfiblabError(f"{first} and {second} cannot be paired on {dataset}: {error}.") from error
            about = {"first": first, "second": second, "dataset": dataset}
            how = {"paired_by": paired.by, "shared": paired.shared, "disputed": paired.disputed}
            how |= {"first_dataset": one, "second_dataset": other}
            yield from (about | row | how for row in differ(*paired.tables))


def _shared_sets(a: Mapping[str, pd.DataFrame], b: Mapping[str, pd.DataFrame]) -> list[tuple[str, str]]:
    """Data entries of the same name, and then the others that hold some of the same recordings."""
    only_a, only_b = (
        {name: recordings_of(rows) for name, rows in ours.items() if name not in theirs}
        for ours, theirs in ((a, b), (b, a))
    )
    across = [(one, other) for one, other in product(only_a, only_b) if only_a[one] & only_b[other]]
    return [(name, name) for name in a if name in b] + across
