"""The portable setting reaches every process that computes, before NumPy does."""

import getpass
import json
import os
import socket
import sys
from pathlib import Path

import pytest

from afiblab.engine import environment
from afiblab.engine.jobs import Job
from afiblab.engine.provenance import describe_machine
from afiblab.files import read_json, write_json

PROBE = """
import json, os, pickle, sys


def note(out):
    seen = {"numpy_came_first": "numpy" in sys.modules, **AT_IMPORT}
    (out / "seen.json").write_text(json.dumps(seen))


def run():
    from afiblab.engine.dispatch import finish_jobs

    finish_jobs("probes", {key: (key, note) for key in ("a", "b")})


def write_job():
    from afiblab.engine.jobs import Job

    with open("job", "wb") as file:
        pickle.dump(Job("a", note, {}), file)


AT_IMPORT = {"MKL_CBWR": os.environ.get("MKL_CBWR"), "flag": os.environ.get("AFIBLAB_PORTABLE")}
"""


@pytest.fixture
def probed(tmp_path, shell_in):
    (tmp_path / "tasks").mkdir()
    (tmp_path / "tasks/probe.py").write_text(PROBE)
    (tmp_path / "tasks/__main__.py").write_text((Path(__file__).parents[2] / "tasks/__main__.py").read_text())
    return shell_in(tmp_path)


def seen_by(shell, key):
    return read_json(shell.folder / Job(key, print, {}).folder / "seen.json")


def expected(portable):
    switch = (portable and environment.portable_kernels().get("MKL_CBWR")) or os.environ.get("MKL_CBWR")
    return {"numpy_came_first": False, "MKL_CBWR": switch, "flag": "1" if portable else None}


@pytest.mark.parametrize("portable", [True, False])
def test_a_stage_passes_it_to_its_workers(probed, portable):
    write_json(probed.folder / "stage.json", {"portable": portable, "arguments": {}, "code": {}})
    probed(sys.executable, "-m", "tasks", "probe", "stage.json", AFIBLAB_WORKERS="2")
    assert seen_by(probed, "a") == seen_by(probed, "b") == expected(portable)


def test_a_dask_job_has_it_before_its_work_is_loaded(probed):
    probed(sys.executable, "-c", "from tasks.probe import write_job; write_job()")
    probed(sys.executable, "-m", "afiblab.engine.job_process", "job", "portable")
    assert seen_by(probed, "a") == expected(True)


def test_a_core_type_that_is_set_stays_and_a_lesser_processor_gets_no_switch(monkeypatch):
    monkeypatch.setattr(os, "environ", {"OPENBLAS_CORETYPE": "Zen"})  # a copy, which OpenBLAS never sees
    monkeypatch.setattr(environment, "_has_avx2_and_fma", lambda: True)
    assert environment.portable_kernels() == environment.PORTABLE_KERNELS | {"OPENBLAS_CORETYPE": "Zen"}
    monkeypatch.setattr(environment, "_has_avx2_and_fma", lambda: False)
    assert environment.portable_kernels() == {}


def test_the_description_has_the_commit_and_its_dirtiness_and_names_nobody(tmp_path, shell_in, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shell = shell_in(tmp_path)
    shell("git", "init")
    assert describe_machine()["commit"] is None
    Path("model.py").write_text("width = 1\n")
    shell.commit()
    Path("dvc.lock").touch()
    clean = describe_machine()
    assert (clean["commit"], clean["dirty"]) == (shell("git", "rev-parse", "HEAD").strip(), False)
    assert {"numpy", "python"} <= clean["libraries"].keys()
    words = json.dumps(clean).replace('"', " ").split()
    assert not {socket.gethostname(), getpass.getuser()} & set(words) and "/" not in "".join(words)
    Path("model.py").write_text("width = 2\n")
    assert describe_machine()["dirty"]
