from datetime import datetime, timedelta

import numpy as np
import pytest
from numpy.testing import assert_allclose

from afiblab.readers import columns, read_chunks, read_recording

MIDNIGHT = datetime(2024, 3, 4)


def stamp(seconds):
    return MIDNIGHT + timedelta(seconds=seconds - 2)


def comma(text):
    return text.replace(".", ",")


WAVEFORMS = {
    "plain": ("time,ecg", lambda t, x: f"{t:.3f},{x}"),
    "excel": ("sep=;\nJane Doe;;\n;;\nZeit (s);EKG (mV);", lambda t, x: comma(f"{t:.4f};{x};")),
    "quoted commas": ('"Time","ECG"', lambda t, x: f'"{comma(f"{t:.3f}")}","{comma(str(x))}"'),
    "tabs, microvolts": ("ECG [µV]\tTIME [ms]", lambda t, x: f"{x * 1000:.0f}\t{t * 1000:.0f}"),
    "blanks, volts": ("# Time (s) ECG (V)", lambda t, x: comma(f"  {t:.3f}   {x / 1000:.6f}")),
    "milliseconds unsaid": ("time,ecg", lambda t, x: f"{t * 1000:.0f},{x}"),
    "epoch": ("timestamp,ecg", lambda t, x: f"{1.7e9 + t:.3f},{x}"),
    "epoch ms": ("timestamp,ecg", lambda t, x: f"{1.7e12 + t * 1000:.0f},{x}"),
    "iso": ("when,ecg", lambda t, x: f"{stamp(t).isoformat()}+01:00,{x}"),
    "date and clock": ("Date;Time;II", lambda t, x: f"{stamp(t):%d/%m/%Y;%H:%M:%S.%f};{x}"),
    "clock past midnight": ("Time,ECG", lambda t, x: f"{stamp(t):%I:%M:%S.%f %p},{x}"),
    "physionet": (
        "'Elapsed time','V5','MLII'\n'hh:mm:ss.mmm','mV','mV'",
        lambda t, x: f"'0:{t:06.3f}',0,{x}",
    ),
    "pandas": (",time,PPG,ecg_mv", lambda t, x: f"{t * 250:.0f},{t:.3f},1,{x}"),
    "rate above": ("Sampling rate: 250 Hz\nECG", lambda t, x: comma(f"{x}").replace("-", "−")),
    "thousands": ("fs = 250\nECG (uV)", lambda t, x: f"{x * 1000:,.0f}".replace(",", ".")),
    "double spaced": ("fs=250\n\necg\n", lambda t, x: f"{x}\n"),
    "polar logger": (
        "Phone timestamp;sensor timestamp [ns];timestamp [ms];ecg [uV]",
        lambda t, x: f"{stamp(t).isoformat()};{6e17 + t * 1e9:.0f};{t * 1000:.1f};{x * 1000:.0f}",
    ),
}


@pytest.mark.parametrize("form", WAVEFORMS)
def test_every_form_gives_the_same_waveform(write, wave, form):
    header, row = WAVEFORMS[form]
    lines = [header, *(row(i / 250, x) for i, x in enumerate(wave)), "", "End of export"]
    recording = read_recording(write(lines, encoding="utf-16"))
    assert (recording.kind, recording.fs, recording.duration_s) == ("ecg", 250, 4)
    assert_allclose(recording.samples, wave, atol=1e-6)


@pytest.mark.parametrize("fs", [25, 62.5, 300, 513.625, 700, 1000, 2048])
def test_the_rate_survives_rounded_times(write, fs):
    lines = ["time (s),ppg", *(f"{i / fs:.3f},{i % 7}" for i in range(4000))]
    recording = read_recording(write(lines))
    assert recording.fs == pytest.approx(fs, rel=3e-4)
    assert len(recording.samples) == 4000


def test_whole_second_stamps_give_the_rate(write):
    lines = ["time,ppg", *(f"{stamp(i // 50):%H:%M:%S},{i % 7}" for i in range(20, 1000))]
    assert read_recording(write(lines)).fs == 50


@pytest.mark.parametrize("empty", ["", '""', "NaN", "#N/A"])
@pytest.mark.parametrize("start", [0, 400])
def test_empty_cells_are_a_gap(write, wave, empty, start):
    cells = [empty if start <= i < start + 350 else x for i, x in enumerate(wave)]
    recording = read_recording(write(["ecg", *cells, "", ""]), fs=100)
    assert recording.gaps.tolist() == [[start / 100, start / 100 + 3.5]]
    assert_allclose(recording.samples[start + 350 :], wave[start + 350 :], atol=1e-6)


def test_decimal_commas_after_a_flat_start(write, wave):
    recording = read_recording(write(["ecg", *["0"] * 500, *(comma(str(x)) for x in wave)]), fs=100)
    assert_allclose(recording.samples[500:], wave, atol=1e-6)


@pytest.mark.parametrize("block_characters", [997, 2**20])
def test_a_jump_in_time_is_a_gap_in_any_chunks(write, wave, monkeypatch, block_characters):
    monkeypatch.setattr(columns, "BLOCK_CHARACTERS", block_characters)
    path = write(["t,ecg", *(f"{i / 100:.2f},{x}" for i, x in enumerate(wave) if not 280 <= i < 630)])
    chunks = list(read_chunks(path, chunk_s=3))
    wave[280:630] = np.nan
    assert [chunk.start_s for chunk in chunks] == [0, 3, 6, 9]
    assert_allclose(np.concatenate([chunk.recording.samples for chunk in chunks]), wave, atol=1e-6)
    assert [chunk.recording.gaps.tolist() for chunk in chunks] == [[[2.8, 3]], [[0, 3]], [[0, 0.3]], []]


def test_uneven_times_need_the_rate_and_still_show_gaps(write, refusal):
    path = write(
        ["time (ms),ecg", *(f"{i // 40 * 400 + i % 40 + 9000 * (i >= 400)},{i}" for i in range(800))]
    )
    assert "--fs" in refusal(path)
    (gap,) = read_recording(path, fs=100).gaps
    assert_allclose(gap, [4, 13], atol=0.2)


def test_channels_go_by_name_or_number(write):
    path = write(["Resp,Pleth,Lead I (mV)", "1,2,3", "1,2,3"])
    picks = [{}, {"signal": "ppg"}, {"channel": "lead i"}, {"channel": 1, "signal": "ppg"}]
    assert [read_recording(path, fs=100, **flags).samples[0] for flags in picks] == [3, 2, 3, 1]


def numbered(header, row):
    return [header, *(row(i) for i in range(60))]


@pytest.mark.parametrize(
    ("lines", "flags", "words"),
    [
        (numbered("ecg", str), {}, "--fs"),
        (numbered("Jane Doe", str), {"fs": 100}, "--signal"),
        (numbered("Name,Jane Doe", lambda i: f"{i % 3}.5,1"), {"signal": "ecg", "fs": 100}, "--channel"),
        (numbered("ecg", str), {"channel": "V2"}, "no channel 'V2'"),
        (numbered("time,ecg", lambda i: f"{i},0.5"), {}, "no unit"),
        (numbered("time,ecg", lambda i: f"{i / 100},0.5"), {"fs": 250}, "100 Hz, but --fs says 250"),
        (numbered("fs=250\ntime,ecg", lambda i: f"{i / 100},0.5"), {}, "its times say 100 Hz"),
        (numbered("time,ecg", lambda i: f"{i % 40 / 100},0.5"), {}, "backwards at line 42"),
        (numbered("time (s),ecg", lambda i: f"{i / 100 + 1e9 * (i > 50)},0.5"), {}, "limit of 60 days"),
        (numbered("time,pulse", lambda i: f"{5 * i},70"), {"signal": "ppg"}, "holds hr, not ppg"),
        (numbered("time,value", lambda i: f"{5 * i},70"), {"signal": "ppg"}, "no unit"),
        (numbered("time (s),value", lambda i: f"{i},70"), {"signal": "ppg"}, "--signal hr"),
        (numbered("ecg", lambda i: "Jane" if i == 20 else str(i)), {"fs": 100}, "line 22"),
        (numbered("", lambda i: f"{800 + i % 9},5"), {"signal": "rr"}, "decimal marks or separators"),
        (numbered("x", lambda i: f"{i % 5 - 2}"), {"signal": "rr"}, "negative"),
        (numbered("x", lambda i: f"{70 + i % 5}"), {"signal": "rr"}, "no beat interval"),
        (numbered("x", lambda i: f"{0.8 * i:.1f}"), {"signal": "rr"}, "times of beats"),
        (numbered("hr", lambda i: "70"), {}, "--fs"),
        (numbered("time,hr", lambda i: f"0{1 + i // 30 * 4}/02/2024 10:{i:02}:00,70"), {}, "day first"),
        (["ecg", "1"], {"fs": float("nan")}, "--fs must be"),
        (["ecg", "1"], {"signal": "ekg"}, "Did you mean 'ecg'"),
        (["1" * 2**22], {}, "characters in a line"),
        (["Dear Jane"], {}, "no column of numbers"),
        ([], {}, "empty"),
    ],
)
def test_refusals_name_the_cause(write, refusal, lines, flags, words):
    assert words in refusal(write(lines), **flags)


@pytest.mark.parametrize(
    "lines",
    [
        ["RR (ms)", "800", "1012", "", "180000", "650"],
        ["IBI", "0,8", "1,012", "180", "0,65"],
        ["lap;rr_interval", "1;800", "1;1012", "1;180000", "1;650"],
        ["Phone timestamp;RR-interval [ms]"]
        + [f"{stamp(t).isoformat()};{ms}" for t, ms in [(0.8, 800), (1.812, 1012), (182.462, 650)]],
    ],
)
def test_intervals_become_beats_with_gaps(write, lines):
    recording = read_recording(write(lines))
    assert recording.kind == "rr"
    assert_allclose(recording.times, [0, 0.8, 1.812, 181.812, 182.462])
    assert_allclose(recording.gaps, [[1.812, 181.812]])


def test_polar_flow(write):
    lines = [
        "Name,Sport,Date,Start time,Duration,Average heart rate (bpm)",
        "Jane Doe,RUNNING,13-03-2024,08:00:00,00:00:09,84",
        "Sample rate,Time,HR (bpm),Speed (km/h),Cadence,",
        *(f"{'' if i else 1},00:00:0{i},{'' if i == 4 else 80 + i},9.5,," for i in range(9)),
    ]
    recording = read_recording(write(lines))
    assert recording.kind == "hr"
    assert recording.times.tolist() == [0, 1, 2, 3, 5, 6, 7, 8]
    assert recording.samples.tolist() == [80, 81, 82, 83, 85, 86, 87, 88]


def test_heart_rates_are_sorted_and_keep_their_steps(write):
    rows = ["14.03.2024 02:00;72;0", "13.03.2024 23:55;0;9", "13.03.2024 23:59;71;", "13.03.2024 23:50;70;5"]
    recording = read_recording(write(["Datum;Puls;Steps", *rows]))
    assert (recording.times.tolist(), recording.samples.tolist()) == ([0, 540, 7800], [70, 71, 72])
    assert recording.steps.tolist() == [[0, 5], [300, 9], [7800, 0]]
    assert recording.gaps.tolist() == [[540, 7800]]
