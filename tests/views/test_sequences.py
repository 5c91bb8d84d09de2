"""The views of the models that score every beat."""

from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
import pytest

from afiblab.datasets.simulated import Simulated
from afiblab.errors import AfiblabError
from afiblab.recording import Recording
from afiblab.views.ecg_sequences import WAVE, EcgSequences
from afiblab.views.sequences import FIRST, INTERVAL, ROLE, IntervalSequences


@cache
def ecg(minutes=2):
    return next(Simulated(kind="ecg", minutes=minutes).read(Path()))


def beats(intervals):
    times = np.append(0, np.cumsum(intervals))
    return Recording("a", "a", "rr", times[-1], times=times)


@pytest.mark.parametrize("count", [20, 64, 65, 300])
def test_every_beat_is_scored_once_and_sees_its_neighbours(count):
    intervals = np.random.default_rng(0).uniform(0.5, 1.2, count)
    cut = IntervalSequences(beats=64, context=16).cut(beats(intervals))
    np.testing.assert_allclose(cut.x[cut.beats.scored][:, INTERVAL], intervals, atol=1e-3)
    assert np.array_equal(cut.x[..., ROLE] > 0, cut.beats.scored)
    np.testing.assert_allclose(cut.beats.end_s, np.cumsum(intervals))
    for number, window in enumerate(cut.x[..., INTERVAL]):
        seen = intervals[max(0, 64 * number - 16) : 64 * number + 80]
        np.testing.assert_allclose(window[window > 0], seen, atol=1e-3)


def test_no_window_sees_across_a_long_break():
    cut = IntervalSequences().cut(beats([0.5] * 50 + [60] + [1.0] * 50))
    assert [set(window[window > 0]) for window in cut.x[..., INTERVAL]] == [{0.5}, {1.0}]
    assert (cut.x[:, 0, ROLE] == FIRST).all()
    assert cut.columns["heart_rate_bpm"] == pytest.approx([120, 60])


@pytest.mark.parametrize("view", [IntervalSequences(), EcgSequences()])
def test_two_beats_give_no_window(view):
    cut = view.cut(beats([0.8]))
    assert len(cut.x) == len(cut.start_s) == len(cut.beats.start_s) == 0


def test_an_ecgs_gain_and_sign_do_not_matter():
    plain, turned = (EcgSequences().cut(replace(ecg(), samples=gain * ecg().samples)) for gain in (1, -300))
    assert np.abs(plain.x[..., WAVE]).max() > 0.5
    np.testing.assert_allclose(plain.x, turned.x, atol=0.02)


@pytest.mark.parametrize("minutes", [0.2, 5])
def test_leads_cut_together_are_as_each_alone(minutes):
    plain = ecg(minutes).samples
    leads = [replace(ecg(minutes), samples=samples) for samples in (plain, 0 * plain, plain[::-1], -plain)]
    for lead, cut in zip(leads, EcgSequences().cut_leads(leads), strict=True):
        (alone,) = EcgSequences().cut_leads([lead])
        np.testing.assert_allclose(cut.x, alone.x, atol=5e-3)
        np.testing.assert_allclose(cut.beats.end_s, alone.beats.end_s)


def test_other_leads_are_only_trained_on():
    recording = replace(ecg(), other_channels={"b": -ecg().samples})
    alone, both = EcgSequences().cut(recording), EcgSequences(other_leads=True).cut(recording)
    assert np.array_equal(both.x[~both.overlap], alone.x)
    assert (both.x[both.overlap][..., ROLE] > 0).sum() == len(alone.beats.end_s)


@pytest.mark.parametrize("options", [{"beats": 3}, {"context": -1}, {"labelling": "middle"}])
def test_options_that_make_no_sequence_are_refused(options):
    with pytest.raises(AfiblabError, match="a sequence"):
        IntervalSequences(**options)
