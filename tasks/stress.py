"""Scores the test windows again with real noise added, each by its own fold's bundle."""

from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd

from afiblab.bundle import Bundle
from afiblab.engine.work import Component
from afiblab.errors import AfiblabError
from afiblab.files import hash_values, replacing
from afiblab.recording_store import StoredRecordings
from afiblab.signals.noise import add_noise
from afiblab.training.fits import part_and_repeat
from afiblab.views.base import Cut


def run(
    fits: list[Path],
    recordings: dict[str, Path],
    view: Component,
    noise: Path,
    snr_db: list[int],
    seed: int,
    out: Path,
) -> None:
    files = [file for folder in fits for file in sorted(folder.glob("*/predictions.parquet"))]
    scored = pd.concat([pd.read_parquet(file).assign(fit=file.parent) for file in files]).query("fold >= 0")
    scored["seed"] = scored["fit"].map(lambda fit: part_and_repeat(fit.name)[1])
    stores = {name: StoredRecordings(folder) for name, folder in recordings.items()}
    noises, cutter, tables = list(StoredRecordings(noise)), view.create(), []
    bundle_of = cache(lambda fit: Bundle(fit / "bundle"))
    for (dataset, record), windows in scored.groupby(["dataset", "record"]):
        clean = stores[dataset][record]
        if clean.fs is None:
            raise AfiblabError(f"noise is added to waveforms, and record {record} of {dataset} has none.")
        table = windows[["dataset", "record", "start_s", "seed"]].copy()
        for level in snr_db:
            # The same stretch of noise at every level. Beats must be found again, in the noise.
            rng = np.random.default_rng(int(hash_values(seed, dataset, record), 16))
            noisy = add_noise(clean, noises[rng.integers(len(noises))], level, rng)
            cut = cutter.cut(replace(noisy, times=None, beat_types=None))
            match, p_af = _matching_windows(windows, cut), np.full(len(windows), np.nan)
            for fit in windows["fit"].unique():
                if (rows := (windows["fit"] == fit).to_numpy() & (match >= 0)).any():
                    p_af[rows] = bundle_of(fit).predict(cut.x[match[rows]])["p_af"]
            table[f"p_af_snr_{level}"] = p_af
        tables.append(table)
    with replacing(out) as scratch:
        pd.concat(tables).to_parquet(scratch, index=False)


def _matching_windows(windows: pd.DataFrame, cut: Cut) -> np.ndarray:
    """The noisy window that holds each clean one's middle, or -1. Windows of beats move with the noise."""
    kept = np.arange(len(cut.x)) if cut.overlap is None else np.flatnonzero(~cut.overlap)
    if not len(kept):
        return np.full(len(windows), -1)
    middles = ((windows["start_s"] + windows["end_s"]) / 2).to_numpy()
    latest = np.searchsorted(cut.start_s[kept], middles, side="right") - 1
    return np.where((latest >= 0) & (middles <= cut.end_s[kept[latest]]), kept[latest], -1)
