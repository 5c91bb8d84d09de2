"""Episodes by their length, their edges, and the findings and rate beside them, on cases counted by eye."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

from afiblab.evaluation.answers import answer_differences, answer_row, answer_scores, answer_values
from afiblab.evaluation.promotion import decide_on_answers
from afiblab.recording import Recording, Rhythm
from afiblab.study import Promotion

EDGE = "edge_error_s"


def recording(af, end_s=3600.0, subject="a", **fields):
    """Normal rhythm, but for the spans of `af`."""
    edges = [0.0, *np.ravel(af), end_s]
    spans = (Rhythm(*edges[at : at + 2], "af" if at % 2 else "normal") for at in range(len(edges) - 1))
    rhythms = tuple(span for span in spans if span.end_s > span.start_s)
    return Recording(subject, subject, "ecg", end_s, **{"rhythms": rhythms} | fields)


def row(labelled, episodes=(), rate=None, findings=(), windows=None):
    start_s, end_s, readable = windows or (np.zeros(1), np.full(1, labelled.duration_s), np.ones(1, bool))
    answer = SimpleNamespace(
        verdict="af" if episodes else "no_af",
        p_af=None,
        findings=findings,
        episodes=episodes,
        heart_rate_bpm=rate,
        recorded_s=labelled.duration_s,
        analysed_s=labelled.duration_s,
        timeline=SimpleNamespace(start_s=start_s, end_s=end_s, readable=readable),
    )
    return answer_row(labelled, answer)


def values(*rows):
    return answer_values(pd.DataFrame(rows))


def late_by(errors):
    """A subject for each error, whose one episode is answered so many seconds late."""
    return pd.DataFrame(
        row(recording([(100, 400)], subject=f"s{at:03}"), [(100 + error, 400 + error)])
        for at, error in enumerate(errors)
    )


def test_episodes_are_counted_by_their_length():
    lengths = [29, 30, 45, 60, 61, 300, 301, 400, 350, 320]
    af = [(500.0 * at + 10, 500.0 * at + 10 + length) for at, length in enumerate(lengths)]
    found = values(row(recording(af, 6000), [af[at] for at in (0, 3, 5, 6, 7, 8)]))
    by_length = [found[f"{name}_episode_sensitivity"] for name in ("brief", "medium", "long")]
    assert by_length == pytest.approx([1 / 3, 1 / 2, 3 / 4])


@pytest.mark.parametrize(
    ("af", "episodes", "errors"),
    [
        ([(100, 200)], [(97, 195)], "3.00 5.00"),
        ([(100, 400)], [(20, 60), (101, 200), (300, 402)], "1.00 2.00"),  # the break in between is no edge
        ([(100, 200), (250, 300)], [(100, 300)], "0.00 100.00 150.00 0.00"),
        ([(0.2, 200), (3000, 3599.9)], [(9, 204), (3007, 3500)], "4.00 7.00"),
        ([(100, 200), (500, 520)], [(490, 530)], ""),  # one is missed, and the other is no episode
    ],
)
def test_the_edges_of_found_episodes(af, episodes, errors):
    assert row(recording(af), episodes)["edge_errors_s"] == errors


def test_an_edge_that_nobody_saw_does_not_count():
    rhythms = (Rhythm(100, 200, "af"), Rhythm(200, 500, "normal"), Rhythm(500, 600, "af"))
    labelled = recording([], rhythms=rhythms, gaps=np.array([[450.0, 510.0]]))
    assert row(labelled, [(101, 202), (513, 604)])["edge_errors_s"] == "2.00"


def test_the_edge_error_is_a_median_whose_interval_goes_by_subject():
    errors = [*range(40), 250]
    many = answer_scores(late_by(errors)).set_index("metric").loc[EDGE]
    assert (many["value"], many["subjects"]) == (20, 41)
    assert (many["low"], many["high"]) == pytest.approx((14, 26), abs=1)  # the sign test's interval
    few = answer_scores(late_by(errors).assign(subject=np.arange(41) // 7)).set_index("metric").loc[EDGE]
    assert few["value"] == 20 and few["low"] < 5 and few["high"] > 35
    alone = answer_scores(late_by(errors).assign(subject="a")).set_index("metric").loc[EDGE]
    assert alone["value"] == 20 and np.isnan(alone["low"])


def test_the_interval_of_the_edge_error_covers_the_true_median():
    rng, table, covered = np.random.default_rng(0), late_by([0] * 20), 0
    for _ in range(100):
        errors = np.exp(rng.normal(size=(20, 1)) + rng.normal(size=(20, 6)) / 2)  # the median is 1
        texts = [" ".join(map(str, own)) for own in errors]
        found = answer_scores(table.assign(edge_errors_s=texts)).set_index("metric").loc[EDGE]
        covered += found["low"] <= 1 <= found["high"]
    assert 90 <= covered < 100


def test_a_lower_edge_error_wins_a_promotion():
    near, far = late_by(np.arange(30) / 10), late_by(8 + np.arange(30) / 5)
    (found,) = answer_differences(near, far, [EDGE])
    assert found["low"] < found["difference"] == pytest.approx(1.45 - 10.9) and found["high"] < 0
    rule = Promotion(metric=EDGE)
    assert decide_on_answers(near, far, rule).promote and not decide_on_answers(far, near, rule).promote


def test_a_margin_on_one_set_refuses_what_the_pool_would_hide():
    sets = ["large"] * 25 + ["small"] * 5
    new, old = (late_by(errors).assign(dataset=sets) for errors in ([1] * 25 + [20] * 5, [8] * 30))
    assert decide_on_answers(new, old, Promotion(metric=EDGE, alpha=1)).promote
    refused = decide_on_answers(new, old, Promotion(metric=EDGE, alpha=1, answers={f"small/{EDGE}": 2}))
    assert not refused.promote and f"small/{EDGE} 20.000 against 8.000" in refused.reason


def test_flutter_in_af_leaves_out_recordings_that_do_have_flutter():
    both = recording([], rhythms=(Rhythm(0, 100, "af"), Rhythm(100, 200, "flutter")))
    flagged = [row(one, findings=["flutter"]) for one in (recording([(0, 99)]), both, recording([]))]
    assert values(*flagged, *[row(recording([(0, 99)]))] * 3)["flutter_in_af"] == 1 / 4


def test_the_heart_rate_is_held_against_all_the_reference_beats():
    # 60 a minute for 100 s, then 120 for 100 s, with a gap between: 90 in all.
    times = np.append(np.arange(101.0), 500 + np.arange(201) / 2)
    beats = recording([], 601.0, times=times, gaps=np.array([[100.2, 499.8]]))
    assert row(beats)["reference_rate_bpm"] == pytest.approx(90)
    rows = [row(beats, rate=rate) for rate in (85.6, 94.4, 85.4, 94.6, None)]
    unknown = [recording([]), replace(beats, kind="hr"), replace(beats, kind="rr")]
    assert values(*rows, *(row(one, rate=90) for one in unknown))["heart_rate_within_5_percent"] == 2 / 5


def test_a_row_for_each_beat_counts_the_time_that_was_read():
    edges = np.arange(100_001) * 0.8
    readable = np.arange(100_000) % 1000 >= 100
    found = row(recording([], 80_000.0), windows=(edges[:-1], edges[1:], readable))
    assert found["af_free_s"] == pytest.approx(72_000)
    overlapping = np.array([0.0, 10, 50, 200]), np.array([100.0, 20, 60, 230]), np.ones(4, bool)
    assert row(recording([]), windows=overlapping)["af_free_s"] == 130


def test_a_table_of_an_earlier_release_leaves_the_newer_metrics_undefined():
    new = late_by(range(6))
    added = new.filter(regex="^(brief|medium|long)_|^edge_|^flutter_s$|_bpm$").columns
    old = new.drop(columns=added)
    lost = {EDGE, "medium_episode_sensitivity", "flutter_in_af"}
    assert set(answer_values(new)) - set(answer_values(old)) == lost
    assert set(answer_scores(old)["metric"]) == set(answer_values(old))
    assert answer_values(pd.concat([old, new])).items() >= {(name, answer_values(new)[name]) for name in lost}
    paired = answer_differences(new, old, [*lost, "verdict_f1"])
    assert [found["metric"] for found in paired] == ["verdict_f1"]
