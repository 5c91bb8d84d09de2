from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from afiblab.datasets.base import Download, Part, PartedDataset, whole_recording
from afiblab.datasets.folders import Folder
from afiblab.datasets.physionet import physionet_download
from afiblab.datasets.wfdb_files import choose_channel, read_header, read_samples
from afiblab.recording import Recording

_NOISES = "bw|em|ma"  # baseline wander, electrode motion, muscle


@dataclass(frozen=True, kw_only=True)
class Nstdb(PartedDataset):
    title = "MIT-BIH Noise Stress Test Database"
    credit = "G. Moody, W. Muldrow and R. Mark; PhysioNet; ODC-By 1.0"
    note = "NSTDB is noise alone, with no heartbeat: each kind of noise stands for a subject."

    channel: str | int = 1

    def parts(self, folder: Path) -> Iterator[Part]:
        files = Folder(folder)
        for record in files.records(_NOISES, "bw"):
            yield Part(record.name, partial(self._read, files, record))

    def _read(self, files: Folder, record: Path) -> list[Recording]:
        header = read_header(files, record)
        samples = read_samples(files, record, header, choose_channel(record, header, self.channel))
        whole = whole_recording(record.name, record.name, "ecg", samples, header.fs, "noise")
        return [replace(whole, millivolts=True)]

    def download(self) -> Download:
        return physionet_download("nstdb", rf"(?:{_NOISES})\.(?:hea|dat)")
