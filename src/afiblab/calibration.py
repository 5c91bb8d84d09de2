"""Calibrated probabilities and operating points, chosen on validation subjects."""

from dataclasses import dataclass

import numpy as np

# A few subjects give thousands of windows, but not thousands of independent facts.
_MOST_EVIDENCE = 300
_SLOPES = (0.05, 10.0)  # above 0, so that calibration never changes the order of windows


@dataclass(frozen=True)
class Calibration:
    """Platt scaling of the log-odds. Thresholds apply to the raw score: AF is `p_af >= threshold`."""

    slope: float = 1.0
    intercept: float = 0.0
    threshold_youden: float = 0.5
    threshold_sensitivity: float = 0.5
    threshold_specificity: float = 0.5

    def columns(self, p_af: np.ndarray) -> dict[str, np.ndarray]:
        shape = np.shape(p_af)
        return {
            "p_calibrated": _probability(self.slope * _log_odds(p_af) + self.intercept),
            "threshold_youden": np.full(shape, self.threshold_youden),
            "threshold_sensitivity": np.full(shape, self.threshold_sensitivity),
            "threshold_specificity": np.full(shape, self.threshold_specificity),
        }


def fit_calibration(
    p_af: np.ndarray, is_af: np.ndarray, sensitivity: float = 0.95, specificity: float = 0.95
) -> Calibration:
    """Without both classes nothing can be learnt: scores stay as they are, and every threshold is 0.5."""
    scored = np.isfinite(p_af)
    p_af, is_af = np.asarray(p_af, float)[scored], np.asarray(is_af, bool)[scored]
    if is_af.all() or not is_af.any():
        return Calibration()
    return Calibration(*_fit_platt(p_af, is_af), *_choose_thresholds(p_af, is_af, sensitivity, specificity))


def _log_odds(p: np.ndarray) -> np.ndarray:
    p = np.clip(np.asarray(p, float), 1e-7, 1 - 1e-7)
    return np.log(p / (1 - p))


def _probability(log_odds: np.ndarray) -> np.ndarray:
    return np.exp(-np.logaddexp(0, -log_odds))


def _fit_platt(p_af: np.ndarray, is_af: np.ndarray) -> tuple[float, float]:
    """Logistic regression with a unit Gaussian prior on "no change", which keeps separable data finite."""
    from scipy.optimize import minimize

    x, unchanged = _log_odds(p_af), np.array([1.0, 0.0])
    weight = min(1.0, _MOST_EVIDENCE / len(x))

    def loss_and_gradient(line: np.ndarray) -> tuple[float, np.ndarray]:
        z, change = line[0] * x + line[1], line - unchanged
        error = _probability(z) - is_af
        loss = weight * (np.logaddexp(0, z) - is_af * z).sum() + (change**2).sum() / 2
        return loss, weight * np.array([(error * x).sum(), error.sum()]) + change

    slope, intercept = minimize(loss_and_gradient, unchanged, jac=True, bounds=[_SLOPES, (None, None)]).x
    return float(slope), float(intercept)


def _choose_thresholds(
    p_af: np.ndarray, is_af: np.ndarray, sensitivity: float, specificity: float
) -> tuple[float, float, float]:
    """Each lies midway between two scores. A set rate gets the best other rate that goes with it."""
    seen = np.unique(p_af)
    above_all = (seen[-1] + 1) / 2 if seen[-1] < 1 else 1 + 1e-6
    cuts = np.concatenate([[seen[0] / 2], (seen[:-1] + seen[1:]) / 2, [above_all]])
    af, rest = np.sort(p_af[is_af]), np.sort(p_af[~is_af])
    found = (len(af) - np.searchsorted(af, cuts)) / len(af)
    rejected = np.searchsorted(rest, cuts) / len(rest)
    return (
        float(cuts[np.lexsort((-abs(cuts - 0.5), (found + rejected).round(12)))[-1]]),
        float(cuts[np.lexsort((found, rejected, found >= sensitivity))[-1]]),
        float(cuts[np.lexsort((rejected, found, rejected >= specificity))[-1]]),
    )
