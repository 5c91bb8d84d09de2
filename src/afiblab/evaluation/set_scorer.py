"""Reads a set a part at a time, and has `predict`'s own code answer each recording."""

import logging
import uuid
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from afiblab.datasets.base import Part, PartedDataset
from afiblab.datasets.cohort import Cohort
from afiblab.datasets.named_sets import NamedSet
from afiblab.errors import AfiblabError, describe_os_error
from afiblab.evaluation.answer_rows import has_only_brief_af
from afiblab.evaluation.answers import answer_row, scored_pieces
from afiblab.evaluation.ec57 import ec57_tallies
from afiblab.labels import Flutter
from afiblab.leakage import person_of
from afiblab.prediction.answer import Prediction, Refusal
from afiblab.prediction.answering import decide, read_windows
from afiblab.prediction.detector import Detector, shipped_detector
from afiblab.prediction.predictor import Predictor
from afiblab.readers import Chunk
from afiblab.recording import AF, Recording, Rhythm

_WRONG_FOR_S = 60.0  # a right verdict is still a mistake, if this much of the time is wrong


class Mistake(NamedTuple):
    part: int
    answer: Prediction
    labelled_af: list[Rhythm]


class ScoredRecording(NamedTuple):
    row: dict[str, Any]
    mistake: Mistake | None


class SetScorer:
    """Scores the parts of a set. Parts are named by number, so that each process can list its own."""

    def __init__(
        self, named: NamedSet, detector: Detector | None, flutter: Flutter, shortest_af_s: float = 0.0
    ) -> None:
        self._shortest_af_s = shortest_af_s
        self._named, self._detector, self._flutter = named, detector, flutter
        self._key = uuid.uuid4()
        dataset, folder = named.dataset, named.folder
        self._entries = dataset.entries(folder, check_files=False) if isinstance(dataset, Cohort) else []
        self._parts = [] if self._entries else _parts_of(named)
        self.names = [entry.file for entry in self._entries] or [part.name for part in self._parts]

    def __reduce__(self) -> tuple[Any, ...]:
        return _in_worker, (self._key, self._named, self._detector, self._flutter, self._shortest_af_s)

    def score_part(self, number: int) -> list[ScoredRecording | Refusal]:
        scored: list[ScoredRecording | Refusal] = []
        try:
            if self._entries:
                return [self._counted(number, *self._answer_file(number))]
            for piece in self._pieces(number):
                scored.append(self._counted(number, piece, self._answer(piece)))
        except (AfiblabError, OSError) as error:
            cause = describe_os_error(error) if isinstance(error, OSError) else str(error)
            scored.append(Refusal(self.names[number], cause))
        return scored

    def read_again(self, number: int, answer: Prediction) -> Iterator[Chunk]:
        """Reads an answer's recording from this part again, to draw it."""
        if self._entries:
            yield from self._predictor(number).chunks(answer.file, answer.signal)
        else:
            yield from (Chunk(0.0, piece) for piece in self._pieces(number) if piece.record == answer.file)

    def _pieces(self, number: int) -> Iterable[Recording]:
        return (piece for recording in self._parts[number].read() for piece in scored_pieces(recording))

    def _answer(self, recording: Recording) -> Prediction:
        try:
            return decide(read_windows(recording, self._detector or shipped_detector(recording.kind)))
        except AfiblabError as error:
            raise AfiblabError(f"{recording.record}: {error}") from error

    def _predictor(self, number: int) -> Predictor:
        entry = self._entries[number]
        return Predictor(entry.signal, entry.fs, entry.channel, self._detector)

    def _answer_file(self, number: int) -> tuple[Recording, Prediction]:
        """A cohort's file streams through `predict` itself, so that two weeks of it need no more memory."""
        cohort, folder, entry = self._named.dataset, self._named.folder, self._entries[number]
        assert isinstance(cohort, Cohort)
        answer = self._predictor(number).one(folder / entry.file)
        first = next(self.read_again(number, answer)).recording
        # A waveform's dropouts are time that was missed. The waits between a watch's readings are not.
        gaps = first.gaps if answer.fs is None else np.empty((0, 2))
        whole = cohort.labelled(replace(first, duration_s=answer.duration_s, gaps=gaps), folder, entry)
        return replace(whole, times=None), answer  # the first chunk's beats are no reference for the whole

    def _counted(self, number: int, recording: Recording, answer: Prediction) -> ScoredRecording:
        row: dict[str, Any] = {
            **answer_row(recording, answer, self._flutter),
            "model": answer.model,
            "fold": recording.fold,
            "person": person_of(recording, self._named.source),
            **ec57_tallies(recording, answer.episodes),
        }
        row["brief_af"] = has_only_brief_af(recording, self._shortest_af_s, self._flutter)
        if row["brief_af"]:  # neither verdict would be wrong
            row["truth"] = ""
        wrong_verdict = row["truth"] and (row["truth"] == AF) != (answer.verdict == AF)
        row["wrong_s"] = row["af_s"] - row["af_called_s"] + row["af_free_called_s"]
        if not (wrong_verdict or row["wrong_s"] > _WRONG_FOR_S):
            return ScoredRecording(row, None)
        return ScoredRecording(
            row, Mistake(number, answer, [span for span in recording.rhythms if span.name == AF])
        )


_of_this_worker: dict[uuid.UUID, SetScorer] = {}


def _in_worker(key: uuid.UUID, *arguments: Any) -> SetScorer:
    """A worker lists the parts once. Sending it the list with every task would take longer than the work."""
    if key not in _of_this_worker:
        _of_this_worker.clear()
        logging.disable(logging.WARNING)  # the first process has given these warnings
        try:
            _of_this_worker[key] = SetScorer(*arguments)
        finally:
            logging.disable(logging.NOTSET)
    return _of_this_worker[key]


def _parts_of(named: NamedSet) -> list[Part]:
    dataset = named.dataset
    if isinstance(dataset, PartedDataset) and type(dataset).read is PartedDataset.read:
        return list(dataset.parts(named.folder))
    return [Part(named.name, partial(dataset.read_checked, named.folder))]
