"""From windows of slices to windows of codes, with a frozen autoencoder."""

import numpy as np
import torch
from torch import Tensor

from afiblab.views.ecg_slices import LENGTH
from models.deepheartbeat.network import TrajectoryAutoencoder
from models.deepheartbeat.slices import by_length, trimmed

FORMAT = 1
# An encoded slice is one row: its LENGTH as in the view, its error, then its code. Unused rows are all zero.
RMSE_MV = 1
CODE = 2


def encode_slices(network: TrajectoryAutoencoder, slices: Tensor, with_error: bool) -> Tensor:
    """The error needs the decoder, so it is left at 0 unless asked for."""
    codes, lengths = network.encode(slices), slices[:, LENGTH]
    errors = network.rmse_mv(slices, codes) if with_error else torch.zeros_like(lengths)
    return torch.cat([lengths[:, None], errors[:, None], codes], 1)


def encode_windows(network: TrajectoryAutoencoder, x: np.ndarray, with_error: bool) -> np.ndarray:
    """Spends no time on unused rows, and little on padding."""
    used = x[:, :, LENGTH] > 0
    slices = x[used]
    rows = np.empty((len(slices), CODE + network.code_size), np.float32)
    with torch.no_grad():
        # The LSTMs are fastest on large batches; the decoder's activations would outgrow the cache.
        for group in by_length(slices, 64 if with_error else 256):
            batch = torch.as_tensor(trimmed(slices[group]), device=network.device)
            rows[group] = encode_slices(network, batch, with_error).cpu().numpy()
    encoded = np.zeros((*used.shape, rows.shape[1]), np.float32)
    encoded[used] = rows
    return encoded
