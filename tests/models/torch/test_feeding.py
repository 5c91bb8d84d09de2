"""What lets a GPU be kept busy, checked on each model's own batches and steps."""

from dataclasses import replace

import numpy as np
import pytest
import torch
from torch.utils._python_dispatch import TorchDispatchMode
from torch.utils._pytree import tree_leaves

from afiblab.training import gpu_trial
from afiblab.training.checkpoints import Progress
from models.training import torch_loop


class Waits(TorchDispatchMode):
    """Notes the operations for which the CPU needs a tensor's values, and so would wait for a GPU."""

    def __init__(self):
        super().__init__()
        self.found = []

    def __torch_dispatch__(self, operation, types, args=(), kwargs=None):
        name = operation.overloadpacket.__name__
        by_mask = name == "index" and any(getattr(one, "dtype", 0) == torch.bool for one in tree_leaves(args))
        if by_mask or name in ("_local_scalar_dense", "nonzero", "masked_select"):
            self.found.append(name)
        return operation(*args, **kwargs or {})


def test_waits_are_noticed():
    x = torch.ones(3)
    with Waits() as waits:
        x.sum().item(), x[x > 0], x[: x.sum().long()]
    assert len(waits.found) == 3


@pytest.mark.parametrize(
    "name", [name for name in gpu_trial.FAMILIES if gpu_trial.find_model(name).framework == "torch"]
)
def test_batches_depend_only_on_their_number_and_no_step_waits(name, tmp_path, monkeypatch):
    train, train_epoch, waits, loops = torch_loop.train, Progress.train_epoch, Waits(), []

    def train_on_checked_batches(network, loss, batches, validation, plan, *rest, **options):
        first, other, again = (tree_leaves(batches.group(number)) for number in (1, 0, 1))
        assert all(map(np.array_equal, first, again)) and not all(map(np.array_equal, first, other))
        loops.append(network)
        train(network, loss, batches, validation, replace(plan, steps_per_epoch=1), *rest, **options)

    def train_watched_epoch(progress, step, *rest):
        def watched(*arguments):
            with waits:
                return step(*arguments)

        return train_epoch(progress, watched, *rest)

    monkeypatch.setattr(torch_loop, "train", train_on_checked_batches)
    monkeypatch.setattr(Progress, "train_epoch", train_watched_epoch)
    monkeypatch.setattr(gpu_trial, "_export_gap", lambda model, windows: 0.0)
    gpu_trial.make_windows(name, tmp_path / "windows")
    outcomes = gpu_trial.train_briefly(name, tmp_path / "windows", "small", "cpu", "float32")
    assert len(outcomes) == len(loops) > 0 and not waits.found


def test_a_longer_fit_is_timed_but_the_brief_one_gives_the_loss(tmp_path, monkeypatch):
    fit, steps = gpu_trial._fit, []
    monkeypatch.setattr(gpu_trial, "_MOST_STEPS", 5)
    monkeypatch.setattr(gpu_trial, "_fit", lambda *arguments: steps.append(arguments[2]) or fit(*arguments))
    gpu_trial.make_windows("watch_detector", tmp_path / "windows")
    brief, timed = (
        gpu_trial.train_briefly("watch_detector", tmp_path / "windows", "", "cpu", "float32", seconds)
        for seconds in (0, 10**6)
    )
    assert steps == [4, 4, 5] and timed["watch_detector"].loss == brief["watch_detector"].loss
    start, end = timed["watch_detector"].span
    assert timed["watch_detector"].examples_per_s * (end - start) == pytest.approx(2 * 5 * 48)
