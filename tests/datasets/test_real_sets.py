"""The real sets, held to the counts that their publishers give."""

from collections import Counter, defaultdict

import h5py
import numpy as np
import pytest
import wfdb
from scipy.io import loadmat

from afiblab.datasets import DATASETS
from afiblab.recording import RHYTHMS
from afiblab.settings import find_class
from afiblab.signals.beats import find_ecg_beats


@pytest.fixture
def read(real_data):
    def checked(name, **options):
        for recording in find_class(name, DATASETS, "data set")(**options).read(real_data(name)):
            edges = [edge for span in recording.rhythms for edge in span[:2]]
            assert np.all(np.diff([0, *edges, recording.duration_s]) >= 0)
            assert {span.name for span in recording.rhythms} <= set(RHYTHMS)
            if recording.kind != "rr":
                assert recording.samples.dtype == np.float32
                assert len(recording.samples) == round(recording.duration_s * recording.fs)
            if recording.times is not None:
                assert np.all(np.diff(recording.times) > 0) and recording.times[-1] < recording.duration_s
            yield recording

    return checked


def af_seconds(recordings):
    return [end - start for recording in recordings for start, end, name in recording.rhythms if name == "af"]


def test_cinc2017(read, real_data):
    labels, subjects_of_signal = Counter(), defaultdict(list)
    for recording in read("cinc2017"):
        labels[recording.rhythms[0].name] += 1
        subjects_of_signal[hash(recording.samples.tobytes())].append(recording.subject)
    assert labels == {"normal": 5076, "af": 758, "other": 2415, "noise": 279}
    repeated = [subjects for subjects in subjects_of_signal.values() if len(subjects) > 1]
    assert repeated == [["A00227"] * 2, ["A02656"] * 2]
    reference = wfdb.rdrecord(str(real_data("cinc2017") / "training2017" / "A08528"))
    np.testing.assert_allclose(recording.samples, reference.p_signal[:, 0], atol=1e-6)
    assert recording.fs == 300


def test_mitdb(read, real_data):
    recordings = {recording.record: recording for recording in read("mitdb")}
    assert len(recordings) == 48
    assert len({recording.subject for recording in recordings.values()}) == 47
    assert sum(len(recording.times) for recording in recordings.values()) == 109_494
    with_af = [recording.subject for recording in recordings.values() if af_seconds([recording])]
    assert (len(with_af), len(set(with_af))) == (8, 7)
    types = Counter(np.concatenate([recording.beat_types for recording in recordings.values()]).tolist())
    assert types == {"N": 90_631, "S": 2781, "V": 7236 + 803, "Q": 8043}  # the AAMI classes, fusion with V
    assert {span.name for span in recordings["107"].rhythms} == {"paced"}
    swapped = wfdb.rdrecord(str(real_data("mitdb") / "114"), channel_names=["MLII"]).p_signal[:, 0]
    np.testing.assert_allclose(recordings["114"].samples, swapped, atol=1e-6)


def test_afdb(read, real_data):
    recordings = {recording.record: recording for recording in read("afdb")}
    episodes = af_seconds(recordings.values())
    assert (len(recordings), len(episodes), round(sum(episodes) / 3600)) == (25, 299, 95)
    assert {(recording.kind, recording.beat_types) for recording in recordings.values()} == {("rr", None)}
    corrected = wfdb.rdann(str(real_data("afdb") / "05091"), "qrsc").sample
    np.testing.assert_array_equal(recordings["05091"].times, corrected / 250)
    assert recordings["00735"].duration_s == pytest.approx(36_000, abs=2)  # its header gives no length


def test_ltafdb(read, real_data):
    hours = {}
    for recording in read("ltafdb"):
        hours[recording.record] = sum(af_seconds([recording])) / 3600
        if recording.record == "30":
            outrun = recording
    assert (len(hours), round(sum(hours.values()))) == (84, 1031)
    reference = wfdb.rdann(str(real_data("ltafdb") / "30"), "atr")
    assert reference.sample[-1] / 128 > outrun.duration_s == 2_826_240 / 128
    np.testing.assert_array_equal(
        outrun.times * 128, reference.sample[np.isin(reference.symbol, list("NAVQ"))]
    )
    marks = [
        at for at, note in zip(reference.sample, reference.aux_note, strict=True) if note.startswith("(")
    ]
    assert [span.start_s * 128 for span in outrun.rhythms] == marks


def test_nsrdb(read):
    assert [[span.name for span in recording.rhythms] for recording in read("nsrdb")] == [["normal"]] * 18


def test_cpsc2021(read):
    recordings = {recording.record: recording for recording in read("cpsc2021")}
    assert Counter(recording.subject for recording in recordings.values()) == {"0": 2, "92": 3}
    assert recordings["data_0_2"].rhythms == ((0, 61.95, "non_af"),)
    assert recordings["data_92_12"].rhythms == (
        (0, 14.015, "non_af"),
        (14.015, 32.435, "af"),
        (32.435, 48.895, "non_af"),
    )


def test_nstdb(read):
    found = [(recording.record, recording.kind, recording.rhythms[0].name) for recording in read("nstdb")]
    assert found == [(name, "ecg", "noise") for name in ("bw", "em", "ma")]


@pytest.mark.parametrize(("signal", "column"), [("ppg", 0), ("ecg", 1)])
def test_mimic_perform_af(read, real_data, signal, column):
    recordings = list(read("mimic_perform_af", signal=signal))
    assert Counter(recording.rhythms[0].name for recording in recordings) == {"af": 19, "non_af": 16}
    assert len({recording.subject for recording in recordings}) == 35
    assert any(np.isnan(recording.samples).any() for recording in recordings)
    first = recordings[0]
    assert (first.subject, first.kind, first.fs) == ("p000946", signal, 125)
    reference = wfdb.rdrecord(str(real_data("mimic_perform_af") / "mimic_perform_af_wfdb" / first.record))
    np.testing.assert_allclose(first.samples, reference.p_signal[:, column], atol=1e-6)


def test_liu2022(read, real_data):
    recordings = list(read("liu2022"))
    assert len({recording.subject for recording in recordings}) == 28
    assert sum(len(recording.stretches()) for recording in recordings) == 10_620
    assert sum(af_seconds(recordings)) == 30_840
    names = np.array(["normal", "ectopy", "ectopy", "ventricular", "tachycardia", "af"])
    for recording in recordings:
        stored = loadmat(real_data("liu2022") / f"{recording.record}.mat")
        np.testing.assert_array_equal(recording.samples.reshape(-1, 1000), stored["ppgseg"])
        found = np.array(RHYTHMS)[recording.rhythm_at(np.arange(5, recording.duration_s, 10))]
        np.testing.assert_array_equal(found, names[stored["labels"].ravel()])


@pytest.mark.parametrize(("options", "row"), [({}, 1), ({"channel": 2}, 2), ({"signal": "ecg"}, 0)])
def test_spc2015(read, real_data, options, row):
    recordings = list(read("spc2015", **options))
    assert [recording.subject for recording in recordings] == ["01", "02", "03", "04"]
    stored = loadmat(real_data("spc2015") / "DATA_01_TYPE01.mat")["sig"]
    np.testing.assert_allclose(recordings[0].samples, stored[row])


def test_spc2015_motion_is_noise(read, real_data):
    motion = next(read("spc2015", signal="motion"))
    stored = loadmat(real_data("spc2015") / "DATA_01_TYPE01.mat")["sig"]
    np.testing.assert_allclose(motion.samples, stored[3] + stored[4] + stored[5], atol=1e-5)
    assert [rhythm.name for rhythm in motion.rhythms] == ["noise"]


def test_capnobase(read, real_data):
    recordings = list(read("capnobase"))
    first = recordings[0]
    assert (len(recordings), first.fs, len(first.times), first.gaps.shape) == (3, 300, 816, (0, 2))
    with h5py.File(real_data("capnobase") / "0009_8min.mat") as file:
        assert first.times[0] * 300 == pytest.approx(file["labels/pleth/peak/x"][0, 0] - 1)
    ecg = next(read("capnobase", signal="ecg"))
    detected = find_ecg_beats(ecg.samples, ecg.fs)
    assert np.median(np.abs(ecg.times[:, None] - detected).min(axis=1)) < 0.02
