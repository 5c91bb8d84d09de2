import logging
import math
import re
from collections.abc import Iterator
from contextlib import nullcontext, suppress
from dataclasses import dataclass, replace
from datetime import datetime
from functools import partial
from pathlib import Path

from afiblab.datasets import cohort_listing as listing
from afiblab.datasets.base import Dataset, Part, PartedDataset
from afiblab.datasets.clock_times import in_seconds
from afiblab.datasets.cohort_table import Entry, check_overlaps, read_table
from afiblab.datasets.label_files import FileLabels, overlay, read_labels
from afiblab.errors import AfiblabError, require_positive, within
from afiblab.recording import Kind, Recording, Rhythm

_log = logging.getLogger(__name__)


@dataclass(frozen=True, kw_only=True)
class Cohort(PartedDataset):
    """A researcher's own files. `signal`, `fs` and `channel` hold where those cells are empty."""

    title = "Your own cohort"
    credit = "Recorded and labelled by the study's authors"
    how_to_get = "list your recordings in a table of file, subject and label"

    table: str = "cohort.csv"
    signal: Kind | None = None
    fs: float | None = None
    channel: str | int | None = None
    groups: tuple[str, ...] = ()  # further columns of the table, by which scores are reported
    model_labels: bool = False  # also use the labels of `predict` that nobody has confirmed
    # These three are for a folder without a table.
    annotator: str = "atr"
    subject_pattern: str | None = None  # matches the part of a record's path that names its subject
    unlabelled: bool = False  # take every recording, and no labels

    def __post_init__(self) -> None:
        require_positive(self, "fs")
        try:
            re.compile(self.subject_pattern or "")
        except re.error as error:
            raise AfiblabError(f"subject_pattern is not a regular expression: {error}.") from None

    def parts(self, folder: Path) -> Iterator[Part]:
        for entry in self.entries(folder):
            yield Part(entry.file, partial(self._read, folder, entry))

    def loaded_modules(self, folder: Path) -> set[str]:
        from afiblab.readers import formats

        modules: set[str] = set()
        with suppress(AfiblabError, OSError):  # `read` reports a bad table or file
            for entry in self.entries(folder, check_files=False):
                with suppress(AfiblabError, OSError):
                    modules |= set(formats.reader_modules(folder / entry.file))
        return modules

    def table_in(self, folder: Path) -> Path | None:
        """The default table may also be a workbook, such as cohort.xlsx."""
        names = [f"cohort{ending}" for ending in listing.TABLE_ENDINGS]
        paths = (folder / name for name in (names if self.table == Cohort.table else [self.table]))
        return next(filter(Path.is_file, paths), None)

    def entries(self, folder: Path, check_files: bool = True) -> list[Entry]:
        """One for each file, with its corrections, and with the options filled in where cells are empty."""
        if (table := self.table_in(folder)) or self.table != Cohort.table:
            listed = read_table(table or folder / self.table, folder, check_files, self.groups)
        else:
            listed = self._without_table(folder)
        listed += listing.review_tables(folder, check_files, self.groups)
        if not listed:
            raise AfiblabError(
                f"{folder / self.table}: the cohort's table is missing. It lists file, subject and label. "
                "Only WFDB and EDF+ records that carry their own labels need none."
            )
        waiting = sum(len(entry.spans) for entry in listed if entry.confirmed is False)
        if waiting and not self.model_labels:
            _log.warning("%s: labels that nobody has confirmed are left out: %s.", folder, f"{waiting:,}")
        entries = [entry for entry in listing.join_entries(listed) if self._has_subject(entry)]
        if not entries:
            raise AfiblabError(f"{folder}: no row names a subject and has `yes` under `confirmed`.")
        listing.add_review_annotations(folder, entries, self.model_labels)
        return [
            replace(e, signal=e.signal or self.signal, fs=e.fs or self.fs, channel=e.channel or self.channel)
            for e in entries
        ]

    def labelled(self, recording: Recording, folder: Path, entry: Entry) -> Recording:
        """The file's recording with its labels. Corrections outrank the table, and people outrank models."""
        sources = (replace(source, started=entry.started) for source in (entry, *entry.further))
        found = [_labels(folder, source, recording) for source in sources if self._is_used(source)]
        rhythms: list[Rhythm] = []
        for labels in sorted(found, key=lambda labels: labels.confirmed):
            if labels.confirmed or self.model_labels:
                rhythms = overlay(rhythms, labels.rhythms)
        end_s, traits = recording.duration_s, {**recording.traits, **entry.traits}
        spans = tuple(span._replace(end_s=min(span.end_s, end_s)) for span in rhythms if span.start_s < end_s)
        return replace(recording, subject=entry.subject, record=entry.file, rhythms=spans, traits=traits)

    def _without_table(self, folder: Path) -> list[Entry]:
        """Nothing, unless a record carries labels or the user expects none."""
        annotator = None if self.unlabelled else self.annotator.removeprefix(".")
        entries = listing.list_records(folder, annotator, self.subject_pattern)
        files = (folder / entry.annotation_file for entry in entries if entry.annotation_file)
        expected = self.unlabelled or (folder / listing.REVIEW).is_dir()
        return entries if expected or any(read_labels(file, fs=1).rhythms for file in files) else []

    def _is_used(self, source: Entry) -> bool:
        return source.confirmed is not False or self.model_labels

    def _has_subject(self, entry: Entry) -> bool:
        """A file that only waits for its review needs none yet."""
        used = [source for source in (entry, *entry.further) if self._is_used(source)]
        if used and not entry.subject:
            raise AfiblabError(f"{used[0].table}, line {used[0].line}: the subject is empty.")
        return bool(entry.subject)

    def _read(self, folder: Path, entry: Entry) -> list[Recording]:
        from afiblab.readers import read_recording

        with within(f"{entry.table}, line {entry.line}") if entry.table else nullcontext():
            recording = read_recording(folder / entry.file, entry.signal, entry.fs, entry.channel)
        return [self.labelled(recording, folder, entry)]


def note_of(dataset: Dataset, folder: Path | None) -> str:
    """What every result on a set must say. For a cohort that depends on its options and its folder."""
    notes = [dataset.describe()["note"]]
    if isinstance(dataset, Cohort):
        if folder and folder.is_dir() and not (dataset.table_in(folder) or dataset.subject_pattern):
            notes.append("no table names the subjects, so each record stands for a subject")
        if dataset.model_labels:
            notes.append("model-labelled: labels that no person has confirmed are used")
    return "; ".join(filter(None, notes))


def _labels(folder: Path, source: Entry, recording: Recording) -> FileLabels:
    duration_s = recording.duration_s
    latest_s = duration_s + max(2, 0.01 * duration_s)  # people round, and beats stop short of the end
    spans = dict(source.spans)
    for clock_span, line in source.clock_spans.items():
        with within(f"{source.table}, line {line}"):
            started = source.started or (
                datetime.fromisoformat(recording.started) if recording.started else None
            )
            spans[in_seconds(clock_span, started, latest_s)] = line
    check_overlaps(source, spans)
    for span, line in spans.items():
        if span.start_s >= duration_s or latest_s < span.end_s < math.inf:
            raise AfiblabError(
                f"{source.table}, line {line}: the interval {span.start_s:g} to {span.end_s:g} s runs beyond "
                f"{source.file}, which lasts {duration_s:g} s. Check the rate, and that times are in seconds."
            )
    if not source.annotation_file:
        return FileLabels(sorted(spans), source.confirmed is not False)
    path = folder / source.annotation_file
    rhythms, confirmed = read_labels(
        path, _frame_rate(folder / source.file) or recording.fs, recording.started
    )
    if source.table and not rhythms and confirmed:
        raise AfiblabError(f"{source.table}, line {source.line}: {source.annotation_file} marks no rhythm.")
    if rhythms and rhythms[-1].start_s > latest_s:
        raise AfiblabError(
            f"{path}: it marks a rhythm at {rhythms[-1].start_s:g} s, but {source.file} "
            f"lasts {duration_s:g} s."
        )
    confirmed = confirmed if source.confirmed is None else source.confirmed
    if spans and not confirmed and source.confirmed is None:  # the table's own rows are a person's
        return FileLabels(sorted(spans))
    return FileLabels(overlay(rhythms, sorted(spans)), confirmed)


def _frame_rate(path: Path) -> float | None:
    """WFDB annotations count frames, and a fast signal has several samples in each."""
    from afiblab.readers.signatures import wfdb_header_of
    from afiblab.readers.wfdb_header import read_header

    header = wfdb_header_of(path)
    return read_header(header).frame_rate if header else None
