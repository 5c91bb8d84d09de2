import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any, Literal

from afiblab.datasets.base import Download, Part, PartedDataset, chosen_subjects, whole_recording
from afiblab.datasets.folders import Folder
from afiblab.datasets.wfdb_files import choose_channel, read_header, read_samples
from afiblab.errors import AfiblabError
from afiblab.recording import AF, Recording


@dataclass(frozen=True, kw_only=True)
class MimicPerformAf(PartedDataset):
    title = "MIMIC PERform AF"
    credit = "P. Charlton et al., from MIMIC-III, with the AF labels of S. Bashar et al.; ODbL 1.0"
    note = "MIMIC PERform AF is easy: one label for each patient, and hardly any ectopy."

    signal: Literal["ppg", "ecg"] = "ppg"
    subjects: tuple[str | int, ...] | None = None  # the ids in the records' headers; None: all

    def parts(self, folder: Path) -> Iterator[Part]:
        files = Folder(folder)
        records = files.records(r"mimic_perform_(?:non_)?af_\d+", "mimic_perform_af_001")
        if self.subjects is not None:
            owners = {record: _subject(record, read_header(files, record)) for record in records}
            chosen = chosen_subjects(folder, self.subjects, set(owners.values()))
            records = [record for record in records if owners[record] in chosen]
        for record in records:
            yield Part(record.name, partial(self._read, files, record))

    def _read(self, files: Folder, record: Path) -> list[Recording]:
        header = read_header(files, record)
        subject = _subject(record, header)
        index = choose_channel(record, header, self.signal)
        samples = read_samples(files, record, header, index)
        rhythm = "non_af" if "_non_af_" in record.name else AF
        whole = whole_recording(subject, record.name, self.signal, samples, header.fs, rhythm)
        return [replace(whole, millivolts=self.signal == "ecg" and header.units[index] == "mV")]

    def download(self) -> Download:
        archives = ("mimic_perform_af_wfdb.zip", "mimic_perform_non_af_wfdb.zip")
        return Download("https://zenodo.org/record/6807403/files/", archives)


def _subject(record: Path, header: Any) -> str:
    found = re.search(r"<Original Subject ID>:\s*(\w+)", " ".join(header.comments))
    if not found:
        raise AfiblabError(f"{record}.hea: damaged header: it gives no <Original Subject ID>.")
    return found[1]
