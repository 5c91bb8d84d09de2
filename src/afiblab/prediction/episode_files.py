"""Episodes as tables and annotation files, which a person can correct and a cohort reads back as labels."""

import logging
import os
import re
import struct
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
from scipy.special import entr

from afiblab.errors import AfiblabError
from afiblab.files import replacing
from afiblab.prediction.answer import Prediction
from afiblab.prediction.table import path_cell, write_csv
from afiblab.readers.text import read_rows
from afiblab.recording import AF, Rhythm

_log = logging.getLogger(__name__)

_COLUMNS = ("file", "start_s", "end_s", "duration_s", "label", "confirmed", "subject")
_UNCONFIRMED = "unconfirmed"  # a reviewer changes this note to "confirmed"
# An annotation file that names AF is read back as labelling it, so there such a time is only "to check".
_TO_CHECK, _TO_CHECK_NOTE = "to check", "looks like AF: please check"
_NOISE, _NOTE, _RHYTHM, _SKIP, _AUX = 14, 22, 28, 59, 63  # WFDB's annotation codes
_LONGEST_SKIP = 2**31 - 1
_TICKS_A_SECOND = 1000.0  # for beats and heart rates, which have no sampling rate


def write_episodes(path: Path, answers: Sequence[Prediction]) -> None:
    rows = (_row(answer.file, Rhythm(*episode, AF)) for answer in answers for episode in answer.episodes)
    write_csv(path, _COLUMNS, rows)


def write_review(path: Path, answers: Sequence[Prediction]) -> None:
    """All of each recording's time, with the recordings that most need a person's eye first.

    Those are the inconclusive ones with unconfirmed times, then others with such times, and then those that
    the model is least sure of. An unconfirmed time has a note, and no label.
    """
    ranked = sorted(
        ((uncertainty(answer), answer) for answer in answers),
        key=lambda pair: (not pair[1].unconfirmed, bool(pair[1].unconfirmed and pair[1].episodes), -pair[0]),
    )
    columns = [*_COLUMNS, "uncertainty", *["note"] * any(answer.unconfirmed for answer in answers)]
    rows = []
    for value, answer in ranked:
        file = Path(os.path.relpath(answer.file, path.parent)).as_posix()
        for span in _spans(answer):
            name, note = ("", _TO_CHECK_NOTE) if span.name == _TO_CHECK else (span.name, "")
            rows.append([*_row(file, span._replace(name=name)), f"{value:.3f}", note][: len(columns)])
    write_csv(path, columns, rows)


def uncertainty(answer: Prediction) -> float:
    """The mean entropy of the timeline's readable probabilities, in bits. An unreadable recording has 0."""
    p_af = answer.timeline.p_af[answer.timeline.readable].clip(0, 1)
    return float(np.mean(entr(p_af) + entr(1 - p_af)) / np.log(2)) if len(p_af) else 0.0


def write_annotations(folder: Path, answers: Sequence[Prediction]) -> None:
    """NAME.af for each answer: (AFIB where an episode starts, and (N, meaning no AF found, where it ends."""
    for path, answer in _annotation_files(folder, answers, ".af"):
        with replacing(path) as scratch:
            scratch.write_bytes(_annotations(answer))


def write_edf_annotations(folder: Path, answers: Sequence[Prediction]) -> None:
    """NAME.af.edf for each answer: an EDF+ file of annotations alone, with no name and no date."""
    from edfio import Edf, EdfAnnotation

    texts = {AF: "AFIB", "non_af": "no AF", "": "inconclusive", _TO_CHECK: _TO_CHECK}
    for path, answer in _annotation_files(folder, answers, ".af.edf"):
        marks = [
            EdfAnnotation(start, round(end - start, 2), texts[name]) for start, end, name in _spans(answer)
        ]
        with replacing(path) as scratch:
            Edf([], annotations=[EdfAnnotation(0, None, _UNCONFIRMED), *marks]).write(scratch)


def keep_corrections(*tables: Path | None) -> None:
    """Refuses to replace a table in which a person has confirmed a row or named a subject."""
    for table in tables:
        if table and table.is_file() and any(any(cells[5:7]) for _, cells in read_rows(table)[1:]):
            raise AfiblabError(f"{table} holds corrections, which would be lost. Give another name.")


def _row(file: str, span: Rhythm) -> list[str]:
    return [path_cell(file), *(f"{s:.2f}" for s in (*span[:2], span.end_s - span.start_s)), span.name, "", ""]


def _spans(answer: Prediction) -> list[Rhythm]:
    """The episodes, the unconfirmed times, and the time around them, which has no name if inconclusive."""
    around, now, spans = "" if answer.verdict == "inconclusive" else "non_af", 0.0, []
    for start, end, name in [*_marked(answer), (answer.duration_s, answer.duration_s, around)]:
        start, end = (max(now, round(float(s), 2)) for s in (start, end))
        spans += [Rhythm(now, start, around), Rhythm(start, end, name)]
        now = end
    return [span for span in spans if span.end_s > span.start_s]


def _marked(answer: Prediction) -> list[Rhythm]:
    named = ((answer.episodes, AF), (answer.unconfirmed, _TO_CHECK))
    return sorted(Rhythm(float(start), float(end), name) for times, name in named for start, end in times)


def _annotation_files(
    folder: Path, answers: Sequence[Prediction], ending: str
) -> Iterator[tuple[Path, Prediction]]:
    taken: set[str] = set()
    for answer in answers:
        name = stem = Path(answer.file).resolve().stem
        number = 1
        while name.casefold() in taken:
            number += 1
            name = f"{stem}_{number}"
        taken.add(name.casefold())
        path = folder / f"{name}{ending}"
        if path.is_file() and re.search(rb"(?<!un)confirmed", path.read_bytes(), re.IGNORECASE):
            _log.warning("%s has been confirmed by a person, so it is left as it is.", path)
        else:
            yield path, answer


def _annotations(answer: Prediction) -> bytes:
    """Written here because the wfdb package refuses most file names, and waits of more than 24 days."""
    fs = answer.fs or _TICKS_A_SECOND
    is_answered = answer.verdict != "inconclusive"
    changes, notes = {0: "(N"}, [] if is_answered else [(0, _NOISE, "inconclusive")]
    for start, end, name in _marked(answer):
        first, last = round(start * fs), round(end * fs)
        changes |= {first: "(AFIB" if name == AF else ")", last: "(N"}  # ")" leaves the time without a label
        if name == _TO_CHECK:
            notes.append((first, _NOTE, f"{_TO_CHECK}, for {end - start:.0f} s"))
    ticks = round(answer.duration_s * fs) if is_answered else 0
    marks = [*notes, *((tick, _RHYTHM, rhythm) for tick, rhythm in changes.items() if tick < ticks)]
    content, now = _mark(_NOTE, 0, f"## time resolution: {fs:.12g}") + _mark(_NOTE, 0, _UNCONFIRMED), 0
    for tick, code, note in sorted(marks):
        content, now = content + _mark(code, tick - now, note), tick
    return content + bytes(2)


def _mark(code: int, wait: int, note: str) -> bytes:
    words = []
    while wait:
        step = min(wait, _LONGEST_SKIP)
        words += [_SKIP << 10, step >> 16, step & 0xFFFF]
        wait -= step
    words += [code << 10, _AUX << 10 | len(note)]
    return struct.pack(f"<{len(words)}H", *words) + note.encode() + bytes(len(note) % 2)
