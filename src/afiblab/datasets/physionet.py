"""What PhysioNet's annotated ECG databases have in common."""

import logging
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, ClassVar

import numpy as np

from afiblab.datasets.annotations import Annotations, read_annotations
from afiblab.datasets.base import Dataset, Download
from afiblab.datasets.folders import Folder
from afiblab.datasets.wfdb_files import choose_channel, read_header, read_samples
from afiblab.errors import AfiblabError
from afiblab.recording import Recording, Rhythm

_log = logging.getLogger(__name__)


def physionet_download(database: str, *patterns: str) -> Download:
    return Download(f"https://physionet.org/files/{database}/1.0.0/", patterns, listed=True)


@dataclass(frozen=True, kw_only=True)
class AnnotatedEcg(Dataset):
    """Records of kind `ecg` with reference beats, or of kind `rr` where the signal is absent or unwanted."""

    database: ClassVar[str]
    record_pattern: ClassVar[str]
    example: ClassVar[str]  # a record's name, for messages

    signals: bool | None = None  # None: read those that are there, and download none
    channel: str | int | None = None  # a name, or a number from 1

    def read(self, folder: Path) -> Iterator[Recording]:
        files = Folder(folder)
        for record in files.records(self.record_pattern, self.example):
            header = read_header(files, record)
            if self.signals and not header.n_sig:
                _log.warning("%s: skipped, as it was published without signals.", record)
                continue
            marks = self._annotations(files, record, header.fs)
            if not len(marks.beats_s):
                raise AfiblabError(f"{record}: its annotation file holds no beats.")
            duration_s = header.sig_len / header.fs or float(marks.beats_s[-1]) + 1 / header.fs
            inside = (marks.beats_s >= 0) & (marks.beats_s < duration_s)
            samples = self._samples(files, record, header)
            yield Recording(
                subject=self._subject(record.name),
                record=record.name,
                kind="rr" if samples is None else "ecg",
                duration_s=duration_s,
                samples=samples,
                fs=None if samples is None else float(header.fs),
                times=marks.beats_s[inside],
                beat_types=marks.beat_types[inside] if len(marks.beat_types) else None,
                rhythms=self._rhythms(record, header, marks, duration_s),
            )

    def download(self) -> Download:
        suffixes = "hea|atr|dat" if self.signals else "hea|atr"
        return physionet_download(self.database, "RECORDS", rf"(?:{self.record_pattern})\.(?:{suffixes})")

    def _samples(self, files: Folder, record: Path, header: Any) -> np.ndarray | None:
        if self.signals is False or not header.n_sig:
            return None
        channel = self._usual_channel(header) if self.channel is None else self.channel
        index = choose_channel(record, header, channel)
        path = record.with_name(header.file_name[index])
        if path.exists():
            return read_samples(files, record, header, index)
        if self.signals:
            raise AfiblabError(
                f"{path}: the signal file is missing. Get it with `afiblab data fetch {self.database} "
                "--signals`, or set `signals: false` to use the beats alone."
            )
        return None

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
