"""A cohort's recordings where no table lists them, and the corrections in its review folder."""

import logging
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from afiblab.datasets.cohort_table import Entry, read_table
from afiblab.datasets.label_files import PREDICTED_ENDINGS, read_labels
from afiblab.errors import AfiblabError, within

_log = logging.getLogger(__name__)

REVIEW = "review"
TABLE_ENDINGS = (
    ".csv",
    ".xlsx",
    ".tsv",
    ".xls",
    ".ods",
)  # the last two get a message, and are not passed over
_RECORD_ENDINGS = (".hea", ".edf", ".bdf")


def list_records(folder: Path, annotator: str | None, subject_pattern: str | None) -> list[Entry]:
    """WFDB and EDF records with the files that may label them. Without an annotator, all recordings."""
    from afiblab.readers.folders import recordings_in

    entries = []
    for path in recordings_in(folder) if folder.is_dir() else ():
        file = path.relative_to(folder)
        is_record = file.suffix.lower() in _RECORD_ENDINGS
        if file.parts[:1] == (REVIEW,) or (annotator and not is_record):
            continue
        entry = Entry(file.as_posix(), _subject(file, subject_pattern), None, None, None, 0)
        if annotator:
            beside = file.with_name(f"{file.stem}.{annotator}")
            entry.annotation_file = (beside if (folder / beside).is_file() else file).as_posix()
        entries.append(entry)
    return entries


def _subject(file: Path, pattern: str | None) -> str:
    if pattern is None:
        return file.as_posix().removesuffix(file.suffix)
    if not (found := re.search(pattern, file.as_posix())) or not found[0]:
        raise AfiblabError(f"subject_pattern {pattern!r} does not match {file}.")
    return found[0]


def review_tables(folder: Path, check_files: bool, groups: Sequence[str]) -> Iterator[Entry]:
    for table in _under_review(folder, TABLE_ENDINGS):
        entries = read_table(table, folder, check_files, groups)
        if any(entry.confirmed is None for entry in entries):
            _log.warning("%s is not read: a table of corrections needs the column `confirmed`.", table)
        else:
            yield from entries


def join_entries(entries: Iterable[Entry]) -> list[Entry]:
    """One entry a file, which holds the later ones in `further`."""
    by_file: dict[str, Entry] = {}
    for entry in entries:
        first = by_file.setdefault(entry.file.removesuffix(".hea"), entry)
        if first is not entry:
            with within(f"{entry.table}, line {entry.line}"):
                first.take_facts(entry)
            first.further.append(entry)
    return list(by_file.values())


def add_review_annotations(folder: Path, entries: Sequence[Entry], model_labels: bool) -> None:
    """Gives NAME.af and NAME.af.edf to the recording of that name."""
    by_name = defaultdict(list)
    for entry in entries:
        by_name[Path(entry.file).stem].append(entry)
    for path in _under_review(folder, PREDICTED_ENDINGS):
        if not (model_labels or read_labels(path, fs=1).confirmed):
            continue
        name = path.name.removesuffix(".edf").removesuffix(".af")
        if len(by_name[name]) != 1:
            raise AfiblabError(
                f"{path}: the cohort lists {len(by_name[name])} recordings named {name}. "
                "List the recording in the cohort's table, and name this file under `annotation_file`, "
                f"outside the folder {REVIEW}."
            )
        (entry,) = by_name[name]
        file = path.relative_to(folder).as_posix()
        entry.further.append(Entry(entry.file, entry.subject, None, None, None, 0, annotation_file=file))


def _under_review(folder: Path, endings: tuple[str, ...]) -> list[Path]:
    """Hidden files, and those by which a spreadsheet locks an open table, are left out."""
    paths = sorted((folder / REVIEW).rglob("*"))
    return [path for path in paths if path.name.lower().endswith(endings) and path.name[0] not in ".~"]
