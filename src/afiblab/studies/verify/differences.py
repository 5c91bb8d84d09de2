"""Whether two outputs hold the same bytes, and if not, how far apart they are."""

from pathlib import Path

import numpy as np
import pandas as pd

from afiblab.errors import AfiblabError
from afiblab.evaluation.metrics import THRESHOLD, observed_scores
from afiblab.files import hash_path, read_json
from afiblab.splits import Split
from afiblab.studies.changes import changed_values, leaves, list_changes, list_some
from afiblab.studies.published import RECORD

_SCORE_KEYS = ["experiment", "dataset", "protocol", "metric"]


def compare_outputs(recorded: Path, new: Path) -> list[str]:
    """A line for each file that differs. Records of what made a result are no results, and do not count."""
    before, after = _files(recorded), _files(new)
    lines = []
    for name in sorted(before.keys() | after.keys()):
        if name.endswith("model.onnx") and not (name in before and name in after):
            continue  # published results hold the manifest alone, which has the weights' hash
        if name not in after:
            found = "was not made again"
        elif name not in before:
            found = "is not among the recorded files"
        else:
            found = _compare_files(before[name], after[name])
        lines += [f"{name}: {found}"] if found else []
    return lines


def compare_scores(recorded: Path, new: Path, experiment: str) -> list[str]:
    """Of one experiment's rows in two scores.csv."""
    try:
        tables = [pd.read_csv(path, dtype={"experiment": str}) for path in (recorded, new)]
        before, after = (table[table["experiment"] == experiment] for table in tables)
    except (ValueError, KeyError) as error:
        raise AfiblabError(f"{recorded} is damaged. Restore it from git.") from error
    both = before.merge(after, "outer", on=_SCORE_KEYS, suffixes=("", "_new"))
    lines = []
    for row in both.itertuples():
        old, now = (row.value, row.low, row.high), (row.value_new, row.low_new, row.high_new)
        if not np.array_equal(old, now, equal_nan=True):
            spans = ("{:g} ({:g} to {:g})".format(*one) for one in (old, now))
            lines.append(f"{row.dataset}, {row.metric}: {' -> '.join(spans)}")
    return lines


def _files(path: Path) -> dict[str, Path]:
    if path.is_file():
        return {path.name: path}
    files = (file for file in path.rglob("*") if file.is_file() and not file.name.startswith("."))
    return {file.relative_to(path).as_posix(): file for file in files if file.name != RECORD}


def _compare_files(recorded: Path, new: Path) -> str:
    if hash_path(recorded) == hash_path(new):
        return ""
    try:
        if recorded.suffix == ".parquet":
            return _compare_tables(pd.read_parquet(recorded), pd.read_parquet(new))
        if recorded.name == "split.json":  # which may be of another format
            return "" if Split.load(recorded) == Split.load(new) else "subjects are on other sides"
        if recorded.suffix == ".json":
            return _compare_json(recorded, new)
    except (ValueError, OSError, AttributeError, KeyError):
        return "the recorded file is damaged"
    return "other bytes"


def _compare_json(recorded: Path, new: Path) -> str:
    changes = changed_values(read_json(recorded), read_json(new))
    if (
        recorded.name == "manifest.json"
    ):  # its lineage has the hashes of its inputs, which are compared themselves
        known = dict(leaves(read_json(recorded)))
        changes = {
            key: pair
            for key, pair in changes.items()
            # A setting that the record predates is no difference: what it does shows in the weights.
            if not key.startswith("lineage.") and (key in known or not key.startswith("model.params."))
        }
        if not changes:
            return ""
    parts = ["other weights"] if changes.pop("graph", None) else []
    gaps = {
        key: abs(changes.pop(key)[1] - pair[0])
        for key, pair in list(changes.items())
        if all(isinstance(value, float) for value in pair)
    }
    if gaps:
        key = max(gaps, key=lambda key: gaps[key])
        parts.append(f"{len(gaps)} numbers move, by up to {gaps[key]:.2g} ({key})")
    parts += [list_changes(changes)] if changes else []
    return "; ".join(parts) or "the same values, written otherwise"


def _compare_tables(before: pd.DataFrame, after: pd.DataFrame) -> str:
    parts, scored = [], all({"p_af", "label", "start_s"} <= set(table) for table in (before, after))
    if len(before) != len(after):
        parts.append(f"{len(before)} rows -> {len(after)}")
    elif changed := [
        name for name in dict.fromkeys([*before, *after]) if not _same_column(before, after, name)
    ]:
        parts.append(list_some([_describe_column(before, after, name) for name in changed]))
        if scored:
            flips = (before["p_af"].to_numpy() >= THRESHOLD) != (after["p_af"].to_numpy() >= THRESHOLD)
            parts.append(f"{flips.sum()} of {len(flips)} calls change")
    if parts and scored:
        old, new = observed_scores(before), observed_scores(after)
        parts += [f"{metric} {old[metric]:.4f} -> {new[metric]:.4f}" for metric in ("f1", "auroc")]
    return "; ".join(parts) or "the same values, written otherwise"


def _same_column(before: pd.DataFrame, after: pd.DataFrame, name: str) -> bool:
    return name in before and name in after and before[name].equals(after[name])


def _describe_column(before: pd.DataFrame, after: pd.DataFrame, name: str) -> str:
    if name not in before or name not in after:
        return f"{name} is {'new' if name in after else 'gone'}"
    if all(pd.api.types.is_any_real_numeric_dtype(table[name]) for table in (before, after)):
        return f"{name} moves by up to {(before[name].astype(float) - after[name]).abs().max():.2g}"
    return f"{name} differs in {(before[name].astype(str) != after[name].astype(str)).sum()} rows"
