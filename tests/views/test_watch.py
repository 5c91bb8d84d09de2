from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from afiblab.datasets.simulated import Simulated
from afiblab.errors import AfiblabError
from afiblab.labels import mark_rhythms, step_labels
from afiblab.recording import Recording, Rhythm
from afiblab.views.watch import GAP, HEART_RATE, STEPS, WatchFeatures, WatchSequences


def watch(times, rates, duration_s, **more):
    times, rates = np.array(times, float), np.array(rates, float)
    return Recording("s", "r", "hr", duration_s, samples=rates, times=times, **more)


def simulated(kind, minutes=20):
    return list(Simulated(kind=kind, subjects=3, minutes=minutes).read(Path()))[2]


def test_events_come_in_time_order_with_their_gaps_and_only_readings_are_labelled():
    recording = watch(
        [1, 6, 12, 21, 29],
        [60, 62, 90, 71, 80],
        30,
        steps=np.array([[3.0, 4], [8, 5]]),
        rhythms=(Rhythm(0, 10, "normal"), Rhythm(10, 25, "af")),
    )
    cut = WatchSequences(minutes=0.5).cut(recording)
    events = [[60, 0, 5], [62, 0, 5], [0, 9, 2], [90, 0, 4], [71, 0, 9], [80, 0, 8], [0, 0, 0]]
    assert cut.x.tolist() == [events]
    assert step_labels(mark_rhythms(recording, cut)).tolist() == [[0, 0, -1, 1, 1, -1, -1]]
    assert cut.columns["heart_rate_bpm"] == pytest.approx([72.6])


def test_dense_readings_are_averaged_and_empty_ones_ignored():
    rates = 60.0 + np.arange(30)
    rates[[0, 1]] = 0, np.nan
    cut = WatchSequences(minutes=0.5, steps=False).cut(watch(np.arange(30)[::-1], rates[::-1], 30))
    assert cut.x[0, :, HEART_RATE].tolist() == [63, 67, 72, 77, 82, 87]


def test_standby_takes_one_reading_in_five_minutes_and_every_step():
    recording = simulated("hr", minutes=120)
    (events,) = WatchSequences(sampling="standby").cut(recording).x
    readings = events[:, HEART_RATE] > 0
    np.testing.assert_array_equal(events[readings, HEART_RATE], recording.samples[::60])
    np.testing.assert_allclose(np.diff(np.cumsum(events[:, GAP])[readings]), 300, atol=0.01)
    assert events[:, STEPS].sum() == recording.steps[:, 1].sum() > 0


def test_beats_give_the_rates_of_the_intervals_and_are_called_derived():
    beats = np.concatenate([np.arange(0, 15, 1.0), np.arange(14.5, 30, 0.5)])
    view = WatchSequences(minutes=0.5, steps=False)
    cut = view.cut(Recording("s", "r", "rr", 30, times=beats))
    assert cut.x[0, :, HEART_RATE].tolist() == [60, 60, round(60 * 6 / 5.5), 120, 120, 120]
    assert "derived" in view.note("rr") and "derived" in view.note("ecg") and not view.note("hr")


def test_an_ecg_without_reference_beats_gives_the_watchs_readings():
    view = WatchSequences(steps=False)
    found = view.cut(replace(simulated("ecg"), times=None, beat_types=None)).x[..., HEART_RATE]
    assert np.mean(np.abs(found - view.cut(simulated("hr")).x[..., HEART_RATE]) <= 1) > 0.95


def test_the_normalised_control_forgets_the_rate():
    slow = simulated("hr")
    view = WatchSequences(normalise=True)
    cut, faster = view.cut(slow), view.cut(replace(slow, samples=1.5 * slow.samples))
    np.testing.assert_allclose(cut.x, faster.x, rtol=1e-6)
    rates = cut.x[0, :, HEART_RATE]
    assert rates[rates > 0].mean() == pytest.approx(70)
    np.testing.assert_allclose(faster.columns["heart_rate_bpm"], 1.5 * cut.columns["heart_rate_bpm"])


def test_features_describe_the_same_windows():
    recording = simulated("hr")
    sequences, features = (view(stride_s=300).cut(recording) for view in (WatchSequences, WatchFeatures))
    assert sequences.start_s.tolist() == features.start_s.tolist() == [0, 300, 600]
    assert sequences.overlap.tolist() == features.overlap.tolist() == [False, True, False]
    intervals = 60 / recording.samples[:120]
    rmssd = np.sqrt(np.mean(np.diff(intervals) ** 2)) / intervals.mean()
    assert features.x[0, WatchFeatures.feature_names.index("rmssd")] == pytest.approx(rmssd)


@pytest.mark.parametrize("view", [WatchSequences(), WatchFeatures()])
def test_sparse_short_and_empty_recordings_give_no_windows(view):
    shape = view.cut(simulated("hr")).x.shape[1:]
    for recording in (
        watch(np.arange(0, 1200, 300), [70] * 4, 1200),
        watch([1, 6], [70, 70], 10),
        watch([], [], 1200),
        Recording("s", "r", "rr", 1200, times=np.empty(0)),
    ):
        assert view.cut(recording).x.shape == (0, *shape)


def test_no_window_spans_a_gap():
    recording = replace(simulated("rr"), gaps=np.array([[100.0, 200.0]]))
    assert WatchSequences().cut(recording).start_s.tolist() == [200]


@pytest.mark.parametrize(
    "bad", [{"minutes": 10, "sampling": "standby"}, {"minutes": np.inf}, {"stride_s": 0}, {"min_coverage": 2}]
)
def test_bad_options_are_named(bad):
    with pytest.raises(AfiblabError, match=next(iter(bad))):
        WatchSequences(**bad)
