import numpy as np
import pandas as pd
import pytest
from scipy.stats import binomtest, ttest_rel

from afiblab.evaluation.differences import corrected, paired_row
from afiblab.evaluation.resampling import RATE, SHARE, jackknife


def mean_of(values):
    """Resamples of the mean over subjects, from one row of their values or from a row for each seed."""
    values = np.atleast_2d(values)
    return np.vstack([jackknife(pd.Series(range(values.shape[1]))).mean(row) for row in values])


def random_row(random):
    subjects = int(random.choice([1, 2, 5, 7, 12, 40]))

    def side(lead):
        seeds = random.integers(1, 5)
        values = lead + random.choice([0, 0.02, 0.2]) * random.normal(size=(seeds, subjects))
        values += random.choice([0, 0.01]) * random.normal(size=(seeds, 1))
        return mean_of(values.clip(0, 1).round(random.choice([0, 6])))

    first, second = side(random.choice([0.5, 0.55, 0.7, 1])), side(random.choice([0.5, 1]))
    return paired_row("m", first, second, subjects, RATE if random.random() < 0.2 else SHARE)


def test_a_verdict_always_agrees_with_its_interval():
    random = np.random.default_rng(0)
    families = [[random_row(random) for _ in range(random.integers(1, 9))] for _ in range(150)]
    alone, table = (
        pd.concat(map(pd.DataFrame, families), ignore_index=True),
        pd.concat(map(corrected, families), ignore_index=True),
    )
    assert ((alone["p"] < 0.05) == ((alone["low"] > 0) | (alone["high"] < 0))).all()
    assert (table["differ"] == ((table["low"] > 0) | (table["high"] < 0))).all()
    assert (table["differ"] == (table["p_holm"] <= 0.05)).all()
    assert not (table["low"] > alone["low"]).any() and not (table["low"] >= table["high"]).any()
    assert 50 < table["differ"].sum() < (alone["p"] < 0.05).sum() < len(table) - 50


def test_a_difference_of_means_is_tested_much_as_by_students_paired_test():
    a, b = np.random.default_rng(1).normal([[0.55], [0.5]], 0.1, (2, 60))
    row, student = paired_row("m", mean_of(a), mean_of(b), 60), ttest_rel(a, b)
    assert (row["low"], row["high"]) == pytest.approx(student.confidence_interval(), abs=1e-3)


@pytest.mark.parametrize("subjects", [3, 5, 6, 12])
def test_subjects_who_all_lean_one_way_get_the_sign_test(subjects):
    row = paired_row("m", mean_of(np.full(subjects, 0.9)), mean_of(np.full(subjects, 0.6)), subjects)
    assert row["p"] == pytest.approx(binomtest(subjects, subjects).pvalue)


@pytest.mark.parametrize("seeds", [2, 3])
def test_luck_in_training_is_seldom_taken_for_a_difference(seeds):
    random = np.random.default_rng(seeds)

    def fits():
        return mean_of(random.normal(0.5, 0.05, (seeds, 1)) + random.normal(0, 0.05, (seeds, 30)))

    pairs = [(fits(), fits()) for _ in range(200)]
    assert np.mean([paired_row("m", a, b, 30)["p"] < 0.05 for a, b in pairs]) <= 0.05
    assert np.mean([paired_row("m", a[0], b[0], 30)["p"] < 0.05 for a, b in pairs]) > 0.5
