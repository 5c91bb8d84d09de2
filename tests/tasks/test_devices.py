"""No GPU is needed: nvidia-smi is a stand-in, and a job only notes which GPU it was shown."""

import os
import re
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from functools import partial

import pytest

from afiblab.engine import devices, gpu_problems
from afiblab.engine.devices import OnDevice, visible_gpus
from afiblab.engine.dispatch import DASK_SCHEDULER
from afiblab.engine.gpu_check import check_gpus
from afiblab.engine.gpu_problems import probe_gpu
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
NOTE_GPU = "import os; out.write_text(os.environ['CUDA_VISIBLE_DEVICES'])"
# As much of PyTorch as the probe meets before it computes.
TORCH = """
from types import SimpleNamespace as Some
version = Some(cuda="13.0")
cuda = Some(
    is_available=lambda: {available},
    get_device_capability=lambda: {capability},
    get_device_name=lambda: "Tesla V100",
    get_arch_list=lambda: ["sm_75", "sm_80", "sm_86", "sm_90", "sm_100", "sm_120"],
)
def ones(*shape, device):
    {problem}
"""


@pytest.fixture(autouse=True)
def two_gpus(tmp_path, monkeypatch):
    (tmp_path / "nvidia-smi").write_text("#!/bin/sh\necho GPU-aa11\necho GPU-bb22\n")
    (tmp_path / "nvidia-smi").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path), prepend=os.pathsep)
    monkeypatch.delenv("CUDA_VISIBLE_DEVICES", raising=False)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))


@pytest.fixture(autouse=True)
def problems(monkeypatch):
    """What the probe finds, by framework and GPU. It notes its calls under `probed`."""
    found = {"probed": []}

    def probe(framework, name):
        found["probed"].append((framework, name))
        return found.get((framework, name), "")

    monkeypatch.setattr(gpu_problems, "probe_gpu", probe)
    devices._warn_once.cache_clear()
    return found


def run_code(code, out, device="auto", framework="torch"):
    """Through `exec`, since a new process cannot import a function from this file."""
    OnDevice(device, partial(exec, code, {"out": out}), framework)({})


def test_three_jobs_take_turns_on_two_gpus(tmp_path):
    jobs = [tmp_path / f"job{number}" for number in range(3)]
    with ThreadPoolExecutor(3) as stages:
        list(stages.map(partial(run_code, JOB), jobs))
    assert {job.read_text() for job in jobs} == {"GPU-aa11", "GPU-bb22"}


def test_ten_jobs_share_a_card_by_a_setting_but_never_with_one_that_wants_it_alone(monkeypatch):
    def give_up(seconds):
        raise TimeoutError

    def lease(fits, gpus):
        monkeypatch.setenv("AFIBLAB_FITS_PER_GPU", str(fits))
        return jobs.enter_context(devices._leased(gpus))

    monkeypatch.setattr(time, "sleep", give_up)
    both, first = visible_gpus(), {"GPU-aa11": "GPU-aa11"}
    with ExitStack() as jobs:
        assert [lease(10, both) for _ in range(20)] == [*both] * 10
        for fits in (10, 1):
            with pytest.raises(TimeoutError):
                lease(fits, both)
    with ExitStack() as jobs:
        lease(1, first)
        assert [lease(10, both) for _ in range(3)] == ["GPU-bb22"] * 3
        with pytest.raises(AfiblabError, match="AFIBLAB_FITS_PER_GPU must be a whole number above 0"):
            lease(0, both)


def test_two_jobs_run_on_one_card_at_once(tmp_path, monkeypatch):
    monkeypatch.setenv("CUDA_VISIBLE_DEVICES", "1")
    monkeypatch.setenv("AFIBLAB_FITS_PER_GPU", "2")
    waits = "while len(list(out.parent.glob('job*'))) < 2: time.sleep(0.05)"
    jobs = [tmp_path / f"job{number}" for number in range(2)]
    with ThreadPoolExecutor(2) as stages:
        list(stages.map(partial(run_code, f"{NOTE_GPU}; import time\n{waits}"), jobs))
    assert [job.read_text() for job in jobs] == ["1", "1"]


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


def test_a_framework_that_cannot_use_a_gpu_waits_for_none_and_sees_none(
    tmp_path, problems, caplog, monkeypatch
):
    problems.update({("keras", gpu): "it lacks CUDA 12." for gpu in visible_gpus()})
    monkeypatch.setattr(devices, "_leased", lambda gpus: pytest.fail("it asked for a GPU"))
    run_code(NOTE_GPU, tmp_path / "seen", framework="keras")
    assert (tmp_path / "seen").read_text() == ""
    assert "TensorFlow trains on the processor: it lacks CUDA 12." in caplog.text
    with pytest.raises(AfiblabError, match="TensorFlow cannot use the device 'cuda': it lacks CUDA 12"):
        run_code(NOTE_GPU, tmp_path / "seen", "cuda", "keras")
    assert len(problems["probed"]) == 2  # once for each GPU, not for each job


def test_a_job_passes_over_the_card_that_its_framework_cannot_use(tmp_path, problems):
    problems["torch", "GPU-aa11"] = "too old."
    run_code(NOTE_GPU, tmp_path / "seen", "cuda")
    assert (tmp_path / "seen").read_text() == "GPU-bb22"


def test_a_study_is_checked_afresh_before_its_first_stage(problems, capsys, monkeypatch):
    check_gpus("cuda", {"torch", "keras"})
    problems.update({("keras", gpu): "it lacks CUDA 12." for gpu in visible_gpus()})
    check_gpus("cuda", {"torch", "sklearn"})
    check_gpus("cpu", {"keras"})
    with pytest.raises(AfiblabError, match=r"^TensorFlow cannot use a GPU: it lacks CUDA 12"):
        check_gpus("cuda", {"torch", "keras"})
    check_gpus("auto", {"torch", "keras"})
    assert capsys.readouterr().out.endswith("Until then, TensorFlow trains on the processor.\n")
    monkeypatch.setenv(DASK_SCHEDULER, "tcp://127.0.0.1:1")
    check_gpus("cuda", {"keras"})


@pytest.mark.parametrize(
    ("available", "capability", "problem", "message"),
    [
        (True, (7, 0), "pass", r"Tesla V100 has compute capability 7\.0.* from 7\.5.*make gpu TORCH=cu126"),
        (False, None, "pass", r"built for CUDA 13\.0.*Update the driver"),
        (True, (8, 0), "raise RuntimeError('no libcudnn')", r"failed \(RuntimeError: no libcudnn\)"),
        (True, (8, 0), "import os; os.kill(os.getpid(), 9)", r"failed \(status -9\)"),
        (True, (8, 0), "raise RuntimeError('CUDA error: out of memory')", "^$"),
    ],
)
def test_the_probe_names_cause_and_fix(tmp_path, monkeypatch, available, capability, problem, message):
    (tmp_path / "torch.py").write_text(
        TORCH.format(available=available, capability=capability, problem=problem)
    )
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    assert re.search(message, probe_gpu("torch", "GPU-aa11"))
