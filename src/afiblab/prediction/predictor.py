"""From files to answers, a chunk at a time."""

import os
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import chain
from pathlib import Path

from afiblab.errors import AfiblabError
from afiblab.prediction.answer import Prediction, Refusal
from afiblab.prediction.detector import Detector, load_detector, shipped_detector
from afiblab.prediction.inputs import ENDINGS, recordings_in
from afiblab.prediction.judging import decide
from afiblab.prediction.reading import CHUNK_S, chunk_seconds, end_to_end, read_chunk
from afiblab.readers import Chunk, read_chunks
from afiblab.readers.events import SpotChecks
from afiblab.readers.request import naming

_ENOUGH_BEATS_S = 300.0


class Predictor:
    def __init__(
        self,
        signal: str | None = None,
        fs: float | None = None,
        channel: str | int | None = None,
        model: str | os.PathLike[str] | None = None,
    ) -> None:
        self._signal, self._fs, self._channel = signal, fs, channel
        self._own = None if model is None else load_detector(os.fspath(model))

    def each(self, paths: Iterable[str | os.PathLike[str]]) -> Iterator[Prediction | Refusal]:
        for given in paths:
            path = os.fspath(given)
            try:
                files = _files(path)
            except AfiblabError as error:
                yield Refusal(path, str(error))
                continue
            for file in files:
                try:
                    yield self.one(file)
                except AfiblabError as error:
                    yield Refusal(file, str(error))

    def one(self, path: str | os.PathLike[str]) -> Prediction:
        """An export with few beats may hold hours of heart rate, which is then judged too."""
        file = os.fspath(path)
        answer = predict_chunks(file, self.chunks(path), self._own)
        free_to_choose = self._signal is None and self._channel is None and self._own is None
        few_beats = answer.verdict == "inconclusive" or answer.analysed_s < _ENOUGH_BEATS_S
        if free_to_choose and answer.signal == "rr" and answer.verdict != "af" and few_beats:
            with suppress(AfiblabError):  # most files of beats hold no heart rate
                of_rates = predict_chunks(file, self.chunks(path, "hr"))
                # A steady rate does not clear the irregular beats of another time.
                if of_rates.verdict == "af" or (of_rates.verdict == "no_af" and not _any_irregular(answer)):
                    return of_rates
        return answer

    def chunks(self, path: str | os.PathLike[str], signal: str | None = None) -> Iterator[Chunk]:
        """Of a file that holds several kinds of signal: `signal`, or else one that the model takes."""
        takes = self._own.view.kinds if self._own else ()
        chunk_s = chunk_seconds(self._own) if self._own else CHUNK_S

        def opened(signal: str | None) -> tuple[str, Iterator[Chunk]]:
            chunks = read_chunks(Path(path), signal, self._fs, self._channel, chunk_s)
            first = next(chunks)
            return first.recording.kind, chain([first], chunks)

        kind, chunks = opened(signal or self._signal)
        if not self._own or kind in takes:
            return chunks
        for other in takes if self._signal is None and self._channel is None else ():
            with suppress(AfiblabError):
                return opened(other)[1]
        raise AfiblabError(f"{path}: it holds {kind}, but {self._own.name} takes {' or '.join(takes)}.")


def predict_chunks(file: str, chunks: Iterable[Chunk], own: Detector | None = None) -> Prediction:
    parts = []
    for start_s, recording in chunks:
        with naming(Path(file)):
            part = read_chunk(start_s, recording, own or shipped_detector(recording.kind))
        parts.append(replace(part, spot_checks=isinstance(recording, SpotChecks)))
    return decide(replace(end_to_end(parts), file=file))


def _any_irregular(answer: Prediction) -> bool:
    return bool((answer.timeline.p_af[answer.timeline.readable] >= 0.5).any())


def _files(path: str) -> list[str]:
    if not path:  # as from an unset shell variable; Path would take it for this folder
        raise AfiblabError("a file's name is empty.")
    with naming(Path(path)):
        if not Path(path).is_dir():
            return [path]
        if found := [str(file) for file in recordings_in(Path(path))]:
            return found
        raise AfiblabError(f"the folder holds no file that ends in {', '.join(ENDINGS)}.")
