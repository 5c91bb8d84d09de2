"""A WFDB record's header. Of its comments, only sex and age are read."""

import re
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache
from pathlib import Path

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers.about import moment_of, traits_of
from afiblab.readers.text import whole_text

_FORMAT = re.compile(r"(\d+)(?:x([1-9]\d{0,4}))?(?::(\d+))?(?:\+(\d{1,15}))?")
_GAIN = re.compile(r"([^(/]*)(?:\((-?\d{1,12})\))?(?:/(.*))?")
_START = re.compile(r"(\d\d?):(\d\d?):(\d\d?)(?:\.\d*)? (\d\d?)/(\d\d?)/(\d{4})")


@dataclass(frozen=True)
class Signal:
    file: Path
    format: str
    per_frame: int
    skewed: bool
    offset: int
    gain: float
    baseline: int
    unit: str
    calibrated: bool
    name: str


@dataclass(frozen=True)
class Header:
    path: Path
    frame_rate: float | None
    frames: int | None
    signals: list[Signal]
    segments: list[tuple[Path | None, int]]  # header and frames; None is a gap
    start: datetime | None
    traits: dict[str, str | float]
    states_date: bool = False


def segments_of(path: Path) -> list[Path]:
    """The headers of a multi-segment record's parts. A damaged header has none: `read` says what is wrong."""
    try:
        segments = read_header(path).segments if path.is_file() and _may_have_segments(path) else []
    except (AfiblabError, OSError):
        return []
    return [file for file, _ in segments if file and file != path]


def _may_have_segments(path: Path) -> bool:
    """Spares the listing of a folder from parsing every header."""
    with path.open("rb") as file:
        return not re.match(rb"[\w.-]+ ", file.read(200))


def read_header(path: Path) -> Header:
    with path.open("rb") as file:
        text = whole_text(file)
    lines = [words for words in map(str.split, text.split("\n")) if words and not words[0].startswith("#")]
    try:
        (name, count, *rest), *body = lines
        rate = float(rest[0].split("/")[0]) if rest else None
        frames = int(rest[1]) if len(rest) > 1 else 0
        segments = [
            (None if w[0] == "~" else _beside(path, f"{w[0]}.hea"), int(w[1])) for w in body if "/" in name
        ]
        signals = [] if "/" in name else [_signal(path, body[i]) for i in range(int(count))]
        if min([frames, *(length for _, length in segments)]) < 0 or not 0 <= (rate or 0) < np.inf:
            raise ValueError
    except (ValueError, IndexError):
        raise AfiblabError(f"{path.name} is not a valid WFDB header.") from None
    found = _START.fullmatch(" ".join(rest[2:4]))
    start = moment_of(*found.group(6, 5, 4, 1, 2, 3)) if found else None
    sex, age = (re.search(rf"^#.{{0,40}}\b{key}>?: *(\w+)", text, re.I | re.M) for key in ("sex", "age"))
    traits = traits_of(sex[1] if sex else "", age[1] if age else None)
    return Header(path, rate, frames or None, signals, segments, start, traits, len(rest) > 3)


@lru_cache(16)  # most signals share a file
def _beside(header: Path, name: str) -> Path:
    if re.search(r"[/\\]", name):
        raise AfiblabError(f"{header.name} names a file outside its own folder.")
    return header.parent / name


def _signal(header: Path, words: list[str]) -> Signal:
    form, scale = _FORMAT.fullmatch(words[1]), _GAIN.fullmatch(words[2] if len(words) > 2 else "")
    if not form or not scale:
        raise ValueError
    return Signal(
        file=_beside(header, words[0]),
        format=form[1],
        per_frame=int(form[2] or 1),
        skewed=bool(int(form[3] or 0)),
        offset=int(form[4] or 0),
        gain=float(scale[1] or 0) or 200.0,  # the format's default
        baseline=int(scale[2] or (words[4][:12] if len(words) > 4 else 0)),
        unit=scale[3] or "mV",
        calibrated=bool(float(scale[1] or 0)),
        name=" ".join(words[8:]),
    )
