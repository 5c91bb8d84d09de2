"""The report and the logging run side by side, in stages that stand in for the real ones."""

from pathlib import Path

import pytest

from afiblab.engine import dvc_calls
from afiblab.engine.closing_stages import run_closing
from afiblab.engine.stage import Stage
from afiblab.errors import AfiblabError

TASKS = """
import sys, time
from pathlib import Path
from afiblab.engine.closing_stages import wait_for_report

step = sys.argv[1]
Path(f"{step} began").touch()
deadline = time.monotonic() + 60
while step == "report" and not Path("track began").exists():
    assert time.monotonic() < deadline
    time.sleep(0.05)
assert not Path(f"{step} fails").exists()
if step == "track":
    wait_for_report()
    Path("track").write_text(Path("report").read_text())
else:
    Path(step).write_text("new")
"""
STAGES = [Stage(step, "", {}) for step in ("evaluate", "report", "track")]


@pytest.fixture(autouse=True)
def lab(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(dvc_calls, "write_arguments", lambda *_: "unused")
    Path("tasks.py").write_text(TASKS)
    Path("report").write_text("earlier")


def test_logging_begins_beside_the_report_and_ends_after_it():
    assert list(run_closing(STAGES)) == STAGES
    assert Path("track").read_text() == "new"


@pytest.mark.parametrize("step", ["report", "track"])
def test_a_failure_is_named_and_no_earlier_report_is_logged(step):
    Path(f"{step} fails").touch()
    with pytest.raises(AfiblabError, match=f"^{step}: failed"):
        list(run_closing(STAGES))
    assert not Path("track").exists()
    assert Path("report").read_text() == {"report": "earlier", "track": "new"}[step]
