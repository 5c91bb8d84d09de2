"""Quality grades for the training windows: a small model spreads a few labels over all the rest."""

import numpy as np

from afiblab.signals.wave_indices import INDEX_NAMES, wave_indices
from afiblab.views.ppg_windows import UNKNOWN_QUALITY
from afiblab.windows import Windows
from models.deepbeat.simulated_ppg import FS, NOISE_FACTORS, add_noise

GRADES = ("poor", "acceptable", "excellent")
POOR, ACCEPTABLE, EXCELLENT = range(3)

_AT_ONCE = 2048  # windows


def given_grades(windows: Windows) -> np.ndarray:
    if "quality" not in windows.table:
        return np.full(len(windows), UNKNOWN_QUALITY, np.int64)
    return np.array(windows.table["quality"], np.int64)


def spread_grades(windows: Windows, examples: int, rng: np.random.Generator) -> np.ndarray:
    """A grade for each window. Given grades are kept, and up to `examples` of them teach the quality model.

    Where none is given, that many windows are model-labelled by `derive_examples`.
    """
    from sklearn.ensemble import RandomForestClassifier

    grades = given_grades(windows)
    missing = grades == UNKNOWN_QUALITY
    if not missing.any():
        return grades
    candidates = np.flatnonzero(missing if missing.all() else ~missing)
    rows = np.sort(rng.permutation(candidates)[:examples])
    x, taught = derive_examples(windows.x(rows), rng) if missing.all() else (windows.x(rows), grades[rows])
    forest = RandomForestClassifier(30, min_samples_leaf=2, random_state=int(rng.integers(2**32)))
    forest.fit(wave_indices(x, FS), taught)
    rest = windows.select(missing).batches(_AT_ONCE)
    grades[missing] = np.concatenate([forest.predict(wave_indices(batch, FS)) for batch in rest])
    return grades


def derive_examples(x: np.ndarray, rng: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
    """The windows graded by their indices, then a copy of each under known noise."""
    grades = grade_by_indices(x)
    noisy, lowered = degrade(x, grades, rng)
    return np.concatenate([x, noisy]), np.concatenate([grades, lowered])


def grade_by_indices(x: np.ndarray) -> np.ndarray:
    """The limits leave out entropy and relative power, which would grade AF itself as poor."""
    index = dict(zip(INDEX_NAMES, wave_indices(x, FS).T, strict=True))
    # A pulse and its reflection cross zero at most four times.
    pulsatile = (index["zero_crossings_hz"] > 0.8) & (index["zero_crossings_hz"] < 7)
    acceptable = pulsatile & (index["kurtosis"] < 7) & (index["steadiness"] > 0.25)
    excellent = acceptable & (index["skewness"] > 0) & (index["kurtosis"] < 4) & (index["steadiness"] > 0.55)
    return acceptable.astype(np.int64) + excellent


def degrade(x: np.ndarray, grades: np.ndarray, rng: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
    """Noisy windows and their grades: half are at best acceptable, and half poor.

    A noise factor of 0.25 leaves pulses that can be counted. From 0.5 the noise is as strong as they are.
    """
    mild = rng.random(len(x)) < 0.5
    factors = np.where(mild, NOISE_FACTORS[1], rng.choice(NOISE_FACTORS[2:], len(x)))
    return add_noise(x, factors, rng), np.minimum(grades, np.where(mild, ACCEPTABLE, POOR))
