from dataclasses import dataclass

from afiblab.datasets.physionet import AnnotatedEcg


@dataclass(frozen=True, kw_only=True)
class Ltafdb(AnnotatedEcg):
    title = "Long-Term AF Database"
    credit = "S. Petrutiu, A. Sahakian and S. Swiryn; annotated by MEDICALgorithmics; PhysioNet; ODC-By 1.0"
    database = "ltafdb"
    record_pattern = r"\d{2,3}"
    example = "00"
