"""WFDB annotation files, as beats and rhythms.

The wfdb package takes half a minute over LTAFDB's nine million beats, and accepts a file that was cut short.
"""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from afiblab.datasets.folders import Folder, reading
from afiblab.recording import AF, Rhythm

_LAST_EVENT, _SKIP, _AUX = 49, 59, 63  # codes; those between _SKIP and _AUX set fields that we do not use

_BEAT_TYPES = np.full(64, "")
_BEAT_TYPES[[1, 2, 3, 11, 25, 34, 35]] = "N"  # N L R j B e n
_BEAT_TYPES[[4, 7, 8, 9]] = "S"  # a J A S
_BEAT_TYPES[[5, 6, 10, 41]] = "V"  # V F E r
_BEAT_TYPES[[12, 13, 30, 38]] = "Q"  # / Q ? f

# Any other rhythm (junctional, pre-excitation, heart block) is "other".
WFDB_RHYTHMS = {
    "(N": "normal",
    "(AFIB": AF,
    "(AFL": "flutter",
    "(AB": "bigeminy",
    "(B": "bigeminy",
    "(T": "trigeminy",
    "(SVTA": "tachycardia",
    "(SBR": "bradycardia",
    "(VT": "ventricular",
    "(VFL": "ventricular",
    "(IVR": "ventricular",
    "(P": "paced",
}


@dataclass(frozen=True, eq=False)
class Annotations:
    beats_s: np.ndarray
    beat_types: np.ndarray
    changes: list[tuple[float, str]]  # when each rhythm starts

    def rhythms(self, end_s: float, first: str | None = None) -> tuple[Rhythm, ...]:
        """Each rhythm lasts until the next, or `end_s`. Time before the first mark is `first`."""
        changes = [(0.0, first), *self.changes] if first else self.changes
        ends = [min(start, end_s) for start, _ in changes[1:]] + [end_s]
        spans = (Rhythm(start, end, name) for (start, name), end in zip(changes, ends, strict=False))
        return tuple(span for span in spans if span.end_s > span.start_s)


def read_annotations(folder: Folder, path: Path, fs: float) -> Annotations:
    with reading(path, "annotation file"):
        ticks, codes, notes = _parse(path.read_bytes())
        folder.verify(path)
        fs = _own_rate(notes) or fs
    is_beat = _BEAT_TYPES[codes] != ""
    beats, first = np.unique(ticks[is_beat], return_index=True)
    changes = [(tick / fs, WFDB_RHYTHMS.get(note, "other")) for tick, note in notes if note.startswith("(")]
    changes.sort(key=lambda change: change[0])
    return Annotations(beats / fs, _BEAT_TYPES[codes[is_beat][first]], changes)


def read_notes(path: Path) -> tuple[list[tuple[int, str]], float | None]:
    """Each note with its time in ticks, and the ticks a second if the file states them."""
    notes = _parse(path.read_bytes())[2]
    return notes, _own_rate(notes)


def _own_rate(notes: list[tuple[int, str]]) -> float | None:
    stated = (re.match(r"## time resolution: ([\d.]+)", note) for _, note in notes)
    return next((float(found[1]) for found in stated if found), None)


def _parse(content: bytes) -> tuple[np.ndarray, np.ndarray, list[tuple[int, str]]]:
    """Times, codes and notes. A 16-bit word is a 6-bit code and the time since the last event."""
    words = np.frombuffer(content, "<u2", len(content) // 2).astype(np.int64)
    codes, steps = words >> 10, words & 1023
    notes, payload_end = [], 0
    for at in np.flatnonzero((codes == _SKIP) | (codes == _AUX) | (words == 0)).tolist():
        if at < payload_end:
            continue
        if words[at] == 0:
            break
        size = 4 if codes[at] == _SKIP else int(steps[at]) & 255
        payload = content[2 * at + 2 : 2 * at + 2 + size]
        payload_end = at + 1 + (size + 1) // 2
        if codes[at] == _SKIP:
            steps[at] = int.from_bytes(payload[2:] + payload[:2], "little", signed=True)
        else:
            notes.append((at, payload.split(b"\0")[0].decode("latin-1").strip()))
        codes[at + 1 : payload_end] = _AUX
    else:
        raise ValueError("it has no end mark, so it was cut short or is not an annotation file")
    if any(content[2 * at :]):
        raise ValueError(f"it goes on after its end mark at byte {2 * at}")
    if np.any((codes > _LAST_EVENT) & (codes < _SKIP)):
        raise ValueError("it holds codes that the format does not have")
    ticks = np.cumsum(np.where(codes > _SKIP, 0, steps))
    return ticks, codes, [(int(ticks[at]), note) for at, note in notes]
