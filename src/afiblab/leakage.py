"""The guard that stops a run in which a subject, or an identical signal, lies on two sides."""

import hashlib
from collections.abc import Iterable, Mapping
from itertools import combinations

import numpy as np
import pandas as pd

from afiblab.errors import AfiblabError
from afiblab.files import hash_values
from afiblab.recording import Recording
from afiblab.splits import DEVELOPMENT, FINAL, Split


def person_of(recording: Recording, population: str) -> str:
    """One name for one person, in every set that holds or is derived from their recordings."""
    return recording.person or f"{population}/{recording.subject}"


def signal_hash(recording: Recording) -> str:
    measured = recording.times if recording.samples is None else recording.samples
    return hashlib.sha256(np.ascontiguousarray(measured).data).hexdigest()[:20]


def hashed_people(people: Iterable[str]) -> dict[str, list[str]]:
    """By source set. This is how a bundle tells whom it was trained on, without naming them."""
    hashes: dict[str, list[str]] = {}
    for person in sorted(people):
        hashes.setdefault(person.partition("/")[0], []).append(hash_values(person)[:8])
    return {source: sorted(own) for source, own in hashes.items()}


def check_disjoint(sides: Mapping[str, pd.DataFrame]) -> None:
    """Each side is a table of windows, under the name that a message should call it."""
    for (name, side), (other_name, other) in combinations(sides.items(), 2):
        if people := set(side["person"].unique()) & set(other["person"].unique()):
            raise AfiblabError(f"leakage: subject {min(people)} is in both {name} and {other_name}.")
        if signals := set(side["signal"].unique()) & set(other["signal"].unique()):
            one, twin = (table[table["signal"] == min(signals)].iloc[0] for table in (side, other))
            raise AfiblabError(
                f"leakage: record {one['record']} of {one['dataset']} ({name}) and record {twin['record']} "
                f"of {twin['dataset']} ({other_name}) are the same signal. Give them one subject."
            )


def people_who_shaped(split: Split, table: pd.DataFrame) -> set[str]:
    """Those in `table` whom the split's final model was trained or validated on, also under another name."""
    people = {*split.parts[FINAL].train, *split.parts[FINAL].validation}
    signals = {signal for person in people for signal in split.signals.get(person, ())}
    return set(table["person"][table["person"].isin(people) | table["signal"].isin(signals)])


def check_split(split: Split, table: pd.DataFrame) -> None:
    """Folds by window leak on purpose, and every result of theirs is labelled `window`."""
    if split.protocol == "window":
        return
    table = table[["dataset", "record", "person", "signal", "overlap"]].drop_duplicates()
    searched = table.iloc[:0]
    if DEVELOPMENT in split.parts:
        train, validation, _ = split.masks(table, DEVELOPMENT)
        searched = table[train | validation]
    for part in split.parts:
        train, validation, test = (table[mask] for mask in split.masks(table, part))
        check_disjoint({"training": train, "validation": validation, f"the test of fold {part}": test})
        check_disjoint({"development": searched, f"the test of fold {part}": test})
