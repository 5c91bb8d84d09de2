"""Which windows a model would rather not judge. No rule here looks at a label."""

import numpy as np
import pandas as pd

from afiblab.evaluation.metrics import THRESHOLD, has

ALEATORIC_BOUNDS = (0.1, 0.05, 0.01)  # BayesBeat's
COVERAGES = (90, 80, 70, 50, 30)  # per cent of windows
_QUALITY = ["p_poor", "p_acceptable", "p_excellent"]


def doubts(predictions: pd.DataFrame) -> dict[str, np.ndarray]:
    """Each measure of doubt that the model has; the highest is dropped first."""
    found = {"confidence": -abs(predictions["p_af"] - THRESHOLD)}
    found |= {name: predictions[name] for name in ("aleatoric", "epistemic") if has(predictions, name)}
    if has(predictions, "p_poor"):
        found["quality"] = predictions["p_poor"] - predictions["p_excellent"]
    return {name: doubt.to_numpy(float) for name, doubt in found.items()}


def equal_coverage_gates(predictions: pd.DataFrame, seed: int) -> dict[str, np.ndarray]:
    """The rows kept by each measure at each coverage. Ties are broken at random, not by order of time."""
    lots = np.random.default_rng(seed).permutation(len(predictions))
    gates = {}
    for name, doubt in doubts(predictions).items():
        surest_first = lots[np.argsort(doubt[lots], kind="stable")]
        for coverage in COVERAGES:
            gates[f"{name}_top_{coverage}"] = surest_first[: round(len(doubt) * coverage / 100)]
    return gates


def published_gates(predictions: pd.DataFrame) -> dict[str, np.ndarray]:
    """Masks of the windows kept by BayesBeat's bounds on uncertainty and by DeepBeat's quality classes."""
    gates: dict[str, np.ndarray] = {}
    if has(predictions, "aleatoric"):
        aleatoric = predictions["aleatoric"].to_numpy(float)
        gates |= {f"aleatoric_{bound}": aleatoric <= bound for bound in ALEATORIC_BOUNDS}
    if has(predictions, "p_poor"):
        quality = predictions[_QUALITY].to_numpy(float).argmax(axis=1)
        gates |= {"non_poor": quality > 0, "excellent": quality == 2}
    return gates
