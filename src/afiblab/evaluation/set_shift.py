"""How well a model's uncertainty tells one data set from another, such as moving wrists from fingertips."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from afiblab.evaluation import abstention, metrics
from afiblab.evaluation.metrics import Scores
from afiblab.evaluation.resampling import Resamples, estimate, resample
from afiblab.evaluation.scores import Row, rounded


def shift_scores(usual: pd.DataFrame, other: pd.DataFrame, seed: int) -> Iterator[Row]:
    """For each measure, the AUROC of higher uncertainty in `other`'s windows. One fit scored both sets."""
    both = pd.concat([usual.assign(is_other=False), other.assign(is_other=True)], ignore_index=True)
    both["subject"] = both["person"].astype(str)  # two sets can use the same names
    fewer = min(usual["person"].nunique(), other["person"].nunique())
    for name, values in resample(both, _aurocs, seed).items():
        yield name, rounded(estimate(values, subjects=fewer)), both["subject"].nunique()


def _aurocs(windows: pd.DataFrame, resamples: Resamples) -> Scores:
    is_other = np.asarray(windows["is_other"], bool)
    return {
        f"shift_auroc_{measure}": metrics.ranking_scores(is_other, values, resamples)["auroc"]
        for measure, values in abstention.uncertainties(windows).items()
    }
