import numpy as np
import pandas as pd
import pytest
from scipy.stats import binomtest
from sklearn.metrics import f1_score, roc_auc_score

from afiblab.evaluation.metrics import window_scores
from afiblab.evaluation.resampling import estimate, jackknife
from afiblab.evaluation.scores import point_scores, score_predictions
from benchmarks.intervals import coverage
from tests.made_up_study import made_up_predictions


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
    for metric, count in (("sensitivity", 3), ("f1", 3), ("specificity", 20)):
        assert low[metric] == pytest.approx(binomtest(count, count).proportion_ci().low, abs=1e-4)


def test_no_interval_is_without_width(spelt):
    subjects = {f"s{i}": ("AAAA....", "AA......") for i in range(8)}
    scores = score_predictions(spelt(subjects)).set_index("metric")
    assert not (scores["low"] >= scores["high"]).any()
    assert scores.loc["sensitivity", "low"] == pytest.approx(0.5 * 0.025 ** (1 / 8), abs=1e-4)
    assert scores.loc["false_episodes_per_day", "value"] == 0 < scores.loc["false_episodes_per_day", "high"]


def test_a_repeated_fit_scores_the_mean_of_its_seeds_and_a_wider_interval():
    fits = [made_up_predictions("e", 12, 30, skill).assign(seed=n) for n, skill in enumerate((0.5, 1, 2))]
    each = pd.concat(score_predictions(fit).set_index("metric") for fit in fits)
    once = made_up_predictions("once", 12, 30, 1)
    both = score_predictions(pd.concat([*fits, once])).set_index(["experiment", "metric"])
    found, means = both.loc["e"], each.groupby("metric")["value"].mean(skipna=False)
    for metric in ("f1", "auroc", "episode_ppv", "f1_by_subject", "f1_fold_mean", "brier"):
        assert found.loc[metric, "value"] == pytest.approx(means[metric], abs=2e-6)
    assert found.loc["f1_seed_sd", "value"] == pytest.approx(each.loc["f1", "value"].std(), abs=2e-6)
    assert found.loc["f1", "high"] - found.loc["f1", "low"] > (each["high"] - each["low"])["f1"].max()
    assert point_scores(pd.concat(fits))["f1"] == pytest.approx(means["f1"], abs=2e-6)
    pd.testing.assert_frame_equal(both.loc["once"], score_predictions(once).set_index("metric").iloc[:, 1:])


@pytest.mark.parametrize("seeds", [2, 3])
def test_intervals_cover_the_truth_when_training_is_the_main_chance(seeds):
    random, resamples = np.random.default_rng(seeds), jackknife(pd.Series(range(40)))

    def holds():
        fits = random.normal(0.5, 0.05, (seeds, 1)) + random.normal(0, 0.05, 40)
        found = estimate(np.vstack([resamples.mean(fit) for fit in fits]))
        return found.low <= 0.5 <= found.high

    assert np.mean([holds() for _ in range(600)]) >= 0.94


def test_one_miss_among_few_subjects_gets_nearly_the_binomial_interval():
    found = estimate(jackknife(pd.Series(range(16))).mean(np.arange(16) > 0), subjects=16)
    assert found.low == pytest.approx(binomtest(15, 16).proportion_ci().low, abs=0.02)
