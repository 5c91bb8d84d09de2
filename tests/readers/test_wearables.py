import json
import shutil

import pytest
from numpy.testing import assert_allclose

from afiblab.readers import read_recording
from tests.readers.made_files import fit_bytes


def readings(recording):
    assert recording.kind == "hr"
    return list(zip(recording.times.tolist(), recording.samples.tolist(), strict=True))


def fitbit_day(*rows):
    return json.dumps([{"dateTime": t, "value": {"bpm": bpm, "confidence": sure}} for t, bpm, sure in rows])


@pytest.mark.parametrize("packed", [False, True])
def test_fitbit_archive(write, tmp_path, packed):
    write(
        fitbit_day(("03/04/24 23:59:00", 60, 2), ("03/04/24 23:59:05", 70, 0)), "f/heart_rate-2024-03-04.json"
    )
    write(fitbit_day(("03/05/24 00:01:00", 62, 1)), "f/heart_rate-2024-03-05.json")
    write("[]", "f/heart_rate-2024-03-06.json")
    write("not read", "f/resting_heart_rate-2024-03-04.json")
    write('[{"dateTime": "03/05/24 00:00:00", "value": "17"}]', "f/steps-2024-02-20.json")
    folder = tmp_path / "f"
    recording = read_recording(shutil.make_archive(folder, "zip", folder) if packed else folder)
    assert readings(recording) == [(0, 60), (120, 62)]
    assert recording.steps.tolist() == [[60, 17]]


def test_fitbit_web_api(write):
    dataset = [{"time": "08:00:00", "value": 60}, {"time": "08:01:00", "value": 64}]
    path = write(json.dumps({"activities-heart": [], "activities-heart-intraday": {"dataset": dataset}}))
    assert readings(read_recording(path)) == [(0, 60), (60, 64)]


def test_fitabase_is_month_first_and_one_person_at_a_time(write, refusal):
    rows = ["4/1/2016 11:59:55 PM,60", "4/3/2016 12:00:05 AM,61"]
    path = write(["Id,Time,Value", *(f"Jane,{row}" for row in rows), "77,4/1/2016 1:00:00 PM,90"])
    assert "2 people" in refusal(path)
    assert readings(read_recording(path, channel="1")) == [(0, 60), (86410, 61)]
    assert readings(read_recording(path, channel="77")) == [(0, 90)]


def fit_record(second, bpm):
    return 20, (253, 0x86, "<I", [10**9 + second]), (3, 2, "<B", [bpm])


def fit_hrv(*milliseconds):
    return 78, (0, 0x84, "<3H", [*milliseconds, 65535, 65535][:3])


def test_fit_activity_with_a_pause(write):
    messages = [fit_record(0, 70), fit_hrv(500, 500), fit_record(1, 255), fit_hrv(1000), fit_record(62, 72)]
    path = write(fit_bytes(*messages, fit_hrv(1000)), "run.fit")
    beats = read_recording(path)
    assert_allclose(beats.times, [0, 0.5, 1, 2, 62, 63])
    assert_allclose(beats.gaps, [[2, 62]])
    assert readings(read_recording(path, signal="hr")) == [(0, 70), (62, 72)]


def test_fit_monitoring_has_short_timestamps(write):
    start = 2**30 - 30
    rates = [
        (55, (26, 0x84, "<H", [(start + s) % 2**16]), (27, 2, "<B", [bpm])) for s, bpm in [(0, 55), (60, 56)]
    ]
    path = write(fit_bytes((55, (253, 0x86, "<I", [start])), *rates))
    assert readings(read_recording(path)) == [(0, 55), (60, 56)]


def test_tcx_leaves_out_lap_summaries(write):
    point = "<Trackpoint><Time>2024-03-13T{}</Time>{}</Trackpoint>"
    rate = "<HeartRateBpm>\n<Value>{}</Value></HeartRateBpm>"
    lines = [
        '<TrainingCenterDatabase xmlns="urn:x"><AverageHeartRateBpm><Value>99</Value></AverageHeartRateBpm>',
        point.format("09:59:00Z", ""),
        point.format("10:00:00.000Z", rate.format(80)),
        point.format("11:00:02+01:00", rate.format(81)),
        "</TrainingCenterDatabase>",
    ]
    assert readings(read_recording(write(lines))) == [(0, 80), (2, 81)]


def hrm(interval, *rows):
    return "\r\n".join(["[Params]", f"Interval={interval}", "[Note]", "Jane", "[HRData]", *rows, ""])


def test_polar_hrm(write):
    assert readings(read_recording(write(hrm(5, "80\t120", "0\t0", "82\t125")))) == [(0, 80), (10, 82)]
    assert_allclose(read_recording(write(hrm(238, "800", "750"))).times, [0, 0.8, 1.55])


@pytest.mark.parametrize(
    ("content", "flags", "words"),
    [
        (fitbit_day(("03/04/24 23:59:00", 60, 2)), {"signal": "ppg"}, "holds hr, not ppg"),
        (fitbit_day(("Jane", 60, 2)), {}, "reading 1"),
        ('[{"dateTime": "03/05/24 00:00:00", "value": "17"}]', {}, "not a Fitbit heart-rate"),
        ('{"name": "Jane"', {}, "cut short at line 1"),
        pytest.param("[" * 100_000, {}, "nesting", id="nesting"),
        (fit_bytes(fit_record(0, 70))[:-3], {}, "FIT data is damaged"),
        (fit_bytes(fit_record(0, 70)), {"signal": "rr"}, "holds hr, not rr"),
        (hrm(204, "80"), {}, "no series"),
        (hrm(238, "800", "Jane"), {}, "line 7"),
    ],
)
def test_refusals(write, refusal, content, flags, words):
    assert words in refusal(write(content), **flags)
