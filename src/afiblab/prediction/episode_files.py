"""Episodes as tables and annotation files, which a person can correct and a cohort reads back as labels."""

import logging
import os
import re
import struct
from collections.abc import Iterator, Sequence
from itertools import pairwise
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
_NOISE, _NOTE, _RHYTHM, _SKIP, _AUX = 14, 22, 28, 59, 63  # WFDB's annotation codes
_LONGEST_SKIP = 2**31 - 1
_TICKS_A_SECOND = 1000.0  # for beats and heart rates, which have no sampling rate


def write_episodes(path: Path, answers: Sequence[Prediction]) -> None:
    rows = (_row(answer.file, Rhythm(*episode, AF)) for answer in answers for episode in answer.episodes)
    write_csv(path, _COLUMNS, rows)


def write_review(path: Path, answers: Sequence[Prediction]) -> None:
    """All of each recording's time, with the recordings that the model is least sure of first."""
    ranked = sorted(((uncertainty(answer), answer) for answer in answers), key=lambda pair: -pair[0])
    rows = (
        [*_row(Path(os.path.relpath(answer.file, path.parent)).as_posix(), span), f"{value:.3f}"]
        for value, answer in ranked
        for span in _spans(answer)
    )
    write_csv(path, [*_COLUMNS, "uncertainty"], rows)


def uncertainty(answer: Prediction) -> float:
    """The mean entropy of the readable windows' probabilities, in bits. An unreadable recording has 0."""
    p_af = answer.timeline.p_af[answer.timeline.readable]
    return float(np.mean(entr(p_af) + entr(1 - p_af)) / np.log(2)) if len(p_af) else 0.0


def write_annotations(folder: Path, answers: Sequence[Prediction]) -> None:
    """NAME.af for each answer: (AFIB where an episode starts, and (N, meaning no AF found, where it ends."""
    for path, answer in _annotation_files(folder, answers, ".af"):
        with replacing(path) as scratch:
            scratch.write_bytes(_annotations(answer))


def write_edf_annotations(folder: Path, answers: Sequence[Prediction]) -> None:
    """NAME.af.edf for each answer: an EDF+ file of annotations alone, with no name and no date."""
    from edfio import Edf, EdfAnnotation

    texts = {AF: "AFIB", "non_af": "no AF", "": "inconclusive"}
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
    """The episodes and the time around them. An inconclusive answer is one span without a name."""
    edges = [round(float(s), 2) for s in (0, *np.ravel(answer.episodes), answer.duration_s)]
    names = ("" if answer.verdict == "inconclusive" else "non_af", AF)
    return [
        Rhythm(start, end, names[at % 2]) for at, (start, end) in enumerate(pairwise(edges)) if end > start
    ]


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
    changes = {0: "(N"}
    for start, end in answer.episodes:
        changes |= {round(start * fs): "(AFIB", round(end * fs): "(N"}
    content, now = _mark(_NOTE, 0, f"## time resolution: {fs:.12g}") + _mark(_NOTE, 0, _UNCONFIRMED), 0
    if answer.verdict == "inconclusive":
        return content + _mark(_NOISE, 0, "inconclusive") + bytes(2)
    for tick, rhythm in changes.items():
        if tick < round(answer.duration_s * fs):
            content, now = content + _mark(_RHYTHM, tick - now, rhythm), tick
    return content + bytes(2)


def _mark(code: int, wait: int, note: str) -> bytes:
    words = []
    while wait:
        step = min(wait, _LONGEST_SKIP)
        words += [_SKIP << 10, step >> 16, step & 0xFFFF]
        wait -= step
    words += [code << 10, _AUX << 10 | len(note)]
    return struct.pack(f"<{len(words)}H", *words) + note.encode() + bytes(len(note) % 2)
