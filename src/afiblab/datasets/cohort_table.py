"""A cohort's table, checked whole before any recording is read."""

import logging
import math
import os
import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from itertools import pairwise
from operator import itemgetter
from pathlib import Path
from typing import cast, get_args

from afiblab.datasets.clock_times import ClockSpan, Moment, parse_moment
from afiblab.datasets.rhythm_names import by_spelling, plain, rhythm_of_label
from afiblab.errors import AfiblabError, unknown
from afiblab.recording import RHYTHMS, Kind, Rhythm

_log = logging.getLogger(__name__)

_COLUMNS = {
    "file": ("filename", "file name", "path"),
    "subject": ("subject id", "patient", "patient id", "participant", "participant id"),
    "label": ("rhythm",),
    "start_s": ("start", "start (s)"),
    "end_s": ("end", "end (s)"),
    "start_time": (),
    "end_time": (),
    "started": ("recording start",),
    "annotation_file": (),
    "confirmed": (),
    "signal": (),
    "fs": ("fs (hz)",),
    "channel": (),
    "sex": ("gender",),
    "age": ("age (years)",),
    "device": (),
}
_COLUMN_OF = by_spelling(_COLUMNS)
_REQUIRED = ("file", "subject", "label")
_NUMBERS = ("start_s", "end_s", "fs")
_OF_A_SPAN = ("label", "start_s", "end_s", "start_time", "end_time")
_FOR_THE_REVIEWER = ("duration_s", "uncertainty")  # columns that `predict` writes
_SEXES = {"f": "female", "w": "female", "woman": "female", "m": "male", "man": "male"}
_NOT_GIVEN = ("na", "n/a", "nan")  # as R and pandas write an empty cell
_UNLABELLED = ("unlabelled", "unlabeled")
_TRUTHS = dict.fromkeys(("yes", "y", "x", "true", "1", "1.0"), True) | dict.fromkeys(
    ("", "no", "n", "false", "0", "0.0"), False
)


@dataclass
class Entry:
    """One file, from all its rows. Rows that are not confirmed make an entry of their own."""

    file: str  # relative to the cohort's folder
    subject: str
    signal: Kind | None
    fs: float | None
    channel: str | int | None
    line: int
    # With their lines. A whole file's span ends at infinity.
    spans: dict[Rhythm, int] = field(default_factory=dict)
    traits: dict[str, str | float] = field(default_factory=dict)
    table: Path | None = None
    clock_spans: dict[ClockSpan, int] = field(default_factory=dict)
    started: Moment | None = None
    annotation_file: str | None = None  # relative to the cohort's folder
    confirmed: bool | None = None  # None where the table has no such column
    further: list["Entry"] = field(default_factory=list)  # other labels of the same file

    def take_facts(self, other: "Entry") -> None:
        """Fills in what `other` says of the same file, and refuses a contradiction."""
        for name in ("subject", "signal", "fs", "channel", "started"):
            before, now = getattr(self, name), getattr(other, name)
            if before and now and before != now:
                raise AfiblabError(f"{self.file} has {name} {now!r} here, but {before!r} on an earlier line.")
            setattr(self, name, before or now)
        self.traits = other.traits | self.traits


def read_table(
    table: Path, folder: Path, check_files: bool = True, groups: Sequence[str] = ()
) -> list[Entry]:
    """Without `check_files`, a missing file is left for its reader to report. `groups` are further traits."""
    if not table.is_file():
        raise AfiblabError(f"{table}: the cohort's table is missing. It lists file, subject and label.")
    rows = _read_rows(table)
    groups = [name for name in groups if plain(name) not in _COLUMN_OF]
    at, columns = _find_header(table, rows, groups)
    reviewed = "confirmed" in columns
    empty = dict.fromkeys([*_COLUMNS, *groups], "")
    entries: dict[tuple[str, bool | None], Entry] = {}
    facts_of = itemgetter(*(name for name in empty if name not in _OF_A_SPAN))
    by_facts: dict[object, Entry] = {}  # most rows of a file differ only in their spans
    decimal_marks: set[str] = set()
    spellings: dict[str, int] = {}
    for line, cells in rows[at + 1 :]:
        try:
            if any(cells[len(columns) :]):
                raise AfiblabError("there are more cells than columns. Quote cells that hold the separator.")
            row = empty | {
                name: cell
                for name, cell in zip(columns, cells, strict=False)
                if name in _REQUIRED or cell.lower() not in _NOT_GIVEN
            }
            decimal_marks |= {mark for name in _NUMBERS for mark in ".," if mark in row[name]}
            if len(decimal_marks) > 1:
                raise AfiblabError("numbers hold both points and commas. Write thousands without a mark.")
            facts = (facts_of(row), bool(row["label"]))
            if (first := by_facts.get(facts)) is None:
                entry = _entry(row, line, reviewed, groups)
                entry.file, entry.table = _file(row["file"], table, folder, check_files, reviewed), table
                first = by_facts[facts] = entries.setdefault((entry.file, entry.confirmed), entry)
                first.take_facts(entry)
            if row["label"]:
                _add_label(first, row, line)
            elif row["annotation_file"]:
                if first.annotation_file:
                    raise AfiblabError(f"{first.file} has an annotation file on an earlier line.")
                first.annotation_file = _file(row["annotation_file"], table, folder, check_files, reviewed)
            if not (reviewed and row["label"] == "af"):  # as `predict` wrote it, it can only be fibrillation
                spellings.setdefault(plain(row["label"].removeprefix("(")), line)
        except AfiblabError as error:
            raise AfiblabError(f"{table}, line {line}: {error}") from error
    if not entries and not reviewed:
        raise AfiblabError(f"{table}: the table lists no recordings.")
    _check_spellings(table, spellings)
    for entry in entries.values():
        check_overlaps(entry, entry.spans)
    return list(entries.values())


def _read_rows(table: Path) -> list[tuple[int, list[str]]]:
    """Of a workbook, the rows of the one sheet that has our columns."""
    from afiblab.readers.text import read_rows

    if table.suffix.lower() != ".xlsx":
        return read_rows(table)
    from afiblab.readers.laboratory.workbook import read_sheets

    sheets = [rows for rows in read_sheets(table) if any(_is_header(cells) for _, cells in rows)]
    if len(sheets) > 1:
        raise AfiblabError(f"{table}: {len(sheets)} sheets list recordings. Put all the rows on one.")
    return sheets[0] if sheets else []


def _is_header(cells: list[str]) -> bool:
    return len({_COLUMN_OF.get(plain(cell)) for cell in cells} & set(_REQUIRED)) > 1


def check_overlaps(entry: Entry, spans: Mapping[Rhythm, int]) -> None:
    for one, other in pairwise(sorted(spans)):
        if other.start_s < one.end_s:
            earlier, later = sorted((spans[one], spans[other]))
            raise AfiblabError(
                f"{entry.table}, line {later}: this label of {entry.file} overlaps the one on line {earlier}."
            )


def _check_spellings(table: Path, lines: Mapping[str, int]) -> None:
    if "af" in lines and "afib" in lines:
        raise AfiblabError(
            f"{table}: line {lines['afib']} has the label AFIB, and line {lines['af']} has AF. Some "
            "hospitals write AF for atrial flutter. Which is meant? Replace AF with `flutter` or `AFIB`."
        )


def _find_header(
    table: Path, rows: list[tuple[int, list[str]]], groups: Sequence[str]
) -> tuple[int, list[str]]:
    """The header's place, which may be under a title, and its columns' names: empty for those not ours."""
    column_of = _COLUMN_OF | {plain(name): name for name in groups}
    for at, (line, cells) in enumerate(rows):
        if not _is_header(cells):
            continue
        columns = [column_of.get(plain(cell), "") for cell in cells]
        if not {"start_time", "end_time"} <= set(columns):  # one alone is something else, such as a visit's
            columns = ["" if name in ("start_time", "end_time", "started") else name for name in columns]
        required = _REQUIRED[:2] if "annotation_file" in columns else _REQUIRED
        for name in [*_COLUMNS, *groups]:
            needed = name in required or (name in groups and "confirmed" not in columns)
            if (count := columns.count(name)) > 1 or (needed and not count):
                raise AfiblabError(f"{table}, line {line}: one column must be {name!r}, and {count} are.")
        unused = [cell for cell, name in zip(cells, columns, strict=True) if cell and not name]
        if unused := [cell for cell in unused if cell not in _FOR_THE_REVIEWER]:
            _log.warning(
                "%s: these columns are not used: %s. To get scores by one, name it in the option `groups`.",
                table,
                ", ".join(unused),
            )
        return at, columns
    raise AfiblabError(f"{table}: no line names the columns file, subject and label.")


def _entry(row: dict[str, str], line: int, reviewed: bool, groups: Sequence[str]) -> Entry:
    confirmed = _TRUTHS.get(row["confirmed"].lower()) if reviewed else None
    if reviewed and confirmed is None:
        raise AfiblabError(f"confirmed must be yes, no or empty, not {row['confirmed']!r}.")
    # Another table may name the subject of a reviewed file.
    excused = {"subject": reviewed, "label": row["annotation_file"] or confirmed is False}
    for name in _REQUIRED:
        if not row[name] and not excused.get(name):
            hint = " Write `unlabelled` if it has none." if name == "label" else ""
            raise AfiblabError(f"the {name} is empty.{hint}")
    signal, fs = row["signal"].lower(), _number(row, "fs")
    if signal and signal not in get_args(Kind):
        raise AfiblabError(unknown("signal", row["signal"], get_args(Kind)))
    if fs == 0:
        raise AfiblabError("fs must be above 0.")
    subject = unicodedata.normalize("NFC", row["subject"])  # or one person could be in two folds
    entry = Entry(row["file"], subject, cast(Kind, signal) or None, fs, row["channel"] or None, line)
    entry.traits, entry.confirmed = _traits(row, groups), confirmed
    entry.started = parse_moment(row["started"], "started") if row["started"] else None
    return entry


def _traits(row: dict[str, str], groups: Sequence[str]) -> dict[str, str | float]:
    """They only name groups, so an age that is not understood is as one not given, and `>89` is 89."""
    sex = row["sex"].lower()
    named = {"sex": _SEXES.get(sex, sex), "device": row["device"]} | {name: row[name] for name in groups}
    traits: dict[str, str | float] = {name: value for name, value in named.items() if value}
    if years := re.fullmatch(r"[>≥]?=? ?(\d{1,3}(?:[.,]\d+)?) ?(?:\+|y|years)?", row["age"].lower()):
        traits["age"] = float(years[1].replace(",", "."))
    return traits


def _file(cell: str, table: Path, folder: Path, must_exist: bool, reviewed: bool) -> str:
    # By name alone: DVC may keep the files as links into its cache.
    # Paths are text here, since pathlib would take most of the time of a table with many files.
    root, written = f"{os.path.abspath(folder).rstrip(os.sep)}{os.sep}", cell.replace("\\", "/")
    places = [os.path.join(table.parent, written)]
    if reviewed:  # `predict` writes paths as they were given, and a lab reads its own copy of the folder
        _, inside, rest = f"/{written}".rpartition(f"/{Path(root).name}/")
        places += [os.path.join(root, name) for name in ([written, rest] if inside else [written])]
    paths = (os.path.abspath(place) + os.sep for place in places)
    names = [path[len(root) : -1].replace(os.sep, "/") or "." for path in paths if path.startswith(root)]
    if not names:
        raise AfiblabError(
            f"{cell} lies outside {folder}, where changes to it would go unnoticed. Move it in."
        )
    for name in names:
        # macOS writes an accent apart from its letter, and other systems as one with it.
        for spelling in (name, unicodedata.normalize("NFC", name), unicodedata.normalize("NFD", name)):
            if any(map(os.path.exists, (root + spelling, f"{root}{spelling}.hea"))):  # this never raises
                return spelling
    if not must_exist:
        return names[-1]
    raise AfiblabError(f"there is no file {cell} in {table.parent}.")


def _add_label(entry: Entry, row: dict[str, str], line: int) -> None:
    if plain(row["label"]) in _UNLABELLED:
        return
    if (rhythm := rhythm_of_label(row["label"])) is None:
        raise AfiblabError(unknown("label", row["label"], [*RHYTHMS, _UNLABELLED[0]]))
    start_s, end_s = _number(row, "start_s"), _number(row, "end_s")
    if start_s is None and end_s is None:
        if row["start_time"] or row["end_time"]:
            start, end = (parse_moment(row[name], name) for name in ("start_time", "end_time"))
            if isinstance(end, datetime) and not isinstance(start, datetime):
                raise AfiblabError("end_time has a date, so start_time needs one too.")
            entry.clock_spans[ClockSpan(start, end, rhythm)] = line
            return
        start_s, end_s = 0.0, math.inf
    if start_s is None or end_s is None:
        raise AfiblabError("give both start_s and end_s, or neither to label the whole file.")
    if end_s <= start_s:
        raise AfiblabError(f"end_s ({end_s:g}) must come after start_s ({start_s:g}).")
    entry.spans[Rhythm(start_s, end_s, rhythm)] = line


def _number(row: dict[str, str], column: str) -> float | None:
    text = row[column]
    if not text:
        return None
    if "," in text and re.fullmatch(r"[1-9]\d{0,2},\d{3}", text):
        raise AfiblabError(
            f"the comma in {column} {text!r} may mark decimals or thousands. Write it without."
        )
    if not re.fullmatch(r"\+?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d{1,2})?", text):
        hint = " Times of day go in the columns start_time and end_time." if ":" in text else ""
        raise AfiblabError(f"{column} must be a plain number from 0 up, not {text!r}.{hint}")
    return float(text.replace(",", "."))
