"""Rhythm labels in WFDB annotation files, EDF+ annotations and the headers of the PhysioNet Challenges."""

import math
import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from afiblab.datasets.annotations import WFDB_RHYTHMS, read_notes
from afiblab.datasets.folders import reading
from afiblab.datasets.rhythm_names import rhythm_of_snomed, rhythm_of_words
from afiblab.errors import AfiblabError
from afiblab.recording import AF, Rhythm

PREDICTED_ENDINGS = (".af", ".af.edf")  # of the annotation files that `predict` writes
_EDF_ENDINGS = (".edf", ".bdf")
_CHANGE = re.compile(r"\([^()]+|\w*\)")


class FileLabels(NamedTuple):
    rhythms: list[Rhythm]  # in order and disjoint; the last may end at infinity
    confirmed: bool = True


class _Mark(NamedTuple):
    start_s: float
    duration_s: float | None
    text: str


def read_labels(path: Path, fs: float | None = None, started: str | None = None) -> FileLabels:
    """`fs` and `started` are the recording's, and place the marks of a file that is separate from it."""
    if path.suffix.lower() == ".hea":
        return FileLabels(_of_header(path))
    marks = _edf_marks(path, started) if path.suffix.lower() in _EDF_ENDINGS else _wfdb_marks(path, fs)
    notes = {mark.text.casefold() for mark in marks}
    predicted = path.name.endswith(PREDICTED_ENDINGS) or not notes.isdisjoint({"confirmed", "unconfirmed"})
    rhythms = overlay(_from_changes(marks, predicted), _from_durations(path, marks))
    return FileLabels(rhythms, "confirmed" in notes or not predicted)


def overlay(below: Iterable[Rhythm], above: Iterable[Rhythm]) -> list[Rhythm]:
    """Each span of `above` in turn replaces what lies in its time. `below` is in order and disjoint."""
    spans = list(below)
    for span in above:
        first = bisect_right(spans, span.start_s, key=lambda other: other.end_s)
        last = bisect_left(spans, span.end_s, key=lambda other: other.start_s)
        pieces = [span]
        if first < last:
            pieces = [
                spans[first]._replace(end_s=span.start_s),
                span,
                spans[last - 1]._replace(start_s=span.end_s),
            ]
        spans[first:last] = [piece for piece in pieces if piece.end_s > piece.start_s]
    return spans


def _of_header(path: Path) -> list[Rhythm]:
    with reading(path, "header"):
        line = re.search(rb"^#\s*Dx:(.*)", path.read_bytes(), re.MULTILINE)
    name = rhythm_of_snomed([int(code) for code in re.findall(rb"\b\d{6,18}\b", line[1] if line else b"")])
    return [Rhythm(0.0, math.inf, name)] if name else []


def _wfdb_marks(path: Path, fs: float | None) -> list[_Mark]:
    with reading(path, "annotation file"):
        notes, own_fs = read_notes(path)
    if not (rate := own_fs or fs):
        raise AfiblabError(f"{path}: it counts samples, and the recording has no sampling rate.")
    return [_Mark(tick / rate, None, note) for tick, note in notes]


def _edf_marks(path: Path, started: str | None) -> list[_Mark]:
    import edfio

    with reading(path, "EDF file"):
        edf = (
            edfio.read_bdf(path)
            if path.suffix.lower() == ".bdf"
            else edfio.read_edf(path, header_encoding="latin-1")
        )
        shift_s = 0.0
        if started and not edf.signals:
            with suppress(edfio.AnonymizedDateError):
                own = datetime.combine(edf.startdate, edf.starttime)
                shift_s = (own - datetime.fromisoformat(started).replace(tzinfo=None)).total_seconds()
        return [_Mark(onset + shift_s, duration, text.strip()) for onset, duration, text in edf.annotations]


def _from_changes(marks: Sequence[_Mark], predicted: bool) -> list[Rhythm]:
    """A mark such as `(AFIB` lasts until the next one, or until a `)`."""
    changes = [mark for mark in marks if not mark.duration_s and _CHANGE.fullmatch(mark.text)]
    changes.sort(key=lambda mark: (mark.start_s, mark.text[0] == "("))
    ends = [*(mark.start_s for mark in changes[1:]), math.inf]
    spans = [
        Rhythm(max(0.0, mark.start_s), end_s, _of_change(mark.text, predicted))
        for mark, end_s in zip(changes, ends, strict=False)
        if mark.text[0] == "("
    ]
    return [span for span in spans if span.end_s > span.start_s]


def _of_change(text: str, predicted: bool) -> str:
    if predicted and text == "(N":  # there it means only that no AF was found
        return "non_af"
    return WFDB_RHYTHMS.get(text.upper()) or rhythm_of_words(text[1:]) or "other"


def _from_durations(path: Path, marks: Sequence[_Mark]) -> list[Rhythm]:
    """Longest first, so that an episode drawn inside a longer one stays. Other annotations are no rhythms."""
    spans = []
    for start_s, duration_s, text in marks:
        name = WFDB_RHYTHMS.get(text) or rhythm_of_words(text.removeprefix("("))
        if name and duration_s:
            spans.append(Rhythm(max(0.0, start_s), start_s + duration_s, name))
        elif not _CHANGE.fullmatch(text) and (
            name == AF or (not name and re.search(r"\ba-?f(ib)?\b|atrial fib", text, re.IGNORECASE))
        ):
            raise AfiblabError(
                f"{path}: the annotation at {start_s:g} s speaks of AF, but marks no episode. "
                "Write `AF` with a duration, or `(AFIB` where it starts and `(N` where it ends."
            )
    return sorted(spans, key=lambda span: span.start_s - span.end_s)
