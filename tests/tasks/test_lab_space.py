"""afiblab disk: what it frees, and what it never touches."""

import sys
from pathlib import Path

import pytest
from filelock import FileLock

from afiblab.cli import main
from afiblab.engine import job_use, lab_space
from afiblab.engine.dispatch import finish_jobs
from afiblab.engine.jobs import planned_stage
from afiblab.engine.lab import JOBS

PRECIOUS = ["data/raw/a/b.edf", "data/displaced/c", ".dvc/cache/d", "mlflow/store/mlflow.db", "work/fit/e"]


@pytest.fixture(autouse=True)
def lab(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))
    monkeypatch.setenv("PATH", "", prepend=":")
    Path("afiblab.toml").write_text("format = 2")
    Path("dvc.yaml").write_text("stages: {fit-a: {}, search-a: {}}")
    for name in PRECIOUS:
        write(Path(name))
    yield
    assert all(Path(name).exists() for name in PRECIOUS)


def write(path):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(bytes(100_000))


def run_stage(name, *batches, finishes=True):
    """Each letter is a job's key."""
    for key in "".join(batches):
        write(JOBS / "done" / key / "weights")
    step, subject = name.split("-")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(job_use, "_asked_for", set())
        for key, value in {"study": "demo", "step": step, "subject": subject}.items():
            patch.setitem(planned_stage, key, value)
        for batch in batches:
            finish_jobs("fits", {key: (key, Path.exists) for key in batch})
        if finishes:
            job_use.note_stage_finished()


def left_after_freeing():
    assert main(["disk", "--free"]) == 0
    return "".join(sorted(path.name for path in (JOBS / "done").iterdir()))


def test_only_jobs_that_a_later_run_replaced_or_whose_stage_is_gone_are_freed(capsys):
    run_stage("fit-a", "abs")
    run_stage("search-a", "s")
    run_stage("fit-a", "bc")
    run_stage("fit-gone", "g")
    write(JOBS / "mapped/codes.npy")
    assert main(["disk"]) == 0
    shown = capsys.readouterr().out
    assert "0.5 MB  .jobs/done" in shown and "No study needs 0.3 MB" in shown
    assert (JOBS / "done/a").exists()
    assert left_after_freeing() == "bcs" and not (JOBS / "mapped").exists()
    assert "Freed 0.3 MB" in capsys.readouterr().out


def test_an_interrupted_stage_keeps_all_its_jobs_though_its_second_try_got_less_far():
    run_stage("search-a", "ab", "cd", finishes=False)
    run_stage("search-a", "ab", finishes=False)
    for kept in (kept_files := [JOBS / "checkpoints/d/0.npz", JOBS / "mapped/codes.npy"]):
        write(kept)
    assert left_after_freeing() == "abcd" and all(kept.exists() for kept in kept_files)


def test_a_released_labs_jobs_stay_until_every_study_is_up_to_date(monkeypatch, capsys):
    write(JOBS / "done/a/weights")
    monkeypatch.setattr(lab_space, "dvc", lambda *words: ['{"fit-a": ["changed"]}'])
    assert left_after_freeing() == "a"
    assert "run to their end: demo" in capsys.readouterr().out
    monkeypatch.setattr(lab_space, "dvc", lambda *words: ["{}"])
    assert left_after_freeing() == ""


def test_nothing_is_freed_under_a_run_or_on_a_damaged_record(capsys):
    run_stage("fit-a", "a")
    run_stage("fit-a", "b")
    with FileLock(JOBS / "run.lock"):
        assert main(["disk", "--free"]) == 2
    assert "another run is under way" in capsys.readouterr().err
    (JOBS / "used/demo/fit-a.json").write_text("{")
    assert main(["disk", "--free"]) == 2
    assert "fit-a.json is damaged" in capsys.readouterr().err and (JOBS / "done/a").exists()
