"""The windows on which a model abstains, by its uncertainty or by signal quality. No rule reads a label."""

import numpy as np
import pandas as pd

from afiblab.evaluation.metrics import THRESHOLD, has

ALEATORIC_BOUNDS = (0.1, 0.05, 0.01)  # BayesBeat's
COVERAGES = (90, 80, 70, 50, 30)  # per cent of windows
_QUALITY = ["p_poor", "p_acceptable", "p_excellent"]


def uncertainties(predictions: pd.DataFrame) -> dict[str, np.ndarray]:
    """Each measure of uncertainty that the model gives. The most uncertain windows are dropped first."""
    found = {"confidence": -abs(predictions["p_af"] - THRESHOLD)}
    found |= {name: predictions[name] for name in ("aleatoric", "epistemic") if has(predictions, name)}
    if has(predictions, "p_poor"):
        found["quality"] = predictions["p_poor"] - predictions["p_excellent"]
    return {name: values.to_numpy(float) for name, values in found.items()}


def equal_coverage_filters(predictions: pd.DataFrame, seed: int) -> dict[str, np.ndarray]:
    """The rows that each measure retains at each coverage. Ties are broken at random, not by time."""
    shuffled = np.random.default_rng(seed).permutation(len(predictions))
    filters = {}
    for name, values in uncertainties(predictions).items():
        surest_first = shuffled[np.argsort(values[shuffled], kind="stable")]
        for coverage in COVERAGES:
            filters[f"{name}_top_{coverage}"] = surest_first[: round(len(values) * coverage / 100)]
    return filters


def published_filters(predictions: pd.DataFrame) -> dict[str, np.ndarray]:
    """Masks of the windows that pass BayesBeat's bounds on uncertainty, and DeepBeat's quality classes."""
    filters: dict[str, np.ndarray] = {}
    if has(predictions, "aleatoric"):
        aleatoric = predictions["aleatoric"].to_numpy(float)
        filters |= {f"aleatoric_{bound}": aleatoric <= bound for bound in ALEATORIC_BOUNDS}
    if has(predictions, "p_poor"):
        quality = predictions[_QUALITY].to_numpy(float).argmax(axis=1)
        filters |= {"non_poor": quality > 0, "excellent": quality == 2}
    return filters
