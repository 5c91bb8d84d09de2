"""A run that is stopped keeps its answers, and a second run goes on from there."""

import csv
import os
import subprocess
import sys
from pathlib import Path

import pytest

from afiblab.cli import main
from afiblab.prediction import parallel
from afiblab.prediction.predictor import Predictor

OUTPUTS = ["--csv", "all.csv", "--episodes", "episodes.csv", "--report", "all.html"]


@pytest.fixture
def files(save, simulated, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for seed, condition in enumerate(["persistent_af", "sinus"] * 2):
        save(simulated("rr", condition, 200, seed), f"in/{seed}.csv", "rr")
    Path("in/1b.csv").write_text("nothing")


@pytest.fixture
def predict(files, monkeypatch):
    """Runs the command until it reaches the file `stop_at`, and gives the names of the files that it read."""
    one = Predictor.one
    monkeypatch.setattr(parallel, "_cores", lambda: 1)  # a worker process would not count, nor stop

    def predict(*flags, stop_at=None):
        read = []

        def counting(self, path):
            if Path(path).stem == stop_at:
                raise KeyboardInterrupt
            read.append(Path(path).stem)
            return one(self, path)

        monkeypatch.setattr(Predictor, "one", counting)
        assert main(["predict", "in", *OUTPUTS, *flags]) == (130 if stop_at else 2)
        return read

    return predict


def outputs():
    return [Path(name).read_bytes() for name in OUTPUTS[1::2]]


def rows():
    return list(csv.DictReader(Path("all.csv").read_text().splitlines()))


def test_a_second_run_skips_what_is_done_and_ends_with_the_same_files(predict, capsys):
    predict()
    whole, printed = outputs(), capsys.readouterr().out
    predict(stop_at="2")
    assert [row["verdict"] for row in rows()] == ["af", "no_af", ""]
    with Path("all.csv.progress").open("a") as file:
        file.write('\n["a line that a power cut left unfinis')
    assert predict(stop_at="3") == ["1b", "2"]
    capsys.readouterr()
    assert predict() == ["1b", "3"]
    out, err = capsys.readouterr()
    assert (outputs(), out) == (whole, printed)
    assert "resuming, with 3 of 5 recordings done" in err
    assert not Path("all.csv.progress").exists()


def test_a_changed_file_or_flag_is_read_again(predict, save, simulated):
    predict(stop_at="3")
    save(simulated("rr", "persistent_af", 200, 9), "in/1.csv", "rr")
    assert predict(stop_at="3") == ["1", "1b"]
    assert rows()[1]["verdict"] == "af"
    assert predict("--model", "rr-1") == ["0", "1", "1b", "2", "3"]


def test_a_changed_signal_file_of_a_record_is_read_again(predict):
    Path("in/0a.hea").write_text("0a 1 250\nsamples.dat 16 200 16 0 0 0 0 ECG")
    for size in (5000, 6000):
        Path("in/samples.dat").write_bytes(bytes(size))
        assert "0a" in predict(stop_at="1")
    assert predict(stop_at="1") == []


@pytest.mark.parametrize(("flags", "status"), [(OUTPUTS, 2), ([], 141)])
def test_a_closed_pipe_loses_no_output(files, flags, status):
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-c", "from afiblab.cli import main; exit(main())", "predict", "in", *flags]
    assert subprocess.run(command, stdout=writer, stderr=writer).returncode == status
    os.close(writer)
    if flags:
        assert len(rows()) == 5
        assert Path("all.html").read_text().count("<section") == 5
