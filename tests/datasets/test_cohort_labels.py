"""Labels as labs keep them: annotation files, clock times, headers' codes, and folders without a table."""

from datetime import date, datetime, time

import numpy as np
import openpyxl
import pytest
import wfdb
from edfio import Edf, EdfAnnotation, EdfSignal
from edfio import Recording as EdfRecording

from afiblab.datasets.cohort import Cohort, note_of
from afiblab.datasets.label_files import overlay
from afiblab.datasets.mitdb import Mitdb
from afiblab.errors import AfiblabError
from afiblab.recording import Rhythm

ANNOTATED = ((0, 5, "normal"), (5, 12, "af"), (12, 20, "normal"))


def rhythms(folder, **options):
    return {one.record: one.rhythms for one in Cohort(signal="ecg", **options).read_checked(folder)}


def write_edf(path, marks=(), seconds=600, start=time(23, 55)):
    signals = [EdfSignal(np.sin(np.arange(100 * seconds)), 100, label="ECG")] if seconds else []
    dated = {"recording": EdfRecording(startdate=date(2024, 3, 1)), "starttime": start}
    Edf(signals, annotations=[EdfAnnotation(*mark) for mark in marks], **dated).write(path)


def test_a_folder_of_annotated_records_needs_no_table(tmp_path, write_record):
    write_record(tmp_path / "p1", "p1_s0")
    write_record(tmp_path / "p1", "p1_s1", marks=((100, "(AFIB"), (500, ")"), (900, "(AFL"), (1500, "(J")))
    write_record(tmp_path / "p2", "p2_s0", marks=())
    (tmp_path / "AdditionalData.csv").write_text("id,age\n1,70\n")
    assert rhythms(tmp_path) == {
        "p1/p1_s0.hea": ANNOTATED,
        "p1/p1_s1.hea": ((1, 5, "af"), (9, 15, "flutter"), (15, 20, "other")),
        "p2/p2_s0.hea": (),
    }
    assert len({entry.subject for entry in Cohort().entries(tmp_path)}) == 3
    assert "each record stands for a subject" in note_of(Cohort(), tmp_path)
    by_pattern = Cohort(subject_pattern=r"p\d+")
    assert [entry.subject for entry in by_pattern.entries(tmp_path)] == ["p1", "p1", "p2"]
    assert note_of(by_pattern, tmp_path) == ""
    with pytest.raises(AfiblabError, match="table is missing"):
        rhythms(tmp_path, annotator="ari")
    with pytest.raises(AfiblabError, match=r"labels\.csv: the cohort's table is missing"):
        rhythms(tmp_path, table="labels.csv")


def test_real_records_get_the_labels_that_their_own_reader_gives(real_data):
    own = {one.record: one.rhythms for one in Mitdb().read(real_data("mitdb"))}
    found = rhythms(real_data("mitdb"))
    assert {file.rpartition("/")[2].removesuffix(".hea"): spans for file, spans in found.items()} == own


@pytest.mark.parametrize(
    ("codes", "name"),
    [
        ("59118001,164889003", "af"),
        ("426783006,284470004", "ectopy"),
        ("164890007", "flutter"),
        ("426783006", "normal"),
        ("59118001", "non_af"),
        ("426783006,282825002", None),
        ("Unknown", None),
    ],
)
def test_the_challenges_codes_label_a_whole_record(tmp_path, write_record, codes, name):
    for record, line in (("A1", codes), ("A2", "426783006")):
        write_record(tmp_path, record, comments=["Age: 74", f"Dx: {line}"]).with_suffix(".atr").unlink()
    assert rhythms(tmp_path)["A1.hea"] == (((0, 20, name),) if name else ())


def test_edf_annotations_in_the_recording_or_beside_it(tmp_path):
    others = [(0, 30, "N"), (30, 30, "Sleep stage 1"), (120, None, "PVC"), (130, None, "Lights off (nurse)")]
    write_edf(tmp_path / "a.edf", [(0, 600, "Sinus rhythm"), (100, 50, "Atrial fibrillation"), *others])
    assert rhythms(tmp_path) == {"a.edf": ((0, 100, "normal"), (100, 150, "af"), (150, 600, "normal"))}
    write_edf(tmp_path / "marks.edf", [(10, None, "(AFIB"), (70, None, "(N")], seconds=0, start=time(23, 56))
    (tmp_path / "cohort.csv").write_text("file,subject,annotation_file\na.edf,1,marks.edf\n")
    assert rhythms(tmp_path) == {"a.edf": ((70, 130, "af"), (130, 600, "normal"))}


@pytest.mark.parametrize("text", ["AF", "AFib onset"])
def test_a_mark_of_af_that_is_not_understood_is_not_passed_over(tmp_path, text):
    write_edf(tmp_path / "a.edf", [(0, 600, "sinus"), (100, None, text)])
    with pytest.raises(AfiblabError, match="at 100 s speaks of AF"):
        rhythms(tmp_path)


def test_annotations_of_another_record_or_without_rhythms_are_refused(tmp_path, write_record):
    write_record(tmp_path, "a", marks=())
    wfdb.wrann("b", "atr", np.array([90_000]), ["+"], aux_note=["(AFIB"], write_dir=str(tmp_path))
    for file, cause in (("a.atr", "marks no rhythm"), ("b.atr", "at 900 s, but a.hea lasts 20 s")):
        (tmp_path / "cohort.csv").write_text(f"file,subject,annotation_file\na.hea,1,{file}\n")
        with pytest.raises(AfiblabError, match=cause):
            rhythms(tmp_path)


@pytest.mark.parametrize(
    ("cells", "found"),
    [
        ("23:56:30,00:01,", (90, 360)),
        ("12:01 AM,12:02 am,", (360, 420)),
        ("2024-03-01 23:56:30,02.03.2024 00:01:00,", (90, 360)),
        ("0:01:00,0:02:00,0:00", (60, 120)),
        ("08:00,08:02,08:00:20", (0, 100)),
        ("2024-03-01T07:01Z,2024-03-01T07:02Z,2024-03-01T08:00+01:00", (60, 120)),
        ("14:00,14:05,", "lies outside the recording, which starts at 23:55:00"),
        ("03/01/2024 23:56,03/01/2024 23:58,", "write start_time as"),
        ("23:56,,", "write end_time as"),
        ("23:56Z,23:58Z,", "time zone"),
        ("2024-03-01 23:58,2024-03-01 23:56,", "must come after"),
    ],
)
def test_episodes_by_the_clock(tmp_path, cells, found):
    write_edf(tmp_path / "a.edf")
    (tmp_path / "cohort.csv").write_text(
        f"file,subject,label,Start time,End time,started\na.edf,1,AF,{cells}\n"
    )
    if isinstance(found, str):
        with pytest.raises(AfiblabError, match=f"line 2: .*{found}"):
            rhythms(tmp_path)
    else:
        assert rhythms(tmp_path) == {"a.edf": ((*found, "af"),)}


def test_a_workbook_with_a_cover_sheet_and_cells_of_excels_own_types(tmp_path):
    write_edf(tmp_path / "a.edf")
    book = openpyxl.Workbook()
    book.active.append(["Holter study", "file"])
    sheet = book.create_sheet("Labels")
    for row in (
        [],
        ["File", "Patient", "Rhythm", "Start", "End", "Start time", "End time", "Confirmed"],
        ["a.edf", 7, "AF", None, None, datetime(2024, 3, 1, 23, 58), time(0, 1, 30), True],
        ["a.edf", 7, "sinus", 0, 60.5, None, None, "yes"],
    ):
        sheet.append(row)
    book.save(tmp_path / "cohort.xlsx")
    assert rhythms(tmp_path) == {"a.edf": ((0, 60.5, "normal"), (180, 390, "af"))}
    sheet["C4"] = "sinsu"
    book.save(tmp_path / "cohort.xlsx")
    with pytest.raises(AfiblabError, match=r"cohort\.xlsx, line 4: unknown label"):
        rhythms(tmp_path)


def test_a_time_of_day_needs_a_start_and_one_day_that_it_can_mean(tmp_path):
    np.savetxt(tmp_path / "a.csv", np.full(100_000, 1000), "%d", header="rr_ms", comments="")
    for started, cause in (("", "does not state when it started"), ("08:00", "more than one day")):
        table = f"file,subject,label,start_time,end_time,started\na.csv,1,AF,09:00,09:10,{started}\n"
        (tmp_path / "cohort.csv").write_text(table)
        with pytest.raises(AfiblabError, match=cause):
            list(Cohort().read(tmp_path))


def test_unlabelled_recordings_are_listed_in_the_table_or_by_an_option(tmp_path, write_record):
    write_record(tmp_path, "a")
    np.savetxt(tmp_path / "b.csv", np.sin(np.arange(2000)))
    assert rhythms(tmp_path, unlabelled=True, fs=100) == {"a.hea": (), "b.csv": ()}
    (tmp_path / "cohort.csv").write_text("file,subject,label\na.hea,1,unlabelled\n")
    assert rhythms(tmp_path) == {"a.hea": ()}


def test_afib_beside_af_asks_which_is_meant(tmp_path, write_record):
    for name in "ab":
        write_record(tmp_path, name)
    (tmp_path / "cohort.csv").write_text("FileName,Patient,Rhythm\na,1,AFIB\nb,2,AF\n")
    with pytest.raises(AfiblabError, match=r"line 2 has the label AFIB, and line 3 has AF.*Which is meant"):
        rhythms(tmp_path)


def test_only_the_columns_that_are_asked_for_become_groups(tmp_path, write_record):
    write_record(tmp_path, "a")
    (tmp_path / "cohort.csv").write_text("file,subject,label,Site,Name\na,1,af,Oslo,Kari\n")
    assert Cohort(groups=("site",)).entries(tmp_path)[0].traits == {"site": "Oslo"}
    with pytest.raises(AfiblabError, match="one column must be 'ward'"):
        Cohort(groups=("ward",)).entries(tmp_path)


def test_an_overlay_agrees_with_painting_second_by_second():
    random = np.random.default_rng(0)
    for _ in range(200):
        spans = [Rhythm(*sorted(random.choice(30, 2, replace=False)), str(at)) for at in range(6)]
        painted, found = np.full(30, ""), np.full(30, "")
        for start, end, name in spans:
            painted[start:end] = name
        for start, end, name in (joined := overlay([], spans)):
            found[start:end] = name
        assert list(found) == list(painted) and joined == sorted(joined)
        assert sum(end - start for start, end, _ in joined) == (painted != "").sum()
