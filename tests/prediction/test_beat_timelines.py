"""Answers whose timeline has a row for every beat stay right and small."""

import json
import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from afiblab.cli import main
from afiblab.prediction import Episode, Prediction, words
from afiblab.prediction.answer import Timeline
from afiblab.prediction.condensing import condensed
from afiblab.prediction.days import DAY_S, burden_by_day
from afiblab.prediction.predictor import Predictor
from afiblab.recording import Recording
from afiblab.report.recording.page import answer_html
from afiblab.report.recording.strips import strip_figures

EPISODE, BRIEF = Episode(1003.2, 1043.2), Episode(2000.8, 2012.0)


def made_up(duration_s, row_s=0.8):
    """With an episode, a brief run, a minute of noise, a gap, and one odd beat at 400 s."""
    starts = np.arange(0, duration_s - row_s / 2, row_s)
    starts = starts[(starts < 3000) | (starts > 3100)]
    middles = starts + row_s / 2
    p_af = np.full(len(starts), 0.01, np.float32)
    for start, end in (EPISODE, BRIEF, (400, 400.8)):
        p_af[(middles > start) & (middles < end)] = 0.999 if start == 400 else 0.9
    readable, seconds = abs(middles - 2530) > 30, np.full(len(starts), row_s, np.float32)
    timeline = Timeline(starts, starts + row_s, seconds, p_af, readable, p_af)
    analysed_s = seconds[readable].sum()
    known = ("a", "rr", "m", "af", None, p_af.max(), duration_s, analysed_s, 40 / analysed_s, (EPISODE,))
    rates = {"heart_rate_bpm": np.where(readable, 75, np.nan).astype("f4"), "p_flutter": np.nan * p_af}
    return Prediction(
        *known, duration_s, None, timeline, np.float32(75), by_window=rates, unconfirmed=(BRIEF,)
    )


def intervals(duration_s):
    return [(0.0, Recording("a", "a", "rr", duration_s, times=np.arange(0, duration_s, 0.8)))]


def test_two_weeks_are_condensed_without_changing_what_is_said():
    answer = made_up(14 * DAY_S)
    short = condensed(answer)
    rows = short.timeline
    assert len(rows.p_af) < len(answer.timeline.p_af) / 20
    assert (rows.start_s[1:] > rows.end_s[:-1] - 1e-6).all() and (rows.end_s - rows.start_s).max() < 21
    assert rows.seconds[~rows.readable].sum() == pytest.approx(60, abs=1)
    assert rows.seconds[rows.p_af > 0.5].sum() == pytest.approx(40 + 11.2)
    assert np.isnan(short.by_window["p_flutter"]).all()
    assert [day.burden for day in burden_by_day(short)] == pytest.approx(
        [40 / (DAY_S - 160)] + [0] * 13, 1e-3
    )
    assert words.details(short) == words.details(answer)
    assert json.loads(json.dumps(answer.as_json()))["heart_rate_bpm"] == 75
    assert len(answer_html(answer, intervals(14 * DAY_S))) < 100_000


def test_windows_are_left_as_they_are():
    answer = made_up(DAY_S, row_s=8.0)
    assert condensed(answer) is answer


def test_one_odd_beat_chooses_no_strip():
    captions = [figure.caption for figure in strip_figures(made_up(3600), intervals(3600))]
    assert not any(caption.startswith("0:06:40") for caption in captions)
    assert any(re.match(r"0:1[67]:\d\d. In an episode \(probability of AF: 90%", text) for text in captions)


def test_a_few_beats_give_no_range_of_rates():
    assert "(from" not in " ".join(words.facts(made_up(30)))
    assert "(from 75 to 75)" in " ".join(words.facts(made_up(3600)))


def test_the_command_saves_a_day_in_little_room(tmp_path, monkeypatch):
    def one(self, path):
        if path == "b.csv":
            raise KeyboardInterrupt
        return replace(made_up(DAY_S), file=path)

    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(Predictor, "one", one)
    assert main(["predict", "a.csv", "b.csv", "--csv", "all.csv"]) == 130
    assert 0 < Path("all.csv.progress").stat().st_size < 700_000
