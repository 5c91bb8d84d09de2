import numpy as np
import pytest

from afiblab.datasets.cohort import Cohort
from afiblab.errors import AfiblabError

INTERVALS = "file,subject,label,start_s,end_s\n"


@pytest.fixture
def read(tmp_path, write_record):
    folder = tmp_path / "cohort"
    for name in ("a", "b"):
        write_record(folder / "ecg", name)
    write_record(tmp_path, "outside")

    def read_table(text, table="cohort.csv", encoding="utf-8", **options):
        (folder / table).write_text(text, encoding=encoding)
        return list(Cohort(table=table, signal="ecg", **options).read(folder))

    return read_table


def test_whole_files(read):
    a, b = read("file,subject,label,channel\necg/a.hea,007,AF,V5\necg/b.hea,7,sinus,NA\n", channel="MLII")
    assert (a.subject, a.record, a.rhythms) == ("007", "ecg/a.hea", ((0, 20, "af"),))
    assert (b.subject, b.record, b.rhythms) == ("7", "ecg/b.hea", ((0, 20, "normal"),))
    np.testing.assert_allclose([a.samples[200], b.samples[200]], [1, -1])


def test_intervals_from_a_spreadsheet_beside_the_files(read, caplog):
    text = "Our study\n\nLabel;File;Patient ID;Start;End;Ward\n"
    text += "AFib;.\\a.hea;Zoë;7,5;20,4;x\nN;a.hea;Zoe\u0308;0;5;x\n"
    (recording,) = read(text, table="ecg/labels.csv", encoding="utf-16")
    assert (recording.subject, recording.record) == ("Zoë", "ecg/a.hea")
    assert recording.rhythms == ((0, 5, "normal"), (7.5, 20, "af"))
    assert "not used: Ward" in caplog.text


@pytest.mark.parametrize(
    ("label", "rhythm"),
    [
        ("A-Fib", "af"),
        ("1", "af"),
        ("0", "non_af"),
        ("Non-AF", "non_af"),
        ("no AF", "non_af"),
        ("AFL", "flutter"),
    ],
)
def test_spellings(read, label, rhythm):
    assert read(f"file,subject,label\necg/a.hea,1,{label}\n")[0].rhythms[0].name == rhythm


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("file,subject\necg/a.hea,1", "line 1: one column must be 'label', and 0 are"),
        ("file,subject,label,rhythm\necg/a.hea,1,af,n", "line 1: one column must be 'label', and 2 are"),
        ("ecg/a.hea,1,af", "no line names the columns"),
        (INTERVALS, "lists no recordings"),
        (INTERVALS + "ecg/a.hea,1,af,,\necg/b.hea,2,AF?,,", r"line 3: unknown label 'AF\?'"),
        (INTERVALS + "ecg/a.hea,1,-1,,", "line 2: unknown label '-1'"),
        (INTERVALS + "ecg/a.hea,,af,,", "line 2: the subject is empty"),
        (INTERVALS + "ecg/c.hea,1,af,,", "line 2: there is no file ecg/c.hea"),
        (INTERVALS + "../outside.hea,1,af,,", "line 2: ../outside.hea lies outside"),
        (INTERVALS + "ecg/a.hea,1,af,0,5\necg/a.hea,2,af,5,9", "line 3: .* subject '2' here, but '1'"),
        (INTERVALS + "ecg/a.hea,1,af,0,5\necg/a.hea,1,n,4,9", "line 3: .* overlaps the one on line 2"),
        (INTERVALS + "ecg/a.hea,1,af,,\necg/a.hea,1,n,4,9", "line 3: .* overlaps"),
        (INTERVALS + "ecg/a.hea,1,af,5,", "line 2: give both"),
        (INTERVALS + "ecg/a.hea,1,af,5,5", "line 2: end_s .* must come after"),
        (INTERVALS + "ecg/a.hea,1,af,0,inf", "line 2: end_s must be a plain number"),
        (INTERVALS + 'ecg/a.hea,1,af,0,"1,200"', "line 2: .*decimals or thousands"),
        (INTERVALS + 'ecg/a.hea,1,af,"0,5",1.200', "line 2: .*both points and commas"),
        (INTERVALS + "ecg/a.hea,1,af,0,7,5", "line 2: there are more cells"),
        (INTERVALS + "ecg/a.hea,1,af,0,2000", "line 2: .* lasts 20 s"),
        ("file,subject,label,signal\necg/a.hea,1,af,ekg", "line 2: unknown signal 'ekg'"),
        ("file,subject,label,channel\necg/a.hea,1,af,V9", "line 2: .*V9"),
    ],
)
def test_errors_name_the_line(read, text, message):
    with pytest.raises(AfiblabError, match=rf"cohort\.csv.*{message}"):
        read(text + "\n")


def test_sex_age_and_device_come_from_the_table(write_record, tmp_path):
    for name in ("1", "2"):
        write_record(tmp_path, name)
    rows = ["file,subject,label,Gender,Age,Device", "1,a,af,F,>89,Patch 2", "2,b,af,NA,unknown,"]
    (tmp_path / "cohort.csv").write_text("\n".join(rows))
    traits = [recording.traits for recording in Cohort().read(tmp_path)]
    assert traits == [{"sex": "female", "age": 89, "device": "Patch 2"}, {}]
