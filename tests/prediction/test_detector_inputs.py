"""The beat finders, views and training sets behind the shipped detectors."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from afiblab.datasets.base import whole_recording
from afiblab.datasets.ltafdb_part import LtafdbPart
from afiblab.datasets.mitdb import Mitdb
from afiblab.datasets.rhythm_clips import choose_clips
from afiblab.datasets.rhythm_ppg import RhythmPpg
from afiblab.datasets.simulated import Simulated
from afiblab.recording import Recording
from afiblab.signals.pulse_shapes import describe_pulses
from afiblab.simulation.varied_ppg import render_pulses
from afiblab.simulation.varied_rhythm import varied_segment
from afiblab.views.beat_rows import BeatIntervals
from afiblab.views.ecg_beats import EcgBeats
from afiblab.views.ppg_pulses import PpgPulses
from models.detectors.batches import window_odds
from models.detectors.variation import partly_spoiled, vary_intervals


def test_beats_of_a_real_ecg_are_found(real_data):
    recording = next(Mitdb().read(real_data("mitdb")))
    found = EcgBeats().cut(recording).marks_s
    found = found[np.isfinite(found)]
    nearest = np.abs(found[:, None] - recording.times)
    assert (nearest.min(axis=0) < 0.05).mean() > 0.995
    assert (nearest.min(axis=1) < 0.05).mean() > 0.995


@pytest.mark.parametrize("sign", [1, -1])
def test_pulses_keep_the_intervals_of_their_beats(sign):
    rng = np.random.default_rng(0)
    intervals = rng.uniform(0.7, 1.1, 40)
    wave = render_pulses(np.cumsum(intervals), np.zeros(40, bool), intervals.sum() + 0.6, rng)
    assert describe_pulses(sign * wave)[1][-35:, 0] == pytest.approx(intervals[-35:], abs=0.04)


def test_a_rise_that_the_start_cuts_off_is_no_pulse():
    wave = render_pulses(np.arange(0.5, 20, 0.8), np.zeros(25, bool), 20, np.random.default_rng(0))
    times = describe_pulses(wave)[0]
    start = round(times[5] * 50)
    assert describe_pulses(wave[start:])[0][0] == pytest.approx(times[6] - start / 50, abs=0.02)


@pytest.mark.parametrize(
    ("rhythm", "shown"), [("af", {"af", "noise"}), ("normal", {"normal", "ectopy", "tachycardia", "noise"})]
)
def test_varying_a_rhythm_neither_makes_nor_ends_af(rhythm, shown):
    rng, intervals = np.random.default_rng(0), np.full(40, 0.8)
    segments = [varied_segment(intervals, np.zeros(40, bool), rhythm, 10, rng) for _ in range(60)]
    assert {name for _, name in segments} == shown
    assert all(wave.shape == (500,) and np.isfinite(wave).all() for wave, _ in segments)
    assert (intervals == 0.8).all()


def test_windows_hold_every_interval_and_none_across_a_gap():
    times = np.concatenate([np.arange(100.0), 103 + np.arange(100.0), 900 + np.arange(50.0)])
    gaps = np.array([[99.0, 103], [202, 900]])
    x = BeatIntervals().cut(Recording("a", "a", "rr", 949, times=times, gaps=gaps)).x[..., 0]
    assert (x > 0).sum(axis=1).tolist() == [30] * 6 + [18, 49]
    assert set(x.ravel()) == {0, 1}


@pytest.mark.parametrize(("view", "kind", "windows"), [(EcgBeats(), "ecg", 1), (PpgPulses(), "ppg", 3)])
def test_a_flat_strip_is_still_scored(view, kind, windows):
    cut = view.cut(whole_recording("a", "a", kind, np.zeros(6000), 100, "noise"))
    assert cut.columns["readable"].tolist() == [False] * windows
    assert np.isfinite(cut.x).all()


def test_short_copies_are_never_scored_and_change_no_window():
    recording = next(Simulated(kind="ecg", minutes=0.5).read(Path()))
    plain, copied = EcgBeats().cut(recording), EcgBeats(short_copies=True).cut(replace(recording, rhythms=()))
    assert copied.overlap.tolist() == [False, True]
    assert copied.x[0].astype(float) == pytest.approx(plain.x[0].astype(float), abs=0.01)


def test_a_clip_is_all_af_or_holds_none():
    recording = list(Simulated(kind="rr", subjects=3, minutes=30).read(Path()))[2]
    clips = choose_clips(recording, 60, 100, np.random.default_rng(0))
    assert {rhythm for _, rhythm in clips} == {"af", "normal"}
    for start, rhythm in clips:
        inside = [
            span.name for span in recording.rhythms if span.start_s < start + 58 and span.end_s > start + 2
        ]
        assert inside == [rhythm]


def test_the_parts_of_ltafdb_share_no_subject(real_data):
    training, held_out = (
        {recording.subject for recording in LtafdbPart(part=part).read(real_data("ltafdb"))}
        for part in ("training", "held_out")
    )
    assert (len(training), len(held_out), len(training | held_out)) == (70, 14, 84)


def test_simulated_ppg_follows_its_seed(real_data):
    first, again, other = (
        next(RhythmPpg(beats_of="mitdb", clips=2, seed=seed).read(real_data("mitdb"))).samples
        for seed in (0, 0, 1)
    )
    assert np.array_equal(first, again)
    assert not np.array_equal(first, other)


def test_long_recordings_do_not_crowd_out_the_rest():
    table = pd.DataFrame({"dataset": ["a"] * 1010 + ["b"], "subject": ["day"] * 1000 + ["strip"] * 11})
    odds = window_odds(table.assign(rhythm="af", overlap=False, row=0), {"b": 0.25})
    assert odds[-1] == pytest.approx(0.25)
    assert odds[:1000].sum() < 5 * odds[1000:1010].sum()


def test_only_sinus_rhythm_is_given_ectopy_in_which_long_follows_short():
    rng, is_sinus = np.random.default_rng(0), np.arange(600) < 300
    logs = np.log(vary_intervals(np.full((600, 30, 1), 0.8), is_sinus, rng)[..., 0])
    logs -= logs.mean(axis=1, keepdims=True)
    alternating = (logs[:, 1:] * logs[:, :-1]).mean(axis=1) < -0.02
    assert alternating[is_sinus].sum() > 10
    assert not alternating[~is_sinus].any()


def test_a_spoiled_window_keeps_enough_of_its_own_pulses():
    x, is_noise = np.zeros((200, 30, 2)), np.arange(200) < 20
    x[:, :25, 0], x[is_noise, :25, 1] = 1, 1
    spoiled = partly_spoiled(x, is_noise, np.random.default_rng(0))
    assert np.array_equal(spoiled[..., 0], x[..., 0])
    assert 10 < spoiled[~is_noise, :, 1].sum(axis=1).max() <= 25 - 8
