"""A network on the waveform itself, for ECG and PPG.

It trains on pieces of one length, and pools the pieces of each window. A batch so mixes short and long
windows without padding; batches of one length would let its batch norms tell the data sets apart.
"""

from collections.abc import Sequence
from itertools import pairwise

import torch
from torch import Tensor, nn

from models.detectors.labels import LOGITS


class WaveNetwork(nn.Module):
    """`frame` samples enter as one step, and each of `widths` after the first halves the steps."""

    def __init__(self, frame: int, widths: Sequence[int], reaches: Sequence[int], extras: int = 0) -> None:
        super().__init__()
        self.frame, self.step, width = frame, frame * 2 ** (len(widths) - 1), widths[-1]
        halvings = [_convolution(*pair, 5, stride=2) for pair in pairwise(widths)]
        self.front = nn.Sequential(_convolution(frame, widths[0], 3), *halvings)
        self.blocks = nn.ModuleList(_convolution(width, width, 3, dilation=reach) for reach in reaches)
        self.head = nn.Sequential(nn.Dropout(0.1), nn.Linear(2 * width + 1, LOGITS))
        self.by_extras = nn.Linear(extras, LOGITS) if extras else None
        self.to(memory_format=torch.channels_last)  # type: ignore[call-overload]

    def forward(
        self, wave: Tensor, samples: Tensor, owned: Tensor | None = None, extras: Tensor | None = None
    ) -> Tensor:
        """`samples` counts what is no padding in each row. Where rows are pieces, `owned` says whose."""
        steps = self.front(as_image(wave.reshape(wave.shape[0], -1, self.frame)))
        present = (torch.arange(steps.shape[3], device=wave.device) * self.step < samples).float()
        steps = steps * present[:, None, None]
        for block in self.blocks:
            steps = steps + block(steps) * present[:, None, None]
        steps = as_steps(steps)
        sums, peaks, count = steps.sum(dim=1), steps.max(dim=1).values, present.sum(dim=1, keepdim=True)
        if owned is not None:
            sums, peaks, count = owned @ sums, (owned[..., None] * peaks).max(dim=1).values, owned @ count
        count = count.clamp(min=1)
        logits = self.head(torch.cat([sums / count, peaks / 3, count.log() - 3], dim=1))
        return logits + self.by_extras(extras) if self.by_extras else logits


def _convolution(inputs: int, outputs: int, size: int, stride: int = 1, dilation: int = 1) -> nn.Module:
    padding = dilation * (size - 1) // 2
    return nn.Sequential(
        nn.Conv2d(inputs, outputs, (1, size), (1, stride), (0, padding), (1, dilation), bias=False),
        nn.BatchNorm2d(outputs),
        nn.ReLU(inplace=True),
    )


def as_image(steps: Tensor) -> Tensor:
    """An image of one row with its channels last, which PyTorch convolves fastest. It is no copy."""
    return steps.unsqueeze(1).permute(0, 3, 1, 2)


def as_steps(image: Tensor) -> Tensor:
    return image.permute(0, 2, 3, 1).squeeze(1)
