"""Which windows a detector trains on, and how often."""

from collections.abc import Callable, Mapping

import numpy as np
import pandas as pd

from afiblab.errors import AfiblabError
from models.training.batches import Batches, Seed
from models.training.resampling import as_float32, interpolated

_SORTED_TOGETHER = 32  # batches
_VARIED_TOGETHER = 8
_ZEROS = 16  # samples; a stored length in seconds is rounded by fewer

Batch = tuple[np.ndarray, ...]


def check_shares(shares: Mapping[str, float]) -> None:
    if min(shares.values(), default=1) <= 0 or sum(shares.values()) >= 1:
        raise AfiblabError(f"shares must be above 0 and add up to less than 1, not {shares}.")


def window_odds(
    table: pd.DataFrame, shares: Mapping[str, float], favour: np.ndarray | float = 1
) -> np.ndarray:
    """Each window's chance to be drawn. A day of one person's one rhythm counts for little more than an hour.

    `shares` gives some data sets their share of all draws; the others divide the rest. Within a set,
    `favour` multiplies the chances.
    """
    alike = table.groupby(["dataset", "subject", "rhythm", "overlap"])["row"].transform("size").to_numpy()
    odds = favour * alike**-0.7 * np.where(table["overlap"], 0.3, 1)
    if "readable" in table:  # a label for the whole record would teach that its worst noise is a rhythm
        odds *= np.where(table["readable"] | (table["rhythm"] == "noise"), 1, 0.02)
    datasets = table["dataset"].to_numpy(str)
    rest = ~np.isin(datasets, list(shares))
    odds[rest] *= (1 - sum(shares.values())) / max(odds[rest].sum(), 1e-12)
    for name, share in shares.items():
        odds[datasets == name] *= share / max(odds[datasets == name].sum(), 1e-12)
    return odds / odds.sum()


def beat_batches(
    odds: np.ndarray,
    lengths: np.ndarray,
    batch_size: int,
    seed: Seed,
    make: Callable[[np.ndarray, np.random.Generator], list[Batch]],
) -> Batches:
    """Batches of windows of about one length, so that little time goes on padding.

    `make` is given the rows of a few batches at once, one batch to a line, and returns those batches.
    """
    edges = np.cumsum(odds)

    def make_group(_: int, rng: np.random.Generator) -> list[Batch]:
        rows = edges.searchsorted(np.sort(rng.random(_SORTED_TOGETHER * batch_size)) * edges[-1])
        rows = rows[np.argsort(lengths[rows] * rng.uniform(0.9, 1.1, len(rows)))]
        batches = [
            batch for few in rows.reshape(-1, _VARIED_TOGETHER, batch_size) for batch in make(few, rng)
        ]
        return [batches[number] for number in rng.permutation(_SORTED_TOGETHER)]

    return Batches(make_group, seed, _SORTED_TOGETHER)


def without_padding(beats: np.ndarray) -> np.ndarray:
    """Leaves out the padding that all these windows have. Their intervals are in channel 0."""
    return beats[:, : max(4, np.count_nonzero((beats[..., 0] > 0).any(axis=0)))]


def draw_pieces(edges: np.ndarray, pieces: np.ndarray, total: int, rng: np.random.Generator) -> np.ndarray:
    """Windows of any length, whose `pieces` come to `total` or a little more. `edges` sums their odds."""
    rows = edges.searchsorted(rng.random(total) * edges[-1])
    return rows[: np.cumsum(pieces[rows]).searchsorted(total) + 1]


def count_pieces(samples: np.ndarray, piece: int) -> np.ndarray:
    return np.ceil(samples / piece - 0.3).clip(1).astype(int)


def as_pieces(
    waves: np.ndarray,
    samples: np.ndarray,
    pieces: np.ndarray,
    piece: int,
    stretch: float,
    rng: np.random.Generator,
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Rows of `piece` samples, each window's at a speed of its own; the samples in each; and whose they are.

    Each of `waves` holds so many `samples`, and ends in zeros.
    """
    owner = np.repeat(np.arange(len(waves)), pieces)
    number = np.arange(len(owner)) - (np.cumsum(pieces) - pieces)[owner]
    speed = rng.lognormal(0, stretch, len(waves))
    spare = samples - pieces * piece * speed
    start = (rng.uniform(0, np.maximum(spare, piece / 40))[owner] + number * piece * speed[owner])[:, None]
    at = np.arange(piece, dtype="f4") * speed[owner, None].astype("f4")
    at += start.astype("f4")
    # Most of `waves` is padding, so only the samples and a few zeros are laid end to end and converted.
    ends = (samples.astype(int) + _ZEROS).clip(max=waves.shape[1])
    joined = as_float32(np.concatenate([wave[:end] for wave, end in zip(waves, ends.tolist(), strict=True)]))
    np.minimum(at, ends[owner, None].astype("f4") - 2, out=at)
    rows = interpolated(joined[:, None], (np.cumsum(ends) - ends)[owner, None], at)
    left = (samples[owner, None] - start) / speed[owner, None]
    return rows, left.astype("f4"), (owner == np.arange(len(waves))[:, None]).astype("f4")
