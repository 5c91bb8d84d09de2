"""What a recording tells beside its samples: its other leads, its unit and its start."""

import numpy as np
import pytest
import wfdb
from numpy.testing import assert_allclose

from afiblab.readers import limits, read_chunks, read_recording, wfdb_record
from tests.readers.made_files import EPOCH, START
from tests.readers.test_edf import edf_bytes


def table(header, *columns):
    return [header, *(",".join(map(str, row)) for row in zip(*columns, strict=True))]


def test_other_leads_keep_their_own_unit_and_gaps(write, wave):
    times = [i / 100 + 3 * (i >= 500) for i in range(1000)]
    microvolts = ["off" if i == 400 else round(x * 2000) for i, x in enumerate(wave)]
    path = write(table("time,V1 (uV),Resp,Lead II (mV)", times, microvolts, wave, wave))
    recording = read_recording(path)
    assert (recording.channel, list(recording.other_channels), recording.millivolts) == (
        "Lead II",
        ["V1"],
        True,
    )
    expected = 2 * recording.samples
    expected[400] = np.nan
    assert_allclose(recording.other_channels["V1"], expected, atol=1e-6)
    assert read_recording(path, channel="Lead II").other_channels == {}


@pytest.mark.parametrize("off", [0, ""])
def test_a_lead_that_is_off_gives_way_while_it_is(write, wave, off):
    path = write(table("I,II", wave, [*wave[:500], *[off] * 500]))
    first, second = (chunk.recording for chunk in read_chunks(path, fs=100, chunk_s=5))
    assert (first.channel, first.remarks, first.millivolts) == ("II", (), False)
    assert (second.channel, list(second.other_channels), len(second.gaps)) == ("I", ["II"], 0)
    assert_allclose(second.samples, wave[500:], atol=1e-6)
    assert "II is flat" in second.remarks[0]


@pytest.mark.parametrize("formats", [["212"] * 3, ["16", "16", "80"], ["516"] * 3])
def test_wfdb_leads_agree_with_the_package(tmp_path, wave, monkeypatch, formats):
    monkeypatch.setattr(wfdb_record, "BLOCK_BYTES", 500)
    signals = np.column_stack([wave, -wave, wave[::-1]])
    about = {"base_datetime": np.datetime64(START).item(), "comments": ["Jane Doe", "Age: 53", "Sex: Female"]}
    wfdb.wrsamp("r", 250, ["mV"] * 3, ["V1", "II", "I"], signals, fmt=formats, write_dir=tmp_path, **about)
    recording = read_recording(tmp_path / "r")
    leads = [recording.other_channels["V1"], recording.samples, recording.other_channels["I"]]
    assert_allclose(leads, wfdb.rdrecord(tmp_path / "r").p_signal.T, atol=1e-5)
    assert (recording.started, recording.traits) == (START, {"sex": "female", "age": 53})


def test_edf_tells_its_start_and_what_it_left_out(write, wave):
    recording = read_recording(write(edf_bytes(wave).replace(b"Resp", b"ECG1")))
    assert (recording.channel, recording.millivolts, recording.started) == (
        "ECG II",
        True,
        "2024-03-13T22:00:00",
    )
    assert recording.traits == {"sex": "female", "age": 54}
    assert "another rate" in recording.remarks[0]


def test_too_many_samples_leave_one_lead(write, wave, monkeypatch):
    monkeypatch.setattr(limits, "SAMPLES_OF_ALL_LEADS", 1500)
    recording = read_recording(write(table("I,II", -wave, wave)), fs=100)
    assert_allclose(recording.samples, wave, atol=1e-6)
    assert not recording.other_channels and "only II" in recording.remarks[0]


@pytest.mark.parametrize("name", ["ECG of Jane Doe", "ECG 01.06.70", "ECG 4711"])
def test_a_columns_name_may_be_about_the_patient(write, wave, name):
    assert read_recording(write([name, *wave]), fs=100).channel == "channel 1"


@pytest.mark.parametrize(
    ("stamp", "started"),
    [
        ("2024-03-13T09:00:{:02}-04:00".format, f"{START}-04:00"),
        ("13.03.2024 09:00:{:02}".format, START),
        (lambda i: (EPOCH + i) * 1000, f"{START}+00:00"),
        ("03/04/2024 09:00:{:02}".format, None),
        ("09:00:{:02}".format, None),
    ],
)
def test_a_tables_start(write, stamp, started):
    assert read_recording(write(["time,hr", *(f"{stamp(i)},70" for i in range(50))])).started == started


def test_a_birth_date_beside_the_time_is_no_start(write):
    lines = ["born,time (s),hr", *(f"1970-06-01 00:00,{i},70" for i in range(50))]
    assert read_recording(write(lines)).started is None
