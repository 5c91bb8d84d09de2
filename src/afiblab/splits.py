"""Who is trained on, who validates and who is scored. A split sees labels and metadata, never signals."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Literal

import numpy as np
import pandas as pd

from afiblab.errors import AfiblabError
from afiblab.files import hash_values, read_json, write_json
from afiblab.recording import AF

FORMAT = 2  # 1 listed the subjects of each side of each part, and so was ten times as large
_LETTERS, _ABSENT = {"train": "t", "validation": "v", "test": "X"}, "-"
_OPTIONAL = ("signals", "set_aside", "promotion")
FINAL, DEVELOPMENT = "final", "development"
Protocol = Literal["subject", "window", "external"]


@dataclass(frozen=True)
class Sides:
    train: list[str]
    validation: list[str]
    test: list[str]

    def __eq__(self, other: object) -> bool:
        """The order within a side means nothing."""
        return isinstance(other, Sides) and all(
            set(own) == set(vars(other)[side]) for side, own in vars(self).items()
        )


@dataclass(frozen=True)
class Split:
    """`parts` has the folds by number, then FINAL, and DEVELOPMENT if some are set aside for search."""

    protocol: Protocol
    parts: dict[str, Sides]
    # In a stable split: the hashes of each person's recordings, which outlast a change of name.
    signals: dict[str, list[str]] = field(default_factory=dict)
    # The people who decide a promotion and are on no side, with the hashes of their recordings.
    set_aside: dict[str, list[str]] = field(default_factory=dict)
    # The rule that they decide by. Every fit depends on the split, so the rule cannot change after training.
    promotion: dict[str, Any] = field(default_factory=dict)

    @property
    def folds(self) -> list[str]:
        return [name for name in self.parts if name.isdigit()]

    def masks(self, table: pd.DataFrame, part: str) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The train, validation and test rows. Overlapping windows only train."""
        units, sides, scored = _units(table, self.protocol), self.parts[part], ~table["overlap"].to_numpy()
        train, validation, test = (
            units.isin(side).to_numpy() for side in (sides.train, sides.validation, sides.test)
        )
        return train, validation & scored, test & scored

    def save(self, path: Path) -> None:
        """A line for each subject, with a letter for their side in each of the parts."""
        letters: dict[str, list[str]] = {}
        for at, sides in enumerate(self.parts.values()):
            for side, units in vars(sides).items():
                for unit in units:
                    letters.setdefault(unit, [_ABSENT] * len(self.parts))[at] = _LETTERS[side]
        content = {
            "format": FORMAT,
            "protocol": self.protocol,
            "parts": list(self.parts),
            "letters": _LETTERS,
            "sides": {unit: "".join(own) for unit, own in sorted(letters.items())},
        }
        write_json(path, content | {name: own for name in _OPTIONAL if (own := getattr(self, name))})

    @classmethod
    def load(cls, path: Path) -> "Split":
        content = read_json(path)
        if content["format"] > FORMAT:
            raise AfiblabError(f"{path}: split format {content['format']} needs a newer afiblab.")
        if content["format"] == 1:
            parts = {name: Sides(**sides) for name, sides in content["parts"].items()}
        else:
            units = content["sides"].items()
            parts = {
                name: Sides(
                    *([unit for unit, own in units if own[at] == letter] for letter in _LETTERS.values())
                )
                for at, name in enumerate(content["parts"])
            }
        return cls(content["protocol"], parts, **{name: content.get(name, {}) for name in _OPTIONAL})


def make_split(
    table: pd.DataFrame,
    protocol: Protocol,
    *,
    seed: int,
    folds: int | Literal["resplit"] = 10,
    validation_share: float = 0.15,
    development_share: float = 0.0,
    unscored: Collection[str] = (),
    earlier_folds: Mapping[str, int] | None = None,
    by_publisher: bool = False,
) -> Split:
    """`table` has person, label and overlap. "resplit" is one fold of 70, 15 and 15 per cent.

    `unscored` people are development subjects. Those in `earlier_folds` are tested in the fold given there.
    With `by_publisher`, a set's last fold tests the final model, and the one before validates.
    """
    rng = np.random.default_rng(seed)
    twins = twin_people(table) if protocol != "window" else {}
    sizes = _sizes(table, _joined(_units(table, protocol), twins))
    given = _publishers_sides(table, twins) if by_publisher else Sides([], [], [])
    sizes = sizes.drop(index=[*given.train, *given.validation, *given.test])

    is_unscored = sizes.index.isin([twins.get(person, person) for person in unscored])
    development, scored = sizes[is_unscored], sizes[~is_unscored]
    if development_share and (len(scored) or not given.train):
        scored, more = _hold_out(scored, development_share, rng)
        development = pd.concat([development, more])

    if protocol == "external" or (given.test and scored.empty):
        tests = []
    elif folds == "resplit":
        tests = [_hold_out(scored, 0.15, rng)[1]]
    elif len(scored) < folds:
        raise AfiblabError(f"{folds} folds need at least as many subjects, and there are {len(scored)}.")
    else:
        tests = _assign(scored, [1 / folds] * folds, rng, earlier_folds)

    def sides(everyone: pd.DataFrame, test: Sequence[str], share: float) -> Sides:
        rest = everyone.drop(index=test)
        train, validation = (rest, rest[:0]) if given.train and len(rest) < 2 else _hold_out(rest, share, rng)
        return Sides([*train.index, *given.train], [*validation.index, *given.validation], list(test))

    share = 0.15 / 0.85 if folds == "resplit" else validation_share
    parts = {str(number): sides(sizes, test.index, share) for number, test in enumerate(tests) if len(test)}
    parts[FINAL] = replace(sides(sizes, [], validation_share), test=given.test)
    if development_share or len(development):
        parts[DEVELOPMENT] = sides(development, [], max(validation_share, 0.3))
    return Split(protocol, {name: _with_twins(part, twins) for name, part in parts.items()})


def stable_split(
    table: pd.DataFrame,
    *,
    seed: int,
    held_out_share: float,
    validation_share: float,
    development: bool = False,
    test_final: bool = False,
) -> Split:
    """One fold, whose test subjects the final fit leaves out too, and with `test_final` is tested on.

    A person's side follows from the seed and the name alone, so no change in the cohort moves anyone.
    The price is that the sides are balanced by nothing but chance.
    """

    def side_of(person: str) -> str:
        if _uniform_draw(seed, "test", person) < held_out_share:
            return "test"
        return "validation" if _uniform_draw(seed, "validation", person) < validation_share else "train"

    signals = {person: sorted(own) for person, own in table.groupby("person")["signal"].unique().items()}
    people: dict[str, list[str]] = {"train": [], "validation": [], "test": []}
    twins = twin_people(table)
    for person in signals:
        people[side_of(twins.get(person, person))].append(person)
    scored = set(table["person"][~table["overlap"]])
    for side, names in people.items():
        if scored.isdisjoint(names):
            raise AfiblabError(
                f"too few subjects for a stable split: none of the {len(signals)} falls on the {side} side."
            )
    untested = Sides(people["train"], people["validation"], [])
    parts = {"0": Sides(**people), FINAL: Sides(**people) if test_final else untested}
    if development:
        parts[DEVELOPMENT] = untested
    return Split("subject", parts, signals)


def twin_people(table: pd.DataFrame) -> dict[str, str]:
    """People who share an identical signal count as one. For each of them, the first of their names."""
    if "signal" not in table:
        return {}
    pairs = table[["person", "signal"]].drop_duplicates().astype(str)
    groups: dict[str, set[str]] = {}
    for _, people in pairs[pairs.duplicated("signal", keep=False)].groupby("signal")["person"]:
        group = set(people).union(*(groups.get(person, ()) for person in people))
        groups |= dict.fromkeys(group, group)
    return {person: min(group) for person, group in sorted(groups.items())}


def _joined(units: pd.Series, twins: Mapping[str, str]) -> pd.Series:
    return units.map(lambda unit: twins.get(unit, unit)) if twins else units


def _with_twins(sides: Sides, twins: Mapping[str, str]) -> Sides:
    def whole(side: list[str]) -> list[str]:
        units = set(side)
        return side + [person for person, first in twins.items() if person != first and first in units]

    return Sides(whole(sides.train), whole(sides.validation), whole(sides.test))


def _publishers_sides(table: pd.DataFrame, twins: Mapping[str, str]) -> Sides:
    """Twins in two folds both go to the later one, so that the test fold stays whole."""
    if "publisher_fold" not in table:
        raise AfiblabError("split publisher needs a set with folds of its own, such as ptbxl.")
    folds = table["publisher_fold"].groupby(_joined(table["person"], twins).to_numpy()).max().dropna()
    if folds.nunique() < 3:
        raise AfiblabError(f"split publisher needs three of a set's own folds, not {folds.nunique()}.")
    *_, validation, test = sorted(folds.unique())
    return Sides(
        *(list(folds.index[side]) for side in (folds < validation, folds == validation, folds == test))
    )


def _uniform_draw(seed: int, purpose: str, person: str) -> float:
    """Between 0 and 1. Labs rely on this never changing."""
    return int(hash_values(seed, purpose, person)[:12], 16) / 16**12


def _units(table: pd.DataFrame, protocol: Protocol) -> pd.Series:
    if protocol == "window":
        return table["store"].astype(str) + ":" + table["row"].astype(str)
    return table["person"]


def _sizes(table: pd.DataFrame, units: pd.Series) -> pd.DataFrame:
    """For each unit, all that is balanced: windows of each label and in all, and itself, with AF or not."""
    windows = pd.get_dummies(table["label"], dtype=float).groupby(units.to_numpy()).sum()
    has_af = windows[AF] > 0 if AF in windows else pd.Series(False, windows.index)
    total = windows.sum(axis=1)
    return windows.assign(windows=total, units=1.0, with_af=has_af, without_af=~has_af).astype(float)


def _assign(
    sizes: pd.DataFrame,
    shares: Sequence[float],
    rng: np.random.Generator,
    placed: Mapping[str, int] | None = None,
) -> list[pd.DataFrame]:
    """Large units first, each to the group that is shortest of what it brings, unless it is `placed`."""
    brings = sizes.to_numpy() / np.maximum(sizes.to_numpy().sum(axis=0), 1)
    order = np.argsort(-np.linalg.norm(brings, axis=1) * rng.uniform(0.7, 1.3, len(sizes)), kind="stable")
    held = np.zeros((len(shares), brings.shape[1]))
    group = np.array([(placed or {}).get(unit, -1) for unit in sizes.index], int)
    np.add.at(held, group[group >= 0], brings[group >= 0])
    for unit in order[group[order] < 0]:
        group[unit] = np.argmin((held + brings[unit] / 2) @ brings[unit] / shares)
        held[group[unit]] += brings[unit]
    return [sizes[group == number] for number in range(len(shares))]


def _hold_out(sizes: pd.DataFrame, share: float, rng: np.random.Generator) -> list[pd.DataFrame]:
    """The rest, and about `share`. Both get a unit with AF and one without, where there are two."""
    if len(sizes) < 2:
        raise AfiblabError("too few subjects: training, validation and test each need their own.")
    groups = _assign(sizes, [1 - share, share], rng)
    for kind in ("with_af", "without_af", "units"):
        for needy, other in ((0, 1), (1, 0)):
            if not groups[needy][kind].any() and groups[other][kind].sum() > 1:
                moved = groups[other][groups[other][kind] > 0].nsmallest(1, "windows")
                groups[needy] = pd.concat([groups[needy], moved]).sort_index()
                groups[other] = groups[other].drop(index=moved.index)
    return groups
