"""How far the detectors trust a label. Data sets disagree on where "normal" ends and "other" begins."""

from typing import Any

import numpy as np

from afiblab.windows import Windows

NORMAL, _OTHER, NOISE = 0, 2, 3  # among four classes


def exactness(windows: Windows) -> np.ndarray:
    """Sets agree only for a whole strip."""
    return np.where(windows.table.get("whole", np.zeros(len(windows), bool)), 1, 0.1).astype(np.float32)


def log_likelihood(logits: Any, y: Any, exact: Any) -> Any:
    """Of each window's label. Where that is not exact, "normal" and "other" count as one class."""
    logs = logits.log_softmax(dim=1)
    right = logs.gather(1, y[:, None])[:, 0]
    if logs.shape[1] > 2:
        either = logs[:, NORMAL].logaddexp(logs[:, _OTHER]).where((y == NORMAL) | (y == _OTHER), right)
        right = exact * right + (1 - exact) * either
    return right
