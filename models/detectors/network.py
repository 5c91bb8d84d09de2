"""A small convolutional network that steps from beat to beat, not from sample to sample.

A window is some 30 steps in place of 3,000, so it learns in a minute, and device and rate are already gone.
"""

import torch
from torch import Tensor, nn
from torch.nn import functional

from models.detectors.labels import LOGITS, task_outputs

RHYTHM_CHANNELS = 14
_DILATIONS = (1, 1, 2, 4)


class ForTask(nn.Module):
    """From a network's logits to the outputs of a bundle."""

    def __init__(self, network: nn.Module, classes: int, names: tuple[str, ...]) -> None:
        super().__init__()
        self.network, self.classes, self.names = network, classes, names

    def forward(self, x: Tensor) -> tuple[Tensor, ...]:
        outputs = task_outputs(self.network(x), self.classes)
        return tuple(outputs[name] for name in self.names)


class BeatNetwork(nn.Module):
    """From a row for each beat to logits. If a channel `marks` the beats to score, the rest are context."""

    def __init__(self, channels: int, width: int, dropout: float, marks: int | None = None) -> None:
        super().__init__()
        self.marks, pooled = marks, (2 if marks is None else 3) * width + 1
        self.stem = nn.Linear(RHYTHM_CHANNELS + channels - 1, width)
        self.blocks = nn.ModuleList(
            nn.Conv2d(width, width, (1, 3), padding=(0, reach), dilation=(1, reach)) for reach in _DILATIONS
        )
        self.context = nn.Linear(width, width)
        self.head = nn.Sequential(
            nn.Dropout(dropout), nn.Linear(pooled, 2 * width), nn.ReLU(), nn.Linear(2 * width, LOGITS)
        )

    def forward(self, x: Tensor) -> Tensor:
        # Padding changes no result, so what all windows of the batch have of it is not computed.
        # Training batches come without it, since counting it here would wait for a GPU.
        beats = x if self.training else x[:, : (x[..., 0] > 0).sum(dim=1).max().clamp(min=4)]
        present = (beats[..., :1] > 0).float()
        count = present.sum(dim=1).clamp(min=1)
        steps = torch.cat([rhythm_channels(beats[..., 0], present[..., 0]), beats[..., 1:]], dim=2)
        steps = self.stem(steps).relu() * present
        for number, block in enumerate(self.blocks):
            # As an image of one row with its channels last, which PyTorch convolves fastest, with no copy.
            change = block(steps.unsqueeze(1).permute(0, 3, 1, 2)).permute(0, 2, 3, 1).squeeze(1)
            if number == 2:  # from here on, a beat is compared with the rest of its window
                change = change + self.context(steps.sum(dim=1) / count)[:, None]
            steps = steps + change.relu() * present
        pooled = [steps.sum(dim=1) / count, steps.amax(dim=1) / 2, count.log() - 3]
        if self.marks is not None:
            marked = beats[..., self.marks, None]
            pooled.append((steps * marked).sum(dim=1) / marked.sum(dim=1).clamp(min=1))
        return self.head(torch.cat(pooled, dim=1))


def rhythm_channels(intervals: Tensor, present: Tensor) -> Tensor:
    """Each interval against its neighbours, and how often it recurs: ectopy repeats itself, AF does not."""
    count = present.sum(dim=1, keepdim=True).clamp(min=1)
    seconds = intervals.clamp(0.15, 4)
    logs = seconds.log() * present
    centred = logs - logs.sum(dim=1, keepdim=True) / count

    def earlier(values: Tensor, lag: int) -> Tensor:
        return functional.pad(values[:, :-lag], (lag, 0))

    def fine(change: Tensor) -> Tensor:
        return torch.log(change.abs() + 0.01) + 2.8

    changes = [(logs - earlier(logs, lag)) * earlier(present, lag) for lag in (1, 2, 3)]
    pair = ((seconds + earlier(seconds, 1)) / 2).log() * earlier(present, 1)
    # A premature beat and its pause add up to about two of the intervals before them.
    made_up = (pair - earlier(logs, 2)) * earlier(present, 2)
    apart = (logs[:, :, None] - (logs + 9 * (1 - present))[:, None]).abs()
    near, nearby = (1 - apart / 0.04).relu(), (1 - apart / 0.12).relu()
    again = nearby * functional.pad(nearby[:, :-1, :-1], (1, 0, 1, 0))
    shares = [((alike.sum(dim=2) - 0.8).relu() / count + 0.02).log() + 2 for alike in (near, nearby, again)]
    channels = [
        3 * logs + 0.8,
        (4 * centred).clamp(-4, 4),
        (4 * changes[0]).clamp(-4, 4),
        torch.tanh(20 * changes[0]),
        (4 * changes[1]).clamp(-4, 4),
        *map(fine, [*changes, made_up, changes[0] - earlier(changes[0], 1)]),
        *shares,
        earlier(present, 2),
    ]
    return torch.stack(channels, dim=2)
