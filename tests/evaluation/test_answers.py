"""Answer metrics, on cases small enough to count by eye."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

from afiblab.datasets.base import segmented_ppg
from afiblab.errors import AfiblabError
from afiblab.evaluation.answers import (
    METRICS,
    answer_differences,
    answer_row,
    answer_scores,
    answer_values,
    scored_pieces,
)
from afiblab.recording import Recording, Rhythm, Segments


def row(rhythms, verdict, episodes=(), unread=(), flutter="non_af", findings=(), subject="a", gaps=()):
    """`rhythms` is a strip's one rhythm, or spans. Windows last 10 s, and `unread` lists some by start."""
    spans = tuple(Rhythm(*span) for span in ([(0, 10, rhythms)] if isinstance(rhythms, str) else rhythms))
    end_s = spans[-1].end_s
    recording = Recording(subject, subject, "ecg", end_s, rhythms=spans, gaps=np.reshape(gaps, (-1, 2)))
    starts = np.arange(0.0, end_s, 10)
    readable = ~np.isin(starts, unread)
    answer = SimpleNamespace(
        verdict=verdict,
        p_af=None,
        heart_rate_bpm=None,
        findings=findings,
        episodes=episodes,
        recorded_s=end_s,
        analysed_s=10.0 * readable.sum(),
        timeline=SimpleNamespace(start_s=starts, end_s=starts + 10, readable=readable),
    )
    return answer_row(recording, answer, flutter)


def strips(*cases, **options):
    return pd.DataFrame(
        row(rhythm, verdict, [(0, 10)] * (verdict == "af"), subject=f"s{at}", **options)
        for at, (rhythm, verdict) in enumerate(cases)
    )


def test_an_inconclusive_answer_on_af_is_a_miss_but_does_not_clear_it():
    table = strips(
        *[("af", "af")] * 2,
        ("af", "inconclusive"),
        ("af", "no_af"),
        ("normal", "af"),
        ("ectopy", "inconclusive"),
        *[("normal", "no_af")] * 3,
    )
    expected = {
        "verdict_f1": 4 / 7,
        "verdict_sensitivity": 1 / 2,
        "verdict_specificity": 4 / 5,
        "verdict_ppv": 2 / 3,
        "af_cleared": 1 / 4,
        "inconclusive": 2 / 9,
        "inconclusive_without_af": 1 / 5,
        "flutter_in_af": 0,
        "answer_duration_f1": 4 / 7,
        "af_free_time_called_af": 1 / 5,
        "false_flutter": 0,
        "time_read": 1,
    }
    assert answer_values(table) == pytest.approx(expected)
    scores = answer_scores(table).set_index("metric")
    assert scores["value"].to_dict() == pytest.approx(expected)
    assert scores.loc["af_cleared", "subjects"] == 4
    assert (scores["low"] <= scores["value"]).all() and (scores["high"] > scores["low"]).all()


def test_episodes_and_seconds():
    rhythms = [(0, 100, "normal"), (100, 120, "af"), (120, 140, "af"), (140, 300, "normal"), (300, 310, "af")]
    rhythms += [(310, 400, "normal"), (400, 500, "af"), (600, 1000, "normal")]
    episodes = [(0, 40), (130, 160), (520, 560), (700, 740)]  # false, true, unlabelled, false
    values = answer_values(pd.DataFrame([row(rhythms, "af", episodes, unread=[710, 900, 910])]))
    assert values["answer_episode_sensitivity"] == 1 / 2  # 100 to 140 s is one, and 10 s is none
    assert values["answer_duration_f1"] == pytest.approx(2 * 10 / (150 + 110))
    assert values["af_free_time_called_af"] == pytest.approx(100 / 730)
    assert values["answer_false_episodes_per_day"] == pytest.approx(2 / 730 * 86400)
    assert values["time_read"] == pytest.approx(0.97)
    assert set(values) < set(METRICS) and "false_episodes_per_day_without_af" not in values


def test_af_in_a_gap_was_not_recorded():
    found = row([(0, 100, "normal"), (100, 200, "af")], "no_af", gaps=[(90, 200)])
    assert (found["truth"], found["af_s"], found["af_free_s"]) == ("non_af", 0, 90)


def test_a_recording_that_is_all_gap_is_still_a_miss():
    found = row([(0, 200, "af")], "inconclusive", gaps=[(0, 100), (100, 200)])
    assert answer_values(pd.DataFrame([found]))["verdict_sensitivity"] == 0


@pytest.mark.parametrize(("flutter", "f1"), [("non_af", 2 / 3), ("af", 4 / 5), ("exclude", 1)])
def test_flutter_counts_as_the_study_says_and_keeps_its_own_metric(flutter, f1):
    values = answer_values(strips(("af", "af"), ("flutter", "af"), ("flutter", "no_af"), flutter=flutter))
    assert (values["verdict_f1"], values["flutter_cleared"]) == pytest.approx((f1, 1 / 2))


def test_the_flutter_finding():
    cases = ("flutter", "no_af"), ("normal", "no_af"), ("af", "af")
    found, not_found = (
        answer_values(strips(*cases, findings=each)) for each in (["flutter", "fast"], ["fast"])
    )
    assert [(each["flutter_cleared"], each["false_flutter"]) for each in (found, not_found)] == [
        (0, 1),
        (1, 0),
    ]


def test_a_set_without_af_has_no_f1_and_its_zero_has_a_bound():
    days = pd.DataFrame(row([(0, 86400, "normal")], "no_af", subject=str(n)) for n in range(10))
    scores = answer_scores(days).set_index("metric")
    assert "verdict_f1" not in scores.index
    assert scores.loc["verdict_specificity", "low"] == pytest.approx(0.025**0.1)
    assert 0.2 < scores.loc["false_episodes_per_day_without_af", "high"] < 0.5


def test_seeds_widen_the_interval_and_do_not_count_as_more_people():
    def run(found):
        return strips(*[("af", "af")] * found, *[("af", "no_af")] * (60 - found))

    def sensitivity(*runs):
        table = pd.concat([each.assign(seed=seed) for seed, each in enumerate(runs)])
        return answer_scores(table).set_index("metric").loc["verdict_sensitivity"]

    once, alike, unlike = (
        sensitivity(run(40)),
        sensitivity(*[run(40)] * 3),
        sensitivity(*map(run, (30, 40, 50))),
    )
    assert list(alike) == pytest.approx(list(once))
    assert unlike["value"] == pytest.approx(2 / 3) and unlike["low"] < once["low"] - 0.1


def test_differences_are_paired():
    better = strips(*[("af", "af")] * 25, *[("af", "no_af")] * 5)
    worse = strips(*[("af", "af")] * 10, *[("af", "no_af")] * 20)
    (found,) = answer_differences(better, worse[::-1], ["af_cleared", "verdict_specificity"])
    assert found["difference"] == pytest.approx(-0.5) and found["high"] < 0 and found["p"] < 0.01
    with pytest.raises(AfiblabError, match="s0 differs"):
        answer_differences(better, worse[1:], ["af_cleared"])


def test_each_segment_is_classified_alone():
    rows = np.arange(300.0).reshape(3, 100)
    whole = segmented_ppg("a", "r", rows, ["af", "af", "ectopy"], Segments(10.0, overlap=np.array([0, 1, 0])))
    first, last = scored_pieces(whole)
    assert (first.record, last.record, last.subject, last.segments) == ("r#1", "r#3", "a", None)
    assert (first.rhythms, last.rhythms) == (((0, 10, "af"),), ((0, 10, "ectopy"),))
    np.testing.assert_array_equal(last.samples, rows[2])
    assert list(scored_pieces(plain := replace(whole, segments=None))) == [plain]
