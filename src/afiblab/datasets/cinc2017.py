from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from afiblab.datasets.base import Dataset, Download, whole_recording
from afiblab.datasets.folders import Folder, reading
from afiblab.datasets.physionet import physionet_download
from afiblab.datasets.wfdb_files import choose_channel, read_header, read_samples
from afiblab.errors import AfiblabError, unknown
from afiblab.recording import AF, Recording

_REFERENCE = "REFERENCE-v3.csv"
_RHYTHMS = {"N": "normal", "A": AF, "O": "other", "~": "noise"}
_SAME_SIGNAL = {"A01176": "A00227", "A03123": "A02656"}


@dataclass(frozen=True, kw_only=True)
class Cinc2017(Dataset):
    title = "PhysioNet/CinC Challenge 2017"
    credit = "G. Clifford et al., recordings donated by AliveCor; PhysioNet; ODC-By 1.0"
    note = "It has no patient ids, so a record stands for a subject: one person may be in several folds."

    def read(self, folder: Path) -> Iterator[Recording]:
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
            header, name = read_header(files, record), record.name
            samples = read_samples(files, record, header, choose_channel(record, header, 1))
            yield whole_recording(
                _SAME_SIGNAL.get(name, name), name, "ecg", samples, header.fs, rhythms[name]
            )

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
