from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

from afiblab.datasets.base import Part, PartedDataset, segmented_ppg
from afiblab.datasets.folders import Folder
from afiblab.datasets.matlab_files import read_arrays
from afiblab.errors import AfiblabError
from afiblab.recording import AF, Recording, Segments

# Sinus rhythm, PVC, PAC, VT, SVT, AF.
_RHYTHMS = {0: "normal", 1: "ectopy", 2: "ectopy", 3: "ventricular", 4: "tachycardia", 5: AF}
_STEPS = 1024  # in a segment's range of 0 to 1


@dataclass(frozen=True, kw_only=True)
class Liu2022(PartedDataset):
    title = "Liu et al. 2022, arrhythmias in fingertip PPG"
    credit = "Z. Liu et al., Journal of the American Heart Association, 2022; no licence is given"
    how_to_get = "get the .mat files from github.com/zdzdliu/PPGArrhythmiaDetection"
    note = "Liu 2022 holds separate 10 s segments, rich in ectopy and tachycardia."
    evaluate_only = True

    def parts(self, folder: Path) -> Iterator[Part]:
        for path in Folder(folder).find(r".+\.mat", "MPA_181220181216.mat"):
            if not path.name.startswith("gradshow"):  # the example for one of the paper's figures
                yield Part(path.stem, partial(_read_subject, path))

    def content_of(self, file: Path) -> bytes:
        return b"".join(array.tobytes() for array in _read_rounded(file))


def _read_rounded(path: Path) -> tuple[np.ndarray, np.ndarray]:
    """The published results were made from a copy that is rounded so. Adding 0 turns -0 into 0."""
    rows, labels = read_arrays(path, "ppgseg", "labels", dtype=np.float64)
    return (np.round(rows * _STEPS) / _STEPS + 0).astype(np.float32), labels


def _read_subject(path: Path) -> list[Recording]:
    rows, labels = _read_rounded(path)
    if not labels.size or rows.shape != (labels.size, 1000):
        raise AfiblabError(f"{path}: ppgseg has shape {rows.shape}, not ({labels.size}, 1000).")
    codes = labels.ravel().tolist()
    if strange := set(codes) - _RHYTHMS.keys():
        raise AfiblabError(f"{path}: label {min(strange):g} is not one of 0 to 5.")
    return [segmented_ppg(path.stem, path.stem, rows, [_RHYTHMS[code] for code in codes], Segments(10.0))]
