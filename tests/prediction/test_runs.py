"""The rule of version 2, on made-up scores of one beat a second."""

import numpy as np
import pytest

from afiblab.errors import AfiblabError
from afiblab.prediction.beat_leads import join_beats
from afiblab.prediction.rule import RUN_RULE_FIELDS, Rule, RunRule, build_rule
from afiblab.prediction.runs import with_unconfirmed
from afiblab.prediction.scored_windows import ScoredWindows
from afiblab.prediction.verdict import classify

RULE = build_rule("ecg", {"version": 2, "sure": 0.9, "episode_doubt": 0.8})
SINUS, AF, NOISE = 0.01, 0.99, None


def lead(*pieces, offset_s=0.0):
    """Each piece is its seconds and its score."""
    scores = np.concatenate([np.full(seconds, score, float) for seconds, score in pieces])
    usable, scores = np.isfinite(scores), np.nan_to_num(scores, nan=0.5)
    starts, ones = np.arange(len(scores)) + offset_s, np.ones(len(scores))
    return ScoredWindows(starts, starts + 1, ones, usable, ones, 60 * ones, scores, scores, *[0 * ones] * 3)


def answer(*leads):
    joint, dissent = join_beats(list(leads), RULE)
    timeline = joint.timeline(joint.usable)
    return with_unconfirmed(classify(timeline, "ecg", rule=RULE), timeline, dissent, RULE)


def amid_sinus(*pieces):
    return lead((1000, SINUS), *pieces, (1000, SINUS))


def test_an_episode_of_thirty_seconds_is_found_to_the_beat():
    found = answer(amid_sinus((30, AF)))
    assert (found.verdict, found.episodes, found.unconfirmed) == ("af", ((1000, 1030),), ())
    assert found.p_af > 0.9


@pytest.mark.parametrize(
    ("pieces", "why"),
    [
        ([(20, AF)], "lasts under 30 s"),
        ([(60, 0.85)], "not clear enough"),
        ([(5, AF), (10, NOISE)] * 7 + [(5, AF)], "amid noise"),
    ],
)
def test_what_looks_like_af_and_falls_short_is_inconclusive_with_its_time(pieces, why):
    found = answer(amid_sinus(*pieces))
    assert (found.verdict, found.episodes) == ("inconclusive", ())
    assert why in found.reason
    assert found.unconfirmed == ((1000, 1000 + sum(seconds for seconds, _ in pieces)),)


@pytest.mark.parametrize("piece", [(8, AF), (60, 0.6)])
def test_a_few_odd_beats_or_a_faint_minute_are_cleared(piece):
    found = answer(amid_sinus(piece))
    assert (found.verdict, found.unconfirmed) == ("no_af", ())
    assert found.p_af < 0.5


@pytest.mark.parametrize(("score", "verdict"), [(0.55, "inconclusive"), (0.8, "af")])
def test_a_recording_that_leans_to_af_throughout_is_never_cleared(score, verdict):
    assert answer(lead((600, score))).verdict == verdict


def test_sinus_rhythm_parts_two_episodes_and_wavering_does_not():
    assert answer(amid_sinus((60, AF), (4, SINUS), (60, AF))).episodes == ((1000, 1060), (1064, 1124))
    assert answer(amid_sinus((60, AF), (20, 0.35), (60, AF))).episodes == ((1000, 1140),)


def test_later_noise_does_not_erase_an_episode():
    assert answer(amid_sinus((300, AF), (120, SINUS), (3000, NOISE))).episodes == ((1000, 1300),)


def test_a_short_recording_can_be_af_in_part():
    assert answer(lead((70, SINUS), (40, AF))).episodes == ((70, 110),)
    assert answer(lead((30, SINUS), (80, AF))).episodes == ((30, 110),)


def test_a_calibration_moves_no_episode():
    timid = amid_sinus((40, AF))
    assert answer(timid._replace(p_af=timid.p_af / 3)).episodes == ((1000, 1040),)


def test_one_lead_against_another_is_inconclusive():
    found = answer(amid_sinus((300, AF)), lead((2300, 0.001), offset_s=0.02))
    assert (found.verdict, found.reason) == ("inconclusive", "one lead looks like AF, but another does not")
    assert found.unconfirmed[0] == pytest.approx((1000, 1300), abs=1)


def test_one_lead_of_twelve_raises_no_doubt():
    assert answer(amid_sinus((300, AF)), *[lead((2300, SINUS))] * 11).verdict == "no_af"


def test_an_unreadable_lead_does_not_vote():
    assert answer(lead((2300, NOISE)), amid_sinus((300, AF))).episodes == ((1000, 1300),)


def test_the_new_rule_has_a_dozen_fields_and_the_old_one_stays_the_default():
    assert len(RUN_RULE_FIELDS) == 12
    assert isinstance(RULE, RunRule) and type(build_rule("ecg", {"against_af": 1})) is Rule
    with pytest.raises(AfiblabError, match="rule of version 2"):
        build_rule("ecg", {"version": 2, "against_af": 1})
    with pytest.raises(AfiblabError, match="must be 1 or 2"):
        build_rule("ecg", {"version": 3})
