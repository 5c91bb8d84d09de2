"""The subjects who decide a promotion. They are taken out of the split, and may be in no test set."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from afiblab.errors import AfiblabError
from afiblab.leakage import person_of, signal_hash
from afiblab.recording_store import StoredRecordings
from afiblab.splits import twin_people
from afiblab.study import Promotion


@dataclass(frozen=True)
class SetAside:
    """What the split must know of `promotion.data`. It goes by recordings, since some give no window."""

    rule: Promotion
    external: list[str]
    judged: list[str]
    recordings: dict[str, Path]  # of all these sets
    populations: dict[str, str]

    def people(self, table: pd.DataFrame) -> dict[str, list[str]]:
        """Each with their signals' hashes. Those in the windows' `table` who share a signal join them."""
        listed = pd.concat(map(self._listed, self.rule.data))[["person", "signal"]]
        pairs = pd.concat([listed, table[["person", "signal"]].drop_duplicates().astype(str)])
        twins = twin_people(pairs)
        groups = {twins.get(person, person) for person in listed["person"]}
        chosen = pairs[pairs["person"].map(lambda person: twins.get(person, person) in groups)]
        return {str(person): sorted(set(own)) for person, own in chosen.groupby("person")["signal"]}

    def check_untested(self, people: dict[str, list[str]], table: pd.DataFrame, by_publisher: bool) -> None:
        """`table` still holds the windows of `people`. A set that is scored in folds merely loses them."""
        signals = {signal for own in people.values() for signal in own}
        for place, rows in self._tests(people, table, by_publisher):
            if len(found := rows["person"][rows["person"].isin(people) | rows["signal"].isin(signals)]):
                raise AfiblabError(
                    f"leakage: subject {min(found)} is set aside by promotion.data, but is also in {place}."
                )

    def _tests(
        self, people: Collection[str], table: pd.DataFrame, by_publisher: bool
    ) -> Iterator[tuple[str, pd.DataFrame]]:
        in_split = set(table["person"].unique()).difference(people)
        has_folds = by_publisher and "publisher_fold" in table
        test_fold = table["publisher_fold"].max() if has_folds else None
        if has_folds:
            yield "the publisher's test fold", table[table["publisher_fold"] == test_fold]
        for name in dict.fromkeys([*self.external, *self.judged]):
            rows = self._listed(name)
            if name in self.external or in_split.isdisjoint(rows["person"]):
                yield f"the test set {name}", rows
            elif has_folds:
                yield "the publisher's test fold", rows[rows["fold"] == test_fold]

    def _listed(self, dataset: str) -> pd.DataFrame:
        return pd.DataFrame(
            {
                "person": person_of(one, self.populations[dataset]),
                "signal": signal_hash(one),
                "fold": one.fold,
            }
            for one in StoredRecordings(self.recordings[dataset])
        )
