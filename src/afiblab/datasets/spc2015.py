from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Literal

from afiblab.datasets.base import Part, PartedDataset, whole_recording
from afiblab.datasets.folders import Folder
from afiblab.datasets.matlab_files import read_arrays
from afiblab.errors import AfiblabError
from afiblab.recording import Recording


@dataclass(frozen=True, kw_only=True)
class Spc2015(PartedDataset):
    title = "IEEE Signal Processing Cup 2015"
    credit = "Z. Zhang, Z. Pi and B. Liu (TROIKA, 2015); for academic research"
    how_to_get = "get the training files of the IEEE Signal Processing Cup 2015 from their authors"
    note = "SPC 2015 holds healthy runners with no AF, so it measures false alarms under motion only."
    evaluate_only = True

    signal: Literal["ppg", "ecg", "motion"] = (
        "ppg"  # motion: the wrist's acceleration, to add to PPG as noise
    )
    channel: Literal[1, 2] = 1  # of the two PPG sensors

    def parts(self, folder: Path) -> Iterator[Part]:
        for path in Folder(folder).find(r"DATA_\d+_TYPE\d+\.mat", "DATA_01_TYPE01.mat"):
            yield Part(path.stem, partial(self._read, path))

    def _read(self, path: Path) -> list[Recording]:
        (rows,) = read_arrays(path, "sig")
        if rows.ndim != 2 or len(rows) != 6 or not rows.size:
            raise AfiblabError(f"{path}: sig has shape {rows.shape}, not six rows of samples.")
        subject = path.stem.split("_")[1]
        if self.signal == "motion":
            return [whole_recording(subject, path.stem, "ppg", rows[3:].sum(axis=0), 125, "noise")]
        samples = rows[self.channel if self.signal == "ppg" else 0]
        return [whole_recording(subject, path.stem, self.signal, samples, 125, "non_af")]
