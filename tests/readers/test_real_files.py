import csv

import numpy as np
import pytest
import wfdb
from numpy.testing import assert_allclose

from afiblab import predict
from afiblab.datasets.cohort import Cohort
from afiblab.errors import AfiblabError
from afiblab.readers import read_recording
from tests.readers.made_files import withings_ecgs

# Kind, rate in Hz, and the count of samples or beats.
CONTENTS = {
    "apple_ecg_en.csv": ("ecg", 512, 15360),
    "apple_ecg_de.csv": ("ecg", 512, 15360),
    "ecg_excel.csv": ("ecg", 300, 9000),
    "ecg_inverted.txt": ("ecg", 300, 9000),
    "ecg_gap.csv": ("ecg", 300, 9000),
    "ecg_flat.txt": ("ecg", 300, 9000),
    "ecg_noise.txt": ("ecg", 300, 9000),
    "holter.edf": ("ecg", 300, 9000),
    "ppg.csv": ("ppg", 125, 7500),
    "rr_ms.txt": ("rr", None, 601),
    "rr_seconds.csv": ("rr", None, 601),
    "apple_health.zip": ("rr", None, 720),
    "heart_rate-2024-03-13.json": ("hr", None, 854),
}


def flags_of(row):
    words = row["flags"].split()
    pairs = zip(words[::2], words[1::2], strict=True)
    return {flag[2:]: float(value) if flag == "--fs" else value for flag, value in pairs}


@pytest.mark.parametrize(("folder", "count"), [("inputs", 14), ("devices", 32)])
def test_every_example_gets_its_answer(shared, folder, count):
    rows = list(csv.DictReader((shared / folder / "expected.csv").read_text().splitlines()))
    verdicts = {}
    for row in rows:
        try:
            answer = predict(shared / folder / row["file"], **flags_of(row))
        except AfiblabError:
            verdicts[row["file"]] = "error"
            continue
        verdicts[row["file"]] = answer.verdict
        if "duration_s" in row:
            assert answer.duration_s == pytest.approx(float(row["duration_s"]), rel=0.03, abs=2), row["file"]
    assert verdicts == {row["file"]: row["expect"] for row in rows}
    assert len(rows) >= count


# By the start of a file's name: the kind of signal, and the channels. A number is the file's own.
LAB_CHANNELS = {
    ("repeated_rr", "twice_rr", "kubios"): ("rr",),
    "sleep": ("ecg", "ECGL-ECGR"),
    "shimmer_named": ("ppg", "channel 2"),
    ("shimmer", "biopac_af.txt", "biopac_no_af.txt"): ("ecg", "channel 3"),
    "biopac": ("ecg", "channel 2"),
    ("labchart", "strip_af.xlsx", "strip_no_af.xlsx"): ("ecg", "ECG"),
    "processed": ("ecg", "ECG_Raw", "ECG_Clean"),
    ("ad8232", "strip"): ("ecg", "channel 1"),
    ("packet_times", "unisens"): ("ecg", "ecg"),
    "bids": ("ppg", "cardiac"),
}


def test_every_laboratory_file_gets_its_answer_from_the_right_channel(shared):
    rows = list(csv.DictReader((shared / "lab_files" / "expected.csv").read_text().splitlines()))
    assert len(rows) >= 38
    for row in rows:
        name = row["file"]
        try:
            answer = predict(shared / "lab_files" / name, **flags_of(row))
        except AfiblabError as error:
            assert "error" in row["expect"].split("|") and "repeats" in str(error), name
            continue
        assert answer.verdict in row["expect"].split("|"), name
        assert answer.duration_s == pytest.approx(float(row["duration_s"]), rel=0.03, abs=2), name
        expected = next(channels for start, channels in LAB_CHANNELS.items() if name.startswith(start))
        assert (answer.signal, *answer.channels) == expected, name


def test_a_cohort_with_two_spellings_of_af_is_asked_which_is_meant(shared):
    with pytest.raises(AfiblabError, match=r"AFIB.*flutter"):
        Cohort().entries(shared / "lab_files" / "two_spellings" / "cohort")


@pytest.mark.parametrize("name", ["lab_files/sleep_af.edf", "devices/strap_blanks_af.csv"])
def test_the_smoothed_rate_of_real_af_is_inconclusive(shared, name):
    assert "too smooth" in predict(shared / name, signal="hr").reason


def test_every_example_reads_as_expected(shared, refusal):
    rows = list(csv.DictReader((shared / "inputs" / "expected.csv").read_text().splitlines()))
    assert len(rows) > len(CONTENTS)
    for row in rows:
        flags, path = flags_of(row), shared / "inputs" / row["file"]
        if row["expect"] == "error":
            assert "--fs" in refusal(path, **flags)
            continue
        recording = read_recording(path, **flags)
        count = len(recording.times if recording.kind == "rr" else recording.samples)
        assert (recording.kind, recording.fs, count) == CONTENTS[path.name], path.name
        assert "Test Person" not in repr(recording)


def test_one_strip_is_the_same_in_three_formats(shared):
    excel = read_recording(shared / "inputs" / "ecg_excel.csv").samples
    assert_allclose(read_recording(shared / "inputs" / "holter.edf").samples, excel, atol=1e-4)
    assert_allclose(read_recording(shared / "inputs" / "ecg_inverted.txt", "ecg", 300).samples, -excel)


def test_gaps_are_where_the_examples_have_them(shared):
    assert read_recording(shared / "inputs" / "ecg_gap.csv", fs=300).gaps.tolist() == [[10, 13]]
    assert len(read_recording(shared / "inputs" / "apple_health.zip").stretches()) == 12


@pytest.mark.parametrize("name", ["mitdb", "cinc2017"])
def test_public_records_agree_with_the_wfdb_package(real_data, name):
    header = min(real_data(name).rglob("*.hea"))
    assert_allclose(
        read_recording(header).samples, wfdb.rdrecord(header.with_suffix("")).p_signal[:, 0], atol=1e-6
    )


def test_a_real_e4_session_agrees_with_itself(real_data):
    folder = min(real_data("e4_stress").rglob("STRESS/*/BVP.csv")).parent
    wave, beats = read_recording(folder), read_recording(folder, signal="rr")
    assert_allclose(wave.samples, np.loadtxt(folder / "BVP.csv", skiprows=2), rtol=1e-6)
    listed = np.loadtxt(folder / "IBI.csv", skiprows=1, delimiter=",")
    assert_allclose(
        np.diff(beats.times)[~np.isin(beats.times[:-1], beats.gaps[:, 0])], listed[:, 1], atol=1e-6
    )


def test_one_ecg_with_af_among_several_is_found(shared, write):
    regular, irregular = (
        read_recording(shared / "inputs" / f"apple_ecg_{language}.csv").samples * 1000
        for language in ("de", "en")
    )
    for last, verdict in ((irregular, "af"), (regular, "no_af")):
        content = withings_ecgs(regular, regular, last).replace(b",250,61,", b",512,30,")
        assert predict(write(content)).verdict == verdict
