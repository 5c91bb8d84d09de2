from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from afiblab.datasets.annotations import Annotations, read_annotations
from afiblab.datasets.base import Download
from afiblab.datasets.folders import Folder
from afiblab.datasets.physionet import AnnotatedEcg


@dataclass(frozen=True, kw_only=True)
class Afdb(AnnotatedEcg):
    title = "MIT-BIH Atrial Fibrillation Database"
    credit = "G. Moody and R. Mark, Beth Israel Hospital; PhysioNet; ODC-By 1.0"
    note = "AFDB's beats come from a detector, and are unaudited in all but two records."
    database = "afdb"
    record_pattern = r"0\d{4}"
    example = "04015"

    def download(self) -> Download:
        common = super().download()
        return replace(common, files=(*common.files, rf"{self.record_pattern}\.qrsc?"))

    def _annotations(self, files: Folder, record: Path, fs: float) -> Annotations:
        corrected = record.with_suffix(".qrsc")
        beats = read_annotations(files, corrected if corrected.exists() else record.with_suffix(".qrs"), fs)
        # The detector calls every beat normal, which says nothing.
        return replace(super()._annotations(files, record, fs), beats_s=beats.beats_s, beat_types=np.empty(0))
