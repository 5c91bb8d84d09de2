from dataclasses import replace
from pathlib import Path

import numpy as np

from afiblab.datasets.simulated import Simulated
from afiblab.labels import window_rhythms
from afiblab.views.watch_grid import AROUND, WatchGrid


def rates(times):
    recording = next(Simulated(kind="hr", minutes=10).read(Path()))
    return replace(recording, times=np.array(times, float), samples=60 + np.arange(len(times)), steps=None)


def test_readings_keep_their_places_in_time():
    cut = WatchGrid().cut(rates([*range(2, 120, 5), 185, 200]))
    assert cut.start_s.tolist() == [0, 30, 60, 90, 180]
    assert cut.x[-1, AROUND - 3 : AROUND + 2].tolist() == [
        [78, 79, 80, 81, 82, 83],
        [0] * 6,
        [0] * 6,
        [0, 84, 0, 0, 85, 0],
        [0] * 6,
    ]
    assert cut.columns["heart_rate_bpm"][-1] == 84.5


def test_a_window_has_the_rhythm_of_its_middle_slot():
    rhythms = ((0, 60, "normal"), (60, 120, "af"), (120, 600, "normal"))
    recording, view = replace(rates(range(2, 600, 5)), rhythms=rhythms), WatchGrid()
    found = window_rhythms(recording, view.cut(recording), view)
    assert found.tolist() == ["normal"] * 2 + ["af"] * 2 + ["normal"] * 16


def test_sparse_readings_give_no_window():
    for times in ([], [2], [2, 302, 590]):
        assert WatchGrid().cut(rates(times)).x.shape == (0, 2 * AROUND + 1, 6)
