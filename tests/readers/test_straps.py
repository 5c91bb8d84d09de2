"""Logs with several intervals in a row."""

from datetime import datetime, timedelta

import numpy as np
import pytest
from numpy.testing import assert_allclose

from afiblab.readers import columns, read_recording
from tests.readers.made_files import START, joined

SLOW = [1100, 1250, 1050] * 130
RHYTHMS = {
    "fast": np.random.default_rng(0).integers(300, 800, 600).tolist(),
    "fast only later": SLOW + np.random.default_rng(0).integers(300, 1300, 100).tolist(),
}
FORMS = {
    "blanks": ("time,hr,rr", lambda t, rr: f"{t},80,{joined(rr)}"),
    "quoted": ("time,hr,rr", lambda t, rr: f'{t},80,"{joined(rr, ",")}"'),
    "not quoted": ("time,hr,rr", lambda t, rr: f"{t},80,{joined(rr, ',')}"),
    "list": ("Jane Doe\ntime,rr,hr", lambda t, rr: f'{t},"{rr}",80'),
    "list not quoted": ("time,rr,hr", lambda t, rr: f"{t},{rr},80"),
    "semicolons": ("time,hr,rr", lambda t, rr: f"{t},80,{joined(rr, ';')}"),
    "bars": ("Time\tHR\tRR (ms)", lambda t, rr: f"{t}\t80\t{joined(rr, '|')}"),
    "commas among semicolons": ("time;hr;rr;", lambda t, rr: f"{t};80;{joined(rr, ',')};"),
    "columns": ("time,hr,rr1,rr2,rr3,rr4", lambda t, rr: f"{t},80,{joined([*rr, *[''] * 4][:4], ',')}"),
    "zeros": ("time,RR 1,RR 2,RR 3,RR 4", lambda t, rr: f"{t},{joined([*rr, *[0] * 4][:4], ',')}"),
    "seconds": ("time;rr", lambda t, rr: f"{t};{joined([x / 1000 for x in rr]).replace('.', ',')}"),
    "1/1024 s": ("time,rr (1/1024 s)", lambda t, rr: f"{t},{joined([round(x * 1.024) for x in rr])}"),
    "1/1024 s, unsaid": ("time,rr", lambda t, rr: f"{t},{joined([round(x * 1.024) for x in rr])}"),
    "no clock": ("hr,rr", lambda t, rr: f"80,{joined(rr)}"),
    "alone": ("rr", lambda t, rr: joined(rr)),
    "no header": ("", lambda t, rr: joined(rr, ",")),
}


def packets(intervals):
    seconds = np.cumsum(intervals) // 1000
    for second in range(seconds[0], seconds[-1] + 1):
        moment = datetime.fromisoformat(START) + timedelta(seconds=int(second - seconds[0]))
        yield moment, np.array(intervals)[seconds == second].tolist()


@pytest.mark.parametrize("rhythm", RHYTHMS)
@pytest.mark.parametrize("form", FORMS)
def test_every_interval_is_read(write, monkeypatch, form, rhythm):
    monkeypatch.setattr(columns, "BLOCK_CHARACTERS", 5000)
    (header, row), intervals = FORMS[form], RHYTHMS[rhythm]
    path = write([header, *(row(*packet) for packet in packets(intervals))])
    recording = read_recording(path, signal=None if header else "rr")
    assert_allclose(np.diff(recording.times) * 1000, intervals, atol=0.5)
    assert recording.started == (START if "time" in header.lower() else None)
    assert (len(recording.gaps), len(recording.remarks)) == (0, "unsaid" in form)


def test_lost_packets_are_a_gap_and_the_rate_can_be_read_instead(write):
    rows = [f"{t},80,{joined(rr, ';')}" for t, rr in packets(RHYTHMS["fast"])]
    path = write(["time,hr,rr", *rows[:100], *rows[130:]])
    assert_allclose(read_recording(path).gaps, [[100, 130]], atol=1.5)
    assert read_recording(path, signal="hr").samples.tolist() == [80] * (len(rows) - 30)


@pytest.mark.parametrize("cells", [["612,250", "804,750"], ["612,25", "804,75", "700"], ["1 012", "980"]])
def test_decimal_commas_and_thousands_are_no_lists(write, cells):
    expected = [float(cell.replace(",", ".").replace(" ", "")) for cell in cells] * 20
    assert_allclose(np.diff(read_recording(write(["rr", *cells * 20])).times) * 1000, expected)


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        (["time,rr", *(f"{t},{rr[0]}" for t, rr in packets(RHYTHMS["fast"]))], "beats are missing"),
        (["time (s),hr,rr", *(f"{i},70," for i in range(30))], "intervals is empty"),
        (["time,hr,rr", "0,about 70,800", *(f"{i},70,1000" for i in range(1, 30))], "Line 2 has text"),
        (["rr 1,rr 2", *["800,810"] * 30], "Of its 2 columns of rr"),
        (["time (s),ecg", *(f"{i / 100},5{',7' * (i == 400)}" for i in range(500))], "more values"),
        (["time (s),hr", *(f"{i},{70 if i else 400}" for i in range(50))], "outside 20 to 300"),
        (["time (s),hr", *(f"{i // 2},{70 + i}" for i in range(50))], "same time as another"),
        (["PP-interval [ms];blocker", *["800;0", "1400;1"] * 20], "unreliable were left out: 20"),
    ],
)
def test_nothing_is_left_out_in_silence(write, lines, words):
    assert words in " ".join(read_recording(write(lines)).remarks)


def test_text_in_a_packet_is_refused(write, refusal):
    assert "line 32" in refusal(write(["hr,rr", *["80,500 600", "80,700"] * 15, "80,500 Jane", "80,700"]))
