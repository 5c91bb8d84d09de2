"""PTB-XL, the E4 wristbands, MMASH and CinC 2015, with the traps that their files hold."""

import shutil
from collections import Counter
from pathlib import Path

import numpy as np
import pytest
import wfdb

from afiblab.datasets import DATASETS, cinc2015_labelling
from afiblab.datasets.cinc2015 import LABEL_TABLE, Cinc2015
from afiblab.datasets.e4_stress import E4Stress
from afiblab.datasets.ltafdb_part import LtafdbPart
from afiblab.datasets.mitdb import Mitdb
from afiblab.datasets.mmash import Mmash
from afiblab.datasets.no_heart import NoHeart
from afiblab.datasets.ptbxl import Ptbxl
from afiblab.datasets.rhythm_ppg import RhythmPpg
from afiblab.engine.code_hashes import code_hashes
from afiblab.errors import AfiblabError
from afiblab.evaluation.answers import scored_pieces


def test_ptbxl(real_data, caplog):
    folder = real_data("ptbxl")
    recordings = {recording.record: recording for recording in Ptbxl().read_checked(folder)}
    rhythms = Counter(recording.rhythms[0].name for recording in recordings.values())
    assert (len(recordings), rhythms["af"], rhythms["flutter"]) == (299, 80, 15)
    assert "299 of the 21837" in caplog.text
    one, twin = recordings["00139_lr"], recordings["07781_lr"]
    np.testing.assert_array_equal(one.samples, twin.samples)
    assert (one.subject, one.fold) == (twin.subject, twin.fold) == ("11119", 4)
    reference = wfdb.rdrecord(str(folder / "records100/00000/00139_lr"))
    leads = {one.channel: one.samples, **one.other_channels}
    assert one.channel == "II" and sorted(leads) == sorted(reference.sig_name)
    np.testing.assert_allclose([leads[name] for name in reference.sig_name], reference.p_signal.T, atol=1e-6)
    chosen = list(Ptbxl(folds=(4,), channel="avr").read(folder))
    assert {(each.fold, each.channel, len(each.other_channels)) for each in chosen} == {(4, "AVR", 0)}


@pytest.fixture
def one_ptbxl_record(real_data, tmp_path):
    """With a table in the form of version 1.0.3."""
    for path in (real_data("ptbxl") / "records100/00000").glob("00139_lr.*"):
        shutil.copyfile(path, tmp_path / path.name)
    (tmp_path / "ptbxl_database.csv").write_text(
        "ecg_id,patient_id,age,sex,device,scp_codes,extra_beats,strat_fold\n"
        "139,11121.0,300.0,1,CS-12   E,\"{'AFLT': 100.0, 'AFIB': 0.0}\",,1\n"
    )
    return tmp_path


def test_ptbxl_as_users_download_it(one_ptbxl_record):
    (recording,) = Ptbxl().read(one_ptbxl_record)
    assert (recording.subject, recording.fold, recording.rhythms) == ("11121", 1, ((0, 10, "af"),))
    assert recording.traits == {"sex": "female", "age": 90, "device": "CS-12 E"}


@pytest.mark.parametrize(
    ("name", "damage", "cause"),
    [
        ("00139_lr.dat", lambda content: content[:-2], "23,998 bytes"),
        ("00139_lr.dat", lambda content: bytes(2400) + content[2400:], "checksum"),
        ("00139_lr.hea", lambda content: content.replace(b"1000.0", b"200.0"), "microvolts"),
        ("ptbxl_database.csv", lambda content: content[:-20], "line 2"),
    ],
)
def test_damage_to_ptbxl_is_named(one_ptbxl_record, name, damage, cause):
    path = one_ptbxl_record / name
    path.write_bytes(damage(path.read_bytes()))
    with pytest.raises(AfiblabError, match=f"{name}.*{cause}"):
        list(Ptbxl().read(one_ptbxl_record))


def test_e4_stress(real_data):
    folder = real_data("e4_stress")
    cycling, desk = E4Stress().read_checked(folder)
    assert [(each.subject, each.record) for each in (cycling, desk)] == [
        ("S05", "AEROBIC/S05"),
        ("S05", "STRESS/S05"),
    ]
    stored = np.loadtxt(next(folder.rglob("STRESS/S05/BVP.csv")), np.float32, skiprows=2)
    np.testing.assert_array_equal(desk.samples, stored)
    assert (desk.fs, desk.rhythms[0].name) == (64, "non_af")


def test_the_traps_of_e4_stress(tmp_path):
    ramp = np.arange(128.0)
    for place, second, samples in (
        ("STRESS/S02", 0, np.tile(ramp, 2)),
        ("STRESS/f07", 0, ramp),
        ("AEROBIC/S11_a", 0, ramp),
        ("AEROBIC/S11_b", 5, ramp),
    ):
        (tmp_path / place).mkdir(parents=True)
        np.savetxt(
            tmp_path / place / "BVP.csv", samples, header=f"2013-02-20 18:49:0{second}\n64.0", comments=""
        )
    joined, repeated, covered = E4Stress().read_checked(tmp_path)
    assert (joined.subject, joined.stretches()) == ("S11", [(0, 2), (5, 7)])
    assert (repeated.duration_s, covered.rhythms[0].name) == (2, "noise")
    chosen = E4Stress(sessions=("stress",), subjects=("S11", "f07")).read(tmp_path)
    assert [recording.record for recording in chosen] == ["STRESS/f07"]


def test_mmash(real_data):
    folder = real_data("mmash")
    assert len(list(Mmash().parts(folder))) == 11
    (day,) = Mmash(subjects=("user_8",)).read_checked(folder)  # whose days go from 1 to -29
    assert day.duration_s == pytest.approx(83_700, rel=0.01)
    stored = np.loadtxt(next(folder.rglob("user_8/RR.csv")), delimiter=",", skiprows=1, usecols=1)
    unbroken = ~np.isin(day.times[:-1], day.gaps[:, 0])
    np.testing.assert_allclose(np.diff(day.times)[unbroken], stored, atol=1e-6)
    assert np.median(np.diff(day.gaps)) == pytest.approx(7.3, abs=0.5)
    with pytest.raises(AfiblabError, match="unknown subject 'user_99'"):
        list(Mmash(subjects=("user_99",)).read(folder))


def test_cinc2015_has_the_labels_that_its_command_makes(real_data):
    folder = real_data("cinc2015")
    recordings = list(Cinc2015().read_checked(folder))
    committed = [(each.record, *span) for each in recordings for span in each.rhythms]
    assert list(cinc2015_labelling.label_records(folder)) == committed
    assert {"af", "normal", "ectopy"} <= {row[3] for row in committed}
    first = recordings[0]
    reference = wfdb.rdrecord(str(folder / "training" / first.record), channel_names=["PLETH"])
    np.testing.assert_allclose(first.samples, reference.p_signal[:, 0], atol=1e-6)
    assert "model-labelled" in Cinc2015.note and "model_label" in LABEL_TABLE.read_text()


def test_all_leads(write_record, tmp_path):
    write_record(tmp_path, "100")
    (usual,), (both,) = Mitdb().read(tmp_path), Mitdb(all_leads=True).read(tmp_path)
    assert (usual.channel, usual.other_channels, both.channel) == ("MLII", {}, "MLII")
    np.testing.assert_array_equal(both.other_channels["V5"], -usual.samples)


def test_a_derived_recording_names_its_person(real_data):
    assert next(RhythmPpg(beats_of="mitdb", clips=1).read(real_data("mitdb"))).person == "mitdb/100"
    assert next(LtafdbPart(clips=1).read(real_data("ltafdb"))).person == "ltafdb/00"


def test_only_a_cohort_depends_on_the_readers(tmp_path, write_record):
    from afiblab.datasets.cohort import Cohort

    for name, path in DATASETS.items():
        modules = code_hashes([path.partition(":")[0]])
        assert any(module.startswith("afiblab.readers") for module in modules) == (name == "cohort"), name
    assert Cohort().loaded_modules(Path("nowhere")) == set()
    write_record(tmp_path, "100")
    (tmp_path / "cohort.csv").write_text("file,subject,label\n100.hea,a,af\nmissing.edf,b,af\n")
    loaded = Cohort().loaded_modules(tmp_path)
    assert "afiblab.readers.wfdb_record" in loaded and "afiblab.readers.fitbit" not in loaded


def test_ppg_can_be_judged_in_short_segments(real_data):
    real = next(Cinc2015(segment_s=10).read(real_data("cinc2015")))
    made = next(RhythmPpg(beats_of="mitdb", clips=2, segment_s=10).read(real_data("mitdb")))
    for whole in (real, made):
        pieces = list(scored_pieces(whole))
        assert len(pieces) == whole.duration_s // 10 > 1
        assert {len(piece.samples) / piece.fs for piece in pieces} == {10}
    with pytest.raises(AfiblabError, match="segment_s must be from 5 to 50, not 70"):
        RhythmPpg(segment_s=70)


def test_pulse_waves_of_svdb_take_its_ectopy_from_its_beats(real_data):
    (ppg,) = RhythmPpg(beats_of="svdb", clips=3, subjects=(800,)).read(real_data("svdb"))
    assert ppg.person == "svdb/800"
    assert {span.name for span in ppg.rhythms} >= {"normal", "ectopy"}


def test_signals_without_a_heart_are_noise_and_follow_their_seed():
    first, again, other = (list(NoHeart(subjects=8, seed=seed).read(Path())) for seed in (0, 0, 1))
    assert {span.name for one in first for span in one.rhythms} == {"noise"}
    assert all(np.isfinite(one.samples).all() and one.samples.std() > 0 for one in first)
    assert np.array_equal(first[3].samples, again[3].samples)
    assert not np.array_equal(first[3].samples, other[3].samples)
