"""Which readers a file needs, and which files of a folder are recordings."""

from importlib import import_module

import pytest

from afiblab.engine.code_hashes import code_hashes
from afiblab.readers import formats, read_recording
from afiblab.readers.folders import recordings_in
from afiblab.readers.formats import reader_modules
from tests.readers import made_files as made
from tests.readers.test_fuzz import SAMPLES


@pytest.mark.parametrize("name", SAMPLES)
def test_a_file_depends_on_every_reader_that_it_loads(write, monkeypatch, name):
    path, loaded = write(SAMPLES[name](), name), set()
    listed = reader_modules(path)
    monkeypatch.setattr(formats, "import_module", lambda module: loaded.add(module) or import_module(module))
    read_recording(path)
    assert loaded == listed


def test_a_plain_table_depends_on_no_other_reader(write, wave):
    needed = code_hashes(["afiblab.readers", *reader_modules(write(["ecg", *wave]))])
    names = {module.removeprefix("afiblab.readers.").partition(".")[0] for module in needed}
    assert "table" in names
    assert not names & {
        "fitbit",
        "archive",
        "edf",
        "fit",
        "e4",
        "apple_ecg",
        "wfdb_record",
        "devices",
        "hospital",
    }


@pytest.mark.parametrize("content", [b"", b"PK\3\4", b"\x1f\x8b\0", bytes(range(9)), None])
def test_a_faulty_file_needs_no_reader_of_signals(write, tmp_path, content):
    path = tmp_path / "missing" if content is None else write(content)
    assert reader_modules(path) <= {"afiblab.readers.archive"}


def test_a_folder_lists_each_recording_once(write, tmp_path):
    session = {"BVP.csv": made.e4_series(64, [1, 2]), "ACC.csv": "1", "tags.csv": "", "info.txt": "a"}
    files = {f"e4/{name}": content for name, content in session.items()}
    files |= {
        f"w/{name}.csv": "1" for name in ("signal", "raw_tracker_hr", "raw_tracker_steps", "weight", "mine")
    }
    files |= {f"g/heart_rate_2024-03-{day}.csv": made.google_day([70], day) for day in (13, 14)}
    files |= dict.fromkeys(
        ["r.hea", "r.mat", "own.mat", "a.dcm", "b.fit.gz", "c.pdf", ".hidden.csv", "HR.csv"], "1"
    )
    for name, content in files.items():
        write(content, name)
    found = [path.relative_to(tmp_path).as_posix() for path in recordings_in(tmp_path)]
    assert found == [
        *("HR.csv", "a.dcm", "b.fit.gz", "e4", "g", "own.mat", "r.hea"),
        *("w/mine.csv", "w/raw_tracker_hr.csv", "w/signal.csv"),
    ]
