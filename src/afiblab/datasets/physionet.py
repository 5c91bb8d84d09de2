"""What PhysioNet's annotated ECG databases have in common."""

import logging
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any, ClassVar

from afiblab.datasets.annotations import Annotations, read_annotations
from afiblab.datasets.base import Download, Part, PartedDataset, chosen_subjects
from afiblab.datasets.folders import Folder
from afiblab.datasets.wfdb_files import choose_channel, read_channels, read_header
from afiblab.errors import AfiblabError
from afiblab.recording import Recording, Rhythm

_log = logging.getLogger(__name__)


def physionet_download(database: str, *patterns: str, version: str = "1.0.0") -> Download:
    return Download(f"https://physionet.org/files/{database}/{version}/", patterns, listed=True)


@dataclass(frozen=True, kw_only=True)
class AnnotatedEcg(PartedDataset):
    """Records of kind `ecg` with reference beats, or of kind `rr` where the signal is absent or unwanted."""

    database: ClassVar[str]
    record_pattern: ClassVar[str]
    example: ClassVar[str]  # a record's name, for messages

    signals: bool | None = None  # None: read those that are there, and download none
    channel: str | int | None = None  # a name, or a number from 1
    all_leads: bool = False  # the record's other leads come beside `channel`
    subjects: tuple[str | int, ...] | None = None  # None: all

    def parts(self, folder: Path) -> Iterator[Part]:
        parts = list(self._parts_of_everyone(folder))
        chosen = chosen_subjects(folder, self.subjects, {self._subject(part.name) for part in parts})
        yield from (part for part in parts if self._subject(part.name) in chosen)

    def _parts_of_everyone(self, folder: Path) -> Iterator[Part]:
        files = Folder(folder)
        for record in files.records(self.record_pattern, self.example):
            yield Part(record.name, partial(self._read, files, record))

    def download(self) -> Download:
        suffixes = "hea|atr|dat" if self.signals else "hea|atr"
        return physionet_download(self.database, "RECORDS", rf"(?:{self.record_pattern})\.(?:{suffixes})")

    def _read(self, files: Folder, record: Path) -> list[Recording]:
        header = read_header(files, record)
        if self.signals and not header.n_sig:
            _log.warning("%s: skipped, as it was published without signals.", record)
            return []
        marks = self._annotations(files, record, header.fs)
        if not len(marks.beats_s):
            raise AfiblabError(f"{record}: its annotation file holds no beats.")
        duration_s = header.sig_len / header.fs or float(marks.beats_s[-1]) + 1 / header.fs
        inside = (marks.beats_s >= 0) & (marks.beats_s < duration_s)
        beats = Recording(
            subject=self._subject(record.name),
            record=record.name,
            kind="rr",
            duration_s=duration_s,
            times=marks.beats_s[inside],
            beat_types=marks.beat_types[inside] if len(marks.beat_types) else None,
            rhythms=self._rhythms(record, header, marks, duration_s),
        )
        return [self._with_signals(beats, files, record, header)]

    def _with_signals(self, beats: Recording, files: Folder, record: Path, header: Any) -> Recording:
        if self.signals is False or not header.n_sig:
            return beats
        channel = self._usual_channel(header) if self.channel is None else self.channel
        first = choose_channel(record, header, channel)
        path = record.with_name(header.file_name[first])
        if not path.exists():
            if self.signals:
                raise AfiblabError(
                    f"{path}: the signal file is missing. Get it with `afiblab data fetch {self.database} "
                    "--signals`, or set `signals: false` to use the beats alone."
                )
            return beats
        others = [index for index in range(header.n_sig) if self.all_leads and index != first]
        samples, *leads = read_channels(files, record, header, [first, *others])
        names = header.sig_name
        if len(set(names)) < len(names):  # LTAFDB calls both of its leads ECG
            names = [f"{name} {number}" for number, name in enumerate(names, 1)]
        return replace(
            beats,
            kind="ecg",
            samples=samples,
            fs=float(header.fs),
            channel=names[first],
            other_channels={names[index]: lead for index, lead in zip(others, leads, strict=True)},
            millivolts=all(header.units[index] == "mV" for index in (first, *others)),
        )

    def _subject(self, record: str) -> str:
        return record

    def _usual_channel(self, header: Any) -> str | int:
        return 1

    def _annotations(self, files: Folder, record: Path, fs: float) -> Annotations:
        return read_annotations(files, record.with_suffix(".atr"), fs)

    def _rhythms(self, record: Path, header: Any, marks: Annotations, end_s: float) -> tuple[Rhythm, ...]:
        if not marks.changes:
            raise AfiblabError(f"{record}.atr: the annotation file holds no rhythm marks.")
        return marks.rhythms(end_s)
