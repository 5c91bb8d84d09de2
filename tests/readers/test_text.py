import pytest

from afiblab.errors import AfiblabError
from afiblab.readers.text import read_rows, read_text


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r", "\r\r\n"])
def test_encodings_and_line_endings(write, encoding, ending):
    assert read_text(write(f"a: Müller{ending}b: µV é", encoding=encoding)) == "a: Müller\nb: µV é"


def test_a_code_page_of_another_script(write):
    text = "file,subject\nзапись первая.csv,пациент первый\nзапись вторая.csv,пациент второй\n"
    assert read_text(write(text, encoding="cp1251")) == text


@pytest.mark.parametrize("mark", [",", ";", "\t", "|", "  "])
def test_rows_keep_their_line_numbers(write, mark):
    path = write([f"file{mark}fs", "", f' "a, b.csv"{mark} 250 ', mark])
    assert read_rows(path) == [(1, ["file", "fs"]), (3, ["a, b.csv", "250"])]


def test_decimal_commas_do_not_split_rows(write):
    assert read_rows(write(["a;1,5", "b;2,5"])) == [(1, ["a", "1,5"]), (2, ["b", "2,5"])]


def test_faults_name_the_file(write, tmp_path):
    with pytest.raises(AfiblabError, match=r"file\.csv: it is not a text file"):
        read_rows(write(bytes(range(256))))
    with pytest.raises(AfiblabError, match=r"absent\.csv: cannot read it"):
        read_text(tmp_path / "absent.csv")
