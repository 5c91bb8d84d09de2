"""The heart rate detector's network. It reads each slot, and then weighs it against ever more time around."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from afiblab.views.watch_grid import CELLS
from models.detectors.labels import AF, LOGITS, NORMAL
from models.detectors.wave_network import as_image, as_steps

_CHANNELS, _CELL_WIDTH = 11, 24
_REACHES = (1, 2, 4, 8, 16)  # in slots: they add up to the view's `AROUND`
_BRIDGED = 3  # missing readings that a change is measured across
_NEVER = -30.0


class WatchNetwork(nn.Module):
    def __init__(self, width: int, dropout: float) -> None:
        super().__init__()
        self.stem = nn.Conv2d(_CHANNELS, _CELL_WIDTH, (1, 3), padding=(0, 1))
        self.near = nn.Conv2d(_CELL_WIDTH, _CELL_WIDTH, (1, 3), padding=(0, 2), dilation=(1, 2))
        self.slot = nn.Conv2d(_CELL_WIDTH, width, (1, CELLS), (1, CELLS))
        self.blocks = nn.ModuleList(nn.Conv2d(width, width, (1, 3)) for _ in _REACHES)
        self.head = nn.Sequential(
            nn.Dropout(dropout), nn.Linear(width, width), nn.ReLU(), nn.Linear(width, 1)
        )
        self.to(memory_format=torch.channels_last)  # type: ignore[call-overload]

    def every_slot(self, x: Tensor) -> Tensor:
        """The log-odds of AF in each slot. Training so learns from all of a window at once."""
        slots = self._slots(x)
        for block, reach in zip(self.blocks, _REACHES, strict=True):
            change = functional.conv2d(slots, block.weight, block.bias, 1, (0, reach), (1, reach))
            slots = slots + change.relu()
        return self.head(as_steps(slots))[..., 0]

    def forward(self, x: Tensor) -> Tensor:
        """The logits of the middle slot. Of each block, it needs only every other step of the one before."""
        slots = self._slots(x)
        for block in self.blocks:
            slots = slots[..., 1::2] + functional.conv2d(slots, block.weight, block.bias, (1, 2)).relu()
        log_odds = self.head(slots[:, :, 0, 0])
        others = torch.zeros_like(log_odds)
        told = {AF: log_odds, NORMAL: others}
        return torch.cat([told.get(logit, others + _NEVER) for logit in range(LOGITS)], dim=1)

    def _slots(self, x: Tensor) -> Tensor:
        cells = self.stem(as_image(_rate_channels(x.flatten(1)))).relu()
        return self.slot(cells + self.near(cells).relu()).relu()


def _rate_channels(rates: Tensor) -> Tensor:
    """Each reading against the three before it, in proportion and with small changes drawn apart."""

    def earlier(values: Tensor, lag: int = 1) -> Tensor:
        return functional.pad(values[:, :-lag], (lag, 0))

    present, logs = (rates > 0).float(), rates.clamp(min=1).log()
    held = logs
    for _ in range(_BRIDGED):
        held = torch.where(held > 0, held, earlier(held))
    known = [present * (earlier(held, lag) > 0) for lag in (1, 2, 3)]
    changes = [(logs - earlier(held, lag + 1)) * valid for lag, valid in enumerate(known)]
    bend = changes[0] - earlier(changes[0])
    channels = [
        present,
        known[0],
        3 * (logs - 4.35) * present,
        *((8 * change).clamp(-4, 4) for change in changes),
        torch.tanh(30 * changes[0]),
        *(
            (torch.log(change.abs() + 0.01) + 3.2) * valid
            for change, valid in zip([*changes, bend], [*known, known[1]], strict=True)
        ),
    ]
    return torch.stack(channels, dim=2)
