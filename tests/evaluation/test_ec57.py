"""Against the definitions in the manual of WFDB's `epicmp`, worked by hand and second by second."""

from itertools import groupby

import numpy as np
import pandas as pd
import pytest

from afiblab.evaluation.ec57 import ec57_scores, ec57_tallies
from afiblab.recording import Recording, Rhythm


def tallies(rhythms, episodes, duration_s=1000):
    recording = Recording("s", "r", "rr", duration_s, rhythms=tuple(Rhythm(*span) for span in rhythms))
    return list(ec57_tallies(recording, episodes).values())


def test_a_record_worked_by_hand():
    rhythms = [
        *((0, 100, "af"), (100, 250, "normal")),  # in the learning period
        *((250, 350, "af"), (350, 400, "af"), (400, 500, "normal")),  # one episode, from 300 s
        *((500, 502, "af"), (502, 600, "normal")),  # missed, however brief
        *((600, 700, "flutter"), (700, 1000, "normal")),
    ]
    episodes = [(0, 100), (310, 320), (399, 450), (610, 650), (690, 720)]
    assert tallies(rhythms, episodes) == [1, 2, 2, 3, 11, 102, 10 + 51 + 20]
    assert tallies([(0, 200, "af")], [(0, 200)], 200) == [0] * 7


def test_random_records_counted_second_by_second():
    random = np.random.default_rng(0)

    def runs(mask):
        groups = (list(run) for inside, run in groupby(range(300, 1000), mask.__getitem__) if inside)
        return list(groups)

    for _ in range(50):
        edges = [0, *sorted(random.choice(np.arange(1, 1000), 12, replace=False)), 1000]
        names = random.choice(["af", "normal", "flutter"], 13)
        episodes = np.sort(random.choice(1000, 8, replace=False)).reshape(-1, 2)
        truth, called = np.repeat(names, np.diff(edges)), np.zeros(1000, bool)
        for start, end in episodes:
            called[start:end] = True
        af, counted = truth == "af", truth != "flutter"
        assert tallies(zip(edges, edges[1:], names, strict=False), episodes) == [
            sum(called[run].any() for run in runs(af)),
            len(runs(af)),
            sum(af[run].any() for run in runs(called)),
            sum(counted[run].any() for run in runs(called)),
            *(mask[300:].sum() for mask in (af & called, af, called & counted)),
        ]


def test_gross_statistics_pool_the_records_and_averages_weigh_them_alike():
    def row(subject, af_s, called_s):
        recording = Recording(subject, subject, "rr", 2000, rhythms=(Rhythm(300, 300 + af_s, "af"),))
        return {"subject": subject, **ec57_tallies(recording, [(300, 300 + called_s)])}

    scores = ec57_scores(pd.DataFrame([row("a", 900, 900), row("b", 100, 50)])).set_index("metric")["value"]
    assert scores["ec57_duration_sensitivity"] == pytest.approx(0.95)
    assert scores["ec57_duration_sensitivity_average"] == pytest.approx(0.75)
