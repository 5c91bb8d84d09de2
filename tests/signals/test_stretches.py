import numpy as np
import pytest

from afiblab.recording import Recording
from afiblab.signals.stretches import live_stretches, stretches_of_leads

FS = 100


def lead(defect=None):
    samples = np.random.default_rng(0).normal(size=10 * FS).round(2).astype(np.float32)
    if defect is not None:
        samples[400 : 400 + len(defect)] = defect
    return Recording(subject="a", record="a", kind="ecg", duration_s=10, samples=samples, fs=FS)


@pytest.mark.parametrize(
    "defect",
    [np.zeros(160), np.full(20, np.nan), np.tile([0, 0.01], 110)],
    ids=["flat", "missing", "flickering"],
)
def test_one_leads_defect_is_found_among_sound_leads(defect):
    found = [spans.tolist() for spans in stretches_of_leads([lead(), lead(defect), lead()])]
    assert found[0] == found[2] == [[0, 10]]
    assert found[1] == live_stretches(lead(defect)).tolist() != [[0, 10]]


def test_sound_leads_are_live_from_end_to_end():
    assert [spans.tolist() for spans in stretches_of_leads([lead()] * 3)] == [[[0, 10]]] * 3
