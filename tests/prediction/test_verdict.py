import numpy as np
import pytest

from afiblab.prediction.answer import Timeline
from afiblab.prediction.verdict import classify

P_AF = {"A": 0.999, "b": 0.9, "a": 0.7, "?": 0.3, ".": 0.001, "~": 0.999}


def windows(marks, seconds=20.0, every_s=None):
    """A is clear AF, b likely, a borderline, ? unlikely, . no AF, and ~ cannot be read."""
    start, marks = (every_s or seconds) * np.arange(len(marks)), np.array(list(marks))
    p_af = np.array([P_AF[mark] for mark in marks])
    return Timeline(start, start + seconds, np.full(len(marks), seconds), p_af, marks != "~", p_af)


@pytest.mark.parametrize(
    ("marks", "episodes"),
    [
        ("A", [(0, 20)]),
        ("..A", []),
        (".....A.....", []),
        ("....aaaa....", []),
        ("....AAA....", [(80, 140)]),
        ("...AAAA.AAAA...", [(60, 240)]),
        ("...AAAA~AAAA...", [(60, 240)]),
        ("AAAA~~AAAA", [(0, 80), (120, 200)]),
        ("AAA....AAA", [(0, 60), (140, 200)]),
        ("......~~~aa~~~......", []),
    ],
)
def test_episodes(marks, episodes):
    classification = classify(windows(marks), "ecg")
    assert list(classification.episodes) == episodes
    assert classification.verdict == ("af" if episodes else "no_af")
    assert (classification.p_af >= 0.5) == bool(episodes)


def test_an_episode_lasts_half_a_minute():
    assert classify(windows("." * 20 + "AAA" + "." * 20, seconds=9), "ecg").verdict == "no_af"
    assert classify(windows("." * 20 + "AAA" + "." * 20, seconds=10), "ecg").verdict == "af"


@pytest.mark.parametrize(
    ("around", "inside", "verdict"),
    [(".", "b", "af"), ("?", "b", "inconclusive"), ("?", "A", "af"), ("", "b", "af"), ("?", "?", "no_af")],
)
def test_an_episode_of_intervals_must_stand_out(around, inside, verdict):
    assert classify(windows(20 * around + 10 * inside + 20 * around), "rr").verdict == verdict


def test_episodes_of_intervals_do_not_follow_the_calibration():
    timeline = windows("." * 10 + "?" * 20 + "." * 10)
    assert classify(timeline._replace(p_af=timeline.p_af**0.05), "rr").verdict == "no_af"


def test_burden_is_of_the_readable_time():
    assert classify(windows("~~~~AAA~AAA......"), "ecg").af_burden == 0.5


@pytest.mark.parametrize("marks", ["~", "~~~A~~~", "~~~.~~~", "~~~aa~~~", "A~~" * 10, "..." + "~" * 20])
def test_little_among_noise_is_inconclusive(marks):
    assert classify(windows(marks), "ppg").verdict == "inconclusive"


@pytest.mark.parametrize(
    ("marks", "verdict"),
    [
        ("A", "inconclusive"),
        ("AAAA", "inconclusive"),
        ("A.A.A.A.A.", "inconclusive"),
        ("AAA~~~", "inconclusive"),
        ("...", "no_af"),
        ("....A.....AA....", "no_af"),
        ("AAAAA", "af"),
        (".......AA.AAA......", "af"),
    ],
)
def test_spot_checks_must_repeat(marks, verdict):
    classification = classify(windows(marks, 60, every_s=7200), "rr", spot_checks=True)
    assert classification.verdict == verdict
    assert len(classification.episodes) == (5 if verdict == "af" else 0)


def test_spot_checks_are_known_by_their_spacing_too():
    assert classify(windows("....A...", 60, every_s=7200), "rr").verdict == "no_af"
    assert classify(windows("AAA", 60, every_s=7200), "rr").verdict == "inconclusive"


@pytest.mark.parametrize(
    ("marks", "found"), [("......", 0), ("..a...", 0), ("..A...", 1), ("aaaaaa", 6), ("A~A.A.", 3)]
)
def test_separate_strips_are_classified_one_by_one(marks, found):
    classification = classify(windows(marks, 29, every_s=3600), "ecg")
    assert (classification.verdict, len(classification.episodes)) == ("af" if found else "no_af", found)
    assert (classification.p_af >= 0.5) == bool(found)


@pytest.mark.parametrize(("marks", "verdict"), [("..A...", "no_af"), ("AA.AAA", "af")])
def test_a_pulse_that_is_read_now_and_then_must_repeat_too(marks, verdict):
    assert classify(windows(marks, 25, every_s=3600), "ppg").verdict == verdict


def test_one_odd_stretch_of_heart_rate_is_not_af():
    assert classify(windows("..A..", 600, every_s=86400), "hr").verdict == "no_af"
    assert classify(windows("..AAA..", 600), "hr").verdict == "af"
