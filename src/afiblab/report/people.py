"""The Cardiogram paper's analyses of one run's people."""

import numpy as np
import pandas as pd

from afiblab.evaluation import clinical
from afiblab.evaluation.resampling import Estimate
from afiblab.report.blocks import Run, estimate_cell, number
from afiblab.report.tables import Cell, Table


def people_table(run: Run, covariates: pd.DataFrame | None) -> Table:
    def row(analysis: str, result: Cell, p: float = np.nan, small: str = "") -> dict[str, Cell]:
        p_text = "< 0.001" if p < 0.001 else number(p)
        return {"Analysis": Cell(analysis, small), "Result": result, "p": Cell(p_text)}

    rows = [
        row("C statistic of subjects", run.cell("c_statistic_subjects"), small="any AF against none"),
        row("C statistic of states", run.cell("c_statistic_states"), small="a subject in AF and out of it"),
    ]
    for odds in clinical.odds_ratios(run.predictions, covariates):
        kind = f"adjusted for {', '.join(odds.adjusted_for)}" if odds.adjusted_for else "crude"
        found = estimate_cell(Estimate(odds.value, odds.low, odds.high))
        rows.append(
            row(
                f"Odds ratio of AF, {kind}",
                found,
                odds.p,
                "; ".join(filter(None, [f"{odds.subjects:,} subjects", odds.note])),
            )
        )
    test = clinical.joint_test_of(run.predictions)
    counts = Cell(
        f"{test.found} of {test.with_af} true positives",
        f"{test.cleared} of {test.without_af} true negatives",
    )
    joint = "Sensitivity and specificity both above 0.85"
    rows.append(row(joint, counts, test.p_paper, "the Cardiogram paper's test, which supposes both at 0.85"))
    rows.append(row(joint, counts, test.p_strict, "the strict test, which supposes either at 0.85"))
    caption = (
        "A person is scored by the mean probability of their windows. The paper stops a trial early at "
        f"p < {clinical.INTERIM_ALPHA}, and tests it at the end at p < {clinical.FINAL_ALPHA}."
    )
    return Table("People rather than windows", rows, caption)
