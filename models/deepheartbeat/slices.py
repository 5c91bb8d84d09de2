"""From stored windows to batches of their slices."""

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.views.ecg_slices import HEADER, LENGTH
from afiblab.windows import Windows
from models.training.batches import Batches

_POOLED = 32  # batches


def slicing_of(windows: Windows) -> str:
    names = sorted(set(windows.table.get("slicing", ())))
    if len(names) != 1:
        found = " and ".join(names) or "none"
        raise AfiblabError(
            f"DeepHeartBeat needs windows of the view ecg_slices with one slicing; found {found}."
        )
    return str(names[0])


def used_slices(x: np.ndarray) -> np.ndarray:
    """The slices of these windows as rows, without the unused ones."""
    return x[x[:, :, LENGTH] > 0]


def by_length(slices: np.ndarray, size: int) -> list[np.ndarray]:
    """Row numbers in groups of similar length, which need little padding."""
    order = np.argsort(slices[:, LENGTH], kind="stable")
    return [order[start : start + size] for start in range(0, len(order), size)]


def trimmed(slices: np.ndarray) -> np.ndarray:
    return slices[:, : HEADER + int(slices[:, LENGTH].max())]


def training_batches(windows: Windows, size: int, seed: int) -> Batches:
    """A pool of windows is read at a time, and some of its slices are grouped by length."""

    def make(_: int, random: np.random.Generator) -> list[tuple[np.ndarray]]:
        pool = windows.stored(random.integers(len(windows), size=4 * size))
        pool = pool.reshape(-1, pool.shape[2])
        slices = pool[random.choice(np.flatnonzero(pool[:, LENGTH] > 0), _POOLED * size)]
        groups = by_length(slices, 4 * size)
        # Drawn from wider groups: a batch of equally long beats would show one heart rate only.
        batches = [rows for group in groups for rows in random.permutation(group).reshape(4, size)]
        return [(trimmed(slices[batches[n]]).astype(np.float32),) for n in random.permutation(_POOLED)]

    return Batches(make, seed, _POOLED)


def slice_counts(windows: Windows) -> np.ndarray:
    return np.concatenate([(x[:, :, LENGTH] > 0).sum(axis=1) for x in windows.batches(1024)])


def spread_sample(windows: Windows, count: int) -> Windows:
    """At most `count` windows, evenly spread over all."""
    return windows.select(np.linspace(0, len(windows) - 1, min(count, len(windows))).astype(int))


def mean_deviation_mv(windows: Windows) -> float:
    """The mean over windows of their samples' standard deviation."""
    deviations = []
    for x in spread_sample(windows, 1024).batches(64):
        real = np.arange(x.shape[2] - HEADER) < x[:, :, LENGTH, None]
        deviations.append(x[:, :, HEADER:].std(axis=(1, 2), where=real))
    return max(float(np.concatenate(deviations).mean()), 1e-3)
