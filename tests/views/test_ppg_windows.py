import numpy as np
import pytest
from scipy import signal

from afiblab.errors import AfiblabError
from afiblab.recording import Recording, Segments
from afiblab.signals.beats import find_ppg_beats
from afiblab.simulation.ppg import render_ppg
from afiblab.views.ppg_windows import PpgWindows


def ppg(samples, fs, **rest):
    return Recording("s", "r", "ppg", len(samples) / fs, samples, fs, **rest)


def sine(hz, seconds, fs):
    return np.sin(2 * np.pi * hz * np.arange(round(seconds * fs)) / fs)


@pytest.mark.parametrize("fs", [25.0, 125.0, 99.7])
def test_keeps_the_pulse_in_time_and_drops_wander(fs):
    cut = PpgWindows(stride_s=5).cut(ppg(sine(1.3, 81, fs) + 3 * sine(0.05, 81, fs) + 500, fs))
    assert cut.x.shape == (12, 800) and cut.x.dtype == np.float32
    assert cut.start_s[~cut.overlap].tolist() == [0, 25, 50]
    expected = 0.5 + 0.5 * sine(1.3, 81, 32)[35 * 32 : 60 * 32]
    np.testing.assert_allclose(cut.x[7], expected, atol=0.02)
    np.testing.assert_allclose(cut.columns["heart_rate_bpm"], 78, atol=0.5)
    assert (cut.columns["quality"] == -1).all()


def test_windows_avoid_gaps_and_survive_missing_samples():
    samples = sine(1.3, 110, 50)
    samples[100:1500] = np.nan
    cut = PpgWindows().cut(ppg(samples, 50.0, gaps=np.array([[55.0, 60.0]])))
    assert cut.start_s.tolist() == [0, 25, 60, 85]
    assert np.isfinite(cut.x).all()


@pytest.mark.parametrize("denoise", ["none", "wavelet", "dtcwt"])
@pytest.mark.parametrize("value", [7.3, np.nan])
def test_a_flat_or_lost_signal_gives_zeros(value, denoise):
    cut = PpgWindows(denoise=denoise).cut(ppg(np.full(2500, value), 100.0))
    assert cut.x.shape == (1, 800) and not cut.x.any()
    assert np.isnan(cut.columns["heart_rate_bpm"]).all()


def test_a_short_recording_gives_no_window():
    assert PpgWindows(denoise="dtcwt").cut(ppg(sine(1, 24, 100), 100.0)).x.shape == (0, 800)


def test_with_shortest_s_a_short_recording_gives_the_window_that_it_would_as_a_segment():
    view, wave = PpgWindows(shortest_s=8), sine(1.1, 10, 100)
    cut = view.cut(ppg(wave, 100.0))
    np.testing.assert_array_equal(cut.x, PpgWindows().cut(ppg(wave, 100.0, segments=Segments(10.0))).x)
    assert (cut.start_s.tolist(), cut.end_s.tolist()) == ([0], [10])
    assert [len(view.cut(ppg(sine(1, seconds, 100), 100.0)).x) for seconds in (7, 8, 25, 40)] == [0, 1, 1, 1]


def test_prepared_segments_pass_unchanged():
    rows = np.random.default_rng(0).uniform(0.1, 0.9, (3, 800)).astype(np.float32)
    segments = Segments(25.0, True, np.array([2, 0, 1]), np.array([False, True, False]))
    cut = PpgWindows(stride_s=5).cut(ppg(rows.ravel(), 32.0, segments=segments))
    np.testing.assert_array_equal(cut.x, rows)
    assert cut.columns["quality"].tolist() == [2, 0, 1]
    assert cut.overlap.tolist() == [False, True, False]


def test_lengthening_short_segments_keeps_a_regular_rhythm_regular():
    rng = np.random.default_rng(0)
    intervals = rng.uniform(0.4, 1.4, 40)
    rows = [render_ppg(np.arange(-2 - rng.random(), 12, each), 10, 100, rng) for each in intervals]
    cut = PpgWindows().cut(ppg(np.concatenate(rows), 100.0, segments=Segments(10.0)))
    np.testing.assert_array_equal(cut.end_s, 10 * np.arange(1, 41))
    for window, interval in zip(cut.x, intervals, strict=True):
        beats = find_ppg_beats(window, 32)
        np.testing.assert_allclose(np.diff(beats)[1:-1], interval, atol=0.05)


@pytest.mark.parametrize("denoise", ["wavelet", "dtcwt"])
def test_denoising_lowers_the_noise_band_and_keeps_the_rate(denoise):
    recording = ppg(sine(1.3, 25, 64) + np.random.default_rng(0).normal(0, 0.3, 1600), 64.0)
    hz, before = signal.periodogram(PpgWindows().cut(recording).x[0], 32)
    _, after = signal.periodogram(PpgWindows(denoise=denoise).cut(recording).x[0], 32)
    assert hz[after.argmax()] == pytest.approx(1.3, abs=0.04)
    assert after[hz > 4].sum() < 0.5 * before[hz > 4].sum()


@pytest.mark.parametrize("bad", [{"seconds": 0}, {"fs": 2}, {"stride_s": -1}, {"low_hz": 9}])
def test_refuses_bad_settings(bad):
    with pytest.raises(AfiblabError, match=next(iter(bad))):
        PpgWindows(**bad)
