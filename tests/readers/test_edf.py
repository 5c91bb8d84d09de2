import subprocess
import sys
import tracemalloc

import numpy as np
import pytest
from numpy.testing import assert_allclose

from afiblab.readers import edf, read_chunks, read_recording


def edf_bytes(microvolts, onsets=None, stated=None, width=2):
    """Records of 0.5 s: 5 samples of Resp, 100 of ECG at 0.1 µV a step, and annotations."""
    records = np.round(np.reshape(microvolts, (-1, 100)) * 10).astype("<i4")
    fixed = [("0", 8), ("X F 01-JAN-1970 Jane_Doe", 80), ("", 80), ("13.03.2422.00.00", 16), (1024, 8)]
    fixed += [("EDF+D" if onsets else "EDF+C", 44), (stated or len(records), 8), (0.5, 8), (3, 4)]
    fields = [(["Resp", "ECG II", "EDF Annotations"], 16), ([""] * 3, 80), (["", "µV", ""], 8)]
    fields += [([value] * 3, 8) for value in (-3276.8, 3276.7, -32768, 32767)]
    fields += [([""] * 3, 80), ([5, 100, 10], 8), ([""] * 3, 32)]
    fixed += [(value, size) for values, size in fields for value in values]
    header = "".join(str(value).ljust(size) for value, size in fixed).encode("latin-1")
    body = [
        bytes(5 * width)
        + record.view("u1").reshape(-1, 4)[:, :width].tobytes()
        + f"+{onsets[i] if onsets else i / 2}\x14\x14".encode().ljust(10 * width, b"\0")
        for i, record in enumerate(records)
    ]
    return (header if width == 2 else b"\xffBIOSEMI" + header[8:]) + b"".join(body)


@pytest.mark.parametrize("options", [{}, {"stated": -1}, {"width": 3}])
def test_the_ecg_is_found_and_scaled(write, wave, options):
    recording = read_recording(write(edf_bytes(wave * 1000, **options), "holter.rec"))
    assert (recording.kind, recording.fs, recording.duration_s) == ("ecg", 200, 5)
    assert_allclose(recording.samples, wave, atol=1e-6)
    assert "Jane" not in repr(recording)


def test_discontinuous_records_leave_gaps(write, wave, monkeypatch):
    monkeypatch.setattr(edf, "BLOCK_BYTES", 500)
    recording = read_recording(write(edf_bytes(wave[:400] * 1000, onsets=[0.25, 0.75, 60.25, 60.75])))
    assert (recording.duration_s, recording.gaps.tolist()) == (61, [[1, 60]])
    assert_allclose(recording.samples[-200:], wave[200:400], atol=1e-6)


def test_refusals(write, wave, refusal):
    whole = edf_bytes(wave)
    assert "holds 9 of 10" in refusal(write(whole[:-1]))
    assert "header is damaged" in refusal(write(whole[:600]))
    assert "1 (Resp), 2 (ECG II) with --channel" in refusal(write(whole), signal="ppg")
    assert "backwards" in refusal(write(edf_bytes(wave[:200], onsets=[5, 1])))
    assert "limit" in refusal(write(edf_bytes(wave[:200], onsets=[0, 10**11])))


def test_chunks_hold_far_less_than_the_recording(write, wave):
    path = write(edf_bytes(wave[:200], onsets=[0, 86399.5]))
    tracemalloc.start()
    count = sum(len(chunk.recording.samples) for chunk in read_chunks(path, chunk_s=600))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert count == 86400 * 200
    assert peak < 4 * count / 10


def test_strips_are_read_without_heavy_imports(write, wave):
    write(bytes(100), "r.dat")
    paths = [write(edf_bytes(wave), "a.edf"), write(["fs=100", "ecg", *wave])]
    paths.append(write(["r 1 250", "r.dat 16 200 16 0 0 0 0 ECG"], "r.hea"))
    code = (
        "import sys, afiblab.readers as r; [r.read_recording(p) for p in sys.argv[1:]]; print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", code, *paths], text=True).split()
    assert not {"pandas", "wfdb", "scipy", "fitdecode", "openpyxl", "soundfile", "bioread"} & set(loaded)
