import numpy as np
import pandas as pd
import pytest
from scipy.stats import binomtest
from sklearn.metrics import f1_score, roc_auc_score

from afiblab.evaluation.metrics import window_scores
from afiblab.evaluation.resampling import estimate, jackknife
from afiblab.evaluation.scores import score_predictions
from benchmarks.intervals import coverage
from benchmarks.made_up_study import made_up_predictions


def test_each_resample_leaves_one_subject_out():
    table = made_up_predictions("e", 8, 200, skill=1)
    scores = window_scores(table, jackknife(table["subject"]))
    for row, subject in enumerate(sorted(table["subject"].unique()), 1):
        rest = table[table["subject"] != subject]
        assert scores["f1"][row] == pytest.approx(f1_score(rest["label"] == "af", rest["p_af"] >= 0.5))
        assert scores["auroc"][row] == pytest.approx(
            roc_auc_score(rest["label"] == "af", rest["p_af"]), abs=5e-4
        )


def test_intervals_cover_the_truth_in_simulated_cohorts():
    assert coverage(25, 400).between(0.92, 0.99).all()


def test_repeating_each_subjects_windows_does_not_narrow_an_interval():
    once = made_up_predictions("e", 12, 30, skill=1)
    intervals = [
        estimate(window_scores(t, jackknife(t["subject"]))["f1"]) for t in (once, pd.concat([once] * 20))
    ]
    assert intervals[0] == pytest.approx(intervals[1])


def test_thousands_of_single_strips_get_the_binomial_interval():
    right = np.random.default_rng(0).random(8000) < 0.8
    found = estimate(jackknife(pd.Series(range(8000))).mean(right))
    exact = binomtest(right.sum(), 8000).proportion_ci()
    assert (found.low, found.high) == pytest.approx(exact, abs=1e-3)


def test_a_perfect_score_is_bounded_by_the_subjects_who_could_have_spoilt_it(spelt):
    subjects = {f"af{i}": ("AA", "AA") for i in range(3)} | {f"well{i}": ("..", "..") for i in range(20)}
    low = score_predictions(spelt(subjects)).set_index("metric")["low"]
    for metric, witnesses in (("sensitivity", 3), ("f1", 3), ("specificity", 20)):
        assert low[metric] == pytest.approx(binomtest(witnesses, witnesses).proportion_ci().low, abs=1e-4)
