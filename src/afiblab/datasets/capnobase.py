from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from typing import Any, Literal

import numpy as np

from afiblab.datasets.base import Part, PartedDataset, whole_recording
from afiblab.datasets.folders import Folder, reading
from afiblab.errors import AfiblabError
from afiblab.recording import Recording


@dataclass(frozen=True, kw_only=True)
class Capnobase(PartedDataset):
    title = "CapnoBase"
    credit = "W. Karlen, S. Raman, J. M. Ansermino and G. A. Dumont, 2013; for research"
    how_to_get = "get the .mat files of the respiratory rate benchmark from capnobase.org"
    note = "CapnoBase has no rhythm labels: it is presumed free of AF, and measures false alarms only."
    evaluate_only = True

    signal: Literal["ppg", "ecg"] = "ppg"

    def parts(self, folder: Path) -> Iterator[Part]:
        if not find_spec("h5py"):
            raise AfiblabError("CapnoBase's MATLAB 7.3 files need h5py. Run `pip install h5py`.")
        for path in Folder(folder).find(r"\d+_8min\.mat", "0009_8min.mat"):
            yield Part(path.stem, partial(self._read, path))

    def _read(self, path: Path) -> list[Recording]:
        import h5py

        name = "pleth" if self.signal == "ppg" else "ecg"
        with reading(path, "MATLAB 7.3 file"), h5py.File(path) as file:
            fs = float(_array(file[f"param/samplingrate/{name}"])[0])
            samples = _array(file[f"signal/{name}/y"]).astype(np.float32)
            duration_s = len(samples) / fs
            # MATLAB counts samples from 1.
            beats_s = (np.unique(_array(file[f"labels/{name}/peak/x"])) - 1) / fs
            artefacts_s = (_array(file[f"labels/{name}/artif/x"]).reshape(-1, 2) - 1) / fs
        case, gaps = path.stem.split("_")[0], artefacts_s.clip(0, duration_s)
        whole = whole_recording(case, case, self.signal, samples, fs, "non_af")
        return [replace(whole, times=beats_s, gaps=gaps)]


def _array(stored: Any) -> np.ndarray:
    """MATLAB stores an empty array as its dimensions."""
    return np.empty(0) if stored.attrs.get("MATLAB_empty") else np.asarray(stored, float).ravel()
