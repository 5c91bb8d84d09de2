"""Random changes to batches of sequences, towards devices and people that the training sets lack.

Each function changes its arrays in place. They are sequences x beats, and an interval of 0 is padding.
"""

from collections.abc import Callable

import numpy as np
from numpy.random import Generator

from afiblab.recording import RHYTHMS
from afiblab.signals.qrs import FS
from models.detectors.variation import breathe, interrupt, loosen_strap, miscount, slip_strap
from models.sequences.beat_table import AF, FLUTTER, NOISE, NON_AF, NORMAL

MAYBE_NOISE = len(RHYTHMS)  # a label beside the rhythms: surely no AF, and perhaps no heartbeat either
_ECTOPY = RHYTHMS.index("ectopy")
_SINUS = [NORMAL, _ECTOPY, RHYTHMS.index("bradycardia"), NON_AF]
_FLUTTER_HZ = (3.7, 5.8)
_WAVES_TO_A_BEAT = (2, 2, 2, 3, 3, 4, 4, 4, 4, 4)  # of flutter; each is as likely


def vary_rhythm(intervals: np.ndarray, rhythms: np.ndarray, is_healthy: np.ndarray, rng: Generator) -> None:
    """Sinus arrhythmia, dense atrial ectopy, a strap's artefacts, and a device's errors."""
    add_ventricular_beats(intervals, rhythms, rng)
    present, draws = intervals > 0, rng.random(len(intervals))
    sinus = np.isin(rhythms, _SINUS) & present
    breathing, ectopic = sinus & (draws < 0.25)[:, None], sinus & _stretch(draws > 0.88, intervals.shape, rng)
    draws = np.where(is_healthy, rng.random(len(intervals)), 1)
    slipping, loose = (
        present & (rhythms != AF) & _stretch(chosen, intervals.shape, rng)
        for chosen in (draws < 0.2, draws > 0.8)
    )
    loose &= is_healthy[:, None]
    for change, where in (
        (breathe, breathing),
        (interrupt, ectopic),
        (slip_strap, slipping),
        (loosen_strap, loose),
    ):
        _within(change, intervals, where, rng)
    rhythms[ectopic], rhythms[slipping], rhythms[loose] = _ECTOPY, MAYBE_NOISE, NOISE
    intervals *= rng.lognormal(0, 0.12, (len(intervals), 1))
    miscount(intervals, rng)
    jitter = (
        rng.normal(size=(len(intervals), intervals.shape[1] + 1))
        * rng.uniform(0, 0.1, (len(intervals), 1)) ** 2
    )
    intervals[:] = (intervals + np.diff(jitter)).clip(0.1) * present


def add_ventricular_beats(intervals: np.ndarray, rhythms: np.ndarray, rng: Generator) -> np.ndarray:
    """Makes some beats early, at one coupling interval. Returns where they are.

    Few training patients have both AF and ventricular ectopy, so ectopy alone would speak against AF.
    """
    is_af, added = rhythms == AF, np.zeros(intervals.shape, bool)
    able = (is_af | np.isin(rhythms, _SINUS)) & (intervals > 0)
    for row in np.flatnonzero(rng.random(len(intervals)) < np.where(is_af.any(axis=1), 0.25, 0.08)):
        own, coupling_s = intervals[row], rng.uniform(0.36, 0.6)
        chosen = able[row] & np.roll(able[row], -1) & (rng.random(len(own)) < rng.uniform(0.05, 0.5))
        chosen &= own > 1.1 * coupling_s
        early = np.flatnonzero((chosen & ~np.roll(chosen, 1))[:-1])
        coupling = coupling_s * rng.lognormal(0, rng.uniform(0.01, 0.08), len(early))
        # In sinus rhythm the pause makes up for the early beat. In AF it is only somewhat longer.
        pause_in_af = own[early + 1] * rng.uniform(0.05, 0.45)
        own[early + 1] += np.where(is_af[row, early], pause_in_af, own[early] - coupling)
        own[early] = coupling
        rhythms[row, able[row] & ~is_af[row]] = _ECTOPY if len(early) > 0.1 * able[row].sum() else NON_AF
        added[row, early] = True
    return added


def vary_waves(waves: np.ndarray, noises: np.ndarray, rng: Generator) -> None:
    """Other leads, filters and noise. `waves` has each beat's samples, and `noises` rows of real noise."""
    count, length, samples = waves.shape
    each = (count, 1, 1)
    # In other leads, P waves are of any size and need not point the way of the QRS complex.
    gains = np.where(rng.random(each) < 0.75, 1, -1) * rng.lognormal(0, 0.2, each)
    before_qrs = (2 * samples // 3 - 8 - np.arange(samples)).clip(0, 6) / 6
    waves *= (gains * (1 + (rng.lognormal(0, 0.3, each) - 1) * before_qrs)).astype("f4")
    for wave in waves:
        if rng.random() < 0.6:  # a slower or quicker heart, and a device whose filters blunt or sharpen
            at = (np.arange(samples) - 2 * samples // 3) * rng.lognormal(0, 0.08) + 2 * samples // 3
            at = (at + rng.uniform(-1, 1)).clip(0, samples - 1.001)
            low, part = at.astype(int), (at % 1).astype("f4")
            wave[:] = wave[:, low] * (1 - part) + wave[:, low + 1] * part
            wave[:, 1:-1] += np.float32(rng.uniform(-0.3, 0.15)) * np.diff(wave, 2)
    if len(noises):
        noisy = _stretch(rng.random((count,)) < 0.35, (count, length), rng)
        sizes = np.broadcast_to(rng.uniform(-0.45, 0.45, (count, 1)) ** 2, noisy.shape)[noisy]
        waves[noisy] += sizes[:, None].astype("f4") * noises[rng.integers(len(noises), size=len(sizes))]


def add_flutter(
    waves: np.ndarray, intervals: np.ndarray, rhythms: np.ndarray, share: float, rng: Generator
) -> None:
    """Lays simulated flutter waves over steady rhythms, in step with their beats. Real flutter is rare."""
    for row in np.flatnonzero(rng.random(len(waves)) < 4 * share):
        own = intervals[row] > 0
        mean_s = intervals[row, own].mean()
        if intervals[row, own].std() > 0.04 * mean_s or np.isin(rhythms[row], (AF, NOISE)).any():
            continue
        to_each_beat = rng.choice(_WAVES_TO_A_BEAT) if mean_s > 0.54 else 2
        hz = to_each_beat / mean_s
        if _FLUTTER_HZ[0] < hz < _FLUTTER_HZ[1] and (to_each_beat == 2 or rng.random() < 0.5):
            phase = 2 * np.pi * hz * np.arange(waves.shape[2]) / FS + rng.normal(0, 0.1, (own.sum(), 1))
            sizes = rng.lognormal(np.log(0.075), 0.45) * np.append(1, rng.random(3) * [0.7, 0.35, 0.15])
            waves[row, own] += sum(
                size * np.sin(n * phase + 7 * rng.random()) for n, size in enumerate(sizes, 1)
            )
            rhythms[row, own] = FLUTTER


def _stretch(chosen: np.ndarray, shape: tuple[int, ...], rng: Generator) -> np.ndarray:
    """For each chosen sequence, some beats in a row, and often all."""
    middle, reach = rng.random((2, len(chosen), 1))
    return chosen[:, None] & (np.abs(np.linspace(0, 1, shape[1]) - middle) < 0.04 + 1.2 * reach**2)


def _within(change: Callable[..., None], intervals: np.ndarray, where: np.ndarray, rng: Generator) -> None:
    if where.any():
        changed = intervals.copy()
        change(changed, where.any(axis=1), rng)
        intervals[where & (changed > 0)] = changed[where & (changed > 0)]
