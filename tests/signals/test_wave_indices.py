import numpy as np
import pytest
from scipy import stats

from afiblab.signals.wave_indices import INDEX_NAMES, wave_indices

FS = 32
SKEWED = np.random.default_rng(0).gamma(2, size=(3, 800))


def named(x):
    return dict(zip(INDEX_NAMES, wave_indices(x, FS).T, strict=True))


def test_a_sine_has_its_known_indices():
    index = named(np.sin(2 * np.pi * 1.2 * np.arange(800)[None] / FS + 0.1))
    expected = {
        "skewness": 0,
        "kurtosis": 1.5,
        "entropy": 1 - (1 - np.log(2)) / np.log(800),
        "zero_crossings_hz": 2.4,
        "relative_power": 1,
        "steadiness": 1,
        "mobility_hz": 1.2,
        "complexity": 1,
    }
    assert {name: values[0] for name, values in index.items()} == pytest.approx(expected, rel=0.02, abs=0.005)


def test_the_moments_match_scipy():
    np.testing.assert_allclose(named(SKEWED)["skewness"], stats.skew(SKEWED, axis=1), 1e-5)
    np.testing.assert_allclose(named(SKEWED)["kurtosis"], stats.kurtosis(SKEWED, axis=1, fisher=False), 1e-5)


def test_gain_and_offset_change_nothing_and_a_flat_line_gives_zeros():
    np.testing.assert_allclose(wave_indices(300 * SKEWED - 7, FS), wave_indices(SKEWED, FS), 1e-5)
    assert not wave_indices(np.full((1, 800), 0.1), FS).any()
