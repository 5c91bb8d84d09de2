"""Ordinary files that are easy to misread."""

import json
import unicodedata

import numpy as np
import pytest
from numpy.testing import assert_allclose

from afiblab.datasets.cohort_table import read_table
from afiblab.readers import columns, read_recording

ARABIC = str.maketrans("0123456789.", "٠١٢٣٤٥٦٧٨٩٫")
WATCH_FORMS = {
    "double spaced": lambda text: text.replace("\n", "\n\n"),
    "arabic": lambda text: text.translate(ARABIC).replace("-", "\u061c-").replace("hertz", "هرتز"),
    "hebrew": lambda text: text.replace("-", "\u200e-").replace("513", "\u200f513"),
    "lost to a code page": lambda text: text.replace("-", "?").replace(" hertz", "??"),
}


@pytest.mark.parametrize("form", WATCH_FORMS)
def test_watch_ecg(write, wave, form):
    lines = ['a,"Watch6,1"', "b,513.625 hertz", "", "c,µV", "", *(f"{x * 1000:.1f}" for x in wave)]
    recording = read_recording(write(WATCH_FORMS[form]("\n".join(lines))))
    assert recording.fs == 513.625
    assert_allclose(recording.samples, wave, atol=1e-6)


@pytest.mark.parametrize("block_characters", [9973, 2**20])
@pytest.mark.parametrize("count", [3000, 9000])
def test_times_of_few_significant_digits(write, monkeypatch, count, block_characters):
    monkeypatch.setattr(columns, "BLOCK_CHARACTERS", block_characters)
    kept = [i for i in range(count) if not 2500 <= i < 2800]
    recording = read_recording(write(["time,ecg", *(f"{95 + i / 360:.5g},{i % 7}" for i in kept)]))
    assert recording.fs == pytest.approx(360, rel=2e-3)
    assert len(recording.samples) == pytest.approx(count, abs=4)
    assert_allclose(recording.gaps, [[2500 / 360, 2800 / 360]], atol=0.03)


@pytest.mark.parametrize("header", [["time,ecg"], []])
@pytest.mark.parametrize("missing", [250, 600])
def test_a_late_start_beside_a_time_column(write, wave, header, missing):
    wave[:missing] = np.nan
    recording = read_recording(write([*header, *(f"{i / 100},{x}" for i, x in enumerate(wave))]), "ecg")
    assert_allclose(recording.samples, wave, atol=1e-6)


def test_a_last_line_cut_short(write, wave):
    text = "time,ADC count\n" + "".join(f"{10 + i / 100},{x}\n" for i, x in enumerate(wave)) + "2"
    assert_allclose(read_recording(write(text), "ecg").samples, wave, atol=1e-6)


@pytest.mark.parametrize(
    ("name", "written"),
    [
        ("a.csv", lambda values: ",".join(map(str, values))),
        ("a.csv", lambda values: ";".join(map(str, values)).replace(".", ",") + ";\n"),
        ("a.txt", lambda values: " ".join(map(str, values))),
        ("a.json", json.dumps),
        ("a.json", lambda values: json.dumps(values, indent=2)),
    ],
)
def test_values_in_one_row_or_a_list(write, wave, name, written):
    recording = read_recording(write(written(wave.tolist()), name), "ecg", 100)
    assert_allclose(recording.samples, wave, atol=1e-6)


@pytest.mark.parametrize(("step_s", "held", "kind"), [(0.01, 1, "ppg"), (0.01, 100, "hr"), (1, 1, "hr")])
def test_pulse_is_a_wave_or_a_rate(write, step_s, held, kind):
    lines = ["time,pulse", *(f"{i * step_s:.2f},{60 + i // held % 40}" for i in range(400))]
    assert read_recording(write(lines)).kind == kind


def test_rr_may_be_the_rate_of_breathing(write):
    recording = read_recording(write(["Time [s],HR,RR", *(f"{i},70,16" for i in range(60))]))
    assert (recording.kind, recording.samples[0]) == ("hr", 70)


def test_intervals_whose_clock_lost_its_seconds(write):
    beats = [i for i in range(1600) if not 400 <= i < 1200]
    recording = read_recording(write(["time,rr", *(f"13.03.2024 10:{i // 80:02},750" for i in beats)]))
    assert len(recording.gaps) == 1


def test_what_would_pass_for_a_steady_rhythm_is_refused(write, refusal):
    held = ["time,rr", *(f"{i / 4},{600 + i // 3 * 37 % 400}" for i in range(200))]
    assert "not one a beat" in refusal(write(held))
    assert "no beat interval" in refusal(write([190 + i % 20 for i in range(60)]), signal="rr")
    assert "needs 25" in refusal(write(["ecg", *range(60)]), fs=20)


def test_fitabase_saved_with_the_day_first(write):
    lines = ["Id;Time;Value", "1;13/03/2024 23:59:55;70", "1;14/03/2024 00:00:05;71"]
    assert read_recording(write(lines)).times.tolist() == [0, 10]


def test_wfdb_annotations_are_named(write, refusal):
    write("a 1 250\n", "a.hea")
    assert "a.hea" in refusal(write(bytes(range(9)) * 9, "a.atr"))


@pytest.mark.parametrize(("on_disk", "in_table"), [("NFC", "NFD"), ("NFD", "NFC")])
def test_a_cohort_finds_accented_names_from_another_system(write, tmp_path, on_disk, in_table):
    path = write("", unicodedata.normalize(on_disk, "müller.csv"))
    table = write(["file,subject,label", unicodedata.normalize(in_table, "müller.csv,1,ＡＦ")], "cohort.csv")
    (entry,) = read_table(table, tmp_path)
    assert (tmp_path / entry.file).samefile(path)
    assert [span.name for span in entry.spans] == ["af"]
