"""Where a waveform's samples are missing."""

import numpy as np

_SHORTEST_GAP_S = 0.1  # no beat can hide in less


def gaps_in(samples: np.ndarray, fs: float) -> np.ndarray:
    """Rows of start and end, in seconds."""
    if not (unknown := np.isnan(samples)).any():
        return np.empty((0, 2))
    missing = np.flatnonzero(np.diff(unknown, prepend=False, append=False)).reshape(-1, 2)
    return missing[missing[:, 1] - missing[:, 0] > _SHORTEST_GAP_S * fs] / fs
