"""The networks of the PyTorch baselines, from windows x samples to logits.

Inside, tensors are windows x channels x 1 x time: only 2-D convolutions have the fast channels-last layout.
"""

from collections.abc import Sequence

import torch
from torch import Tensor, nn


def simple_network(width: int, layers: int, classes: int, standardise: bool) -> nn.Module:
    body = []
    for layer in range(layers):
        body += [_convolution(width if layer else 1, width, 7, stride=2), nn.ReLU()]
    return _classifier(body, width, classes, standardise)


def resnext(width: int, groups: int, blocks: Sequence[int], classes: int, standardise: bool) -> nn.Module:
    channels = width // 2
    body = [_convolution(1, channels, 7, stride=2), nn.ReLU(), nn.MaxPool2d((1, 3), (1, 2), (0, 1))]
    for stage, count in enumerate(blocks):
        for block in range(count):
            body.append(_Bottleneck(channels, width << stage, groups, stride=2 if stage and not block else 1))
            channels = width << stage
    return _classifier(body, channels, classes, standardise)


class _Bottleneck(nn.Module):
    def __init__(self, inputs: int, outputs: int, groups: int, stride: int) -> None:
        super().__init__()
        inner = outputs * 3 // 4
        self.branch = nn.Sequential(
            _convolution(inputs, inner, 1),
            nn.ReLU(),
            _convolution(inner, inner, 3, stride, groups),
            nn.ReLU(),
            _convolution(inner, outputs, 1),
        )
        nn.init.constant_(self.branch[-1][-1].weight, 0.1)  # near the identity at first, so depth trains soon
        self.shortcut = nn.Identity() if inputs == outputs else _convolution(inputs, outputs, 1, stride)

    def forward(self, x: Tensor) -> Tensor:
        return (self.branch(x) + self.shortcut(x)).relu()


def _convolution(inputs: int, outputs: int, kernel: int, stride: int = 1, groups: int = 1) -> nn.Module:
    return nn.Sequential(
        nn.Conv2d(inputs, outputs, (1, kernel), (1, stride), (0, kernel // 2), groups=groups, bias=False),
        nn.BatchNorm2d(outputs),
    )


def _classifier(body: list[nn.Module], channels: int, classes: int, standardise: bool) -> nn.Module:
    if standardise:
        body = [nn.InstanceNorm2d(1), *body]
    # Averages over time differ little between windows, so unscaled they train the last layer slowly.
    scaled = nn.BatchNorm1d(channels, affine=False)
    head = [nn.AdaptiveAvgPool2d(1), nn.Flatten(), scaled, nn.Linear(channels, classes)]
    return nn.Sequential(nn.Unflatten(1, (1, 1, -1)), *body, *head).to(memory_format=torch.channels_last)
