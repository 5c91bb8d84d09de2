"""Which windows a detector trains on, and how often."""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from afiblab.errors import AfiblabError

_SORTED_TOGETHER = 32  # batches


def check_shares(shares: Mapping[str, float]) -> None:
    if min(shares.values(), default=1) <= 0 or sum(shares.values()) >= 1:
        raise AfiblabError(f"shares must be above 0 and add up to less than 1, not {shares}.")


def window_odds(table: pd.DataFrame, shares: Mapping[str, float]) -> np.ndarray:
    """Each window's chance to be drawn. A day of one person's one rhythm counts for little more than an hour.

    `shares` gives some data sets their share of all draws; the others divide the rest.
    """
    alike = table.groupby(["dataset", "subject", "rhythm", "overlap"])["row"].transform("size").to_numpy()
    odds = alike**-0.7 * np.where(table["overlap"], 0.3, 1)
    if "readable" in table:  # a label for the whole record would teach that its worst noise is a rhythm
        odds *= np.where(table["readable"] | (table["rhythm"] == "noise"), 1, 0.02)
    datasets = table["dataset"].to_numpy(str)
    rest = ~np.isin(datasets, list(shares))
    odds[rest] *= (1 - sum(shares.values())) / max(odds[rest].sum(), 1e-12)
    for name, share in shares.items():
        odds[datasets == name] *= share / max(odds[datasets == name].sum(), 1e-12)
    return odds / odds.sum()


def drawn_rows(
    odds: np.ndarray, lengths: np.ndarray, batch_size: int, rng: np.random.Generator
) -> Iterator[np.ndarray]:
    """Endless batches of windows of about one length, so that little time goes on padding."""
    edges = np.cumsum(odds)
    while True:
        rows = edges.searchsorted(rng.random(_SORTED_TOGETHER * batch_size) * edges[-1])
        rows = rows[np.argsort(lengths[rows] * rng.uniform(0.9, 1.1, len(rows)))]
        yield from rng.permutation(rows.reshape(_SORTED_TOGETHER, batch_size))
