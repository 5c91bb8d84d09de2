from dataclasses import replace

import numpy as np
import pytest

from afiblab.errors import AfiblabError
from afiblab.recording import Recording
from afiblab.views.waveform import Waveform

TIME = np.arange(25 * 360) / 360
SLOW, FAST = np.sin(2 * np.pi * 2 * TIME), np.sin(2 * np.pi * 30 * TIME)
OTHERS = {"ECG aVR (mV)": 5 + SLOW + FAST, "I": np.full(len(TIME), 0.3)}
RECORDING = Recording("s", "r", "ecg", 25, SLOW, 360, channel="II", other_channels=OTHERS)
AT_100_HZ = np.sin(2 * np.pi * 2 * np.arange(1000) / 100)


def test_leads_come_by_name_in_the_order_asked_for_and_at_the_rate():
    cut = Waveform(leads=("i", "II")).cut(RECORDING)
    assert cut.x.shape == (2, 2, 1000) and cut.start_s.tolist() == [0, 10]
    np.testing.assert_allclose(cut.x[1], [np.full(1000, 0.3), AT_100_HZ], atol=0.01)


@pytest.mark.parametrize(("scale", "expected"), [("none", AT_100_HZ), ("standard", 2**0.5 * AT_100_HZ)])
def test_filters_keep_the_band_and_a_flat_lead_stays_zero(scale, expected):
    x = Waveform(leads=("AVR", "I"), low_hz=0.3, high_hz=10, scale=scale).cut(RECORDING).x
    np.testing.assert_allclose(x[1], [expected, np.zeros(1000)], atol=0.03)


def test_no_window_spans_a_gap_and_dropouts_are_bridged():
    samples = np.where((abs(TIME - 5) < 1) | (abs(TIME - 12) < 0.01), np.nan, SLOW)
    cut = Waveform(scale="unit").cut(replace(RECORDING, samples=samples, gaps=np.array([[4.0, 6.0]])))
    assert cut.start_s.tolist() == [6] and (cut.x.min(), cut.x.max()) == (0, 1)


def test_a_missing_lead_is_named():
    with pytest.raises(AfiblabError, match=r"needs lead V1, and record r has only: II, ECG aVR"):
        Waveform(leads=("II", "V1")).cut(RECORDING)
    assert Waveform(signal="ppg").kinds == ("ppg",)
