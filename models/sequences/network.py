"""A dilated convolutional network that steps from beat to beat, and gives each its logits.

Tensors are images of one row with their channels last, which PyTorch convolves fastest.
"""

from collections.abc import Sequence

import torch
from torch import Tensor, nn
from torch.nn import functional

from afiblab.views.ecg_sequences import WAVE
from afiblab.views.sequences import INTERVAL, OWN_CHANNELS, ROLE
from models.detectors.labels import LOGITS, task_outputs
from models.detectors.wave_network import as_image, as_steps

_RHYTHM_CHANNELS = 16
_NEARBY = 6  # beats on each side, with which a beat's interval and shape are compared
_FRAME = 4  # samples that enter the first convolution as one step


class SequenceNetwork(nn.Module):
    """`reaches` are the blocks' dilations. With a `wave_width`, the rows end in an ECG's waveform."""

    def __init__(
        self, channels: int, width: int, reaches: Sequence[int], dropout: float, wave_width: int = 0
    ) -> None:
        super().__init__()
        self.plain = slice(OWN_CHANNELS.start, WAVE.start if wave_width else channels)
        self.stem = nn.Conv2d(
            _RHYTHM_CHANNELS + self.plain.stop - self.plain.start, width, (1, 3), padding=(0, 1)
        )
        self.waves = _BeatShape(wave_width, width) if wave_width else None
        self.blocks = nn.ModuleList(
            nn.Conv2d(width, width, (1, 3), padding=(0, reach), dilation=(1, reach)) for reach in reaches
        )
        self.dropout, self.head = nn.Dropout2d(dropout), nn.Linear(width, LOGITS)
        self.to(memory_format=torch.channels_last)  # type: ignore[call-overload]

    def forward(self, x: Tensor, with_waves: bool = True) -> Tensor:
        """Training leaves out the waveforms' network, and their channels, for beats that have none."""
        present = (x[..., INTERVAL, None] > 0).float()
        rows = torch.cat([rhythm_channels(x[..., INTERVAL], present[..., 0]), x[..., self.plain]], dim=2)
        steps, inside = self.stem(as_image(rows * present)), as_image(present)
        if self.waves and with_waves:
            steps = steps + as_image(self.waves(x[..., WAVE], present))
        steps = steps.relu() * inside
        for block in self.blocks:
            steps = torch.addcmul(steps, block(steps).relu(), inside)
        return self.head(as_steps(self.dropout(steps))) / 4


class _BeatShape(nn.Module):
    """Reads each beat beside the mean of its neighbours, in which P waves add up and f waves cancel."""

    def __init__(self, width: int, outputs: int) -> None:
        super().__init__()
        first, frames = 8 * round(width / 16), (WAVE.stop - WAVE.start) // _FRAME
        self.layers = nn.Sequential(
            nn.Conv2d(2 * _FRAME, first, (1, 3), padding=(0, 1)),
            nn.ReLU(inplace=True),
            nn.Conv2d(first, width, (1, 4), (1, 2), (0, 1)),
            nn.ReLU(inplace=True),
            nn.Conv2d(width, width, (1, 2), (1, 2)),
            nn.ReLU(inplace=True),
            nn.Conv2d(width, outputs, (1, frames // 4)),
        )

    def forward(self, waves: Tensor, present: Tensor) -> Tensor:
        squeezed = 4 * waves / (waves.abs() + 0.05).sqrt()  # keeps P waves visible beside QRS complexes
        usual = _nearby_mean(squeezed, present)
        frames = [part.reshape(-1, waves.shape[2] // _FRAME, _FRAME) for part in (usual, squeezed - usual)]
        read = self.layers(as_image(torch.cat(frames, dim=2))).reshape(waves.shape[0], waves.shape[1], -1)
        return read * (waves.abs().amax(dim=2, keepdim=True) > 0)


class ForBundle(nn.Module):
    """Gives each row's probabilities, and their mean over the rows that the window scores."""

    def __init__(self, network: SequenceNetwork, classes: int, names: Sequence[str]) -> None:
        super().__init__()
        self.network, self.classes, self.names = network, classes, names

    def forward(self, x: Tensor) -> tuple[Tensor, ...]:
        # Padding changes no result, so what all windows of the batch have of it is not computed.
        rows = x[:, : (x[..., INTERVAL] > 0).sum(dim=1).max().clamp(min=4)]
        each = task_outputs(self.network(rows).flatten(0, 1), self.classes)
        scored = (rows[..., ROLE, None] > 0).float() + 1e-9

        def by_window(values: Tensor) -> Tensor:
            return values.reshape(rows.shape[0], rows.shape[1], -1)

        outputs = {
            "probabilities": (by_window(each["probabilities"]) * scored).sum(dim=1) / scored.sum(dim=1)
        }
        each["p_af"] = each.pop("probabilities")[:, 1]
        padding = torch.zeros_like(x[:, rows.shape[1] :, 0])
        for name, values in each.items():
            outputs[f"beat_{name}"] = torch.cat([by_window(values)[..., 0], padding], dim=1)
        return tuple(outputs[name] for name in self.names)


def rhythm_channels(intervals: Tensor, present: Tensor) -> Tensor:
    """Each interval against its neighbours, and how often it recurs: ectopy repeats itself, AF does not."""
    seconds = intervals.clamp(0.15, 4)
    logs = seconds.log() * present

    def earlier(values: Tensor, lag: int) -> Tensor:
        return functional.pad(values[:, :-lag], (lag, 0))

    def fine(change: Tensor) -> Tensor:
        return torch.log(change.abs() + 0.01) + 2.8

    changes = [(logs - earlier(logs, lag)) * earlier(present, lag) for lag in (1, 2, 3)]
    pair = ((seconds + earlier(seconds, 1)) / 2).log() * earlier(present, 1)
    # A premature beat and its pause add up to about two of the intervals before them.
    made_up = (pair - earlier(logs, 2)) * earlier(present, 2)
    known = _neighbours(present)
    apart = (_neighbours(logs) - logs).abs() + 9 * (1 - known)
    near, nearby = (1 - apart / 0.04).relu(), (1 - apart / 0.12).relu()
    again = nearby * functional.pad(nearby[..., :-1], (1, 0))
    count = known.sum(dim=0).clamp(min=1)
    channels = [
        3 * logs + 0.8,
        (4 * (logs - _nearby_mean(logs[..., None], present[..., None])[..., 0])).clamp(-4, 4),
        (4 * changes[0]).clamp(-4, 4),
        torch.tanh(20 * changes[0]),
        (4 * changes[1]).clamp(-4, 4),
        *map(fine, [*changes, made_up, changes[0] - earlier(changes[0], 1)]),
        *((alike.sum(dim=0) / count + 0.03).log() + 2 for alike in (near, nearby, again)),
        fine(apart.amin(dim=0).clamp(max=1)),
        earlier(present, 1),
        present,
    ]
    return torch.stack(channels, dim=2)


def _neighbours(values: Tensor) -> Tensor:
    """The values of the beats on either side, along a new first axis."""
    padded, length = functional.pad(values, (_NEARBY, _NEARBY)), values.shape[1]
    return torch.stack([padded[:, at : at + length] for at in range(2 * _NEARBY + 1) if at != _NEARBY])


def _nearby_mean(values: Tensor, present: Tensor) -> Tensor:
    def pooled(rows: Tensor) -> Tensor:
        return as_steps(functional.avg_pool2d(as_image(rows), (1, 2 * _NEARBY + 1), 1, (0, _NEARBY)))

    return pooled(values * present) / pooled(present).clamp(min=1e-3)
