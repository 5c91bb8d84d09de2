from dataclasses import dataclass
from pathlib import Path
from typing import Any

from afiblab.datasets.annotations import Annotations
from afiblab.datasets.base import Download
from afiblab.datasets.physionet import AnnotatedEcg, physionet_download
from afiblab.errors import AfiblabError, unknown
from afiblab.recording import AF, Rhythm

_RHYTHM_BEFORE_MARKS = {
    "non atrial fibrillation": "non_af",
    "paroxysmal atrial fibrillation": "non_af",
    "persistent atrial fibrillation": AF,
}


@dataclass(frozen=True, kw_only=True)
class Cpsc2021(AnnotatedEcg):
    title = "China Physiological Signal Challenge 2021"
    credit = "X. Wang, C. Ma, X. Zhang, H. Gao, G. Clifford and C. Liu; PhysioNet; CC BY 4.0"
    database = "cpsc2021"
    record_pattern = r"data_\d+_\d+"
    example = "data_0_1"

    signals: bool | None = True

    def download(self) -> Download:
        suffixes = "hea|atr|dat" if self.signals else "hea|atr"
        return physionet_download(self.database, rf"(?:.+/)?{self.record_pattern}\.(?:{suffixes})")

    def _subject(self, record: str) -> str:
        return record.split("_")[1]

    def _usual_channel(self, header: Any) -> str | int:
        return "II" if "II" in header.sig_name else 1

    def _rhythms(self, record: Path, header: Any, marks: Annotations, end_s: float) -> tuple[Rhythm, ...]:
        stated = header.comments[0].strip() if header.comments else ""
        if stated not in _RHYTHM_BEFORE_MARKS:
            raise AfiblabError(f"{record}.hea: {unknown('class', stated, _RHYTHM_BEFORE_MARKS)}")
        spans = marks.rhythms(end_s, first=_RHYTHM_BEFORE_MARKS[stated])
        # Here "(N" marks only the end of an episode.
        return tuple(span._replace(name="non_af") if span.name == "normal" else span for span in spans)
