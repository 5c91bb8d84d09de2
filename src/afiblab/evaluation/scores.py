"""The rows of `scores.csv`."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from afiblab.errors import AfiblabError
from afiblab.evaluation import metrics
from afiblab.evaluation.fit_scores import FitScorer
from afiblab.evaluation.resampling import Estimate, estimate, split_seeds

COLUMNS = [
    "experiment",
    "model",
    "dataset",
    "protocol",
    "labels",
    "metric",
    "value",
    "low",
    "high",
    "n_subjects",
]
GROUP = ["experiment", "dataset", "protocol"]
Row = tuple[str, Estimate, int]  # metric, estimate, and the subjects behind it


def read_predictions(path: Path) -> pd.DataFrame:
    try:
        predictions = pd.read_parquet(path)
    except (OSError, ValueError) as error:
        raise AfiblabError(f"{path}: cannot be read as predictions: {error}") from error
    needed = [*GROUP, "model", "labels", "subject", "record", "start_s", "fold", "label", "p_af"]
    if missing := [column for column in needed if column not in predictions]:
        raise AfiblabError(f"{path}: these columns are missing: {', '.join(missing)}.")
    return predictions


def point_scores(predictions: pd.DataFrame) -> dict[str, float]:
    """The main scores of some windows, from `label` and `p_af`: the mean over seeds, where defined."""
    repeats = pd.DataFrame([metrics.observed_scores(rows) for rows in split_seeds(predictions)])
    return {name: float(value) for name, value in repeats.mean(skipna=False).dropna().items()}


def score_predictions(predictions: pd.DataFrame, seed: int = 0, prevalence: float = 0.02) -> pd.DataFrame:
    """Every score of every experiment on each data set, with 95% intervals by subject and by seed."""
    if not 0 < prevalence < 1:
        raise AfiblabError(f"prevalence must lie between 0 and 1, not {prevalence!r}.")
    rows = []
    for (experiment, dataset, protocol), group in groups(predictions):
        metrics.require_probabilities(group, f"{experiment} on {dataset}")
        about = (experiment, group["model"].iloc[0], dataset, protocol, group["labels"].iloc[0])
        repeats = split_seeds(group)
        if any(repeat["subject"].nunique() < group["subject"].nunique() for repeat in repeats):
            raise AfiblabError(f"{experiment} on {dataset}: its seeds were scored on different subjects.")
        rows += [(*about, name, *rounded(found), n) for name, found, n in _rows(repeats, seed, prevalence)]
    return pd.DataFrame(rows, columns=COLUMNS)


def groups(predictions: pd.DataFrame) -> Iterator[tuple[tuple[str, str, str], pd.DataFrame]]:
    """Each experiment's windows on one data set, in an order that does not depend on the table's."""
    for key, group in predictions.groupby(GROUP, observed=True, sort=False):
        names = {name: group[name].astype(str).astype("category") for name in ("subject", "record", "label")}
        yield key, group.assign(**names).sort_values(["subject", "record", "start_s"], ignore_index=True)


def _rows(repeats: list[pd.DataFrame], seed: int, prevalence: float) -> Iterator[Row]:
    """A score that is undefined for one seed is undefined."""
    measured = [{row.metric: row for row in FitScorer(rows, seed).rows(prevalence)} for rows in repeats]
    for name, first in measured[0].items():
        if any(name not in of_seed for of_seed in measured):
            continue
        values = np.vstack([of_seed[name].values for of_seed in measured])
        found = Estimate(float(values.mean()))
        if values.shape[1] > 1:
            found = estimate(values, first.limits, first.witnesses, first.days)
        if first.is_main or not np.isnan(found.value):
            yield name, found, first.subjects
        if first.is_main and len(repeats) > 1 and not np.isnan(found.value):
            yield f"{name}_seed_sd", Estimate(values[:, 0].std(ddof=1)), first.subjects


def rounded(found: Estimate) -> Estimate:
    """The file is committed, so its numbers are short. An interval is only ever widened."""
    low, high = np.round([found.low * 1e4, found.high * 1e4], 6)
    rounded = np.array([round(found.value, 6), np.floor(low) / 1e4, np.ceil(high) / 1e4])
    return Estimate(*(rounded + 0.0))  # without any -0
