import numpy as np
import pytest
import pywt

from afiblab.signals.wavelets import denoise, dtcwt, inverse_dtcwt


def test_the_dual_tree_reconstructs_perfectly():
    x = np.random.default_rng(0).normal(size=(3, 512))
    np.testing.assert_allclose(inverse_dtcwt(dtcwt(x, 5)), x, atol=1e-6)


def test_the_dual_tree_hardly_minds_a_shift_where_one_tree_does():
    def swing(bands):
        energy = np.array([(np.abs(band) ** 2).sum(axis=1) for band in bands[1:-1]])
        return energy.std(axis=1) / energy.mean(axis=1)

    impulses = np.eye(512)[200:232]
    assert swing(dtcwt(impulses, 5)).max() < 0.08
    assert swing(pywt.wavedec(impulses, "sym4", "periodization", 5)).min() > 0.15


@pytest.mark.parametrize("dual_tree", [False, True])
def test_denoising_comes_nearer_to_the_clean_wave(dual_tree):
    clean = np.sin(2 * np.pi * 1.4 * np.arange(790) / 32)
    noisy = clean + np.random.default_rng(0).normal(0, 0.3, 790)
    assert 1 - np.corrcoef(denoise(noisy, 32, dual_tree), clean)[0, 1] < 0.7 * (
        1 - np.corrcoef(noisy, clean)[0, 1]
    )
