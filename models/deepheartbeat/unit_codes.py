"""Shape codes as directions, so that every beat counts the same in their mean.

An artefact's code is tens of times as long as a clean beat's, and a P wave moves a code far less than the
baseline does. In a plain mean both hide what separates AF from sinus rhythm.
"""

import torch
from torch import Tensor, nn

_ROUNDS = 4
_RIDGE = 1e-3  # of the mean variance; keeps a direction that the codes do not use from being blown up


class UnitCodes(nn.Module):
    """Centres and whitens codes, then brings each to length 1. Fitted without labels, then fixed."""

    centre: Tensor
    whitening: Tensor

    def __init__(self, codes: Tensor) -> None:
        super().__init__()
        size = codes.shape[1]
        self.register_buffer("centre", codes.median(0).values)
        self.register_buffer("whitening", torch.eye(size))
        # Tyler's estimate of scatter: whitening the directions, not the codes, leaves artefacts no more say.
        for _ in range(_ROUNDS):
            directions = self(codes).double()
            scatter = size * directions.T @ directions / len(codes) + _RIDGE * torch.eye(size)
            self.whitening = self.whitening @ torch.linalg.cholesky(scatter).inverse().T.float()

    def whiten_within(self, windows: Tensor, used: Tensor) -> None:
        """Weighs each direction by how much it varies from beat to beat, and not from person to person."""
        directions = self(windows)
        deviations = (directions - _mean(directions, used))[used[:, :, 0] > 0].double()
        scatter = deviations.T @ deviations / len(deviations)
        scatter += _RIDGE * (scatter.diagonal().mean() + 1e-6) * torch.eye(len(scatter))
        self.whitening = self.whitening @ torch.linalg.cholesky(scatter).inverse().T.float()

    def forward(self, codes: Tensor) -> Tensor:
        whitened = (codes - self.centre) @ self.whitening
        return whitened / (whitened.square().sum(-1, keepdim=True) + 1e-12).sqrt()


def direction_and_discord(directions: Tensor, used: Tensor) -> tuple[Tensor, Tensor]:
    """Where a window's mean points, and the log of what its length lacks of 1. Each slice gets a copy."""
    mean = _mean(directions, used) + torch.zeros_like(directions)
    length = (mean.square().sum(-1, keepdim=True) + 1e-12).sqrt()
    return mean / length, (1.001 - length).log()


def _mean(values: Tensor, used: Tensor) -> Tensor:
    return (values * used).sum(1, keepdim=True) / used.sum(1, keepdim=True).clamp(min=1)
