import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import numpy as np

from afiblab.datasets.base import Download, Part, PartedDataset, whole_recording
from afiblab.datasets.folders import Folder, reading
from afiblab.datasets.matlab_files import read_arrays
from afiblab.datasets.physionet import physionet_download
from afiblab.errors import AfiblabError, unknown
from afiblab.recording import AF, Recording

_REFERENCE = "REFERENCE-v3.csv"
_RHYTHMS = {"N": "normal", "A": AF, "O": "other", "~": "noise"}
_SAME_SIGNAL = {"A01176": "A00227", "A03123": "A02656"}


@dataclass(frozen=True, kw_only=True)
class Cinc2017(PartedDataset):
    title = "PhysioNet/CinC Challenge 2017"
    credit = "G. Clifford et al., recordings donated by AliveCor; PhysioNet; ODC-By 1.0"
    note = "CinC 2017 has no patient ids: a record stands for a subject, so a person may be in two folds."

    def parts(self, folder: Path) -> Iterator[Part]:
        files = Folder(folder, skip=("validation", "sample2017"))  # these repeat training records
        records = files.records(r"A\d{5}", "A00001")
        (reference,) = files.find(_REFERENCE, _REFERENCE)
        rhythms = _read_reference(files, reference)
        names = {record.name for record in records}
        if absent := rhythms.keys() - names:
            raise AfiblabError(f"{reference}: {min(absent)} is listed, but {min(absent)}.hea is missing.")
        if unlabelled := names - rhythms.keys():
            raise AfiblabError(f"{reference}: there is no label for {min(unlabelled)}.")
        for record in records:
            yield Part(record.name, partial(_read_record, files, record, rhythms[record.name]))

    def download(self) -> Download:
        return physionet_download("challenge-2017", "training2017.zip", rf"(?:training/)?{_REFERENCE}")


def _read_reference(files: Folder, path: Path) -> dict[str, str]:
    rhythms = {}
    with reading(path, "table of labels"):
        for number, line in enumerate(path.read_text(encoding="utf-8-sig").splitlines(), 1):
            if line.strip():
                record, _, label = line.strip().partition(",")
                if label not in _RHYTHMS:
                    raise AfiblabError(f"{path}, line {number}: {unknown('label', label, _RHYTHMS)}")
                rhythms[record.rpartition("/")[2]] = _RHYTHMS[label]
        files.verify(path)
    return rhythms


def _read_record(files: Folder, record: Path, rhythm: str) -> list[Recording]:
    subject, samples = _SAME_SIGNAL.get(record.name, record.name), _read_samples(files, record)
    return [replace(whole_recording(subject, record.name, "ecg", samples, 300, rhythm), millivolts=True)]


def _read_samples(files: Folder, record: Path) -> np.ndarray:
    """In mV. The headers all have one form, and the wfdb package takes half a minute over them."""
    header, signal = record.with_suffix(".hea"), record.with_suffix(".mat")
    with reading(header, "header"):
        stated = re.match(r"\S+ 1 300 (\d+)\b.*\n\S+ 16\+24 1000/mV ", header.read_text(encoding="ascii"))
        if not stated:
            raise ValueError("it does not describe one signal in microvolts at 300 Hz")
        files.verify(header)
    (microvolts,) = read_arrays(signal, "val")
    files.verify(signal)
    if microvolts.size != int(stated[1]):
        raise AfiblabError(f"{signal}: it holds {microvolts.size} samples, but its header says {stated[1]}.")
    return microvolts.ravel() / 1000
