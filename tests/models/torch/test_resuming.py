import multiprocessing
from itertools import count

import numpy as np
import pytest
import torch
from torch import nn

from afiblab.errors import AfiblabError
from afiblab.model import FitContext
from models.training.batches import Batches
from models.training.torch_loop import Plan, seed_torch, shuffled_rows, train

X = np.random.default_rng(0).normal(size=(21, 1, 6)).astype(np.float32)
Y = X[:, :, 0] - X[:, :, 3]
STEPS, EPOCHS = 4, 5


@pytest.fixture(autouse=True)
def every_epoch(monkeypatch):
    monkeypatch.setenv("AFIBLAB_CHECKPOINT_S", "0")


def fit(folder, die_at=None, precision="float32", phases=1, loss_size=1.0, batches=None):
    """Gives what a fit leaves behind, the type that each step computed in, and the context."""
    curve, types, steps = [], [], count()
    context = FitContext(0, folder, lambda *row: curve.append(row), precision=precision, checkpoints=folder)
    seed_torch(0)
    network = nn.Sequential(
        nn.Conv1d(1, 4, 3), nn.BatchNorm1d(4), nn.Dropout(), nn.Flatten(), nn.Linear(16, 1)
    )

    def loss(x, y):
        answer = network(x)
        if network.training:
            if next(steps) == die_at:
                raise KeyboardInterrupt
            types.append(answer.dtype)
        return loss_size * (answer - y).square().mean()

    batches = batches or ((X[rows], Y[rows]) for rows in shuffled_rows(len(X), 8, np.random.default_rng(0)))
    plan = Plan(
        epochs=EPOCHS,
        steps_per_epoch=STEPS,
        learning_rate=0.05,
        schedule="one_cycle",
        optimiser="muon",
        clip_norm=1,
        mixed_precision=True,
    )
    for _ in range(phases):
        train(network, loss, batches, lambda: [(X, -Y)], plan, context)  # so an early epoch is the best
    weights = [value.tolist() for value in network.state_dict().values()]
    return (weights, curve, torch.rand(()).item()), types, context


@pytest.mark.parametrize(
    ("phases", "epochs_done", "precision"), [(1, 3, "float32"), (2, 7, "float32"), (1, 3, "float16")]
)
def test_a_killed_fit_repeats_no_epoch_and_ends_the_same(tmp_path, phases, epochs_done, precision):
    settings = {"phases": phases, "precision": precision}
    undisturbed, all_steps, _ = fit(tmp_path / "a", **settings)
    with pytest.raises(KeyboardInterrupt):
        fit(tmp_path / "b", die_at=epochs_done * STEPS + 2, **settings)
    resumed, steps, _ = fit(tmp_path / "b", **settings)
    assert resumed == undisturbed
    assert len(steps) == len(all_steps) - epochs_done * STEPS


def noisy_group(number, rng):
    return [(X[rows] + rng.normal(size=6).astype("f4"), Y[rows]) for rows in rng.integers(21, size=(5, 8))]


def test_any_number_of_loaders_and_a_resumed_fit_give_the_same_weights(tmp_path, monkeypatch):
    batches = Batches(noisy_group, seed=0, group_size=5)
    alone = fit(tmp_path / "a", batches=batches)[0]
    monkeypatch.setenv("AFIBLAB_LOADERS", "1")
    assert fit(tmp_path / "b", batches=batches)[0] == alone
    with pytest.raises(KeyboardInterrupt):
        fit(tmp_path / "c", die_at=3 * STEPS + 2, batches=batches)
    assert not multiprocessing.active_children()
    monkeypatch.setenv("AFIBLAB_LOADERS", "2")
    resumed, steps, _ = fit(tmp_path / "c", batches=batches)
    assert resumed == alone and len(steps) == 2 * STEPS


def test_a_loaders_error_keeps_its_message(tmp_path, monkeypatch):
    def fail(number, rng):
        raise AfiblabError(f"in a loader: {multiprocessing.parent_process() is not None}.")

    monkeypatch.setenv("AFIBLAB_LOADERS", "1")
    with pytest.raises(AfiblabError, match=r"^in a loader: True\.$"):
        fit(tmp_path, batches=Batches(fail, 0))


def test_a_damaged_or_foreign_checkpoint_starts_the_fit_again(tmp_path):
    undisturbed = fit(tmp_path)[:2]
    (tmp_path / "0.npz").write_bytes((tmp_path / "0.npz").read_bytes()[:-100])
    assert fit(tmp_path)[:2] == undisturbed
    assert len(fit(tmp_path, precision="bfloat16")[1]) == EPOCHS * STEPS


def test_a_short_fit_writes_nothing(tmp_path, monkeypatch):
    monkeypatch.setenv("AFIBLAB_CHECKPOINT_S", "3600")
    fit(tmp_path)
    assert not any(tmp_path.iterdir())
    monkeypatch.setenv("AFIBLAB_CHECKPOINT_S", "soon")
    with pytest.raises(AfiblabError, match=r"AFIBLAB_CHECKPOINT_S .* not 'soon'"):
        fit(tmp_path)


# At a hundred times the loss, float16's first scaled gradients overflow.
@pytest.mark.parametrize(("precision", "loss_size"), [("bfloat16", 1), ("float16", 1), ("float16", 100)])
def test_half_precision_computes_in_that_type_and_learns(tmp_path, precision, loss_size):
    (_, curve, _), types, context = fit(tmp_path, precision=precision, loss_size=loss_size)
    assert set(types) == {getattr(torch, precision)}
    assert context.used == {"device": "cpu", "precision": precision}
    assert curve[-1][1]["loss"] < 0.7 * curve[0][1]["loss"]
