"""Whole recordings, sorted by the side of a split that their subjects are on."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from afiblab.errors import AfiblabError, within
from afiblab.evaluation.answers import answer_row, scored_pieces
from afiblab.files import hash_values
from afiblab.labels import Flutter
from afiblab.leakage import person_of, signal_hash
from afiblab.prediction.answering import WindowScores, decide, read_windows
from afiblab.prediction.detector import Detector
from afiblab.prediction.rule import Rule
from afiblab.recording import Recording
from afiblab.recording_store import StoredRecordings


class Case(NamedTuple):
    """What a user would bring to `predict`."""

    dataset: str
    person: str
    recording: Recording

    def read(self, detector: Detector) -> WindowScores:
        with within(f"record {self.recording.record} of {self.dataset}"):
            return read_windows(self.recording, detector)

    def row(self, reading: WindowScores, flutter: Flutter, rule: Rule | None = None) -> dict[str, Any]:
        about = {"dataset": self.dataset, "person": self.person}
        return about | answer_row(self.recording, decide(reading, rule), flutter)


def answer_table(cases: Iterator[Case], detector: Detector, flutter: Flutter) -> pd.DataFrame:
    return pd.DataFrame(case.row(case.read(detector), flutter) for case in cases)


class Cases:
    """`table` holds the windows that the split was made from, and `set_aside` is that split's."""

    def __init__(
        self,
        recordings: Mapping[str, Path],
        populations: Mapping[str, str],
        table: pd.DataFrame,
        set_aside: Mapping[str, Sequence[str]] | None = None,
    ) -> None:
        self._stores = {name: StoredRecordings(folder) for name, folder in recordings.items()}
        self._populations = populations
        known = table.filter(["person", "signal", "publisher_fold"]).drop_duplicates()
        self._aside = set(set_aside or ())
        self._aside_signals = {signal for own in (set_aside or {}).values() for signal in own}
        known = known[~known["person"].isin(self._aside)]  # nor may they be anyone's peer
        self._person_by_signal = dict(zip(known["signal"], known["person"], strict=True))
        self._people = set(known["person"])
        self._peers: dict[tuple[str, float], list[str]] = {}
        for person, fold in zip(
            known["person"], known.get("publisher_fold", [None] * len(known)), strict=True
        ):
            self._peers.setdefault(_peer_group(person, fold), []).append(person)

    def is_in_split(self, dataset: str) -> bool:
        return any(self._person(dataset, recording) in self._people for recording in self._stores[dataset])

    def of_side(self, dataset: str, side: Sequence[str]) -> Iterator[Case]:
        """A subject without windows is assigned the side of a random peer, so that they are scored too."""
        people = set(side)
        for recording in self._stores[dataset]:
            person = stand_in = self._person(dataset, recording)
            if person not in self._people:
                if person in self._aside or (self._aside and signal_hash(recording) in self._aside_signals):
                    continue
                peers = self._peers.get(_peer_group(person, recording.fold), [person])
                stand_in = self._twin(recording) or peers[int(hash_values(person), 16) % len(peers)]
            if stand_in in people:
                yield from (Case(dataset, person, piece) for piece in scored_pieces(recording))

    def of_external(self, dataset: str) -> Iterator[Case]:
        for recording in self._stores[dataset]:
            if twin := self._twin(recording):
                raise AfiblabError(
                    f"leakage: record {recording.record} of {dataset} is also a signal of {twin}."
                )
        yield from self.of_set(dataset)

    def of_set(self, dataset: str) -> Iterator[Case]:
        for recording in self._stores[dataset]:
            person = self._person(dataset, recording)
            yield from (Case(dataset, person, piece) for piece in scored_pieces(recording))

    def _person(self, dataset: str, recording: Recording) -> str:
        return person_of(recording, self._populations[dataset])

    def _twin(self, recording: Recording) -> str | None:
        return self._person_by_signal.get(signal_hash(recording))


def _peer_group(person: str, publisher_fold: float | None) -> tuple[str, float]:
    return person.partition("/")[0], -1 if publisher_fold is None or pd.isna(
        publisher_fold
    ) else publisher_fold
