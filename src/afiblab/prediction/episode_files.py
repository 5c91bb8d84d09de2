"""Episodes as a CSV table, and as WFDB annotations."""

import struct
from collections.abc import Sequence
from pathlib import Path

from afiblab.files import replacing
from afiblab.prediction.answer import Prediction
from afiblab.prediction.table import path_cell, write_csv

_NOISE, _NOTE, _RHYTHM, _SKIP, _AUX = 14, 22, 28, 59, 63  # WFDB's annotation codes
_LONGEST_SKIP = 2**31 - 1
_TICKS_A_SECOND = 1000.0  # for beats and heart rates, which have no sampling rate


def write_episodes(path: Path, answers: Sequence[Prediction]) -> None:
    rows = (
        [path_cell(answer.file), f"{start:.2f}", f"{end:.2f}", f"{end - start:.2f}"]
        for answer in answers
        for start, end in answer.episodes
    )
    write_csv(path, ["file", "start_s", "end_s", "duration_s"], rows)


def write_annotations(folder: Path, answers: Sequence[Prediction]) -> None:
    """NAME.af for each answer: (AFIB where an episode starts, and (N, meaning no AF found, where it ends."""
    taken: set[str] = set()
    for answer in answers:
        name = stem = Path(answer.file).resolve().stem
        for number in range(2, len(answers) + 2):
            name = f"{stem}_{number}" if name.casefold() in taken else name
        taken.add(name.casefold())
        with replacing(folder / f"{name}.af") as scratch:
            scratch.write_bytes(_annotations(answer))


def _annotations(answer: Prediction) -> bytes:
    """Written here because the wfdb package refuses most file names, and waits of more than 24 days."""
    fs = answer.fs or _TICKS_A_SECOND
    changes = {0: "(N"}
    for start, end in answer.episodes:
        changes |= {round(start * fs): "(AFIB", round(end * fs): "(N"}
    content, now = _mark(_NOTE, 0, f"## time resolution: {fs:.12g}"), 0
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
