"""Curves with few enough points to draw and to commit."""

import numpy as np
import pandas as pd

from afiblab.evaluation.metrics import probability_bins

_POINTS = 100


def threshold_curve(af: np.ndarray, p_af: np.ndarray) -> pd.DataFrame:
    """`fpr`, `sensitivity` and `ppv` as the threshold falls; empty without both classes."""
    if af.all() or not af.any():
        return pd.DataFrame(columns=["fpr", "sensitivity", "ppv"], dtype=float)
    rank = np.unique(-p_af, return_inverse=True)[1]
    tp, fp = (np.concatenate([[0], np.bincount(rank, side).cumsum()]) for side in (af, ~af))
    ppv = tp[1:] / (tp + fp)[1:]
    curve = pd.DataFrame({"fpr": fp / fp[-1], "sensitivity": tp / tp[-1], "ppv": np.r_[ppv[0], ppv]})
    # Even steps along both the ROC and the precision-recall curve.
    travelled = curve.diff().abs().sum(axis=1).cumsum().to_numpy()
    chosen = np.searchsorted(travelled, np.linspace(0, travelled[-1], _POINTS))
    return curve.iloc[np.unique(np.r_[chosen, np.maximum(chosen - 1, 0)])].reset_index(drop=True)


def reliability_curve(af: np.ndarray, p: np.ndarray) -> pd.DataFrame:
    """The mean `predicted` probability, the `observed` share of AF, and the `windows` in each bin."""
    windows = pd.DataFrame({"predicted": p, "observed": af}).dropna()
    bins = windows.groupby(probability_bins(windows["predicted"].to_numpy()))
    return bins.mean().assign(windows=bins.size()).reset_index(drop=True)
