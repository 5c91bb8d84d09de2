import numpy as np
import pytest

from afiblab.recording import Recording
from afiblab.simulation.ppg import render_ppg
from afiblab.views.ppg_features import PpgFeatures
from afiblab.views.ppg_windows import PpgWindows


def recording(samples):
    return Recording(
        subject="a", record="a", kind="ppg", duration_s=len(samples) / 64, samples=samples, fs=64
    )


def test_each_ppg_window_gets_the_rmssd_of_its_pulses():
    def rmssd(intervals_s):
        ppg = recording(render_ppg(np.cumsum(intervals_s * 36), 55, 64, np.random.default_rng(0), noise=0))
        cut = PpgFeatures(stride_s=5).cut(ppg)
        np.testing.assert_array_equal(cut.start_s, PpgWindows(stride_s=5).cut(ppg).start_s)
        return cut.x[:, PpgFeatures.feature_names.index("rmssd")]

    assert rmssd([0.8, 0.8]) == pytest.approx(0, abs=0.02)
    assert rmssd([0.7, 0.9]) == pytest.approx(0.2 / 0.8, abs=0.01)  # relative to the mean interval


@pytest.mark.parametrize(("seconds", "rows"), [(10, 0), (30, 1)])
def test_a_flat_line_gives_rows_of_zeros(seconds, rows):
    x = PpgFeatures().cut(recording(np.ones(64 * seconds, np.float32))).x
    assert x.shape == (rows, len(PpgFeatures.feature_names)) and not x.any()
