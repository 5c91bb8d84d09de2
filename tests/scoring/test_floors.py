"""The shipped detectors' answers on real recordings must not get worse.

These are alarms, not results: a detector may have been trained on some of the recordings. When a better one
ships, write its values here. `pytest tests/scoring/test_floors.py -s` prints them.
"""

import pandas as pd
import pytest

from afiblab.bundle import copy_with
from afiblab.datasets.named_sets import find_sets
from afiblab.evaluation.answers import LOWER_IS_BETTER, answer_row, answer_values, scored_pieces
from afiblab.prediction.answering import decide, read_windows
from afiblab.prediction.detector import SHIPPED, Detector, shipped_detector

SLACK = 0.02  # about one recording, which another processor's rounding may turn
RATE_SLACK = 0.2  # of a rate

# By detector, set and n, where every n-th recording is scored.
REACHED = {
    ("ecg", "ptbxl", 2): {"verdict_f1": 0.975, "af_cleared": 0.025, "inconclusive": 0.007},
    ("ecg", "cinc2017", 30): {"verdict_f1": 0.928, "inconclusive": 0.039},
    ("ecg", "mitdb", 4): {"answer_duration_f1": 0.825, "answer_false_episodes_per_day": 0},
    ("ppg", "mimic_perform_af", 3): {"verdict_f1": 1, "answer_duration_f1": 0.999},
    ("ppg", "liu2022", 25): {"verdict_f1": 0.805, "af_cleared": 0.119, "inconclusive": 0.087},
    ("ppg", "e4_stress", 1): {"verdict_specificity": 1, "time_read": 0.921},
    ("rr", "afdb", 4): {"answer_duration_f1": 0.97, "answer_episode_sensitivity": 0.876},
    ("rr", "mmash", 4): {"verdict_specificity": 1, "inconclusive": 0},
    ("hr", "afdb", 3): {
        "answer_duration_f1": 0.94,
        "answer_episode_sensitivity": 0.275,
        "af_free_time_called_af": 0.009,
    },
    ("hr_sparse", "ltafdb", 6): {"answer_duration_f1": 0.903, "af_free_time_called_af": 0.013},
}


def values_of(detector, name, folder, every):
    (named,) = find_sets([name], folder, {}, detector.view.kinds)
    parts = list(named.dataset.parts(folder))
    of_parts, of_pieces = (1, every) if name == "liu2022" else (every, 1)  # a few segments of every subject
    pieces = [piece for part in parts[::of_parts] for whole in part.read() for piece in scored_pieces(whole)]
    rows = [
        answer_row(piece, decide(read_windows(piece, detector)), "exclude") for piece in pieces[::of_pieces]
    ]
    return answer_values(pd.DataFrame(rows))


def worse(values, reached):
    def has_slipped(metric):
        loss = (values[metric] - reached[metric]) * (1 if metric in LOWER_IS_BETTER else -1)
        return loss > (RATE_SLACK * max(1, reached[metric]) if "per_day" in metric else SLACK)

    return {metric: values[metric] for metric in reached if has_slipped(metric)}


@pytest.mark.parametrize(("kind", "name", "every"), REACHED)
def test_a_shipped_detector_is_no_worse(real_data, kind, name, every):
    values = values_of(shipped_detector(kind), name, real_data(name), every)
    print(kind, name, {metric: round(value, 3) for metric, value in values.items()})
    assert not worse(values, REACHED[kind, name, every])


def test_a_detector_that_is_a_little_too_timid_is_noticed(real_data, tmp_path):
    calibration = shipped_detector("ecg").manifest["calibration"]
    copy_with(
        SHIPPED / "ecg",
        tmp_path / "timid",
        calibration=calibration | {"intercept": calibration["intercept"] - 3},
    )
    values = values_of(Detector(tmp_path / "timid", "timid"), "ptbxl", real_data("ptbxl"), 2)
    assert "verdict_f1" in worse(values, REACHED["ecg", "ptbxl", 2])
