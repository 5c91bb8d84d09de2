"""What DeepBeat is trained on: simulated windows, quality grades and batches. None needs TensorFlow."""

from dataclasses import replace

import numpy as np
import pytest

from afiblab.errors import AfiblabError
from afiblab.signals.beats import find_ppg_beats
from afiblab.views.ppg_windows import PpgWindows
from afiblab.windows import Stored
from models.baselines.vgg16 import Vgg16
from models.deepbeat.denoiser import Denoiser
from models.deepbeat.model import DeepBeat
from models.deepbeat.quality import ACCEPTABLE, EXCELLENT, POOR, degrade, grade_by_indices, spread_grades
from models.deepbeat.simulated_ppg import FS, NOISE_FACTORS, add_noise, simulate_windows

IS_AF = np.arange(200) % 2 == 1
CLEAN = simulate_windows(IS_AF, np.random.default_rng(0))


@pytest.fixture
def rng():
    return np.random.default_rng(1)


@pytest.fixture(scope="module")
def windows(make_windows):
    return make_windows(PpgWindows(stride_s=2), "ppg", subjects=4, minutes=2)


@pytest.fixture
def half_noisy(windows, rng):
    noisy = np.arange(len(windows)) % 2 == 1
    return replace(windows, stores=[Stored(add_noise(windows.x(), 2.0 * noisy, rng), "noisy")]), noisy


def test_simulated_windows_are_seeded_and_scaled():
    assert CLEAN.shape == (200, 800) and CLEAN.dtype == np.float32
    np.testing.assert_array_equal(CLEAN, simulate_windows(IS_AF, np.random.default_rng(0)))
    np.testing.assert_allclose([CLEAN.min(axis=1), 1 - CLEAN.max(axis=1)], 0, atol=1e-6)


def test_simulated_af_is_irregular_at_rates_that_sinus_rhythm_has_too():
    intervals = [np.diff(find_ppg_beats(wave, FS)) for wave in CLEAN]
    changes = np.array([np.median(np.abs(np.diff(row))) / np.median(row) for row in intervals])
    rates = np.array([60 / np.median(row) for row in intervals])
    assert np.quantile(changes[~IS_AF], 0.95) < 0.07 < np.quantile(changes[IS_AF], 0.05)
    assert np.median(rates[IS_AF]) < np.quantile(rates[~IS_AF], 0.9)


def test_each_noise_factor_hides_more_of_the_pulse(rng):
    assert NOISE_FACTORS == (0.001, 0.25, 0.5, 0.75, 1, 2, 5)
    noisy = [add_noise(CLEAN, np.full(len(CLEAN), factor), rng) for factor in NOISE_FACTORS]
    likeness = [np.mean([np.corrcoef(pair)[0, 1] for pair in zip(CLEAN, x, strict=True)]) for x in noisy]
    assert likeness[0] > 0.999 and likeness[-1] < 0.15 and (np.diff(likeness) < 0).all()


def test_the_indices_pass_clean_af_and_fail_lost_signal():
    grades = grade_by_indices(CLEAN)
    assert np.mean(grades[IS_AF] > POOR) > 0.95 and np.mean(grades[~IS_AF] == EXCELLENT) > 0.8
    lost, jolted = CLEAN.copy(), CLEAN.copy()
    lost[:, 400:] = 0.5
    jolted[:, 400:410] += 10
    assert (grade_by_indices(np.concatenate([lost, jolted, np.zeros((1, 800))])) == POOR).all()


def test_added_noise_lowers_a_grade_and_never_raises_or_invents_one(rng):
    grades = np.arange(len(CLEAN)) % 4 - 1
    _, lowered = degrade(CLEAN, grades, rng)
    assert set(lowered[grades == EXCELLENT]) == {POOR, ACCEPTABLE}
    assert (lowered[grades <= POOR] == grades[grades <= POOR]).all()


def test_a_few_given_grades_are_kept_and_spread(half_noisy, rng):
    windows, noisy = half_noisy
    truth = np.where(noisy, EXCELLENT, POOR)  # backwards, so that it can only come from the given grades
    given = np.arange(len(windows)) % 5 == 0
    graded = replace(windows, table=windows.table.assign(quality=np.where(given, truth, -1)))
    grades = spread_grades(graded, 1000, rng)
    assert (grades[given] == truth[given]).all() and np.mean(grades == truth) > 0.95


def test_without_given_grades_clean_windows_are_not_poor(windows, rng):
    grades = spread_grades(windows, 50, rng)
    assert (grades >= POOR).all() and np.mean(grades > POOR) > 0.9


def test_batches_mix_in_simulated_and_noisy_windows(windows):
    sinus = windows.select(windows.y == 0)
    grades = np.full(len(sinus), EXCELLENT)
    x, (y, quality) = next(iter(DeepBeat(simulated_share=0.25, noisy_share=0.5).batches(sinus, grades, 0)))
    assert x.shape == (128, 800) and x.dtype == np.float32
    assert not y[:96].any() and y[96:].any()
    untouched = np.array([(row == sinus.x()).all(axis=1).any() for row in x[:96]])
    assert 30 < untouched.sum() < 66
    np.testing.assert_array_equal(quality[:96] == EXCELLENT, untouched)


@pytest.mark.parametrize(
    ("model", "name", "value"),
    [
        (DeepBeat, "batch_size", 1),
        (DeepBeat, "simulated_share", 1),
        (DeepBeat, "dropout_scale", 2),
        (DeepBeat, "l2_scale", float("nan")),
        (Vgg16, "width", 0),
        (Denoiser, "noise_factors", ()),
    ],
)
def test_bad_settings_are_named(model, name, value):
    with pytest.raises(AfiblabError, match=name):
        model(**{name: value})
