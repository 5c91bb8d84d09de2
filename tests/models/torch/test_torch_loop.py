from itertools import islice, repeat
from pathlib import Path

import numpy as np
import pytest
import torch

from afiblab.errors import AfiblabError
from afiblab.model import FitContext
from models.training.torch_loop import Plan, shuffled_rows, train
from models.training.torch_muon import Muon, weights_for_muon


def fit_constant(target, validation_targets, device="cpu", **plan):
    """Moves one weight from 0 towards `target`. Gives its last value and the reported measures."""
    network, reports = torch.nn.ParameterList([torch.zeros(())]), []
    context = FitContext(0, Path(), lambda epoch, measures: reports.append(measures), device=device)
    validation = [(np.array(values, np.float32),) for values in validation_targets]
    batches = repeat((np.array([target], np.float32),))
    plan = Plan(epochs=20, steps_per_epoch=10, learning_rate=0.01, **plan)
    train(network, lambda y: (network[0] - y).abs().mean(), batches, lambda: validation, plan, context)
    return network[0].item(), reports


# Under a constant gradient, each step of Adam moves a weight by exactly the learning rate.
def test_stops_early_and_restores_the_best_weights():
    weight, reports = fit_constant(10, [[0.3]], patience=2)
    assert weight == pytest.approx(0.3, abs=1e-4)
    assert [report["val_loss"] for report in reports] == pytest.approx([0.2, 0.1, 0, 0.1, 0.2], abs=1e-4)


def test_keeps_the_last_weights_if_asked_or_without_validation():
    assert fit_constant(10, [[0.3]], keep_best=False)[0] == pytest.approx(2, abs=1e-3)
    assert fit_constant(10, [], patience=1)[0] == pytest.approx(2, abs=1e-3)


def test_one_cycle_averages_half_the_rate():
    assert fit_constant(10, [], schedule="one_cycle")[0] == pytest.approx(1, abs=0.02)


def test_validation_weighs_windows_not_batches():
    assert fit_constant(10, [[1.1, 1.1, 1.1], [5.1]])[1][0]["val_loss"] == pytest.approx(2, abs=1e-4)


def test_a_nan_loss_and_a_bad_device_are_explained():
    with pytest.raises(AfiblabError, match="the loss became nan"):
        fit_constant(np.nan, [])
    with pytest.raises(AfiblabError, match="cannot use the device 'abacus'"):
        fit_constant(1, [], device="abacus")


@pytest.mark.parametrize("shape", [(4, 3, 1, 5), (12, 1, 1, 4)])
def test_muon_steps_about_as_far_along_each_singular_direction_of_the_gradient(shape):
    kernel = torch.nn.Parameter(torch.zeros(shape))
    left, _, right = np.linalg.svd(np.random.default_rng(0).normal(size=kernel.flatten(1).shape), False)
    kernel.grad = torch.tensor(left * [100, 30, 5, 1] @ right, dtype=torch.float32).reshape(shape)
    Muon([kernel], learning_rate=0.01).step()
    step = kernel.detach().flatten(1).numpy()
    along = -left.T @ step @ right.T / (0.01 * max(step.shape) ** 0.5)
    np.testing.assert_allclose(np.diag(along), 1, atol=0.35)
    np.testing.assert_allclose(along - np.diag(np.diag(along)), 0, atol=1e-3)


def test_muon_takes_the_kernels_or_else_the_wide_matrices():
    kernel, wide, thin, bias = (torch.zeros(shape) for shape in [(8, 4, 3), (128, 32), (128, 2), (128,)])
    assert [one.shape for one in weights_for_muon([kernel, wide, thin, bias])] == [kernel.shape]
    assert [one.shape for one in weights_for_muon([wide, thin, bias])] == [wide.shape]


def test_muon_moves_a_matrix_a_fifth_as_far_as_a_kernel():
    matrix, kernel = torch.nn.Parameter(torch.zeros(32, 24)), torch.nn.Parameter(torch.zeros(32, 24, 1))
    matrix.grad = torch.randn(32, 24, generator=torch.Generator().manual_seed(0))
    kernel.grad = matrix.grad[:, :, None]
    Muon([matrix, kernel], learning_rate=0.01).step()
    torch.testing.assert_close(5 * matrix, kernel[:, :, 0])


def test_every_row_comes_once_before_any_comes_again():
    rows = np.concatenate(list(islice(shuffled_rows(6, 4, np.random.default_rng(0)), 3)))
    assert np.sort(rows.reshape(2, 6)).tolist() == [list(range(6))] * 2
