import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import entropy

from afiblab.signals.intervals import FEATURE_NAMES, interval_features


def features(intervals):
    return dict(zip(FEATURE_NAMES, interval_features(np.array([intervals]))[0], strict=True))


def irregular(seed, count=30):
    return np.random.default_rng(seed).uniform(0.4, 1.2, count)


def test_rmssd_is_relative_to_the_mean_interval():
    assert features([0.6, 1.0] * 15)["rmssd"] == pytest.approx(0.4 / 0.8)


def test_entropy_is_that_of_the_trimmed_histogram():
    intervals = irregular(0, 128)
    counts, _ = np.histogram(np.sort(intervals)[8:-8], 16)
    assert features(intervals)["shannon_entropy"] == pytest.approx(entropy(counts, base=16), abs=1e-6)


def test_bigeminy_is_regular_at_lag_two_and_af_is_not():
    assert features([0.5, 1.1] * 15)["change_lag2_q0.5"] == 0
    assert features(irregular(1))["change_lag2_q0.5"] > 0.1


@given(st.integers(0, 1000), st.integers(1, 20))
def test_padding_changes_nothing(seed, padding):
    intervals = irregular(seed)
    assert features([*intervals, *[np.nan] * padding]) == pytest.approx(features(intervals), abs=1e-6)


@given(st.integers(0, 1000))
def test_only_the_median_follows_the_rate(seed):
    usual, slow = features(irregular(seed)), features(2 * irregular(seed))
    assert slow == pytest.approx(usual | {"median_s": 2 * usual["median_s"]}, abs=1e-6)


def test_a_row_without_intervals_has_no_variation():
    assert np.isnan(features([np.nan] * 3)["rmssd"])
