"""From files to answers, a chunk at a time."""

import os
from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import Any

from afiblab.errors import AfiblabError
from afiblab.prediction.answer import Prediction, Refusal
from afiblab.prediction.answering import decide
from afiblab.prediction.detector import Detector, load_detector, shipped_detector
from afiblab.prediction.heart_rate_limits import why_af_could_be_missed, withhold_no_af
from afiblab.prediction.inputs import list_recordings
from afiblab.prediction.parallel import map_in_order, map_in_threads
from afiblab.prediction.window_scores import CHUNK_S, WindowScores, chunk_seconds, end_to_end, read_chunk
from afiblab.readers import Chunk, read_chunks
from afiblab.readers.request import naming

_ENOUGH_BEATS_S = 300.0


class Predictor:
    def __init__(
        self,
        signal: str | None = None,
        fs: float | None = None,
        channel: str | int | None = None,
        model: str | os.PathLike[str] | Detector | None = None,
    ) -> None:
        self._signal, self._fs, self._channel = signal, fs, channel
        self._own = model if model is None or isinstance(model, Detector) else load_detector(os.fspath(model))

    @property
    def settings(self) -> tuple[Any, ...]:
        """All that shapes an answer, apart from the file and the version of afiblab."""
        return self._signal, self._fs, self._channel, self._own and (self._own.name, self._own.manifest)

    def each(self, paths: Iterable[str | os.PathLike[str]]) -> Iterator[Prediction | Refusal]:
        """In order, on all cores. Paths from an iterator are taken one at a time, as it may have no end."""
        for some in [paths] if isinstance(paths, Collection) else ([path] for path in paths):
            yield from map_in_order(self.answer, list_recordings(some))

    def answer(self, file: str | Refusal) -> Prediction | Refusal:
        """For an item of `list_recordings`."""
        try:
            return file if isinstance(file, Refusal) else self.one(file)
        except AfiblabError as error:
            return Refusal(str(file), str(error))

    def one(self, path: str | os.PathLike[str]) -> Prediction:
        """An export with few beats may hold hours of heart rate, which is then classified too."""
        file = os.fspath(path)
        answer = predict_chunks(file, self.chunks(path), self._own)
        free_to_choose = self._signal is None and self._channel is None and self._own is None
        few_beats = answer.verdict == "inconclusive" or answer.analysed_s < _ENOUGH_BEATS_S
        if free_to_choose and answer.signal == "rr" and answer.verdict != "af" and few_beats:
            with suppress(AfiblabError):  # most files of beats hold no heart rate
                of_rates = predict_chunks(file, self.chunks(path, "hr"))
                # A rate that was made from these very beats shares their noise, and adds nothing to them.
                if answer.timeline.seconds.sum() > max(_ENOUGH_BEATS_S, of_rates.recorded_s / 2):
                    return answer
                # A steady rate does not outweigh the irregular beats of another time.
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
            return first.recording.kind, chain(iter([first]), chunks)  # a list would keep it in memory

        kind, chunks = opened(signal or self._signal)
        if not self._own or kind in takes:
            return chunks
        for other in takes if self._signal is None and self._channel is None else ():
            with suppress(AfiblabError):
                return opened(other)[1]
        raise AfiblabError(f"{path}: it holds {kind}, but {self._own.name} takes {' or '.join(takes)}.")


def predict_chunks(file: str, chunks: Iterable[Chunk], own: Detector | None = None) -> Prediction:
    limitations: list[str | None] = []

    def read(chunk: Chunk) -> WindowScores:
        limitations.append(why_af_could_be_missed(chunk.recording))
        with naming(Path(file)):
            return read_chunk(*chunk, own or shipped_detector(chunk.recording.kind))

    answer = decide(replace(end_to_end(list(map_in_threads(read, chunks))), file=file))
    return withhold_no_af(answer, limitations[0])  # heart rates come as one chunk


def _any_irregular(answer: Prediction) -> bool:
    return bool((answer.timeline.p_af[answer.timeline.readable] >= 0.5).any())
