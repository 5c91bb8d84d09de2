"""Who is trained on, who validates and who is scored. A split sees labels and metadata, never signals."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Literal

import numpy as np
import pandas as pd

from afiblab.errors import AfiblabError
from afiblab.files import hash_values, read_json, write_json
from afiblab.recording import AF

FORMAT = 1
FINAL, DEVELOPMENT = "final", "development"
Protocol = Literal["subject", "window", "external"]


@dataclass(frozen=True)
class Sides:
    train: list[str]
    validation: list[str]
    test: list[str]


@dataclass(frozen=True)
class Split:
    """`parts` has the folds by number, then FINAL, and DEVELOPMENT if some subjects are kept for search."""

    protocol: Protocol
    parts: dict[str, Sides]
    # In a stable split: the hashes of each person's recordings, which outlast a change of name.
    signals: dict[str, list[str]] = field(default_factory=dict)

    @property
    def folds(self) -> list[str]:
        return [name for name in self.parts if name.isdigit()]

    def masks(self, table: pd.DataFrame, part: str) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The train, validation and test rows. Overlapping windows are kept for training alone."""
        units, sides, scored = _units(table, self.protocol), self.parts[part], ~table["overlap"].to_numpy()
        train, validation, test = (
            units.isin(side).to_numpy() for side in (sides.train, sides.validation, sides.test)
        )
        return train, validation & scored, test & scored

    def save(self, path: Path) -> None:
        write_json(path, {"format": FORMAT} | {key: value for key, value in asdict(self).items() if value})

    @classmethod
    def load(cls, path: Path) -> "Split":
        content = read_json(path)
        if content["format"] > FORMAT:
            raise AfiblabError(f"{path}: split format {content['format']} needs a newer afiblab.")
        parts = {name: Sides(**sides) for name, sides in content["parts"].items()}
        return cls(content["protocol"], parts, content.get("signals", {}))


def make_split(
    table: pd.DataFrame,
    protocol: Protocol,
    *,
    seed: int,
    folds: int | Literal["resplit"] = 10,
    validation_share: float = 0.15,
    development_share: float = 0.0,
) -> Split:
    """`table` has person, label and overlap. "resplit" is one fold of 70, 15 and 15 per cent."""
    rng = np.random.default_rng(seed)
    sizes = _sizes(table, protocol)
    development, scored = sizes.iloc[:0], sizes
    if development_share:
        scored, development = _hold_out(sizes, development_share, rng)

    if protocol == "external":
        tests = []
    elif folds == "resplit":
        tests = [_hold_out(scored, 0.15, rng)[1]]
    elif len(scored) < folds:
        raise AfiblabError(f"{folds} folds need at least as many subjects, and there are {len(scored)}.")
    else:
        tests = _deal(scored, [1 / folds] * folds, rng)

    def sides(everyone: pd.DataFrame, test: Sequence[str], share: float) -> Sides:
        train, validation = _hold_out(everyone.drop(index=test), share, rng)
        return Sides(list(train.index), list(validation.index), list(test))

    share = 0.15 / 0.85 if folds == "resplit" else validation_share
    parts = {str(number): sides(sizes, test.index, share) for number, test in enumerate(tests)}
    parts[FINAL] = sides(sizes, [], validation_share)
    if development_share:
        parts[DEVELOPMENT] = sides(development, [], max(validation_share, 0.3))
    return Split(protocol, parts)


def stable_split(
    table: pd.DataFrame,
    *,
    seed: int,
    held_out_share: float,
    validation_share: float,
    development: bool = False,
) -> Split:
    """One fold, whose test subjects the final fit leaves out too.

    A person's side follows from the seed and the name alone, so no change in the cohort moves anyone.
    The price is that the sides are balanced by nothing but chance.
    """

    def side_of(person: str) -> str:
        if _lot(seed, "test", person) < held_out_share:
            return "test"
        return "validation" if _lot(seed, "validation", person) < validation_share else "train"

    signals = {person: sorted(own) for person, own in table.groupby("person")["signal"].unique().items()}
    people: dict[str, list[str]] = {"train": [], "validation": [], "test": []}
    for person in signals:
        people[side_of(person)].append(person)
    scored = set(table["person"][~table["overlap"]])
    for side, names in people.items():
        if scored.isdisjoint(names):
            raise AfiblabError(
                f"too few subjects for a stable split: none of the {len(signals)} falls on the {side} side."
            )
    parts = {"0": Sides(**people), FINAL: Sides(people["train"], people["validation"], [])}
    if development:
        parts[DEVELOPMENT] = parts[FINAL]
    return Split("subject", parts, signals)


def _lot(seed: int, purpose: str, person: str) -> float:
    """Between 0 and 1. Labs rely on this never changing."""
    return int(hash_values(seed, purpose, person)[:12], 16) / 16**12


def _units(table: pd.DataFrame, protocol: Protocol) -> pd.Series:
    if protocol == "window":
        return table["store"].astype(str) + ":" + table["row"].astype(str)
    return table["person"]


def _sizes(table: pd.DataFrame, protocol: Protocol) -> pd.DataFrame:
    """For each unit, all that is balanced: windows of each label and in all, and itself, with AF or not."""
    windows = pd.get_dummies(table["label"], dtype=float).groupby(_units(table, protocol).to_numpy()).sum()
    has_af = windows[AF] > 0 if AF in windows else pd.Series(False, windows.index)
    total = windows.sum(axis=1)
    return windows.assign(windows=total, units=1.0, with_af=has_af, without_af=~has_af).astype(float)


def _deal(sizes: pd.DataFrame, shares: Sequence[float], rng: np.random.Generator) -> list[pd.DataFrame]:
    """Large units first, each to the group that is shortest of what it brings."""
    brings = sizes.to_numpy() / np.maximum(sizes.to_numpy().sum(axis=0), 1)
    order = np.argsort(-np.linalg.norm(brings, axis=1) * rng.uniform(0.7, 1.3, len(sizes)), kind="stable")
    held, group = np.zeros((len(shares), brings.shape[1])), np.empty(len(sizes), int)
    for unit in order:
        group[unit] = np.argmin((held + brings[unit] / 2) @ brings[unit] / shares)
        held[group[unit]] += brings[unit]
    return [sizes[group == number] for number in range(len(shares))]


def _hold_out(sizes: pd.DataFrame, share: float, rng: np.random.Generator) -> list[pd.DataFrame]:
    """The rest, and about `share`. Both get a unit with AF and one without, where there are two."""
    if len(sizes) < 2:
        raise AfiblabError("too few subjects: training, validation and test each need their own.")
    groups = _deal(sizes, [1 - share, share], rng)
    for kind in ("with_af", "without_af", "units"):
        for needy, other in ((0, 1), (1, 0)):
            if not groups[needy][kind].any() and groups[other][kind].sum() > 1:
                moved = groups[other][groups[other][kind] > 0].nsmallest(1, "windows")
                groups[needy] = pd.concat([groups[needy], moved]).sort_index()
                groups[other] = groups[other].drop(index=moved.index)
    return groups
