"""No GPU is needed: the machine's GPUs and packages are stand-ins."""

import pytest

from afiblab.engine import gpu_choice
from afiblab.engine.gpu_choice import uses_gpu
from afiblab.errors import AfiblabError
from afiblab.training.precision import choose_precision

AFTER_MAKE_RUN = {"torch": "2.13.0", "nvidia-cudnn-cu13": "9.20"}


@pytest.mark.parametrize(
    ("framework", "gpus", "packages", "cause"),
    [
        ("TensorFlow", {}, AFTER_MAKE_RUN, "shows no GPU"),
        ("TensorFlow", {"0": "a"}, AFTER_MAKE_RUN, r"CUDA 12, .*PyTorch brought those of CUDA 13.*make gpu"),
        ("TensorFlow", {"0": "a"}, {"nvidia-cuda-runtime-cu12": "12.6"}, "driver may be too old"),
        ("PyTorch", {"0": "a"}, {"torch": "2.13.0+cpu"}, "built without CUDA.*make gpu"),
        ("PyTorch", {"0": "a"}, AFTER_MAKE_RUN, "driver may be too old"),
    ],
)
def test_an_unseen_gpu_has_its_cause_named(monkeypatch, caplog, framework, gpus, packages, cause):
    monkeypatch.setattr(gpu_choice, "visible_gpus", lambda: gpus)
    monkeypatch.setattr(gpu_choice, "installed_version", lambda name: packages.get(name, ""))
    with pytest.raises(AfiblabError, match=cause):
        uses_gpu("cuda", False, framework)
    assert not uses_gpu("auto", False, framework)
    assert ("trains on the processor" in caplog.text) == bool(gpus)


def test_auto_takes_a_gpu_only_where_there_is_one():
    assert [uses_gpu("auto", found, "PyTorch") for found in (True, False)] == [True, False]
    assert not uses_gpu("cpu", True, "PyTorch")


def test_mixed_precision_follows_the_gpus_age():
    chosen = [choose_precision("mixed", capability) for capability in [(9, 0), (8, 0), (7, 5), (6, 1)]]
    assert chosen == ["bfloat16", "bfloat16", "float16", "float32"]
    assert choose_precision("float32", (9, 0)) == "float32"
