from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from afiblab.datasets.mitdb import Mitdb
from afiblab.datasets.simulated import Simulated
from afiblab.recording import Recording
from afiblab.signals.beats import beat_runs, find_ecg_beats, find_ppg_beats
from afiblab.signals.filters import resample
from afiblab.signals.noise import add_noise


def simulated(kind, number):
    return list(Simulated(kind=kind, subjects=2, minutes=1).read(Path()))[number]


def tone(hz, fs, seconds=60):
    return np.sin(2 * np.pi * hz * np.arange(round(seconds * fs)) / fs)


@pytest.mark.parametrize("sign", [1, -1])
def test_ecg_beats_match_the_reference(real_data, sign):
    ecg = next(Mitdb().read(real_data("mitdb")))
    found = find_ecg_beats(sign * ecg.samples, ecg.fs)
    assert abs(len(found) - len(ecg.times)) <= 2
    assert np.quantile(np.abs(found[:, None] - ecg.times).min(axis=1), 0.99) < 0.05


def test_pulses_are_counted_once_each():
    ppg = simulated("ppg", 1)
    assert abs(len(find_ppg_beats(ppg.samples, ppg.fs)) - len(ppg.times)) <= 1


@pytest.mark.parametrize("lost", [np.nan, 0.0])
def test_no_interval_spans_lost_signal(lost):
    ecg = simulated("ecg", 1)
    samples = ecg.samples.copy()
    samples[round(20 * ecg.fs) : round(25 * ecg.fs)] = lost
    before, after = beat_runs(replace(ecg, samples=samples), use_reference=False)
    assert before[-1] <= 20.1 and after[0] >= 25


def test_resampling_from_a_fractional_rate_does_not_drift():
    resampled = resample(tone(1, 513.625, 600), 513.625, 100)
    np.testing.assert_allclose(resampled[100:59900], tone(1, 100, 600)[100:59900], atol=0.01)


@pytest.mark.parametrize("snr_db", [12, -6])
def test_noise_is_added_at_the_stated_ratio(snr_db):
    clean = Recording("a", "a", "ecg", 60, tone(5, 250), 250)
    noise = Recording("n", "n", "ecg", 10, 7 * tone(4, 360, 10), 360)
    added = add_noise(clean, noise, snr_db, np.random.default_rng(0)).samples - clean.samples
    assert 10 * np.log10(clean.samples.var() / added.var()) == pytest.approx(snr_db, abs=0.2)
