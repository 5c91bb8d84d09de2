"""Layouts, options and damage, on generated files."""

import hashlib
import shutil

import h5py
import numpy as np
import pytest
import wfdb
from hypothesis import given
from hypothesis import strategies as st
from scipy.io import savemat

from afiblab.datasets.afdb import Afdb
from afiblab.datasets.annotations import read_annotations
from afiblab.datasets.capnobase import Capnobase
from afiblab.datasets.cinc2017 import Cinc2017
from afiblab.datasets.cpsc2021 import Cpsc2021
from afiblab.datasets.folders import Folder
from afiblab.datasets.liu2022 import Liu2022
from afiblab.datasets.mitdb import Mitdb
from afiblab.datasets.spc2015 import Spc2015
from afiblab.errors import AfiblabError


def test_a_nested_record_is_read_in_millivolts_from_mlii(tmp_path, write_record):
    nested = tmp_path / "physionet.org" / "files" / "mitdb" / "1.0.0"
    write_record(nested, "202")
    write_record(nested / "x_mitdb", "x_202")
    (recording,) = Mitdb().read(tmp_path)
    assert (recording.subject, recording.kind, recording.duration_s) == ("201", "ecg", 20)
    np.testing.assert_allclose(recording.samples, -np.arange(2000) / 200)
    np.testing.assert_allclose(recording.times, np.arange(20) + 0.5)
    assert "".join(recording.beat_types) == "N" * 15 + "V" + "N" * 4
    assert recording.rhythms == ((0, 5, "normal"), (5, 12, "af"), (12, 20, "normal"))


def test_another_channel_can_be_chosen(tmp_path, write_record):
    write_record(tmp_path, "100")
    for channel in ("v5", 1):
        assert next(Mitdb(channel=channel).read(tmp_path)).samples[200] == 1
    with pytest.raises(AfiblabError, match=r"100\.hea: unknown channel 'V1'.*MLII, V5"):
        next(Mitdb(channel="V1").read(tmp_path))


def test_afdb_with_and_without_signals(tmp_path, write_record, caplog):
    for name in ("00735", "04015"):
        record = write_record(tmp_path, name)
        shutil.copy(f"{record}.atr", f"{record}.qrs")
    (tmp_path / "00735.hea").write_text("00735 0 100 0\n")

    def kinds(signals):
        return [(recording.record, recording.kind) for recording in Afdb(signals=signals).read(tmp_path)]

    assert kinds(None) == [("00735", "rr"), ("04015", "ecg")]
    assert kinds(False) == [("00735", "rr"), ("04015", "rr")]
    assert kinds(True) == [("04015", "ecg")]
    assert "00735: skipped" in caplog.text
    (tmp_path / "04015.dat").unlink()
    assert kinds(None) == kinds(False)
    with pytest.raises(AfiblabError, match=r"04015\.dat: the signal file is missing.*fetch afdb --signals"):
        kinds(True)


@pytest.mark.parametrize(
    ("name", "damage", "cause"),
    [
        ("100.dat", lambda content: content[:-400], "cut short, at 7,600 of the 8,000 bytes"),
        ("100.dat", lambda content: content[:99] + b"\1" + content[100:], "checksum"),
        ("100.dat", None, "missing"),
        ("100.hea", None, "missing"),
        ("100.hea", lambda content: b"", "damaged header"),
        ("100.hea", lambda content: b"<html>Not found</html>", "damaged header"),
        ("100.hea", lambda content: content.splitlines()[0], "describes 0 of its 2"),
        ("100.hea", lambda content: content[:-20], "cut short"),
        ("100.hea", lambda content: content.replace(b"2 100 2000", b"2"), "no rate"),
        ("100.atr", None, "missing"),
        ("100.atr", lambda content: b"", "no end mark"),
        ("100.atr", lambda content: content[:30], "no end mark"),
        ("100.atr", lambda content: content[:20] + bytes(8) + content[28:], "after its end mark"),
        ("100.atr", lambda content: b"\1\xd0" + content, "codes"),
    ],
)
def test_damage_is_named(tmp_path, write_record, name, damage, cause):
    write_record(tmp_path, "100")
    path = tmp_path / name
    path.write_bytes(damage(path.read_bytes())) if damage else path.unlink()
    with pytest.raises(AfiblabError, match=f"{name}: .*{cause}"):
        list(Mitdb().read(tmp_path))


def test_a_changed_annotation_fails_the_publishers_checksum(tmp_path, write_record):
    write_record(tmp_path, "100")
    digest = hashlib.sha256((tmp_path / "100.atr").read_bytes()).hexdigest()
    (tmp_path / "SHA256SUMS.txt").write_text(f"{digest} 100.atr\n")
    assert len(list(Mitdb().read(tmp_path))) == 1
    write_record(tmp_path, "100", marks=[(0, "(N")])
    with pytest.raises(AfiblabError, match=r"100\.atr: its checksum differs"):
        list(Mitdb().read(tmp_path))


def test_absent_and_ambiguous_records(tmp_path, write_record):
    with pytest.raises(AfiblabError, match="no such folder"):
        list(Mitdb().read(tmp_path / "absent"))
    with pytest.raises(AfiblabError, match=r"no file such as 100\.hea"):
        list(Mitdb().read(tmp_path))
    write_record(tmp_path / "a", "100")
    (tmp_path / "a" / "RECORDS").write_text("100\n101\n")
    with pytest.raises(AfiblabError, match="RECORDS: record 101 is listed"):
        list(Mitdb().read(tmp_path))
    write_record(tmp_path / "b", "100")
    with pytest.raises(AfiblabError, match="there is also"):
        list(Mitdb().read(tmp_path))


EVENTS = st.tuples(
    st.integers(1, 200_000), st.sampled_from("NV~"), st.sampled_from(["", "PSE", "(AFIB", "üü"])
)


@given(st.lists(EVENTS, min_size=1, max_size=12))
def test_annotations_written_by_wfdb_are_read_back(tmp_path_factory, events):
    folder = tmp_path_factory.mktemp("annotations")
    steps, symbols, notes = map(np.array, zip(*events, strict=True))
    ticks, numbers = np.cumsum(steps), np.arange(len(steps))
    fields = {"aux_note": notes.tolist(), "chan": numbers % 2, "num": numbers, "subtype": numbers % 3}
    wfdb.wrann("r", "atr", ticks, symbols.tolist(), fs=500, write_dir=str(folder), **fields)
    found = read_annotations(Folder(folder), folder / "r.atr", fs=1)
    np.testing.assert_array_equal(found.beats_s, ticks[symbols != "~"] / 500)
    np.testing.assert_array_equal(found.beat_types, symbols[symbols != "~"])
    assert found.changes == [(tick / 500, "af") for tick in ticks[notes == "(AFIB"]]


def test_cpsc_takes_the_class_from_the_header(tmp_path, write_record):
    write_record(
        tmp_path / "set_II", "data_7_1", comments=["persistent atrial fibrillation"], marks=[(9, "None")]
    )
    assert next(Cpsc2021().read(tmp_path)).rhythms == ((0, 20, "af"),)


def test_cinc_in_its_other_layout(tmp_path):
    for place in ("training/A00", "validation"):
        (tmp_path / place).mkdir(parents=True)
        savemat(tmp_path / place / "A00001.mat", {"val": np.int16([[1000, -500, 0]])}, format="4")
        (tmp_path / place / "A00001.hea").write_text(
            "A00001 1 300 3\nA00001.mat 16+24 1000/mV 16 0 0 0 0 ECG\n"
        )
    (tmp_path / "validation" / "REFERENCE-v3.csv").write_text("A00001,N\n")
    reference = tmp_path / "training" / "REFERENCE-v3.csv"
    reference.write_text("A00/A00001,A\n")
    (recording,) = Cinc2017().read(tmp_path)
    assert (recording.samples.tolist(), recording.rhythms[0].name) == ([1, -0.5, 0], "af")
    signal = tmp_path / "training" / "A00" / "A00001.mat"
    signal.write_bytes(signal.read_bytes()[:-2])
    for text, cause in [
        ("A00001,A\n", r"A00001\.mat: damaged"),
        ("A00001,A\nA00002,N\n", "A00002 is listed"),
        ("", "no label for A00001"),
        ("A00001,X\n", "line 1: unknown label 'X'"),
    ]:
        reference.write_text(text)
        with pytest.raises(AfiblabError, match=cause):
            list(Cinc2017().read(tmp_path))


def test_capnobase_artefacts_become_gaps(tmp_path):
    with h5py.File(tmp_path / "0001_8min.mat", "w") as file:
        file["param/samplingrate/pleth"] = [[300.0]]
        file["signal/pleth/y"] = np.zeros((1, 3000))
        file["labels/pleth/peak/x"] = [[1.0], [151.0]]
        file["labels/pleth/artif/x"] = [[301.0], [601.0], [1501.0], [1801.0]]
    (recording,) = Capnobase().read(tmp_path)
    assert (recording.times.tolist(), recording.gaps.tolist()) == ([0, 0.5], [[1, 2], [5, 6]])


@pytest.mark.parametrize(
    ("dataset", "name", "content", "cause"),
    [
        (Liu2022(), "a.mat", {"ppgseg": np.zeros((2, 1000))}, "no array 'labels'"),
        (Liu2022(), "a.mat", {"ppgseg": np.zeros((2, 1000)), "labels": [0]}, "shape"),
        (Liu2022(), "a.mat", {"ppgseg": np.zeros((2, 1000)), "labels": [0, 6]}, "label 6"),
        (Liu2022(), "a.mat", None, "damaged"),
        (Spc2015(), "DATA_01_TYPE01.mat", {"sig": np.zeros((5, 9))}, "six rows"),
        (Capnobase(), "0009_8min.mat", None, "cannot read"),
    ],
)
def test_damaged_matlab_files_are_named(tmp_path, dataset, name, content, cause):
    savemat(tmp_path / name, content) if content else (tmp_path / name).write_text("not MATLAB")
    with pytest.raises(AfiblabError, match=f"{name}: .*{cause}"):
        list(dataset.read(tmp_path))
