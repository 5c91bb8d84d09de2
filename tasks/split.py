"""Subjects are assigned to folds, and the result is checked for leakage."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Literal

from afiblab.errors import AfiblabError
from afiblab.files import hash_values
from afiblab.labels import Flutter, Labels
from afiblab.leakage import check_disjoint, check_split
from afiblab.splits import DEVELOPMENT, Protocol, Split, make_split, stable_split
from afiblab.training.set_aside import SetAside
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
    unscored: Sequence[str] = (),
    by_publisher: bool = False,
    earlier_splits: Sequence[Path] = (),
    set_aside: SetAside | None = None,
) -> None:
    """Whoever is in one of `earlier_splits` is tested in the same fold here, or is a development subject."""
    table = read_table([path.parent for path in tables], labels, flutter)
    if set_aside:
        aside = set_aside.people(table)
        set_aside.check_untested(aside, table, by_publisher)
        table = table[~table["person"].isin(aside)].reset_index(drop=True)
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
            development=True,
            test_final=True,
        )
    else:
        earlier, is_unscored = [Split.load(path) for path in earlier_splits], table["dataset"].isin(unscored)
        scored = set(table["person"][~is_unscored])
        developed = _developed_before(earlier, scored, development_share, seed)
        split = make_split(
            table,
            protocol,
            seed=seed,
            folds=folds,
            validation_share=validation_share,
            development_share=0.0 if developed else development_share,
            # A person who is also in a scored set is scored there.
            unscored=(set(table["person"][is_unscored]) - scored) | developed,
            earlier_folds=_folds_of_people(earlier),
            by_publisher=by_publisher,
        )
    check_split(split, table)
    for path in external_tables:
        external = read_table([path.parent], labels, flutter)
        if external.empty:
            raise AfiblabError(f"{path.parent}: the external set has no window labelled for {labels}.")
        check_disjoint({"training": table, "the external test": external})
    if set_aside:
        split = replace(split, set_aside=aside, promotion=set_aside.rule.model_dump(mode="json"))
    split.save(out)


def _developed_before(earlier: list[Split], people: set[str], share: float, seed: int) -> set[str]:
    """Those who were set aside from a scored set for a search, and `share` of those who are new here."""
    tested = _folds_of_people(earlier).keys()
    sources = {person.partition("/")[0] for person in tested}
    parts = [split.parts[DEVELOPMENT] for split in earlier if DEVELOPMENT in split.parts]
    aside = people & {
        one for part in parts for one in part.train + part.validation if one.partition("/")[0] in sources
    }
    new = sorted(people - aside - tested, key=lambda person: hash_values(seed, person))
    return aside and aside.union(new[: round(share * len(new))])


def _folds_of_people(splits: list[Split]) -> dict[str, int]:
    return {
        person: int(fold)
        for split in reversed(splits)
        for fold in split.folds
        for person in split.parts[fold].test
    }
