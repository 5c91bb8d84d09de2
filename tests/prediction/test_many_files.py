"""Folders: the closing table, --csv, the progress bar, and all cores."""

import csv
import io
import json
import subprocess
import sys
import time
from pathlib import Path

import pytest

from afiblab.cli import main
from afiblab.prediction import Refusal, parallel
from afiblab.prediction.table import write_answers


@pytest.fixture
def folder(save, simulated, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    save(simulated("rr", "persistent_af", 200), "=1+1/<i>a.csv", "rr")
    save(simulated("rr", "sinus", 200) / 2, "=1+1/b.csv", "rr")
    Path("=1+1/c.csv").write_text("nothing")
    return "=1+1"


def test_the_table_in_the_terminal_the_csv_and_the_report(folder, capsys):
    for _ in range(2):  # the first table is no recording for the second run
        assert main(["predict", folder, "--csv", f"{folder}/all.csv", "--report", "all.html"]) == 2
        text = capsys.readouterr().out
        assert "3 recordings: 1 AF; 1 no AF, but a finding; 1 not read." in text
    assert "No signs of atrial fibrillation (" in text
    assert "a fast heart rate. This is no all-clear." in text
    rows = list(csv.DictReader(Path(folder, "all.csv").read_text().splitlines()))
    assert [(row["file"], row["verdict"], row["episodes"]) for row in rows] == [
        ("./=1+1/<i>a.csv", "af", "1"),
        ("./=1+1/b.csv", "no_af", "0"),
        ("./=1+1/c.csv", "", ""),
    ]
    assert "fast" in rows[1]["findings"]
    assert rows[2]["error"].startswith("'=1+1/c.csv: ")
    page = Path("all.html").read_text()
    assert page.index("<table>") < page.index("<section")
    assert "<i>" not in page


@pytest.mark.parametrize("text", ["=1", "+1", "-1", "@a", " =1", "\tx", "\rx"])
def test_no_cell_is_a_formula(tmp_path, text):
    write_answers(tmp_path / "a.csv", [Refusal(text, text)])
    with (tmp_path / "a.csv").open(newline="") as file:
        (row,) = csv.DictReader(file)
    assert (row["file"], row["error"]) == (f"./{text}", f"'{text}")


@pytest.mark.parametrize("is_terminal", [True, False])
def test_a_progress_bar_only_in_a_terminal(folder, run, monkeypatch, is_terminal):
    monkeypatch.setattr(sys, "stderr", screen := io.StringIO())
    screen.isatty = lambda: is_terminal
    assert len(run(folder)[1]) == 3
    assert ("0/3" in screen.getvalue()) == is_terminal


def test_workers_from_a_script_without_a_guard(folder, run):
    Path("script.py").write_text(f"""
import json, os, afiblab
from afiblab.prediction import parallel
print("started")
parallel._TRIAL_S, parallel._WORKER_START_S, parallel._cores = 0, 1e-9, lambda: 2
print(json.dumps([each.as_json() for each in afiblab.predict([{folder!r}] * 3, model="rr")]))
print(set(parallel.map_in_order(lambda _: os.getpid(), range(9))) > {{os.getpid()}})
""")
    done = subprocess.run([sys.executable, "script.py"], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    started, answers, used_workers = done.stdout.splitlines()
    assert (started, used_workers) == ("started", "True")
    assert json.loads(answers) == 3 * run(folder, "--model", "rr")[1]


def test_little_work_starts_no_worker(monkeypatch):
    monkeypatch.setattr(parallel, "_in_workers", None)
    assert list(parallel.map_in_order(abs, range(100))) == list(range(100))


def test_threads_keep_the_order_and_take_few_items_ahead(monkeypatch):
    monkeypatch.setattr(parallel, "_threads", lambda: 3)
    items = iter(range(20))
    results = parallel.map_in_threads(lambda item: time.sleep(0.01 * (item % 3 == 0)) or item, items)
    assert next(results) == 0
    assert next(items) <= 4
    assert len(rest := list(results)) == 18
    assert rest == sorted(rest)
