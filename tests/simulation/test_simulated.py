from pathlib import Path

import numpy as np
import pytest

from afiblab.datasets.simulated import Simulated
from afiblab.errors import AfiblabError
from afiblab.signals.beats import find_ecg_beats, find_ppg_beats
from afiblab.signals.heart_rate import watch_readings
from afiblab.simulation.ppg import render_ppg

PERSISTENT, SINUS, PAROXYSMAL, PACS, PVCS, BIGEMINY = 0, 1, 2, 3, 5, 9
KINDS = ["ecg", "ppg", "rr", "hr"]


def read(kind, subjects=10, minutes=3, seed=0):
    return list(Simulated(kind=kind, subjects=subjects, minutes=minutes, seed=seed).read(Path()))


def test_six_subjects_hold_each_class_three_times():
    names = [{rhythm.name for rhythm in recording.rhythms} for recording in read("rr", subjects=6)]
    assert sum("af" in held for held in names) >= 3
    assert sum(held != {"af"} for held in names) >= 3
    assert names[PAROXYSMAL] == {"af", "normal"}


def test_a_seed_names_the_people_whatever_the_kind_or_the_size_of_the_set():
    ecg, ppg, other = read("ecg", 3)[2], read("ppg", 5)[2], read("ecg", 3, seed=1)[2]
    assert ecg.subject == ppg.subject != other.subject
    assert ecg.rhythms == ppg.rhythms != other.rhythms
    np.testing.assert_array_equal(ecg.times, ppg.times)
    np.testing.assert_array_equal(ecg.samples, read("ecg", 3)[2].samples)


def test_an_r_peak_lies_at_each_reference_beat():
    for recording in read("ecg"):
        beats = np.round(recording.times[1:-1] * recording.fs).astype(int)
        nearby = np.arange(-45, 46)
        tallest = nearby[recording.samples[beats[:, None] + nearby].argmax(axis=1)]
        assert np.abs(tallest / recording.fs).max() < 0.01


# The ECG stops short of the bigeminy, where the detector puts many normal beats on their P waves.
@pytest.mark.parametrize(
    ("kind", "find", "subjects"), [("ecg", find_ecg_beats, BIGEMINY), ("ppg", find_ppg_beats, 10)]
)
def test_a_detector_finds_the_reference_beats(kind, find, subjects):
    for recording in read(kind, subjects):
        found = find(recording.samples, recording.fs)
        errors = np.abs(found[:, None] - recording.times).min(axis=0)
        assert np.mean(errors < 0.05) > 0.95
        assert len(found) == pytest.approx(len(recording.times), rel=0.05)


def test_af_is_irregular_and_sinus_rhythm_is_not():
    changes = [np.median(np.abs(np.diff(np.log(np.diff(recording.times))))) for recording in read("rr")]
    assert changes[SINUS] < 0.06 < 0.1 < changes[PERSISTENT]


@pytest.mark.parametrize(
    ("subject", "beat_type", "pair"), [(PACS, "S", (1.65, 1.9)), (PVCS, "V", (1.95, 2.05))]
)
def test_only_a_ventricular_beat_has_a_fully_compensating_pause(subject, beat_type, pair):
    recording = read("rr", minutes=10)[subject]
    times, early = recording.times, np.flatnonzero(recording.beat_types == beat_type)[2:-1]
    usual = times[early - 1] - times[early - 2]
    assert np.median((times[early] - times[early - 1]) / usual) < 0.8
    assert pair[0] < np.median((times[early + 1] - times[early - 1]) / usual) < pair[1]


def test_bigeminy_alternates():
    assert "".join(read("rr")[BIGEMINY].beat_types[:8]) == "NVNVNVNV"


def test_p_waves_are_absent_in_af():
    def p_height(recording):
        beats = recording.times[1:][np.diff(recording.times) > 0.55]
        before = np.round((beats[:, None] + np.arange(-0.2, -0.08, 0.004)) * recording.fs).astype(int)
        return np.ptp(recording.samples[before].mean(axis=0))

    recordings = read("ecg", subjects=2)
    assert p_height(recordings[PERSISTENT]) < 0.04 < 0.08 < p_height(recordings[SINUS])


def test_a_pulse_is_stronger_after_a_longer_interval():
    beats = np.array([1, 2, 3, 3.7, 5, 6])
    samples = render_ppg(beats, 7, 100, np.random.default_rng(0), baseline=0, noise=0)
    usual, early, late = (samples[round(100 * beat) :][:30].max() for beat in beats[2:5])
    assert early < 0.9 * usual and late > 1.1 * usual


def test_walking_raises_the_heart_rate():
    recording = read("hr", subjects=2, minutes=60)[SINUS]
    walking = np.abs(recording.times[:, None] - recording.steps[:, 0]).min(axis=1) < 5
    assert recording.samples[walking].mean() > 1.1 * np.median(recording.samples)


def test_a_watch_reading_averages_the_intervals_that_end_around_it():
    beats = np.array([1, 2, 3, 4, 4.5, 5.5, 7, 9, 18])
    times, rates = watch_readings(beats)
    assert times.tolist() == [2.5, 7.5, 17.5]  # no interval ends from 10 to 15 s
    assert rates.tolist() == [round(60 * 4 / 3.5), 60 * 3 / 4.5, round(60 / 9)]


@pytest.mark.parametrize("kind", KINDS)
def test_recordings_too_short_for_a_beat_are_empty(kind):
    assert [len(recording.times) for recording in read(kind, 3, minutes=0.002)] == [0, 0, 0]


@pytest.mark.parametrize("bad", [{"subjects": 0}, {"minutes": -1}, {"minutes": np.inf}, {"seed": -1}])
def test_bad_options_are_named(bad):
    with pytest.raises(AfiblabError, match=next(iter(bad))):
        Simulated(kind="rr", **bad)
