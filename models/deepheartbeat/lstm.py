"""The LSTM of both the encoder and the head."""

import torch
from torch import Tensor, nn


class PaddedBiLstm(nn.Module):
    """A bidirectional LSTM that padding never reaches. On a CPU it is far faster than packed sequences."""

    def __init__(self, inputs: int, hidden: int) -> None:
        super().__init__()
        self.onward = nn.LSTM(inputs, hidden)
        self.backward = nn.LSTM(inputs, hidden)

    def forward(self, x: Tensor, lengths: Tensor) -> Tensor:
        """From (steps, batch, inputs) to (steps, batch, 2 x hidden)."""
        return torch.cat(
            [_states(self.onward, x), _reverse(_states(self.backward, _reverse(x, lengths)), lengths)], 2
        )

    def final(self, x: Tensor, lengths: Tensor) -> Tensor:
        """Each direction's state after the whole of each sequence: (batch, 2 x hidden)."""
        both = _states(self.onward, x), _states(self.backward, _reverse(x, lengths))
        return torch.cat([_at_steps(states, lengths - 1) for states in both], 1)


def needs_float32(device_type: str) -> bool:
    """Autocast runs cuDNN's LSTM in float16 even when asked for bfloat16, where no loss scaling guards it."""
    return (
        device_type == "cuda"
        and torch.is_autocast_enabled("cuda")
        and torch.get_autocast_dtype("cuda") == torch.bfloat16
    )


def _states(lstm: nn.LSTM, x: Tensor) -> Tensor:
    if not needs_float32(x.device.type):
        return lstm(x)[0]
    with torch.autocast(x.device.type, enabled=False):
        return lstm(x.float())[0]


def _at_steps(x: Tensor, steps: Tensor) -> Tensor:
    """x[steps[..., b], b] for each b of the batch, as rows."""
    return x.flatten(0, 1).index_select(
        0, (steps * x.shape[1] + torch.arange(x.shape[1], device=x.device)).flatten()
    )


def _reverse(x: Tensor, lengths: Tensor) -> Tensor:
    """Reverses each sequence within its own length, so that the padding stays last."""
    steps = torch.arange(x.shape[0], device=x.device)[:, None]
    return _at_steps(x, torch.where(steps < lengths, lengths - 1 - steps, steps)).reshape(x.shape)
