import numpy as np
import pandas as pd
import pytest
from scipy import ndimage, stats

from afiblab.errors import AfiblabError
from afiblab.signals.beats import find_ppg_beats
from afiblab.signals.pulses import scale_to_unit
from afiblab.simulation.heart import simulate_heart
from afiblab.simulation.ppg import render_ppg
from afiblab.windows import Stored, Windows
from models.training.ppg_batches import Augmentation, ppg_batches, ppg_sampler
from models.training.resampling import blurred
from models.training.retiming import CONDITIONS
from models.training.rhythms import simulate_intervals


def regular(count):
    wave = render_ppg(np.arange(-1, 26, 0.8), 25, 32, np.random.default_rng(0), baseline=0, noise=0)
    return np.tile(scale_to_unit(wave), (count, 1))


def intervals(x):
    return [np.diff(find_ppg_beats(row, 32))[1:-1] for row in x]


@pytest.mark.parametrize(("balanced", "af_share"), [(True, 0.5), (False, 0.1)])
def test_draws_classes_as_asked(balanced, af_share):
    table = pd.DataFrame({"label": ["af"] + ["non_af"] * 9, "store": 0, "row": range(10)})
    windows = Windows(table, [Stored(np.arange(10.0)[:, None], "")], ("non_af", "af"))
    batch = next(ppg_batches(windows, 4000, np.random.default_rng(0), balanced=balanced))
    assert batch.y.mean() == pytest.approx(af_share, abs=0.03)
    np.testing.assert_array_equal(batch.x[:, 0], batch.rows)
    np.testing.assert_array_equal(batch.y, batch.rows == 0)


def test_a_shortened_window_keeps_its_rhythm_and_holds_only_a_part_of_the_original():
    rng, labels = np.random.default_rng(0), np.zeros(200, int)
    x, _ = Augmentation(shorten=1).apply(regular(5), labels[:5], rng)
    assert x.shape == (5, 800) and max(np.ptp(row) for row in intervals(x)) < 0.06
    ramps = np.tile(np.linspace(0, 1, 800), (200, 1))
    x, _ = Augmentation(shorten=0.3).apply(ramps, labels, rng)
    shortened = ~np.isclose(x, ramps, atol=1e-6).all(axis=1)
    assert shortened.mean() == pytest.approx(0.3, abs=0.08)
    assert all(8 * 32 - 1 <= np.flatnonzero(row > 0.9999)[0] < 15 * 32 for row in x[shortened])


def test_stretching_changes_the_rate_but_not_the_regularity():
    x, _ = Augmentation(stretch=0.25).apply(regular(60), np.zeros(60, int), np.random.default_rng(0))
    means = [row.mean() for row in intervals(x)]
    assert 0.63 < min(means) < 0.68 and 0.95 < max(means) < 1.01
    assert max(np.ptp(row) for row in intervals(x)) < 0.06


def test_retimed_windows_have_their_new_class_s_rhythm_at_the_old_rate():
    x, y = Augmentation(retime=1).apply(regular(120), np.zeros(120, int), np.random.default_rng(0))
    jitter = np.array([np.median(np.abs(np.diff(row))) for row in intervals(x)])
    rate = np.array([row.mean() for row in intervals(x)])
    assert y.mean() == pytest.approx(0.5, abs=0.12)
    assert np.median(jitter[y == 1]) > 0.1 and np.median(jitter[y == 0]) < 0.03
    assert [np.median(rate[y == label]) for label in (0, 1)] == pytest.approx([0.8, 0.8], abs=0.02)


@pytest.mark.parametrize("condition", CONDITIONS)
def test_rhythms_made_together_are_distributed_as_the_simulators(condition):
    """Even counts, so that it does not matter whether bigeminy starts with a short interval."""

    def traits(rows):
        relative = rows / rows.mean(axis=1, keepdims=True)
        steps, trend = np.abs(np.diff(relative)), relative[:, :26].mean(axis=1)
        return rows.mean(axis=1), relative.std(axis=1), steps.mean(axis=1), relative.min(axis=1), trend

    rng = np.random.default_rng(0)
    singly = np.array([np.diff(simulate_heart(condition, 111, rng).beats_s)[-54:] for _ in range(500)])
    together = simulate_intervals(np.full(2000, condition), np.full(2000, 54), rng)
    for one, other in zip(traits(singly), traits(together), strict=True):
        assert stats.ks_2samp(one, other).pvalue > 0.002


def test_finding_all_pulses_beforehand_changes_no_batch():
    x = regular(40) + np.random.default_rng(0).normal(0, 0.02, (40, 800)).astype(np.float32)
    table = pd.DataFrame({"label": "non_af", "store": 0, "row": range(40)})
    windows, changes = Windows(table, [Stored(x, "")], ("non_af", "af")), Augmentation(retime=0.5)
    one, other = (ppg_sampler(windows, changes, draws=n)(30, np.random.default_rng(0)) for n in (0, 10**6))
    assert one.y.any() and np.array_equal(one.x, other.x)


def test_each_row_is_blurred_as_scipy_would():
    x, widths = np.random.default_rng(0).random((3, 800), np.float32), np.array([[1.5], [5], [12]])
    expected = [ndimage.gaussian_filter1d(row, width) for row, (width,) in zip(x, widths, strict=True)]
    np.testing.assert_allclose(blurred(x, widths), expected, atol=2e-4)


def test_artefact_touches_its_share_and_drowns_some():
    clean = regular(200)
    x, _ = Augmentation(artefact=0.3).apply(clean, np.zeros(200, int), np.random.default_rng(0))
    likeness = np.array([np.corrcoef(row, clean[0])[0, 1] for row in x])
    assert (likeness < 0.999).mean() == pytest.approx(0.3, abs=0.08)
    assert likeness.min() < 0.2


def test_windows_without_pulses_keep_their_class():
    augmentation = Augmentation(retime=1, stretch=0.3, artefact=1)
    x, y = augmentation.apply(np.zeros((8, 800), np.float32), np.ones(8, int), np.random.default_rng(0))
    assert not x.any() and y.all()


def test_refuses_a_share_above_one():
    with pytest.raises(AfiblabError, match="retime must be from 0 to 1"):
        Augmentation(retime=2)
