"""Cases worked by hand from epicmp's definitions. A letter is a window of 10 s."""

import pandas as pd
import pytest

NAMES = ["episode_sensitivity", "episode_ppv", "duration_sensitivity", "duration_ppv"]


@pytest.mark.parametrize(
    ("reference", "calls", "expected"),
    [
        pytest.param(".AAAA...", "....AAA.", [1, 1, 1 / 4, 1 / 3], id="any overlap matches"),
        pytest.param("AA..AA..", "..AA....", [0, 0, 0, 0], id="touching is no overlap"),
        pytest.param("AAAAA...", "A.A.A..A", [1, 3 / 4, 3 / 5, 3 / 4], id="three detections in one episode"),
        pytest.param(
            "A.A.A..A", "AAAAA...", [3 / 4, 1, 3 / 4, 3 / 5], id="one detection over three episodes"
        ),
        pytest.param("AA   AA.", "A.   ...", [1, 1, 1 / 4, 1], id="an episode outlasts a gap of 30 s"),
        pytest.param("AA    AA", "A.    ..", [1 / 2, 1, 1 / 4, 1], id="a longer gap ends it"),
    ],
)
def test_episode_and_duration_scores(spelt, values, reference, calls, expected):
    assert list(values(spelt({"a": (reference, calls)}))[NAMES]) == pytest.approx(expected, abs=1e-6)


def test_short_episodes_vanish_from_both_sides(spelt, values):
    found = values(spelt({"a": ("AAAA..A...AAA...", "AAA..AAA..A....A")}))
    assert list(found[NAMES]) == pytest.approx([1, 3 / 4, 5 / 8, 5 / 8])
    assert list(found[[f"{name}_30s" for name in NAMES]]) == pytest.approx(
        [1 / 2, 1 / 2, 3 / 7, 3 / 6], abs=1e-6
    )


def test_an_episode_ends_with_its_record(spelt, values):
    table = spelt({"first": ("..AA", "..AA"), "second": ("AA..", "....")}).assign(subject="one person")
    assert values(table)["episode_sensitivity"] == 0.5


def test_overlapping_windows_count_time_once(spelt, values):
    found = values(spelt({"a": ("....", ".A..")}, length_s=30, stride_s=10))
    assert found["time_called_af"] == pytest.approx(10 / 60, abs=1e-6)
    assert found["false_episodes_per_day"] == 86400 / 60


def test_burden_errors_are_averaged_over_subjects(spelt, values):
    found = values(spelt({"under": ("AAAA", "AA.."), "over": ("........", "AA......")}))
    assert (found["burden_error"], found["burden_bias"]) == (0.375, -0.125)


def test_loose_segments_and_single_strips_have_no_episodes(spelt, values):
    segments = spelt({"a": ("AA..", "A..A")}).assign(contiguous=False)
    strips = spelt({"b": ("A", "A"), "c": (".", "A")}).assign(contiguous=True)
    assert values(pd.concat([segments, strips])).filter(regex="episode|burden|duration|time").empty
