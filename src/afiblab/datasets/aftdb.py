from dataclasses import dataclass, replace
from pathlib import Path

from afiblab.datasets.aftdb_in_ltafdb import PLACES, RHYTHM_CHANGES
from afiblab.datasets.annotations import Annotations, read_annotations
from afiblab.datasets.base import Download
from afiblab.datasets.folders import Folder
from afiblab.datasets.physionet import AnnotatedEcg, physionet_download
from afiblab.recording import AF, Recording

_CONTINUED_BY = {"s07": "t07"}  # each T record is the minute after its S record


@dataclass(frozen=True, kw_only=True)
class Aftdb(AnnotatedEcg):
    """Its patients are LTAFDB's, and carry their names there, so that no split puts one on two sides."""

    title = "AF Termination Challenge Database"
    credit = "S. Swiryn and G. Moody, with LTAFDB's labels by MEDICALgorithmics; PhysioNet; ODC-By 1.0"
    note = "AFTDB holds single minutes of LTAFDB's patients. Two of its records match no patient there."
    database = "aftdb"
    record_pattern = r"[nstab]\d\d"
    example = "n01"

    signals: bool | None = True

    def download(self) -> Download:
        suffixes = "hea|qrs|dat" if self.signals else "hea|qrs"
        return physionet_download(self.database, rf".+/{self.record_pattern}\.(?:{suffixes})")

    def _read(self, files: Folder, record: Path) -> list[Recording]:
        (recording,) = super()._read(files, record)
        is_placed = recording.subject != record.name
        return [replace(recording, person=f"ltafdb/{recording.subject}") if is_placed else recording]

    def _subject(self, record: str) -> str:
        place = PLACES.get(_CONTINUED_BY.get(record, record))
        return place[0] if place else record

    def _annotations(self, files: Folder, record: Path, fs: float) -> Annotations:
        changes = [(sample / fs, rhythm) for sample, rhythm in RHYTHM_CHANGES.get(record.name, [(0, AF)])]
        beats = read_annotations(files, record.with_suffix(".qrs"), fs)
        # The beats are a detector's, which calls them all normal.
        return replace(beats, beat_types=beats.beat_types[:0], changes=changes)
