"""Puts the report together."""

from pathlib import Path

import pandas as pd

from afiblab.evaluation.curves import reliability_curve, threshold_curve
from afiblab.evaluation.metrics import is_af
from afiblab.evaluation.scores import groups
from afiblab.evaluation.tables import read_csv, write_csv
from afiblab.report.extras import Extras


def write_report(results: Path, extras: Extras | None = None) -> None:
    roc, calibration = [], []
    for (name, _, _), group in groups(pd.read_parquet(results / "predictions.parquet")):
        af, p_af = is_af(group), group["p_af"].to_numpy(float)
        roc.append(threshold_curve(af, p_af).assign(experiment=name))
        calibration.append(reliability_curve(af, p_af).assign(experiment=name))
    write_csv(pd.concat(roc)[["experiment", "fpr", "sensitivity"]], results / "plots/roc.csv")
    write_csv(
        pd.concat(calibration)[["experiment", "predicted", "observed"]], results / "plots/calibration.csv"
    )
    (results / "figures").mkdir(exist_ok=True)
    (results / "report.html").write_text(read_csv(results / "scores.csv").to_html(), encoding="utf-8")
