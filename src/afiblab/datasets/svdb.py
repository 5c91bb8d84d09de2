from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from afiblab.datasets.annotations import Annotations
from afiblab.datasets.base import Part
from afiblab.datasets.physionet import AnnotatedEcg
from afiblab.recording import Rhythm

# Model-labelled from plots. The publisher marks no rhythms, and marks the beats of AF as normal.
_SHOW_AF_OR_FLUTTER = {"804", "845", "849", "866", "867"}
_UNCERTAIN = {"848", "855", "868", "881"}


@dataclass(frozen=True, kw_only=True)
class Svdb(AnnotatedEcg):
    """For ectopy that looks like AF. Records that may hold AF are left out, since nobody has marked it."""

    title = "MIT-BIH Supraventricular Arrhythmia Database"
    credit = "S. Greenwald, with those who annotated its beats; PhysioNet; ODC-By 1.0"
    note = (
        "SVDB's rhythm is model-labelled: nine records that may hold AF or flutter are left out, and the "
        "others are presumed free of it. It has no patient ids, so a record stands for a subject."
    )
    database = "svdb"
    record_pattern = r"8\d\d"
    example = "800"

    signals: bool | None = True

    def _parts_of_everyone(self, folder: Path) -> Iterator[Part]:
        parts = super()._parts_of_everyone(folder)
        return (part for part in parts if part.name not in _SHOW_AF_OR_FLUTTER | _UNCERTAIN)

    def _rhythms(self, record: Path, header: Any, marks: Annotations, end_s: float) -> tuple[Rhythm, ...]:
        return (Rhythm(0.0, end_s, "non_af"),)
