"""Muon: momentum whose step is made orthogonal, so that it is as long in every direction.

Neighbouring samples of a smooth wave are nearly equal. Adam spends its steps on what they share, and
needs many more of them to reach the faint differences.
"""

from collections.abc import Iterable

import torch
from torch import Tensor

_MOMENTUM = 0.9
_QUINTIC = (3.4445, -4.7750, 2.0315)  # as in torch.optim.Muon, which takes no convolution kernels
_ITERATIONS = 5
_NARROWEST_MATRIX = 24  # the thin layers at a network's ends learn faster with Adam
_MATRIX_STEP = 0.2  # of a kernel's, so that those thin layers can have a higher rate


def weights_for_muon(weights: list[torch.nn.Parameter]) -> list[torch.nn.Parameter]:
    """A network's convolution kernels or, if it has none, its wide matrices."""
    kernels = [weight for weight in weights if weight.ndim > 2]
    return kernels or [one for one in weights if one.ndim == 2 and min(one.shape) >= _NARROWEST_MATRIX]


class Muon(torch.optim.Optimizer):
    """A step moves a kernel's weight by about `learning_rate`, as a step of Adam does at most."""

    def __init__(self, kernels: Iterable[Tensor], learning_rate: float, weight_decay: float = 0.0) -> None:
        super().__init__(kernels, {"lr": learning_rate, "weight_decay": weight_decay})

    @torch.no_grad()
    def step(self) -> None:  # type: ignore[override]
        for group in self.param_groups:
            for kernel in group["params"]:
                if kernel.grad is None:
                    continue
                state = self.state[kernel]
                if not state:
                    state["momentum"] = torch.zeros_like(kernel)
                state["momentum"].lerp_(kernel.grad, 1 - _MOMENTUM)
                ahead = kernel.grad.lerp(state["momentum"], _MOMENTUM).flatten(1)
                kernel.mul_(1 - group["lr"] * group["weight_decay"])
                rate = group["lr"] * (_MATRIX_STEP if kernel.ndim == 2 else 1)
                kernel.sub_(orthogonalise(ahead).view(kernel.shape), alpha=rate * max(ahead.shape) ** 0.5)


def orthogonalise(matrix: Tensor) -> Tensor:
    """The same singular vectors, with singular values brought near 1 by Newton-Schulz iteration."""
    if matrix.shape[0] > matrix.shape[1]:
        return orthogonalise(matrix.T).T.contiguous()
    linear, cubic, quintic = _QUINTIC
    matrix = matrix / (matrix.norm() + 1e-12)
    for _ in range(_ITERATIONS):
        gram = matrix @ matrix.T
        matrix = torch.addmm(
            matrix, torch.addmm(gram, gram, gram, beta=cubic, alpha=quintic), matrix, beta=linear
        )
    return matrix
