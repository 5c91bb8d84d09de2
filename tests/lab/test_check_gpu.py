"""The CPU stands in for the GPU, so both sides must come out alike."""

import json
import os
import re
import sys
from importlib.metadata import distribution
from pathlib import Path

import pytest
from packaging.requirements import Requirement

from afiblab.engine.lab import create_lab
from afiblab.training import gpu_findings
from afiblab.training.gpu_trial import Outcome

CHECKOUT = Path(__file__).parents[2]
ON_A_BARE_HOST = ["torch", "numpy", "scipy", "pandas", "scikit-learn", "onnx"]
MAKE_WINDOWS = """
import pathlib
from afiblab.training.gpu_trial import FAMILIES, make_windows
for name in FAMILIES:
    make_windows(name, pathlib.Path(name))
    print(name)
"""


@pytest.fixture(scope="module")
def bare(shell_in, tmp_path_factory):
    """Runs a Python that sees only a bare host's packages, the wheels that the docs add, and the source."""
    site, lab = tmp_path_factory.mktemp("site"), tmp_path_factory.mktemp("lab")
    added = re.search(r"-d wheels (.*?)\n\n", (CHECKOUT / "docs/scaling.md").read_text(), re.DOTALL)[1]
    names = list(ON_A_BARE_HOST)
    for name in names:  # which grows by what each needs
        needed = map(Requirement, distribution(name).requires or ())
        names += {one.name for one in needed if not one.marker or one.marker.evaluate({"extra": ""})} - {
            *names
        }
    for package in map(distribution, [*names, *added.replace("\\", "").split()]):
        for name in {file.parts[0] for file in package.files} - {"..", "__pycache__"}:
            if not (site / name).exists():
                (site / name).symlink_to(package.locate_file(name))
    absent = ("tensorflow", "prefect", "dvc", "mlflow", "pyarrow", "onnxruntime")
    assert not any((site / name).exists() for name in absent)
    create_lab(lab)
    shell = shell_in(lab, os.pathsep.join([str(CHECKOUT / "src"), str(site)]))
    return lambda *words, **options: shell(sys.executable, "-S", *words, **options)


def test_a_family_is_trained_on_both_devices_and_compared_on_a_bare_host(bare):
    command = ("-m", "afiblab", "check-gpu", "--device", "cpu", "--precision", "float32", "--seconds", "0")
    assert "Did you mean 'bayesbeat'" in bare(*command, "--only", "bayesbet", status=2)
    # A model that is asked for by name, and cannot be tried, fails the check.
    printed = bare(*command, "--json", "--only", "bayesbeat", "deepbeat", status=1, AFIBLAB_LOADERS="1")
    table, _, rest = printed.partition("{")
    findings = json.loads("{" + rest)
    (found,) = findings["networks"]
    assert re.search("^bayesbeat .* agrees$", table, re.MULTILINE)
    assert found["loss"] == found["one_core_loss"] > 0 and found["export_gap"] < 1e-4
    assert found["examples_per_s"] > 0 and 0 < found["waiting_share"] < 1 and found["device_busy"] is None
    assert (findings["not_tried"], findings["loaders"]) == ({"deepbeat": "tensorflow is not installed."}, 1)


def test_every_models_windows_are_made_on_a_bare_host(bare):
    assert "ecg_detector" in bare("-c", MAKE_WINDOWS)


def test_a_gpus_share_of_busy_time_is_that_of_the_timed_steps(tmp_path, monkeypatch, until):
    script = '#!/bin/sh\ncase "$1" in --id=GPU-aa11) echo 80, 512;; *) echo GPU-aa11;; esac\n'
    (tmp_path / "nvidia-smi").write_text(script)
    (tmp_path / "nvidia-smi").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path), prepend=os.pathsep)
    monkeypatch.delenv("CUDA_VISIBLE_DEVICES", raising=False)
    with gpu_findings.sampling_gpus() as samples:
        at, _ = until(lambda: samples.get("GPU-aa11"))[0]
    samples["GPU-aa11"] += [(at - 1.5, 0.0), (at + 99, 0.0)]  # while it warmed up, and afterwards
    used, span = {"precision": "bfloat16"}, (at - 2, at + 9)
    plain = Outcome(1.0, 100, used)

    def compared(loss=1.2, gap=1e-4, waiting=0.02):
        own = Outcome(loss, 3000, used, gap, waiting, span, "GPU-aa11")
        return gpu_findings.compare("net", own, plain, samples)

    found = compared()
    assert (found.speed_up, found.held_back_by_loader, found.agrees) == (30, False, True)
    assert found.device_busy == pytest.approx(0.8) and " 80% " in gpu_findings.table_row(found)
    assert compared(waiting=0.3).held_back_by_loader
    assert not compared(loss=1.3).agrees and not compared(gap=0.01).agrees
