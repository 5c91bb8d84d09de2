import numpy as np
import pytest

import afiblab
from afiblab.bundle import copy_with
from afiblab.datasets import DATASETS
from afiblab.prediction import predictor
from afiblab.prediction.detector import SHIPPED, Detector, shipped_detector
from afiblab.settings import find_class
from afiblab.signals.heart_rate import watch_readings


@pytest.fixture
def rates(simulated):
    return lambda condition, seconds: np.column_stack(
        watch_readings(np.cumsum(simulated("rr", condition, seconds)))
    )


@pytest.mark.parametrize("seconds", [600, 2700])
@pytest.mark.parametrize(("condition", "verdict"), [("sinus", "no_af"), ("persistent_af", "af")])
def test_dense_heart_rate(save, rates, condition, verdict, seconds):
    answer = afiblab.predict(save(rates(condition, seconds), header="time (s),heart rate"))
    assert (answer.signal, answer.verdict) == ("hr", verdict)
    assert answer.analysed_s == pytest.approx(answer.duration_s)
    assert all(end <= answer.duration_s for _, end in answer.episodes)


@pytest.mark.parametrize("seconds", [600, 1200])
def test_minutes_that_all_lean_to_af_are_not_called_no_af(save, rates, seconds):
    answer = afiblab.predict(save(rates("persistent_af", seconds), header="time (s),heart rate"))
    assert answer.timeline.p_af.min() > 0.5
    assert answer.verdict != "no_af"


def test_heart_rate_while_walking_is_not_classified(save, rates):
    readings = rates("persistent_af", 2700)
    answer = afiblab.predict(save(np.c_[readings, np.full(len(readings), 8)], header="time (s),bpm,steps"))
    assert answer.verdict == "inconclusive"
    assert "at rest" in answer.reason


@pytest.mark.parametrize("rows", [slice(None, None, 60), slice(40), slice(1)])
def test_too_few_heart_rates(save, rates, rows):
    answer = afiblab.predict(save(rates("persistent_af", 2700)[rows], header="time (s),heart rate"))
    assert answer.verdict == "inconclusive"


# Simulated AF keeps one mean rate all day. Read every five minutes, that is too like a calm day to tell.
MISSED = pytest.mark.xfail(strict=True, reason="a known weakness of hr_sparse")


@pytest.mark.parametrize(
    ("condition", "verdict"), [("sinus", "no_af"), pytest.param("persistent_af", "af", marks=MISSED)]
)
def test_a_day_of_readings_five_minutes_apart_needs_its_own_model(save, rates, condition, verdict):
    path = save(rates(condition, 86_400)[::60], header="time (s),heart rate")
    assert afiblab.predict(path).verdict == "inconclusive"
    assert afiblab.predict(path, model="hr_sparse").verdict == verdict


@pytest.mark.parametrize(("name", "record", "verdict"), [("nsrdb", "16795", "no_af"), ("ltafdb", "68", "af")])
def test_a_real_day_of_such_readings_gets_its_answer(save, real_data, name, record, verdict):
    (day,) = find_class(name, DATASETS, "set")(signals=False, subjects=(record,)).read(real_data(name))
    path = save(np.column_stack(watch_readings(day.times))[::60], header="time (s),heart rate")
    assert afiblab.predict(path).verdict == "inconclusive"
    assert afiblab.predict(path, model="hr_sparse").verdict == verdict


def beat_list(intervals, hour):
    beats = "".join(
        f'<InstantaneousBeatsPerMinute bpm="{60 / wait:.0f}" time="{hour}:10:{time:05.2f}"/>'
        for wait, time in zip(intervals, np.cumsum(intervals), strict=True)
    )
    return f'<Record type="HRV" startDate="2024-03-13 {hour:02}:10:00 +0000">{beats}</Record>'


def quantity(kind, second, value):
    date = f"2024-03-13 {second // 3600:02}:{second // 60 % 60:02}:{second % 60:02} +0000"
    return f'<Record type="HKQuantityTypeIdentifier{kind}" startDate="{date}" value="{value}"/>'


@pytest.fixture
def export(tmp_path):
    def export(records):
        (tmp_path / "export.xml").write_text(f"<HealthData>{''.join(records)}</HealthData>")
        return tmp_path / "export.xml"

    return export


@pytest.mark.parametrize(
    ("checks", "steps", "verdict"), [(1, 0, "inconclusive"), (6, 0, "af"), (6, 90, "inconclusive")]
)
def test_apple_checks_must_repeat_at_rest(export, simulated, checks, steps, verdict):
    lists = [beat_list(simulated("rr", "persistent_af", 58, hour), hour) for hour in range(checks)]
    walks = [quantity("StepCount", 3600 * hour + (600 if hour else 660), steps) for hour in range(checks)]
    assert afiblab.predict(export(lists + walks)).verdict == verdict


@pytest.mark.parametrize(
    ("of_list", "of_rates", "signal", "verdict"),
    [
        ("persistent_af", "persistent_af", "hr", "af"),
        ("sinus", "persistent_af", "hr", "af"),
        ("sinus", "sinus", "hr", "no_af"),
        ("persistent_af", "sinus", "rr", "inconclusive"),
    ],
)
def test_dense_heart_rate_makes_up_for_few_checks(
    export, simulated, rates, run, tmp_path, of_list, of_rates, signal, verdict
):
    readings = [quantity("HeartRate", 7200 + round(time), bpm) for time, bpm in rates(of_rates, 2700)]
    path = export([beat_list(simulated("rr", of_list, 58), 0), *readings])
    _, (answer,) = run(path, "--report", tmp_path / "af.html")
    assert (answer["signal"], answer["verdict"]) == (signal, verdict)
    assert (tmp_path / "af.html").read_text().count("<figure>") > 1
    assert afiblab.predict(path, signal="rr").signal == "rr"


def test_a_straps_own_heart_rate_does_not_overrule_its_inconclusive_beats(
    save, simulated, tmp_path, monkeypatch
):
    copy_with(SHIPPED / "rr-1", tmp_path / "unsure", rule={"episode_doubt": 20})
    detectors = {"rr": Detector(tmp_path / "unsure", "unsure"), "hr": shipped_detector("hr")}
    monkeypatch.setattr(predictor, "shipped_detector", detectors.get)
    intervals = simulated("rr", "sinus", 900)
    path = save(
        np.c_[np.cumsum(intervals), 1000 * intervals, 60 / intervals], header="time (s),rr,heart rate"
    )
    assert afiblab.predict(path, "hr").verdict != "inconclusive"
    answer = afiblab.predict(path)
    assert (answer.signal, answer.verdict) == ("rr", "inconclusive")
