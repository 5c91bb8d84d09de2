import gzip
import sys

import numpy as np
import pytest
from numpy.testing import assert_allclose

from afiblab.readers import limits, read_recording
from afiblab.readers.arrays import array_table, parquet
from tests.readers import made_files as made
from tests.readers.made_files import saved

SECONDS = np.arange(1000) / 250
MOMENTS = np.datetime64(made.START, "ms") + np.arange(1000) * 4


def matlab_73(variables):
    h5py = pytest.importorskip("h5py")

    def save(file):
        with h5py.File(file, "w", userblock_size=512) as content:
            content.update(variables)

    return b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM" + saved(save)[128:]


def csv_of(wave):
    return made.text(["time,ecg", *(f"{t:.3f},{x}" for t, x in zip(SECONDS, wave, strict=True))])


FLAGS = {"signal": "ecg", "fs": 250}
FORMS = {
    "plain.npy": (lambda x: saved(np.save, x), FLAGS),
    "row.npy": (lambda x: saved(np.save, x[None].astype(">f4")), FLAGS),
    "timed.npy": (lambda x: saved(np.save, np.array([SECONDS, x]).T), {"signal": "ecg"}),
    "picked.npy": (lambda x: saved(np.save, np.array([-x, x])), FLAGS | {"channel": 2}),
    "fields.npy": (lambda x: saved(np.save, np.rec.fromarrays([SECONDS, x], names="time,ecg")), {}),
    "named.npz": (lambda x: saved(np.savez_compressed, Jane=np.ones(5000), ecg=x, fs=250, notes=[{}]), {}),
    "plain.mat": (lambda x: made.matlab({"Jane": x}), FLAGS),
    "struct.mat": (
        lambda x: made.matlab({"s": {"name": "Jane", "Fs": 250, "ECG": x}}, do_compression=True),
        {},
    ),
    "matrix.mat": (lambda x: made.matlab({"ecg": np.array([x, -x]).T, "t": SECONDS}), {}),
    "hdf5.mat": (lambda x: matlab_73({"s/ecg": x[None], "fs": [[250.0]]}), {}),
    "plain.parquet": (lambda x: made.parquet({"who": ["Jane"] * 1000, "time": SECONDS, "II": x}), {}),
    "packed.parquet.gz": (lambda x: gzip.compress(made.parquet({"time": SECONDS, "II": x})), {}),
    "dated.parquet": (lambda x: made.parquet({"at": MOMENTS, "ecg": x}, compression="zstd"), {}),
    "dated text.parquet": (lambda x: made.parquet({"at": MOMENTS.astype(str).tolist(), "ecg": x}), {}),
    "table.csv.gz": (lambda x: gzip.compress(csv_of(x)), {}),
    "table.zip": (
        lambda x: made.zipped({"Jane.csv": csv_of(x), "__MACOSX/._a.csv": "", "readme.txt": "a"}),
        {},
    ),
}


@pytest.mark.parametrize("name", FORMS)
def test_every_form_gives_the_same_waveform(write, wave, monkeypatch, name):
    for module in (array_table, parquet):
        monkeypatch.setattr(module, "BATCH_ROWS", 600)
    content, flags = FORMS[name]
    recording = read_recording(write(content(wave), name), **flags)
    assert (recording.kind, recording.fs) == ("ecg", 250)
    assert_allclose(recording.samples, wave, atol=1e-6)
    assert recording.started == (made.START if "dated" in name else None)
    assert "Jane" not in repr(recording)


def test_nulls_are_a_gap_and_intervals_are_beats(write, wave):
    path = write(made.parquet({"ppg": [*wave[:100], *[None] * 50, *wave[150:]]}))
    assert read_recording(path, fs=100).gaps.tolist() == [[1, 1.5]]
    assert_allclose(read_recording(write(made.matlab({"RR": np.uint16([800, 700])}))).times, [0, 0.8, 1.5])


def nested(depth):
    return {"a": nested(depth - 1)} if depth else {"ecg": np.ones(9)}


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (lambda: saved(np.save, np.array([{}])), "Python objects"),
        (
            lambda: saved(np.save, np.ones(9)).replace(b"(9,), }" + b" " * 12, b"(9999999999999,), }"),
            "cut short",
        ),
        (lambda: saved(np.save, np.ones((3, 3, 3))), "one or two dimensions"),
        (lambda: made.matlab({"ecg": np.ones(9)}), "--fs"),
        (lambda: made.matlab({"ecg": np.ones(9)})[:-9], "cut short"),
        (lambda: made.matlab(nested(70)), "nesting"),
        (lambda: made.matlab({"ecg": np.zeros(2**19)}, do_compression=True), "times its packed size"),
        (lambda: made.parquet({"hr": np.zeros(2**19), "time": np.zeros(2**19)}), "times its packed size"),
        (lambda: made.parquet({"ecg": np.ones(9)})[:-9], "cut short"),
        (lambda: gzip.compress(b"fs=100\necg\n" + b"0\n" * 2**21), "times its packed size"),
        (lambda: gzip.compress(csv_of(SECONDS))[:-9], "cut short"),
        (lambda: gzip.compress(gzip.compress(b"1")), "another archive"),
        (lambda: made.zipped({"Jane.csv": "1", "b.csv": "1"}), "2 separate"),
    ],
)
def test_refusals(write, refusal, content, words):
    assert words in refusal(write(content()))


@pytest.mark.parametrize("name", ["plain.npy", "named.npz", "struct.mat", "hdf5.mat"])
def test_the_limit_on_size(write, refusal, wave, monkeypatch, name):
    monkeypatch.setattr(limits, "ARRAY_FILE_BYTES", 7000)
    assert "limit of 7,000 bytes" in refusal(write(FORMS[name][0](wave), name))


def test_matlab_73_says_what_it_needs(write, refusal, monkeypatch):
    monkeypatch.setitem(sys.modules, "h5py", None)
    assert "install h5py" in refusal(write(b"MATLAB 7.3".ljust(124) + b"\0\2IM"))
