from dataclasses import dataclass
from typing import Any

from afiblab.datasets.physionet import AnnotatedEcg


@dataclass(frozen=True, kw_only=True)
class Mitdb(AnnotatedEcg):
    title = "MIT-BIH Arrhythmia Database"
    credit = "G. Moody and R. Mark, with the cardiologists who annotated it; PhysioNet; ODC-By 1.0"
    note = "AF is in 7 of MITDB's 47 subjects, so some folds hold none."
    database = "mitdb"
    record_pattern = r"[12]\d\d"
    example = "100"

    signals: bool | None = True

    def _subject(self, record: str) -> str:
        return "201" if record == "202" else record  # two records of one man

    def _usual_channel(self, header: Any) -> str | int:
        return "MLII" if "MLII" in header.sig_name else 1
