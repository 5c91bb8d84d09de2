"""No GPU is needed: nvidia-smi is a stand-in, and a job only notes which GPU it was shown."""

import os
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest

from afiblab.engine.devices import OnDevice, visible_gpus
from afiblab.errors import AfiblabError

# Holds its GPU until two jobs have one at once. A second holder of the same GPU fails at mkdir.
JOB = """
import os, time
gpu = os.environ["CUDA_VISIBLE_DEVICES"]
(out.parent / gpu).mkdir()
out.write_text(gpu)
while len(list(out.parent.glob("job*"))) < 2:
    time.sleep(0.05)
time.sleep(0.3)
(out.parent / gpu).rmdir()
"""


@pytest.fixture(autouse=True)
def two_gpus(tmp_path, monkeypatch):
    (tmp_path / "nvidia-smi").write_text("#!/bin/sh\necho GPU-aa11\necho GPU-bb22\n")
    (tmp_path / "nvidia-smi").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path), prepend=os.pathsep)
    monkeypatch.delenv("CUDA_VISIBLE_DEVICES", raising=False)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))


def run_code(code, out):
    """Through `exec`, since a new process cannot import a function from this file."""
    OnDevice("auto", partial(exec, code, {"out": out}))({})


def test_three_jobs_take_turns_on_two_gpus(tmp_path):
    jobs = [tmp_path / f"job{number}" for number in range(3)]
    with ThreadPoolExecutor(3) as stages:
        list(stages.map(partial(run_code, JOB), jobs))
    assert {job.read_text() for job in jobs} == {"GPU-aa11", "GPU-bb22"}


def test_a_job_that_dies_is_explained_and_frees_its_gpu(tmp_path, monkeypatch):
    monkeypatch.setenv("CUDA_VISIBLE_DEVICES", "1")
    monkeypatch.setattr(time, "sleep", lambda seconds: pytest.fail("the GPU was not freed"))
    for _ in range(2):
        with pytest.raises(AfiblabError, match="the job on GPU 1 died"):
            run_code("import os; os.kill(os.getpid(), 9)", tmp_path)


def test_a_cpu_job_stays_in_its_process(tmp_path):
    OnDevice("cpu", (given := []).append)(tmp_path)
    assert given == [tmp_path]


@pytest.mark.parametrize(
    ("visible", "expected"),
    [
        ("1,0", {"1": "GPU-bb22", "0": "GPU-aa11"}),
        ("GPU-b", {"GPU-b": "GPU-bb22"}),
        ("0,7,1", {"0": "GPU-aa11"}),
        ("MIG-cc33", {"MIG-cc33": "MIG-cc33"}),
        ("-1", {}),
        ("", {}),
    ],
)
def test_only_visible_gpus_are_leased(monkeypatch, visible, expected):
    monkeypatch.setenv("CUDA_VISIBLE_DEVICES", visible)
    assert visible_gpus() == expected
