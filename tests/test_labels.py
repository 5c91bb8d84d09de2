import numpy as np
import pandas as pd
import pytest

from afiblab.labels import class_labels, window_rhythms
from afiblab.recording import Recording, Rhythm
from afiblab.views.interval_features import IntervalFeatures


def rhythm_of_ten_beats(rhythms, types="N" * 11, **options):
    recording = Recording(
        "a",
        "a",
        "rr",
        11,
        times=np.arange(11.0),
        beat_types=np.array(list(types)),
        rhythms=tuple(Rhythm(*rhythm) for rhythm in rhythms),
    )
    view = IntervalFeatures(beats=10, **options)
    (name,) = window_rhythms(recording, view.cut(recording), view)
    return name


@pytest.mark.parametrize(
    ("af_from", "af_to", "majority", "middle", "threshold"),
    [
        (0, 9, "af", "af", "af"),
        (0, 6, "af", "af", "normal"),
        (5, 7, "normal", "af", "normal"),
        (0, 4, "normal", "normal", "normal"),
    ],
)
def test_the_three_labellings(af_from, af_to, majority, middle, threshold):
    rhythms = [(0, af_from, "normal"), (af_from, af_to, "af"), (af_to, 11, "normal")]
    found = [rhythm_of_ten_beats(rhythms, labelling=rule) for rule in ("majority", "middle", "threshold")]
    assert found == [majority, middle, threshold]


def test_a_mostly_unlabelled_window_has_no_rhythm():
    assert rhythm_of_ten_beats([(0, 3, "af")]) == ""


def test_an_ectopic_beat_marks_its_window():
    assert rhythm_of_ten_beats([(0, 11, "normal")], "NNNVNNNNNNN") == "ectopy"


@pytest.mark.parametrize(
    ("labels", "flutter", "expected"),
    [
        ("af_vs_all", "non_af", ["af", "non_af", "non_af", "non_af", ""]),
        ("af_vs_all", "af", ["af", "non_af", "af", "non_af", ""]),
        ("af_vs_all", "exclude", ["af", "non_af", "", "non_af", ""]),
        ("af_vs_normal", "non_af", ["af", "normal", "", "", ""]),
        ("four_class", "non_af", ["af", "normal", "other", "noise", ""]),
    ],
)
def test_classes(labels, flutter, expected):
    rhythms = pd.Series(["af", "normal", "flutter", "noise", ""])
    assert list(class_labels(rhythms, labels, flutter)) == expected
