"""The table of how well each measure of uncertainty tells moving wrists from resting fingertips."""

from pathlib import Path

import pandas as pd
from sklearn.metrics import roc_auc_score

from afiblab.evaluation.abstention import uncertainties

# Each has one fit, which scored both sets.
_MODELS = {
    "The authors' BayesBeat": "authors/finished/bayesbeat",
    "The authors' DeepBeat": "authors/finished/deepbeat",
}
_MEASURES = {
    "confidence": "Plain confidence",
    "aleatoric": "`aleatoric`",
    "epistemic": "`epistemic`",
    "quality": "Quality head",
}


def moving_wrists() -> str:
    rows = [["Model", *_MEASURES.values()], ["---"] * (1 + len(_MEASURES))]
    for name, folder in _MODELS.items():
        windows = pd.read_parquet(
            Path(__file__).parents[1] / "studies" / folder / "final/final/predictions.parquet"
        )
        windows = windows[windows["dataset"].isin(["spc2015", "mimic_perform_af"])]
        found = {
            measure: f"{roc_auc_score(windows['dataset'] == 'spc2015', values):.2f}"
            for measure, values in uncertainties(windows).items()
        }
        rows.append([name, *(found.get(measure, "") for measure in _MEASURES)])
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)
