"""Subjects are dealt into folds, and the result is checked for leakage."""

from pathlib import Path
from typing import Literal

from afiblab.errors import AfiblabError
from afiblab.labels import Flutter, Labels
from afiblab.leakage import check_disjoint, check_split
from afiblab.splits import Protocol, make_split, stable_split
from afiblab.window_store import read_table


def run(
    tables: list[Path],
    external_tables: list[Path],
    labels: Labels,
    flutter: Flutter,
    protocol: Protocol,
    folds: int | Literal["resplit", "stable"],
    validation_share: float,
    development_share: float,
    seed: int,
    out: Path,
    held_out_share: float = 0.0,
) -> None:
    table = read_table([path.parent for path in tables], labels, flutter)
    if table["label"].nunique() < 2 or not (table["label"] == "af").any():
        found = ", ".join(sorted(table["label"].unique())) or "none"
        raise AfiblabError(
            f"training needs windows with and without AF. Under {labels}, the data has: {found}."
        )
    if folds == "stable":
        split = stable_split(
            table,
            seed=seed,
            held_out_share=held_out_share,
            validation_share=validation_share,
            development=development_share > 0,
        )
    else:
        split = make_split(
            table,
            protocol,
            seed=seed,
            folds=folds,
            validation_share=validation_share,
            development_share=development_share,
        )
    check_split(split, table)
    for path in external_tables:
        external = read_table([path.parent], labels, flutter)
        if external.empty:
            raise AfiblabError(f"{path.parent}: the external set has no window labelled for {labels}.")
        check_disjoint({"training": table, "the external test": external})
    split.save(out)
