from dataclasses import dataclass
from pathlib import Path
from typing import Any

from afiblab.datasets.annotations import Annotations
from afiblab.datasets.physionet import AnnotatedEcg
from afiblab.recording import Rhythm


@dataclass(frozen=True, kw_only=True)
class Nsrdb(AnnotatedEcg):
    title = "MIT-BIH Normal Sinus Rhythm Database"
    credit = "The Arrhythmia Laboratory of Beth Israel Hospital; PhysioNet; ODC-By 1.0"
    note = "NSRDB holds no AF, so it measures false alarms only."
    database = "nsrdb"
    record_pattern = r"1\d{4}"
    example = "16265"

    def _rhythms(self, record: Path, header: Any, marks: Annotations, end_s: float) -> tuple[Rhythm, ...]:
        # The tapes run on for hours after the last annotated beat.
        return (Rhythm(0.0, min(end_s, float(marks.beats_s[-1]) + 1 / header.fs), "normal"),)
