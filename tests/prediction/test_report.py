"""An answer in words and drawings."""

import re
from dataclasses import replace

import numpy as np
import pytest

from afiblab.prediction import Episode, Prediction, words
from afiblab.prediction.answer import Timeline
from afiblab.prediction.days import burden_by_day
from afiblab.prediction.samples import predict_samples
from afiblab.recording import Recording
from afiblab.report.recording import drawings
from afiblab.report.recording.ecg_paper import paper_figures
from afiblab.report.recording.page import answer_html

HOUR_S = 3600.0
TWELVE = ("II", "I", "III", "aVR", "aVL", "aVF", "V1", "V2", "V3", "V4", "V5", "V6")


@pytest.fixture
def holter():
    """36 hours from noon, with AF from 22:00 to 06:00."""
    starts, ones = HOUR_S * np.arange(36), np.ones(36)
    timeline = Timeline(starts, starts + HOUR_S, HOUR_S * ones, ones, ones > 0, ones)
    length_s, episodes = 36 * HOUR_S, (Episode(10 * HOUR_S, 18 * HOUR_S),)
    released = (
        "a",
        "rr",
        "m",
        "af",
        None,
        0.9,
        length_s,
        length_s,
        8 / 36,
        episodes,
        length_s,
        None,
        timeline,
    )
    return Prediction(*released, started="2024-03-13T12:00:00+01:00")


def test_clock_times_and_burden_by_day(holter):
    text = "\n".join(words.details(holter))
    assert "from 2024-03-13 12:00:00 UTC+01:00" in text
    assert "2024-03-13 22:00:00 to 2024-03-14 06:00:00 (8 h)" in text
    assert "2024-03-13: AF in 17% of 12 h\n  2024-03-14: AF in 25% of 24 h" in text
    assert ">2024-03-14<" in drawings.timeline(holter)
    undated = replace(holter, started=None)
    assert burden_by_day(undated) == [("day 1", 24 * HOUR_S, pytest.approx(1 / 3)), ("day 2", 12 * HOUR_S, 0)]
    assert "  10:00:00 to 18:00:00 (8 h)" in words.details(undated)


@pytest.mark.parametrize("finding", ["flutter", "ectopy", "fast", "slow"])
def test_no_af_never_stands_alone_beside_a_finding(holter, finding):
    clear = replace(holter, verdict="no_af", p_af=0.1, af_burden=0.0, episodes=())
    assert words.headline(clear) == "No signs of atrial fibrillation (probability of AF: 10%)."
    assert re.search(
        r"10%\), but it shows .*no all-clear", words.headline(replace(clear, findings=(finding,)))
    )


def test_remarks_are_shown_as_text(holter):
    answer = replace(holter, remarks=("<b>3 rows\x1b were left out.",), channels=("<b>",))
    assert "Note: <b>3 rows\\x1b were left out." in words.details(answer)
    assert answer.as_json()["remarks"] == list(answer.remarks)
    page = answer_html(answer, [(0.0, Recording("a", "a", "rr", 99, times=np.arange(100.0)))])
    assert "&lt;b&gt;3 rows" in page
    assert "<b>" not in page


def lead(samples, name="II", millivolts=True):
    return Recording("a", "a", "ecg", len(samples) / 250, samples, 250, channel=name, millivolts=millivolts)


def test_the_paper_is_to_scale():
    wave = np.sin(2 * np.pi * 5 * np.arange(2500) / 250)  # 2 mV from trough to crest
    (figure,) = paper_figures([lead(wave)], 0, 10, "")
    steps = re.findall(r"-?\d+", re.findall(r'class="trace" d="M\d+ \d+l([^"]+)"', figure.drawing)[0])
    points_mm = np.cumsum(np.array(steps, int).reshape(-1, 2), axis=0) / 10
    assert (points_mm[-1, 0], np.ptp(points_mm[500:-500, 1])) == pytest.approx((250, 20), abs=0.3)
    assert "25 mm/s, 10 mm/mV" in figure.caption
    assert figure.paper_mm[0] <= 279.4 - 20  # across Letter, within its margins
    for unknown in (lead(wave, millivolts=False), lead(1000 * wave)):
        assert "not to scale" in next(paper_figures([unknown], 0, 10, "")).caption


def test_twelve_leads_share_a_sheet_and_beats_are_marked(simulated):
    samples, beats = simulated("ecg", "sinus", 10), len(simulated("rr", "sinus", 10)) + 1
    (figure,) = paper_figures([lead(samples, name) for name in TWELVE], 0, 10, "")
    shown = " ".join(re.findall(r'"start">(\w+)<', figure.drawing))
    assert shown == "I aVR V1 V4 II aVL V2 V5 III aVF V3 V6 II"
    assert figure.drawing.count("z") == pytest.approx(beats, abs=1)
    assert len(list(paper_figures([lead(samples, name) for name in TWELVE[:5]], 0, 10, ""))) == 2


@pytest.mark.parametrize("kind", ["ecg", "ppg"])
@pytest.mark.parametrize("defect", ["one sample", "a second", "flat", "missing", "gaps"])
def test_any_waveform_can_be_drawn(simulated, kind, defect):
    good = simulated(kind, "sinus", 30)
    samples = {
        "one sample": good[:1],
        "a second": good[:260],
        "flat": 0 * good,
        "missing": np.nan * good,
        "gaps": np.where(np.arange(len(good)) % 3000 < 700, np.nan, good),
    }[defect]
    page = answer_html(predict_samples(samples, 250, kind), [(0.0, replace(lead(samples), kind=kind))])
    assert "<svg" in page
    assert not re.search("nan|inf", page)
