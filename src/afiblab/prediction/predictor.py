"""From files to answers, a chunk at a time."""

import os
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain
from pathlib import Path

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.prediction.answer import Prediction, Refusal, Timeline
from afiblab.prediction.cleaning import cleaned
from afiblab.prediction.detector import Detector, load_detector, overlap_s, shipped_detector
from afiblab.prediction.inputs import ENDINGS, recordings_in
from afiblab.prediction.verdict import judge
from afiblab.readers import Chunk, read_chunks
from afiblab.readers.events import SpotChecks
from afiblab.readers.request import naming
from afiblab.recording import Recording

CHUNK_S = 1800.0
_WATCH_CHUNK_S = 7200.0  # holds the longest usual window of a watch model
_ENOUGH_BEATS_S = 300.0
_RESTING_STEPS_A_MINUTE = 15
_STEPS_LINGER_S = 60.0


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
        chunk_s = _WATCH_CHUNK_S if "hr" in takes else CHUNK_S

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
    parts, recorded_s, live = [], 0.0, False
    for start_s, recording in chunks:
        detector = own or shipped_detector(recording.kind)
        with naming(Path(file)):
            part = _gated(detector, cleaned(recording))
        parts.append(part._replace(start_s=part.start_s + start_s, end_s=part.end_s + start_s))
        is_waveform = recording.kind in ("ecg", "ppg")
        recorded_s += recording.duration_s - (0 if is_waveform else np.diff(recording.gaps).sum())
        live |= not is_waveform or bool(part.seconds.any()) or _varies(recording)
    timeline = Timeline(*map(np.concatenate, zip(*parts, strict=True)))
    duration_s = start_s + recording.duration_s
    sparse = isinstance(recording, SpotChecks)
    judgement = judge(timeline, "hr" if "hr" in detector.view.kinds else recording.kind, sparse, live)
    return Prediction(
        file=file,
        signal=recording.kind,
        model=detector.name,
        duration_s=duration_s,
        analysed_s=float(timeline.seconds[timeline.readable].sum()),
        recorded_s=float(recorded_s),
        fs=recording.fs,
        timeline=timeline,
        **judgement._asdict(),
    )


def _gated(detector: Detector, recording: Recording) -> Timeline:
    """Whatever the model, our own gate says which waveform is readable, and a watch counts only at rest."""
    timeline = detector.score(recording)
    start, end, readable = timeline.start_s, timeline.end_s, timeline.readable
    if recording.kind in ("ecg", "ppg") and not detector.own_gate:
        checked = shipped_detector(recording.kind).score(recording)
        clear = np.column_stack([checked.start_s, checked.end_s])[checked.readable]
        readable = readable & (overlap_s(clear, start, end) > 0.6 * timeline.seconds)
    if recording.steps is not None and len(recording.steps):
        times, totals = recording.steps[:, 0], np.append(0, np.cumsum(recording.steps[:, 1]))
        steps = totals[times.searchsorted(end)] - totals[times.searchsorted(start - _STEPS_LINGER_S)]
        readable = readable & (60 * steps <= _RESTING_STEPS_A_MINUTE * (end - start + _STEPS_LINGER_S))
    return timeline._replace(readable=readable)


def _any_irregular(answer: Prediction) -> bool:
    return bool((answer.timeline.p_af[answer.timeline.readable] >= 0.5).any())


def _varies(recording: Recording) -> bool:
    assert recording.samples is not None
    return bool(np.fmax.reduce(recording.samples) > np.fmin.reduce(recording.samples))


def _files(path: str) -> list[str]:
    if not path:  # as from an unset shell variable; Path would take it for this folder
        raise AfiblabError("a file's name is empty.")
    with naming(Path(path)):
        if not Path(path).is_dir():
            return [path]
        if found := [str(file) for file in recordings_in(Path(path))]:
            return found
        raise AfiblabError(f"the folder holds no file that ends in {', '.join(ENDINGS)}.")
