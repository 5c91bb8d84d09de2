from dataclasses import replace

import numpy as np
import pytest

from afiblab.errors import AfiblabError
from afiblab.labels import window_rhythms
from afiblab.recording import Recording, Rhythm
from afiblab.views.ecg_slices import FIRST_BEAT_S, HEADER, LENGTH, RATE_HZ, EcgSlices
from afiblab.views.interval_features import IntervalFeatures

SLICINGS = ("random", "aligned", "beat")


def spikes(seconds=30.0, interval_s=0.8, fs=300.0):
    beats = np.arange(0.5, seconds - 0.2, interval_s)
    time = np.arange(round(seconds * fs)) / fs
    samples = np.exp(-(((time[:, None] - beats) / 0.02) ** 2)).sum(axis=1)
    return Recording("s", "r", "ecg", seconds, samples, fs, times=beats)


def used(window):
    return window[window[:, LENGTH] > 0].astype(float)


def test_a_beat_is_the_mean_of_each_four_samples_between_two_peaks():
    recording = replace(spikes(), samples=np.random.default_rng(0).normal(size=9000))
    slices = used(EcgSlices(slicing="beat").cut(recording).x[0])
    assert len(slices) == len(recording.times) - 1
    assert slices[1, :HEADER].tolist() == [60, 1.25, 0]
    expected = recording.samples[390:630].reshape(60, 4).mean(axis=1)
    np.testing.assert_allclose(slices[1, HEADER : HEADER + 60], expected, atol=2e-3)
    assert not slices[:, HEADER + 60 :].any()


@pytest.mark.parametrize("fs", [128.0, 250.0, 360.0])
def test_aligned_slices_start_on_a_peak_at_any_rate(fs):
    slices = used(EcgSlices(slicing="aligned").cut(spikes(fs=fs)).x[0])
    assert (slices[:, [HEADER, HEADER + 60]] > 0.85).all()


def test_random_slices_are_repeatable_and_tell_where_their_beats_are():
    view, recording = EcgSlices(), spikes()
    x = view.cut(recording).x
    assert x.dtype == np.float16 and x.tobytes() == view.cut(recording).x.tobytes()
    slices, others = used(x[0]), used(view.cut(spikes(interval_s=0.7)).x[0])
    assert len(slices) == 15 and (slices[:, LENGTH] != others[:, LENGTH]).any()
    assert slices[:, LENGTH].min() >= 112 and slices[:, LENGTH].max() <= 300
    assert np.ptp(slices[:, FIRST_BEAT_S]) > 0.4
    np.testing.assert_allclose(slices[:, RATE_HZ], 1.25)
    assert (slices[np.arange(15), HEADER + np.round(slices[:, FIRST_BEAT_S] * 75).astype(int)] > 0.6).all()


@pytest.mark.parametrize("slicing", SLICINGS)
def test_beat_windows_are_those_of_the_interval_view_and_skip_gaps(slicing):
    recording = replace(spikes(100), gaps=np.array([[30.0, 40.0]]))
    cut = EcgSlices(slicing=slicing, window="beats").cut(recording)
    np.testing.assert_allclose(cut.start_s, [0.5, 40.5, 64.5])
    np.testing.assert_array_equal(cut.end_s, IntervalFeatures().cut(recording).end_s)
    np.testing.assert_allclose(cut.columns["heart_rate_bpm"], 75)


@pytest.mark.parametrize(
    ("labelling", "af_beats", "rhythm"),
    [
        ("majority", 15, "af"),
        ("majority", 14, "normal"),
        ("middle", 15, "normal"),
        ("middle", 16, "af"),
        ("threshold", 23, "normal"),
        ("threshold", 24, "af"),
    ],
)
def test_beats_vote_on_the_label(labelling, af_beats, rhythm):
    change_s = 0.1 + 0.8 * af_beats
    recording = replace(spikes(), rhythms=(Rhythm(0, change_s, "af"), Rhythm(change_s, 30, "normal")))
    view = EcgSlices(window="beats", labelling=labelling)
    assert window_rhythms(recording, view.cut(recording), view).tolist() == [rhythm]


@pytest.mark.parametrize("slicing", SLICINGS)
@pytest.mark.parametrize("value", [0.0, np.nan, 1e9])
def test_a_recording_without_beats_still_gives_a_window(slicing, value):
    view = EcgSlices(slicing=slicing)
    cut = view.cut(Recording("s", "r", "ecg", 9.0, np.full(2700, value), 300.0))
    assert cut.x.shape == (1, *view.shape) and np.isfinite(cut.x).all() and len(used(cut.x[0])) >= 4
    assert np.isnan(cut.columns["heart_rate_bpm"]).all()


def test_long_recordings_are_cut_evenly_and_short_ones_give_nothing():
    assert EcgSlices().cut(spikes(150)).end_s.tolist() == [50, 100, 150]
    assert len(EcgSlices().cut(spikes(1)).x) == len(EcgSlices(window="beats").cut(spikes(10)).x) == 0


def test_the_baseline_stays_unless_asked():
    recording = spikes()
    recording = replace(recording, samples=recording.samples + 3)
    plain, removed = (EcgSlices(remove_baseline=remove).cut(recording).x[0, :15] for remove in (False, True))
    assert np.median(plain[:, HEADER : HEADER + 100]) == pytest.approx(3, abs=0.01)
    assert np.median(removed[:, HEADER : HEADER + 100]) == pytest.approx(0, abs=0.1)


def test_bad_input_is_named():
    with pytest.raises(AfiblabError, match="slice_every_s"):
        EcgSlices(slice_every_s=0)
    with pytest.raises(AfiblabError, match="record r has no waveform"):
        EcgSlices().cut(replace(spikes(), samples=None))
