"""The PyTorch networks' tuned parts as a textbook has them: Conv1d, packed sequences, and stock AdamW."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any
from unittest.mock import patch

import torch
from torch import Tensor, nn
from torch.nn import functional
from torch.nn.utils.rnn import pack_padded_sequence, pad_packed_sequence

from afiblab.model import FitContext
from models.bayesbeat import network as bayesbeat
from models.bayesbeat.layers import BayesConv
from models.deepheartbeat import head
from models.deepheartbeat import network as autoencoder
from models.training import torch_loop


@contextmanager
def plain() -> Iterator[None]:
    with (
        patch.object(torch_loop, "train", train),
        patch.object(bayesbeat, "Network", BayesNetwork),
        patch.object(autoencoder, "PaddedBiLstm", PackedBiLstm),
        patch.object(head, "PaddedBiLstm", PackedBiLstm),
    ):
        yield


class BayesNetwork(bayesbeat.Network):
    """The same weights, in windows x channels x time. Every output has noise of its own."""

    def __init__(self, *settings: Any) -> None:
        super().__init__(*settings)
        self.to(memory_format=torch.contiguous_format)
        self.softplus = nn.Softplus(settings[-2])
        for block, stage in zip(self.blocks, bayesbeat.STAGES, strict=True):
            block.pool = nn.MaxPool1d(stage.pool) if stage.pool > 1 else nn.Identity()
            block.norm = nn.BatchNorm1d(block.norm.num_features) if stage.normalise else nn.Identity()

    def forward(self, x: Tensor, noise: Tensor | None = None) -> tuple[Tensor, Tensor]:
        x = (functional.layer_norm(x, x.shape[1:], eps=1e-6) if self.standardise else x)[:, None]
        for block in self.blocks:
            drawn = _convolved(block.convolution, functional.pad(x, block.padding))
            x = block.norm(block.pool(self.softplus(drawn)))
        embedding = self.softplus(_convolved(self.hidden, x))
        return _convolved(self.output, embedding).flatten(1), embedding.flatten(1)


def _convolved(layer: BayesConv, x: Tensor) -> Tensor:
    mean = functional.conv1d(x, layer.weight.mu[:, :, 0], layer.bias.mu, layer.stride)
    if not layer.sampling:
        return mean
    variance = functional.conv1d(x**2, layer.weight.sd()[:, :, 0] ** 2, layer.bias.sd() ** 2, layer.stride)
    return mean + (variance + 1e-16).sqrt() * torch.randn_like(mean)


class PackedBiLstm(nn.Module):
    def __init__(self, inputs: int, hidden: int) -> None:
        super().__init__()
        self.lstm = nn.LSTM(inputs, hidden, bidirectional=True)

    def forward(self, x: Tensor, lengths: Tensor) -> Tensor:
        states, _ = self.lstm(pack_padded_sequence(x, lengths, enforce_sorted=False))
        return pad_packed_sequence(states, total_length=len(x))[0]

    def final(self, x: Tensor, lengths: Tensor) -> Tensor:
        _, (last, _) = self.lstm(pack_padded_sequence(x, lengths, enforce_sorted=False))
        return torch.cat(tuple(last), 1)


def train(
    network: nn.Module,
    loss: Any,
    batches: Any,
    validation: Any,
    plan: torch_loop.Plan,
    context: FitContext,
    **_: Any,
) -> None:
    optimiser = torch.optim.AdamW(network.parameters(), plan.learning_rate, weight_decay=plan.weight_decay)
    schedule = torch.optim.lr_scheduler.LambdaLR(optimiser, plan.rate_share)
    network.train()
    batches = iter(batches)
    for epoch in range(plan.epochs):
        for batch in islice(batches, plan.steps_per_epoch):
            optimiser.zero_grad()
            loss(*map(torch.as_tensor, batch)).backward()
            if plan.clip_norm:
                nn.utils.clip_grad_norm_(network.parameters(), plan.clip_norm)
            optimiser.step()
            schedule.step()
        context.report(epoch, {})
    network.eval()
