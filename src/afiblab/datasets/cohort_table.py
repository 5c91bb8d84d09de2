"""A cohort's table, checked whole before any recording is read."""

import logging
import math
import os
import re
import unicodedata
from dataclasses import dataclass, field
from pathlib import Path
from typing import cast, get_args

from afiblab.errors import AfiblabError, unknown
from afiblab.recording import AF, RHYTHMS, Kind, Rhythm

_log = logging.getLogger(__name__)

_COLUMNS = {
    "file": ("filename", "file name", "path"),
    "subject": ("subject id", "patient", "patient id", "participant", "participant id"),
    "label": ("rhythm",),
    "start_s": ("start", "start (s)"),
    "end_s": ("end", "end (s)"),
    "signal": (),
    "fs": ("fs (hz)",),
    "channel": (),
    "sex": ("gender",),
    "age": ("age (years)",),
    "device": (),
}
_REQUIRED = ("file", "subject", "label")
_NUMBERS = ("start_s", "end_s", "fs")
_SEXES = {"f": "female", "w": "female", "woman": "female", "m": "male", "man": "male"}
_NOT_GIVEN = ("na", "n/a", "nan")  # as R and pandas write an empty cell
_LABELS = dict.fromkeys(RHYTHMS, ()) | {
    AF: ("afib", "atrial fibrillation", "a", "1", "1.0", "yes", "true"),
    "non_af": ("no af", "not af", "non afib", "no afib", "0", "0.0", "no", "false"),
    "normal": ("n", "sinus", "sinus rhythm", "normal sinus rhythm", "sr", "nsr"),
    "flutter": ("afl", "atrial flutter"),
    "ectopy": ("pac", "pvc"),
    "tachycardia": ("svt",),
    "ventricular": ("vt",),
    "other": ("o",),
    "noise": ("noisy", "~"),
}


@dataclass
class Entry:
    """One file, from all its rows."""

    file: str  # relative to the cohort's folder
    subject: str
    signal: Kind | None
    fs: float | None
    channel: str | int | None
    line: int
    spans: dict[Rhythm, int] = field(
        default_factory=dict
    )  # with their lines; a whole file's ends at infinity
    traits: dict[str, str | float] = field(default_factory=dict)


def read_table(table: Path, folder: Path, check_files: bool = True) -> list[Entry]:
    """Without `check_files`, a file that is missing is left for its reader to report."""
    from afiblab.readers.text import read_rows

    if not table.is_file():
        raise AfiblabError(f"{table}: the cohort's table is missing. It lists file, subject and label.")
    rows = read_rows(table)
    at, columns = _find_header(table, rows)
    entries: dict[str, Entry] = {}
    decimal_marks: set[str] = set()
    for line, cells in rows[at + 1 :]:
        try:
            if any(cells[len(columns) :]):
                raise AfiblabError("there are more cells than columns. Quote cells that hold the separator.")
            row = dict.fromkeys(_COLUMNS, "") | dict(zip(columns, cells, strict=False))
            row |= {name: "" for name in row if name not in _REQUIRED and row[name].lower() in _NOT_GIVEN}
            decimal_marks |= {mark for name in _NUMBERS for mark in ".," if mark in row[name]}
            if len(decimal_marks) > 1:
                raise AfiblabError("numbers hold both points and commas. Write thousands without a mark.")
            entry = _entry(row, line, table, folder, check_files)
            _add(entries.setdefault(entry.file, entry), entry, _span(row))
        except AfiblabError as error:
            raise AfiblabError(f"{table}, line {line}: {error}") from error
    if not entries:
        raise AfiblabError(f"{table}: the table lists no recordings.")
    return list(entries.values())


def _plain(text: str) -> str:
    """Without case, or the blanks and dashes between words."""
    return re.sub(r"(?<=[a-z])[\s_\-‐‑–]+(?=[a-z(])", "", unicodedata.normalize("NFKC", text).casefold())


def _by_spelling(spellings: dict[str, tuple[str, ...]]) -> dict[str, str]:
    return {_plain(spelling): name for name, others in spellings.items() for spelling in (name, *others)}


_COLUMN_OF, _RHYTHM_OF = _by_spelling(_COLUMNS), _by_spelling(_LABELS)


def _find_header(table: Path, rows: list[tuple[int, list[str]]]) -> tuple[int, list[str]]:
    """The header's place, which may be under a title, and its columns' names: empty for those not ours."""
    for at, (line, cells) in enumerate(rows):
        columns = [_COLUMN_OF.get(_plain(cell), "") for cell in cells]
        if len(set(columns) & set(_REQUIRED)) < 2:
            continue
        for name in _COLUMNS:
            if columns.count(name) > 1 or (name in _REQUIRED and name not in columns):
                count = columns.count(name)
                raise AfiblabError(f"{table}, line {line}: one column must be {name!r}, and {count} are.")
        if others := [cell for cell, name in zip(cells, columns, strict=True) if cell and not name]:
            _log.warning("%s: these columns are not used: %s.", table, ", ".join(others))
        return at, columns
    raise AfiblabError(f"{table}: no line names the columns file, subject and label.")


def _entry(row: dict[str, str], line: int, table: Path, folder: Path, check_files: bool) -> Entry:
    for name in _REQUIRED:
        if not row[name]:
            raise AfiblabError(f"the {name} is empty.")
    signal, fs = row["signal"].lower(), _number(row, "fs")
    if signal and signal not in get_args(Kind):
        raise AfiblabError(unknown("signal", row["signal"], get_args(Kind)))
    if fs == 0:
        raise AfiblabError("fs must be above 0.")
    file = _file(row["file"], table, folder, check_files)
    subject = unicodedata.normalize("NFC", row["subject"])  # or one person could be in two folds
    return Entry(
        file, subject, cast(Kind, signal) or None, fs, row["channel"] or None, line, {}, _traits(row)
    )


def _traits(row: dict[str, str]) -> dict[str, str | float]:
    """They only name groups, so an age that is not understood is as one not given, and `>89` is 89."""
    sex = row["sex"].lower()
    named = {"sex": _SEXES.get(sex, sex), "device": row["device"]}
    traits: dict[str, str | float] = {name: value for name, value in named.items() if value}
    if years := re.fullmatch(r"[>≥]?=? ?(\d{1,3}(?:[.,]\d+)?) ?(?:\+|y|years)?", row["age"].lower()):
        traits["age"] = float(years[1].replace(",", "."))
    return traits


def _file(cell: str, table: Path, folder: Path, must_exist: bool) -> str:
    # By name alone: DVC may keep the files as links into its cache.
    root = Path(os.path.normpath(folder.absolute()))
    path = Path(os.path.normpath(table.parent.absolute() / cell.replace("\\", "/")))
    if not path.is_relative_to(root):
        raise AfiblabError(
            f"{cell} lies outside {folder}, where changes to it would go unnoticed. Move it in."
        )
    name = path.relative_to(root).as_posix()
    # macOS writes an accent apart from its letter, and other systems as one with it.
    for spelling in (name, unicodedata.normalize("NFC", name), unicodedata.normalize("NFD", name)):
        if any(map(os.path.exists, (root / spelling, root / f"{spelling}.hea"))):  # this never raises
            return spelling
    if not must_exist:
        return name
    raise AfiblabError(f"there is no file {cell} in {table.parent}.")


def _span(row: dict[str, str]) -> Rhythm:
    rhythm = _RHYTHM_OF.get(_plain(row["label"].removeprefix("(")))
    if rhythm is None:
        raise AfiblabError(unknown("label", row["label"], RHYTHMS))
    start_s, end_s = _number(row, "start_s"), _number(row, "end_s")
    if start_s is None and end_s is None:
        return Rhythm(0.0, math.inf, rhythm)
    if start_s is None or end_s is None:
        raise AfiblabError("give both start_s and end_s, or neither to label the whole file.")
    if end_s <= start_s:
        raise AfiblabError(f"end_s ({end_s:g}) must come after start_s ({start_s:g}).")
    return Rhythm(start_s, end_s, rhythm)


def _number(row: dict[str, str], column: str) -> float | None:
    text = row[column]
    if not text:
        return None
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", text):
        raise AfiblabError(
            f"the comma in {column} {text!r} may mark decimals or thousands. Write it without."
        )
    if not re.fullmatch(r"\+?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d{1,2})?", text):
        raise AfiblabError(f"{column} must be a plain number from 0 up, not {text!r}.")
    return float(text.replace(",", "."))


def _add(first: Entry, entry: Entry, span: Rhythm) -> None:
    for name in ("subject", "signal", "fs", "channel"):
        before, now = getattr(first, name), getattr(entry, name)
        if before and now and before != now:
            raise AfiblabError(f"{entry.file} has {name} {now!r} here, but {before!r} on an earlier line.")
        setattr(first, name, before or now)
    for other, line in first.spans.items():
        if other != span and other.start_s < span.end_s and span.start_s < other.end_s:
            raise AfiblabError(f"this label of {entry.file} overlaps the one on line {line}.")
    first.spans[span] = entry.line
    first.traits = entry.traits | first.traits
