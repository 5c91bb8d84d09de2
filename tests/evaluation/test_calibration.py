import numpy as np
import pytest
from scipy.special import expit
from sklearn.metrics import brier_score_loss, roc_curve

from afiblab.calibration import Calibration, fit_calibration


def overconfident(seed):
    """The true log-odds are (the stated ones - 2) / 3."""
    random = np.random.default_rng(seed)
    log_odds = random.normal(0, 1.5, 5000)
    return expit(3 * log_odds + 2), random.random(5000) < expit(log_odds)


def test_a_distortion_is_undone_on_new_windows():
    calibration = fit_calibration(*overconfident(0))
    assert (calibration.slope, calibration.intercept) == pytest.approx((1 / 3, -2 / 3), abs=0.06)
    p_af, af = overconfident(1)
    assert brier_score_loss(af, calibration.columns(p_af)["p_calibrated"]) < brier_score_loss(af, p_af) - 0.03


def test_thresholds_are_the_best_points_of_the_roc_curve():
    p_af, af = overconfident(0)
    fpr, tpr, _ = roc_curve(af, p_af, drop_intermediate=False)
    chosen = fit_calibration(p_af, af, sensitivity=0.9, specificity=0.8)

    def rates(threshold):
        return (p_af[af] >= threshold).mean(), (p_af[~af] >= threshold).mean()

    assert np.subtract(*rates(chosen.threshold_youden)) == pytest.approx((tpr - fpr).max())
    found, alarms = rates(chosen.threshold_sensitivity)
    assert found >= 0.9 and alarms == pytest.approx(fpr[tpr >= 0.9].min())
    found, alarms = rates(chosen.threshold_specificity)
    assert alarms <= 0.2 and found == pytest.approx(tpr[fpr <= 0.2].max())


@pytest.mark.parametrize("af", [[], [False, False], [True, True]])
def test_one_class_teaches_nothing(af):
    assert fit_calibration(np.full(len(af), 0.3), np.array(af, bool)) == Calibration()


@pytest.mark.parametrize(
    "p_af", [[0, 0, 1, 1], [1, 1, 0, 0], [0.5] * 4], ids=["perfect", "inverted", "constant"]
)
def test_calibration_keeps_the_order_of_windows(p_af):
    calibration = fit_calibration(np.array(p_af, float), np.array([False, False, True, True]))
    assert (np.diff(calibration.columns(np.linspace(0.01, 0.99, 9))["p_calibrated"]) > 0).all()
