import json

import numpy as np
import pytest
from numpy.testing import assert_allclose

from afiblab.readers import e4, read_recording
from tests.readers import made_files as made
from tests.readers.made_files import EPOCH, FIT_START, START, fit_bytes, joined

RATES = [70, 95, 62, 81]
UTC_START, LOCAL_START = f"{START}+00:00", "2024-03-13T10:00:00+01:00"


@pytest.mark.parametrize(
    ("name", "content", "started"),
    [
        ("com.samsung.shealth.tracker.heart_rate.1.csv", made.samsung(RATES), LOCAL_START),
        ("raw_tracker_hr.csv", made.withings_rates(RATES), LOCAL_START),
        ("walk.gpx", made.gpx(RATES), UTC_START),
        ("heart_rate_2024-03-13.csv", made.google_day(RATES), UTC_START),
    ],
    ids=["samsung", "withings", "gpx", "google"],
)
@pytest.mark.parametrize("packed", [False, True])
def test_heart_rates(write, name, content, started, packed):
    members = {f"Jane Doe/{name}": content, "Jane Doe/README.txt": "Jane"}
    recording = read_recording(write(made.zipped(members), "a.zip") if packed else write(content, name))
    assert (recording.kind, recording.started, recording.remarks) == ("hr", started, ())
    assert (recording.times.tolist(), recording.samples.tolist()) == ([0, 5, 10, 15], RATES)


def test_googles_archive_takes_steps_and_the_older_days(write):
    def older(day):
        return json.dumps([{"dateTime": f"03/{day}/24 09:00:01", "value": {"bpm": 50, "confidence": 3}}])

    members = {f"a/heart_rate-2024-03-{day}.json": older(day) for day in (12, 13)}
    members |= {f"b/heart_rate_2024-03-{day}.csv": made.google_day(RATES[:2], day) for day in (13, 14)}
    members |= {"b/steps_2024-03-01.csv": f"timestamp,steps\n{START}Z,12", "afib_ecg_reading_1.csv": "x"}
    members |= {"b/heart_rate_variability_2024-03-01.csv": "not read"}
    recording = read_recording(write(made.zipped(members)))
    assert (recording.started, recording.samples.tolist()) == (
        "2024-03-12T09:00:01+00:00",
        [50, 70, 95, 70, 95],
    )
    assert recording.steps.tolist() == [[86399, 12]]
    assert "ECG files (1) were not read" in recording.remarks[0]


@pytest.mark.parametrize("first_line", [f"{EPOCH}.000000, IBI", "2024-03-13 09:00:00,2024-03-13 09:00:00"])
def test_no_e4_interval_spans_a_beat_that_was_left_out(write, first_line):
    recording = read_recording(
        write([first_line, "10.75,0.75", "11.5,0.75", "12.75,0.5", "13.75,1.0", "99,1"])
    )
    assert_allclose(recording.times, [0, 0.75, 1.5, 2.25, 2.75, 3.75, 88, 89])
    assert_allclose(recording.gaps, [[1.5, 2.25], [3.75, 88]])
    assert recording.started == "2024-03-13T09:00:10+00:00"


@pytest.mark.parametrize("start", [f"{EPOCH}.00", "2024-03-13 09:00:00"])
def test_an_e4_session(write, refusal, wave, start):
    files = {"BVP.csv": made.e4_series(64, wave, start), "HR.csv": made.e4_series(1, RATES, start)}
    files |= {"IBI.csv": b"", "TEMP.csv": made.e4_series(4, [33] * 9, start)}
    paths = {name: write(content, f"s/{name}") for name, content in files.items()}
    archive = write(made.zipped(files), "s.zip")
    for recording in (
        e4.read_bvp(paths["BVP.csv"]),
        read_recording(archive),
        read_recording(archive.with_suffix("")),
    ):
        assert (recording.kind, recording.fs, recording.started) == ("ppg", 64, UTC_START)
        assert_allclose(recording.samples, wave, atol=1e-6)
    assert read_recording(archive, signal="hr").samples.tolist() == RATES
    assert "holds ppg and hr, not rr" in refusal(archive, signal="rr")
    assert "Give BVP.csv" in refusal(paths["TEMP.csv"])


def test_withings_ecgs_lie_end_to_end_unless_one_is_picked(write, refusal, counts):
    path = write(made.withings_ecgs(*counts))
    both, second = read_recording(path), read_recording(path, channel=2)
    assert (both.gaps.tolist(), both.started, both.millivolts) == ([[2, 62]], None, True)
    assert_allclose(both.samples[~np.isnan(both.samples)], counts.ravel() / 1000, atol=1e-6)
    assert both.spot_checks and not second.spot_checks
    assert f"2 ({START}+01:00) from 62 s" in both.remarks[0] and "Jane" not in repr(both)
    assert (second.started, second.remarks) == (f"{START}+01:00", ())
    assert_allclose(second.samples, counts[1] / 1000, atol=1e-6)
    assert "1 to 2" in refusal(path, channel=3)


def test_withings_older_header_and_other_series(write, refusal, counts):
    header = "date,type,format,frequency,size,duration,totalsize,wearposition,signal"
    recording = read_recording(write([header, f'{START},1,0,250,500,30,1000,1,"[{joined(counts[0], ",")}]"']))
    assert_allclose(recording.samples, counts[0] / 1000, atol=1e-6)
    assert "do not fill" in recording.remarks[0]
    assert "not of heart rate" in refusal(write(made.withings_rates(RATES), "raw_tracker_steps.csv"))


@pytest.mark.parametrize("cell", ["[{}]", '"[{}]"'])
@pytest.mark.parametrize("mark", [" ", ", "])
def test_fitbit_ecg_goes_by_names(write, counts, cell, mark):
    row = f"{cell.format(joined(counts[0], mark))},Wed Mar 13 09:00:00 UTC 2024,80"
    recording = read_recording(write(["waveform_samples,reading_time,heart_rate", row]))
    assert (recording.fs, recording.started, recording.millivolts) == (250, UTC_START, False)
    assert recording.samples.tolist() == counts[0].tolist()
    assert "250 Hz was assumed" in recording.remarks[0]


def test_opensignals_shows_lost_samples_as_a_gap(write, counts):
    recording = read_recording(write(made.opensignals(counts[0], skipped=range(100, 112))))
    assert (recording.kind, recording.fs, recording.started) == ("ecg", 100, START)
    assert recording.gaps.tolist() == [[1, 1.12]]
    assert recording.samples[112:].tolist() == counts[0, 112:].tolist()
    assert "Jane" not in repr(recording)


@pytest.mark.parametrize("row", [0, 15, 40])
def test_opensignals_keeps_a_sample_whose_count_is_damaged(write, counts, row):
    lines = made.opensignals(counts[0]).splitlines(keepends=True)
    lines[3 + row] = b"nan\t" + lines[3 + row].partition(b"\t")[2]
    assert read_recording(write(b"".join(lines))).samples.tolist() == counts[0].tolist()


def test_polars_ppg(write, counts):
    rows = [
        f"{START}.{i:03};{7 * 10**17 + i * 18181818};{a};{b};1;-600;" for i, (a, b) in enumerate(counts.T)
    ]
    path = write(["Phone timestamp;sensor timestamp [ns];channel 0;channel 1;channel 2;ambient", *rows])
    recording = read_recording(path)
    assert (recording.kind, recording.fs, recording.started) == ("ppg", 55, START)
    assert recording.samples.tolist() == counts[0].tolist()
    assert read_recording(path, channel="channel 1").samples.tolist() == counts[1].tolist()


def record(second, bpm=70):
    return 20, (253, 0x86, "<I", [FIT_START + second]), (3, 2, "<B", [bpm])


def test_fit_beats_that_a_strap_stored(write):
    ticks = (5_000_000 + np.cumsum([0, *np.random.default_rng(0).integers(400, 2000, 19)])).tolist()
    later = [tick + 102_400 for tick in ticks]
    path = write(fit_bytes(record(0), *made.fit_stored_beats(5, ticks), *made.fit_stored_beats(105, later)))
    recording = read_recording(path)
    assert_allclose(recording.times, (np.array(ticks + later) - ticks[0]) / 1024)
    assert_allclose(recording.gaps, [[(ticks[-1] - ticks[0]) / 1024, 100]])
    assert recording.started == "2024-03-13T09:00:05+00:00"


def test_fit_beats_of_newer_watches(write):
    stamp = 253, 0x86, "<I", [FIT_START + 3]
    listed = read_recording(write(fit_bytes((290, stamp, (1, 0x84, "<3H", [1200, 800, 65535])))))
    assert_allclose(listed.times, [0, 1.2, 2])
    words = [0x4000 | 800, 700, 0x4000 | 900, 0x8000 | 3000, 0x4000 | 600]  # sure, unsure, sure, gap, sure
    raw = read_recording(write(fit_bytes((372, stamp, (1, 0x84, "<5H", words)))))
    assert_allclose(raw.gaps, [[0.8, 1.5], [2.4, 5.4]])
    assert raw.duration_s == pytest.approx(6)


def test_fit_with_a_clock_that_leaps_and_beats_that_start_late(write):
    beat = 78, (0, 0x84, "<H", [1000])
    messages = [record(0), record(1), record(3600), beat, record(68_000_000, 99), beat, record(3602), beat]
    zone = 34, (253, 0x86, "<I", [FIT_START]), (5, 0x86, "<I", [FIT_START + 3600])
    path = write(fit_bytes(*messages, zone))
    beats, rates = read_recording(path), read_recording(path, signal="hr")
    assert (beats.times.tolist(), beats.started) == ([0, 1, 2, 3], "2024-03-13T10:59:59+01:00")
    assert "--signal hr" in beats.remarks[0]
    assert (rates.times.tolist(), rates.started) == ([0, 1, 3600, 3602], LOCAL_START)
    assert "left out: 1." in rates.remarks[0]
