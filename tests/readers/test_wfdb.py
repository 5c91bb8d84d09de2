"""The wfdb package writes the fixtures, and is the reference."""

import numpy as np
import pytest
import wfdb
from numpy.testing import assert_allclose

from afiblab.readers import read_chunks, read_recording, wfdb_record


@pytest.fixture
def record(tmp_path, wave):
    def record(name="r", fmt="16", names=("Resp", "V1", "II"), length=999):
        signals = np.column_stack([np.roll(wave[:length], i) for i in range(len(names))])
        signals[100:200, -1] = np.nan
        count = len(names)
        wfdb.wrsamp(name, 250, ["mV"] * count, list(names), signals, fmt=[fmt] * count, write_dir=tmp_path)
        return tmp_path / name

    return record


@pytest.mark.parametrize("fmt", ["16", "212", "80", "24", "32", "516"])
def test_formats_agree_with_the_package_in_any_blocks(record, monkeypatch, fmt):
    monkeypatch.setattr(wfdb_record, "BLOCK_BYTES", 500)
    path = record(fmt=fmt)
    recording = read_recording(path)
    assert (recording.kind, recording.fs, recording.gaps.tolist()) == ("ecg", 250, [[0.4, 0.8]])
    assert_allclose(recording.samples, wfdb.rdrecord(path).p_signal[:, 2], atol=1e-5)


@pytest.mark.parametrize(("fmt", "data"), [("61", b"\x00\xc8\xff\x38"), ("160", b"\xc8\x80\x38\x7f")])
def test_formats_that_the_package_cannot_write(write, fmt, data):
    write(b"skip" + data, "r.mat")
    path = write(["r 1 100", f"r.mat {fmt}+4 0 16 0 0 0 0 ECG"], "r.hea")
    assert read_recording(path.with_suffix(".mat")).samples.tolist() == [1, -1]


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_microvolts_two_rates_and_no_length(write, encoding):
    write(np.arange(300, dtype="<i2").tobytes(), "r.dat")
    lines = ["# Jane", "r 2 62.5", "r.dat 16 1/NU 16 0 0 0 0 PLETH", "r.dat 16x2 2(1)/µV 16 0 0 0 0 ECG"]
    path = write(lines, "r.hea", encoding)
    ecg, ppg = read_recording(path), read_recording(path.with_suffix(".dat"), signal="ppg")
    assert (ecg.fs, ppg.fs, ecg.duration_s, ppg.duration_s) == (125, 62.5, 1.6, 1.6)
    assert_allclose(ecg.samples[:4], [0, 0.0005, 0.0015, 0.002])
    assert ppg.samples[:3].tolist() == [0, 3, 6]


def test_segments_whose_channels_come_and_go(record, write):
    record("a", names=["PLETH", "II"], length=300), record("b", names=["PLETH"], length=300)
    record("c", "212", names=["II"], length=300)
    write(["m_layout 2 250 0", "~ 0 1/mV 16 0 0 0 0 II", "~ 0 1/mV 16 0 0 0 0 PLETH"], "m_layout.hea")
    path = write(["m/5 2 250 1000", "m_layout 0", "a 300", "~ 100", "b 300", "c 300"], "m.hea")
    samples = np.concatenate([chunk.recording.samples for chunk in read_chunks(path, chunk_s=0.7)])
    assert_allclose(samples, wfdb.rdrecord(path.with_suffix("")).p_signal[:, 0], atol=1e-5)


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        (["r 1 250 999", "r.dat 16 200 16 0 0 0 0 ECG"], "cut short"),
        (["r 1 250", "other.dat 16 200 16 0 0 0 0 ECG"], "cannot read other.dat"),
        (["r 1 250", "../r.dat 16 200 16 0 0 0 0 ECG"], "outside"),
        (["r 1", "r.dat 16 200 16 0 0 0 0 ECG"], "--fs"),
        (["r 1 250", "r.dat 16"], "--signal"),
        (["r 1 250", "r.dat 77 200 16 0 0 0 0 ECG"], "format 77"),
        (["r 2 250", "r.dat 16"], "not a valid"),
        (["r/1 1 250", "r 10"], "no signal"),
    ],
)
def test_refusals(write, refusal, lines, words):
    write(bytes(100), "r.dat")
    assert words in refusal(write(lines, "r.hea"))


def test_a_signal_file_alone_asks_for_its_header(write, refusal):
    assert "r.hea" in refusal(write(np.arange(300, dtype="<i2").tobytes(), "r.dat"))
