"""ICU patients' PPG, model-labelled from the ECG beside it. cinc2015_labelling.py makes the labels."""

import csv
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from afiblab.datasets.base import Download, Part, PartedDataset, chosen_subjects
from afiblab.datasets.folders import Folder, reading
from afiblab.datasets.physionet import physionet_download
from afiblab.datasets.wfdb_files import choose_channel, read_header, read_samples
from afiblab.errors import require_positive
from afiblab.files import hash_path
from afiblab.recording import Recording, Rhythm, Segments

LABEL_TABLE = Path(__file__).with_name("cinc2015_model_labels.csv")
PPG_CHANNEL = "PLETH"


@dataclass(frozen=True, kw_only=True)
class Cinc2015(PartedDataset):
    title = "PhysioNet/CinC Challenge 2015, model-labelled"
    credit = "Recordings by G. Clifford et al.; PhysioNet; ODC-By 1.0. Model-labelled by afiblab-ecg-1"
    note = (
        "CinC 2015 is model-labelled from its ECG: it is for training and development, never for a headline "
        "score. It has no patient ids: a record stands for a subject."
    )

    segment_s: float | None = None  # cuts each record into segments, as of a device that takes short ones
    subjects: tuple[str, ...] | None = None  # records, such as a103l; None: all

    # Not an option. A stage goes stale through its parameters, and so a new table of labels reaches it.
    labels_hash: str = field(default_factory=lambda: hash_path(LABEL_TABLE))

    def __post_init__(self) -> None:
        require_positive(self, "segment_s")

    def parts(self, folder: Path) -> Iterator[Part]:
        files, labels = Folder(folder), _read_labels()
        records = [record for record in find_records(files) if record.name in labels]
        chosen = chosen_subjects(folder, self.subjects, {record.name for record in records})
        for record in records:
            if record.name in chosen:
                rhythms = tuple(labels[record.name])
                yield Part(record.name, partial(_read_ppg, files, record, rhythms, self.segment_s))

    def download(self) -> Download:
        return physionet_download("challenge-2015", r"training\.zip")


def find_records(files: Folder) -> list[Path]:
    return files.records(r"[abftv]\d{3}[ls]", "a103l")


def _read_labels() -> dict[str, list[Rhythm]]:
    labels: dict[str, list[Rhythm]] = {}
    with reading(LABEL_TABLE, "table of labels"), LABEL_TABLE.open(encoding="ascii", newline="") as file:
        for row in csv.DictReader(file):
            span = Rhythm(float(row["start_s"]), float(row["end_s"]), row["model_label"])
            labels.setdefault(row["record"], []).append(span)
    return labels


def _read_ppg(
    files: Folder, record: Path, rhythms: tuple[Rhythm, ...], segment_s: float | None
) -> list[Recording]:
    header = read_header(files, record)
    samples = read_samples(files, record, header, choose_channel(record, header, PPG_CHANNEL))
    fs, name = float(header.fs), record.name
    whole = Recording(name, name, "ppg", len(samples) / fs, samples, fs, rhythms=rhythms, channel=PPG_CHANNEL)
    return [replace(whole, segments=Segments(segment_s)) if segment_s else whole]
