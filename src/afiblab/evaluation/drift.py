"""Do new recordings differ from the earlier ones? Subjects are compared, since their windows are alike."""

import numpy as np
import pandas as pd
from scipy.stats import ks_2samp

from afiblab.evaluation.metrics import is_af
from afiblab.windows import Windows

_ALPHA = 0.05
_FEWEST_SUBJECTS = 5
_WINDOWS_OF_A_SUBJECT = 200


def find_drift(earlier: Windows, new: Windows) -> pd.DataFrame:
    """A row for each measure, with the median subject of each side.

    `p` is the Kolmogorov-Smirnov test's, with Bonferroni's correction. Too few subjects give none.
    """
    before, after = _subject_means(earlier), _subject_means(new)
    rows = []
    for measure in after.columns.intersection(before.columns):
        old, fresh = before[measure].dropna(), after[measure].dropna()
        p = ks_2samp(old, fresh).pvalue if min(len(old), len(fresh)) >= _FEWEST_SUBJECTS else np.nan
        rows.append((measure, old.median(), fresh.median(), len(old), len(fresh), p))
    table = pd.DataFrame(rows, columns=["measure", "earlier", "new", "earlier_subjects", "new_subjects", "p"])
    corrected = (table["p"] * table["p"].count()).clip(upper=1)
    return table.assign(p=corrected, drifted=corrected < _ALPHA)


def _subject_means(windows: Windows) -> pd.DataFrame:
    subjects = []
    for rows in windows.table.groupby("person").indices.values():
        table = windows.table.iloc[rows]
        x = windows.x(rows[:: -(-len(rows) // _WINDOWS_OF_A_SUBJECT)])
        values = pd.DataFrame(x.reshape(len(x), -1))
        if windows.feature_names:
            inputs = dict(zip(windows.feature_names, values.mean(), strict=True))
        else:
            inputs = {"input_mean": values.mean(axis=1).mean(), "input_sd": values.std(axis=1).mean()}
        subjects.append(
            {"af_share": is_af(table).mean(), **table.filter(["heart_rate_bpm"]).mean(), **inputs}
        )
    return pd.DataFrame(subjects)
