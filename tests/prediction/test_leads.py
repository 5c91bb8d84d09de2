"""Several leads, the inconclusive margin, findings and the quality filter, on made-up window scores."""

from dataclasses import replace

import numpy as np
import pytest

import afiblab
from afiblab.bundle import copy_with
from afiblab.errors import AfiblabError
from afiblab.prediction.answering import WindowScores, decide, read_windows
from afiblab.prediction.detector import SHIPPED, Detector
from afiblab.prediction.rule import build_rule
from afiblab.prediction.scored_windows import ScoredWindows
from afiblab.readers import read_recording

P_AF = {"A": 0.999, "b": 0.9, "?": 0.3, ".": 0.001, "F": 0.001, "E": 0.001, "~": 0.1, " ": 0.5}


def lead(marks, offset_s=0.0, seconds=20.0, bpm=70.0):
    """A and b are AF, ? unlikely AF, . none, F flutter, E ectopy, ~ noise, and a blank has no window."""
    marks = np.array(list(marks))
    start, p_af = offset_s + seconds * np.arange(len(marks)), np.array([P_AF[mark] for mark in marks])
    ones, outputs = np.ones(len(marks)), (0.89 * (marks == mark) for mark in "~FE")
    windows = ScoredWindows(
        start, start + seconds, seconds * ones, ones > 0, np.inf * ones, bpm * ones, p_af, p_af, *outputs
    )
    return windows.where(marks != " ")


def answer(*leads, kind="ecg", spot_checks=False, **rule):
    named = dict(zip(["I", "II", "III"], leads, strict=False))
    plain = dict.fromkeys(["fs", "steps", "started"]) | {"unread_leads": False, "spot_checks": spot_checks}
    reading = WindowScores(
        file="made",
        signal=kind,
        judged_as=kind,
        model="made",
        rule=build_rule(kind, {"leads": "all"} | rule),
        main=leads[0],
        main_names=("I",),
        leads=named,
        duration_s=1000,
        recorded_s=1000,
        live=True,
        remarks=(),
        **plain,
    )
    return decide(reading)


@pytest.mark.parametrize("other", ["~" * 12, " " * 12, "~~~~    ~~~~"])
@pytest.mark.parametrize("offset_s", [0, 7])
def test_a_lead_that_is_off_or_noisy_costs_nothing(other, offset_s):
    good = lead("....AAAA....")
    alone, joined = answer(good), answer(lead(other, offset_s), good)
    assert (joined.episodes, joined.analysed_s) == (alone.episodes, alone.analysed_s) == (((80, 160),), 240)
    assert (joined.p_af, joined.channels) == (pytest.approx(alone.p_af), ("II",))


def test_leads_fill_in_for_each_other():
    joined = answer(lead("......AA~~~~    "), lead("~~~~    AAAA....", offset_s=-5))
    assert (joined.episodes, joined.analysed_s) == (((120, 235),), 315)
    assert (joined.timeline.start_s[1:] >= joined.timeline.end_s[:-1]).all()


@pytest.mark.parametrize(
    ("rule", "p_af"),
    [
        ({}, 0.3021),  # the mean of the log-odds
        ({"join": "median"}, 0.9),
        ({"leads": "one"}, 0.0025),
        ({"joined_slope": 2.5}, 0.1578),
    ],
)
def test_ways_to_join(rule, p_af):
    assert answer(lead("."), lead("b"), lead("b"), **rule).p_af == pytest.approx(p_af, abs=1e-3)


def test_the_clearest_lead_and_the_least_share_of_leads():
    hazy = lead("b")._replace(p_noise=np.array([0.09]))
    assert answer(hazy, lead("?"), join="clearest").p_af == pytest.approx(0.3)
    assert answer(hazy, lead("?"), clarity_weight=30).p_af < 0.4 < answer(hazy, lead("?")).p_af
    assert answer(lead("b"), lead("~"), lead("~"), least_leads=0.5).verdict == "inconclusive"


@pytest.mark.parametrize(
    ("marks", "rule", "verdict"),
    [
        ("?", {}, "no_af"),
        ("?", {"doubt": 1}, "inconclusive"),
        (".", {"doubt": 1}, "no_af"),
        ("b", {"doubt": 1}, "af"),
        ("b", {"doubt": 1, "threshold": 0.95}, "inconclusive"),
        ("....bbb....", {"doubt": 3}, "no_af"),
        ("....bbb....", {"episode_doubt": 3}, "inconclusive"),
    ],
)
def test_the_inconclusive_margin(marks, rule, verdict):
    given = answer(lead(marks), **rule)
    assert (given.verdict, given.p_af is None) == (verdict, verdict == "inconclusive")


@pytest.mark.parametrize(
    ("marks", "bpm", "findings"),
    [
        (".", 70, ()),
        ("F", 150, ("flutter", "fast")),
        ("E", 45, ("ectopy", "slow")),
        ("." * 20 + "F.E", 70, ()),
        ("." * 20 + "FFFFFFEEEE", 70, ("flutter", "ectopy")),
        ("F" + "~" * 20, 150, ()),
    ],
)
def test_findings(marks, bpm, findings):
    assert answer(lead(marks, bpm=bpm)).findings == findings


@pytest.mark.parametrize("others", [1, 2, 40])
def test_each_ecg_that_was_taken_on_purpose_counts_alone(others):
    given = answer(lead("b  F" + "  ." * others), spot_checks=True)
    assert (given.verdict, given.episodes, given.findings) == ("af", ((0, 20),), ("flutter",))
    assert answer(lead("?" + "  ." * others), spot_checks=True).verdict == "no_af"
    assert answer(lead("?" + "  ." * others), spot_checks=True, doubt=1).verdict == "inconclusive"


def test_noise_filters_intervals_too():
    assert answer(lead("......~~~~~~"), kind="rr").analysed_s == 120
    assert "loose strap" in answer(lead("~~~~"), kind="rr").reason
    assert answer(lead("~~~~"), kind="rr", noise_odds=10).analysed_s == 80


def test_a_file_of_several_leads(simulated, save, tmp_path):
    copy_with(SHIPPED / "ecg-1", tmp_path / "all", rule={"leads": "all"})
    af = simulated("ecg", "persistent_af", 130)
    noise = np.random.default_rng(0).normal(size=len(af))
    path = save(np.column_stack([af, noise, 0 * af, -af]), header="I,II,III,V1")
    joined = afiblab.predict(path, fs=250, model=tmp_path / "all")
    assert (joined.verdict, joined.channels) == ("af", ("I", "V1"))
    picked = afiblab.predict(path, fs=250, channel="II", model=tmp_path / "all")
    assert (picked.verdict, picked.channels) == ("inconclusive", ("II",))

    stored = read_recording(path, fs=250)
    assert (
        replace(decide(read_windows(stored, Detector(tmp_path / "all", joined.model))), file=str(path))
        == joined
    )
    with pytest.raises(AfiblabError, match=r"read with rule\.leads = one"):
        decide(read_windows(stored, Detector(SHIPPED / "ecg-1", "")), build_rule("ecg", {"leads": "all"}))


@pytest.mark.parametrize("model", [None, "ecg-1"])
def test_a_mistyped_rate_is_no_slow_heart(simulated, save, model):
    given = afiblab.predict(save(simulated("ecg", "sinus", 60)), "ecg", 80, model=model)
    assert (given.verdict, given.heart_rate_bpm, given.findings) == ("inconclusive", None, ())
    assert "sampling rate, 80 Hz" in given.reason


@pytest.mark.parametrize(
    ("marks", "verdict"),
    [
        ("." * 30 + "~" * 10 + "AAAA" + "~" * 10, "no_af"),
        ("." * 30 + "~AAAA~" + "." * 18, "af"),
        ("AA~" * 18, "af"),
    ],
)
def test_af_must_outnumber_the_noise_around_it(marks, verdict):
    assert answer(lead(marks), kind="rr").verdict == "af"
    assert answer(lead(marks), kind="rr", af_to_noise=1.5).verdict == verdict
