from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import torch

from afiblab.datasets.simulated import Simulated
from afiblab.errors import AfiblabError
from afiblab.views.ecg_beats import BEAT_ROWS, LENGTH_ROW, WAVE_ROWS, EcgBeats
from models.detectors.ecg import EcgDetector
from models.detectors.ecg_batches import PIECE, wave_batch, whole_waves
from models.detectors.ecg_network import BeatReader, Committee, WaveReader, rate_inputs
from models.detectors.labels import FLUTTER, NORMAL, target_of


def recording(kind="ecg", seconds=30):
    return next(Simulated(kind=kind, minutes=seconds / 60).read(Path()))


def windows(**settings):
    return EcgBeats().cut(recording(**settings)).x.astype(np.float32)


@pytest.fixture
def committee():
    torch.manual_seed(0)
    network = Committee([BeatReader(16, 0)], WaveReader(32), 0.5)
    for _ in range(20):  # batch norms must have learnt an offset, or padding would stay zero anyway
        network(torch.tensor(windows(seconds=10)))
    return network.eval().requires_grad_(False)


def test_the_waveform_is_whole_and_free_of_sign_and_gain():
    plain = recording()
    x, turned = (EcgBeats().cut(r).x[0] for r in (plain, replace(plain, samples=3 - 40 * plain.samples)))
    wave = x[WAVE_ROWS].ravel().astype(float)
    assert x[LENGTH_ROW, 0] == pytest.approx(30, abs=0.05)
    assert wave[3600:3750].any() and not wave[3760:].any()
    assert 0.5 < wave.max() < 1.5
    assert turned[WAVE_ROWS].ravel().astype(float) == pytest.approx(wave, abs=0.01)


def test_a_long_recordings_windows_have_their_own_stretch_of_waveform():
    cut = EcgBeats().cut(recording(seconds=150))
    assert cut.x[1:-1, LENGTH_ROW, 0].astype(float) == pytest.approx(
        (cut.end_s - cut.start_s + 1)[1:-1], abs=0.1
    )
    first_beats = cut.x[1:, WAVE_ROWS].reshape(len(cut.x) - 1, -1)[:, :90].argmax(axis=1)
    assert first_beats == pytest.approx(62, abs=2)


def test_an_answer_does_not_depend_on_longer_windows_beside_it(committee):
    short, long = (torch.tensor(windows(seconds=seconds)) for seconds in (12, 62))
    assert committee(torch.cat([short, long]))[0] == pytest.approx(committee(short)[0], abs=1e-5)


def test_the_waveform_votes_only_where_there_is_one(committee):
    x = torch.tensor(np.concatenate([windows(kind="rr"), windows()]))
    change = (committee(x) - Committee(list(committee.beat_networks), None, 0)(x)).abs().amax(dim=1)
    assert change[0] == 0 and change[1] > 1e-3


def test_the_limits_of_a_normal_rate_are_sharp():
    intervals = 60 / torch.tensor([[49.0], [51], [98], [102]]).repeat(1, 20)
    sides = rate_inputs(torch.nn.functional.pad(intervals, (0, 5)))[:, :2]
    assert sides.round().tolist() == [[-1, -1], [1, -1], [1, -1], [1, 1]]


def test_a_stretched_waveform_keeps_its_intervals_and_knows_its_end():
    x = np.concatenate([windows(seconds=25), windows(seconds=10)])
    target = np.stack([target_of(NORMAL)] * 2)
    _, pieces, samples, owned, intervals = wave_batch(x.copy(), target, 0, [], np.random.default_rng(3))
    assert np.array_equal(intervals, whole_waves(x)[3])
    assert pieces.shape == (4, PIECE) and owned.tolist() == [[1, 1, 1, 0], [0, 0, 0, 1]]
    assert np.flatnonzero(pieces[2])[-1] == pytest.approx(samples[2, 0], abs=4)


def test_flutter_waves_are_laid_only_over_steady_rhythms():
    x = np.repeat(windows(seconds=10), 40, axis=0)
    intervals = x[:, BEAT_ROWS, 0]
    intervals[:20] = 0.4 * (intervals[:20] > 0)
    intervals[20:] = intervals[:20] * np.resize([0.8, 1.2], intervals.shape[1])
    target = wave_batch(x, np.stack([target_of(NORMAL)] * 40), 0.25, [], np.random.default_rng(0))[0]
    assert target[:, FLUTTER].tolist() == [1] * 20 + [0] * 20


@pytest.mark.parametrize("wrong", [{"wave_steps": -1}, {"wave_share": 1}, {"beat_networks": 0}])
def test_impossible_settings_are_refused(wrong):
    with pytest.raises(AfiblabError, match=next(iter(wrong))):
        EcgDetector(**wrong)
