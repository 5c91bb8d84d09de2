"""Files that would turn AF into no AF, if they were read as they stand."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from afiblab import predict
from afiblab.prediction.samples import predict_samples
from afiblab.readers import read_recording
from afiblab.readers.request import NO_START
from afiblab.signals.heart_rate import watch_readings
from afiblab.simulation.heart import simulate_heart
from tests.readers import made_files as made
from tests.readers import made_lab_files as lab

RNG = np.random.default_rng(0)
INTERVALS = (400 + RNG.permutation(700)).tolist()  # in ms, no two alike
ENDS = np.cumsum(INTERVALS) / 1000
BEATS = list(zip(ENDS, INTERVALS, strict=True))


def log(rows):
    return ["timestamp,rr", *(f"{made.EPOCH + int(time)},{interval}" for time, interval in rows)]


def resent(beats):
    return [(time + delay, interval) for time, interval in beats for delay in (0, 0.3)]


@pytest.mark.parametrize("part", [slice(0, 700), slice(300, 400)])
def test_intervals_that_were_sent_again_count_once(write, part):
    recording = read_recording(write(log([*BEATS[: part.start], *resent(BEATS[part]), *BEATS[part.stop :]])))
    assert_allclose(np.diff(recording.times) * 1000, INTERVALS)
    assert f"were left out: {part.stop - part.start}." in recording.remarks[0]


def test_a_long_pause_does_not_hide_repeats(write):
    later = [(time + 3600, interval) for time, interval in BEATS]
    assert len(read_recording(write(log([*resent(BEATS), *later]))).times) == 2 * 700 + 2


def test_repeats_in_a_fit_file_count_once(write):
    messages = []
    for time, interval in BEATS:
        messages += [
            (20, (253, 0x86, "<I", [made.FIT_START + int(time)])),
            (78, (0, 0x84, "<2H", [interval] * 2)),
        ]
    assert_allclose(
        np.diff(read_recording(write(made.fit_bytes(*messages), "a.fit")).times) * 1000, INTERVALS, atol=0.01
    )


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        (log((time, interval + more) for time, interval in BEATS for more in (0, 4)), "not certain which"),
        (log(beat for i in range(0, 700, 2) for beat in BEATS[i : i + 2] * 2), "not certain which"),
        (log((i * 0.4, 800) for i in range(900)), "not certain which"),
        (["rr", *np.repeat(INTERVALS, 2)], "no clock"),
        (
            ["time (ms),ecg", *(f"{i // 80 * 400 + i % 80},{i % 7}" for i in range(4000))],
            "more samples than fit",
        ),
    ],
)
def test_repeats_that_are_not_certain_are_refused(write, refusal, lines, words):
    assert words in refusal(write(lines), fs=100 if "ecg" in lines[0] else None)


@pytest.mark.parametrize(
    "lines",
    [
        log((i * 0.8, 800) for i in range(700)),  # a pacemaker
        log(
            (max(time, 200) if time > 100 else time, interval) for time, interval in BEATS
        ),  # a stalled phone
        ["rr", *np.repeat(RNG.integers(100, 103, 175) * 8, 4)],  # a steady heart on a coarse clock
        [",rr", *(f"{i},{interval + 500}" for i, interval in enumerate(INTERVALS))],  # row numbers
    ],
)
def test_what_only_resembles_repeats_is_read_whole(write, lines):
    recording = read_recording(write(lines))
    assert len(recording.times) - len(recording.gaps) == 701


@pytest.mark.parametrize(
    ("left", "right"),
    [("ECGL", "ECGR"), ("EKG-LA", "EKG-RA"), ("ECG+", "ECG-"), ("EEG ECG L-Ref", "EEG ECG R-Ref")],
)
def test_the_lead_is_the_difference_of_its_electrodes(write, wave, left, right):
    noise = np.round(RNG.normal(0, 2000, 1000))
    path = write(lab.sleep_edf(5, {right: noise, "HR": [70] * 5, left: noise + wave * 1000}), "a.edf")
    recording = read_recording(path)
    assert (recording.channel, list(recording.other_channels)) == (f"{left}-{right}", [])
    assert_allclose(recording.samples, wave, atol=1e-5)
    assert_allclose(read_recording(path, channel=right).samples, noise / 1000, atol=1e-5)


def test_electrodes_in_a_table_and_a_lead_joined_to_its_name(write, wave):
    assert_allclose(
        read_recording(write(["ECGL,ECGR", *(f"{x + 1:.3f},1" for x in wave)]), fs=100).samples,
        wave,
        atol=1e-6,
    )
    assert (
        read_recording(write(lab.sleep_edf(5, {"HR": [70] * 5, "ECGII": wave}), "a.edf")).channel == "ECGII"
    )


@pytest.fixture(scope="module")
def rates():
    """Ten minutes of a steady heart, as a watch reads it."""
    return watch_readings(simulate_heart("sinus", 620, np.random.default_rng(0)).beats_s)[1][:120]


@pytest.mark.parametrize("form", ["edf", "wfdb", "table", "arrays"])
@pytest.mark.parametrize(("name", "verdict"), [("X1", "inconclusive"), ("Thorax", "no_af")])
def test_no_af_is_not_answered_from_the_rate_beside_an_unknown_fast_channel(
    write, rates, form, name, verdict
):
    fast = RNG.integers(-99, 99, (120, 125))
    if form == "edf":
        content = lab.sleep_edf(120, {name: fast.ravel(), "Pulse": rates})
        path = write(content[:244] + b"5" + content[245:], "a.edf")
    elif form == "wfdb":
        write(np.c_[fast, rates].astype("<i2").tobytes(), "r.dat")
        path = write(
            ["r 2 0.2", f"r.dat 16x125 1 16 0 0 0 0 {name}", "r.dat 16 1/bpm 16 0 0 0 0 HR"], "r.hea"
        )
    elif form == "table":
        rows = (f"{i / 25},{x},{'' if i % 125 else rates[i // 125]}" for i, x in enumerate(fast.ravel()))
        path = write([f"time (s),{name},HR", *rows])
    else:
        path = write(
            made.saved(np.savez, hr=rates, time_s=np.arange(120) * 5, **{name: fast.ravel()}), "a.npz"
        )
    answer = predict(path)
    assert (answer.signal, answer.verdict) == ("hr", verdict)
    assert ("might be an ECG" in " ".join(answer.remarks)) == (verdict == "inconclusive")
    assert predict(path, signal="hr").verdict == "no_af"


@pytest.mark.parametrize(("average_s", "step_s"), [(8, 1), (16, 3), (60, 1), (10, 0.1)])
def test_a_smoothed_rate_cannot_rule_out_af(write, average_s, step_s):
    times = np.arange(average_s, ENDS[-1], step_s)
    beats = np.interp(times, ENDS, range(700)) - np.interp(times - average_s, ENDS, range(700))
    rows = (f"{time:.1f},{60 * count / average_s:.0f}" for time, count in zip(times, beats, strict=True))
    path = write(["time (s),pulse rate", *rows])
    answer, missing_it = predict(path), predict(path, model="hr-2")
    assert (missing_it.verdict, missing_it.p_af) == ("inconclusive", None)
    assert "too smooth" in missing_it.reason
    # These beats are AF, which the default detector still finds through the shortest average.
    expected = ("af", None) if average_s == 8 else ("inconclusive", missing_it.reason)
    assert (answer.verdict, answer.reason) == expected
    assert predict_samples(np.round(60 * beats / average_s), 1 / step_s, "hr").reason == answer.reason


@pytest.mark.parametrize("name", ["ECG_Phase_Completion", "ECG_Rate", "ECG_P_Onsets", "ECG time", "ECG 2"])
@pytest.mark.parametrize(
    "values", [np.arange(1000) / 100, np.arange(1000) % 80 / 80, np.arange(1000) // 400 % 2]
)
def test_a_clock_or_a_derived_column_is_no_lead(write, wave, name, values):
    recording = read_recording(write([f"{name},ECG_Raw", *map("{},{}".format, values, wave)]), fs=100)
    assert_allclose(recording.samples, wave, atol=1e-6)
    assert not recording.other_channels


def test_a_lead_that_starts_flat_or_rising_is_still_read(write, wave):
    starts = np.c_[np.zeros(300), np.arange(300) / 300]
    rows = np.r_[starts, np.c_[wave, wave]]
    recording = read_recording(write(["I,II", *(f"{a},{b}" for a, b in rows)]), fs=1000)
    assert {recording.channel, *recording.other_channels} == {"I", "II"}


@pytest.mark.parametrize(
    ("name", "content", "good", "bad"),
    [
        ("a.edf", lab.sleep_edf(1, {"ECG": range(100)}), b"13.03.24", b"31.02.24"),
        ("r.hea", b"r 1 250 0 09:00:00 13/03/2024\nr.dat 16 200 16 0 0 0 0 ECG", b"13/03", b"03/13"),
        ("a.csv", made.text(["date,hr", "13/03/2024 09:00:00,70", "13/03/2024 09:00:05,71"]), b"13/", b"01/"),
        (
            "b.csv",
            made.text(["date,t (s),hr", "2024-03-13 09:00,0,70", "2024-03-13 09:01,60,71"]),
            b"-03-",
            b" III ",
        ),
        (
            "a.hrm",
            b"[Params]\nDate=20240313\nStartTime=09:00:00\nInterval=5\n[HRData]\n70\n71",
            b"0313",
            b"1303",
        ),
        ("a.txt", lab.labchart(np.arange(50) % 7), b"4.5364", b"four"),
    ],
)
def test_a_date_that_cannot_be_read_is_remarked(write, name, content, good, bad):
    write(bytes(100), "r.dat")
    dated, undated = (read_recording(write(each, name)) for each in (content, content.replace(good, bad)))
    assert (dated.started, dated.remarks) == (made.START, ())
    assert (undated.started, undated.remarks) == (None, (NO_START,))
