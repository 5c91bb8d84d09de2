"""Time until one fold of CinC 2017 reaches a challenge F1 of 0.83: ours, and torch_ecg's default ECG_CRNN.

python -m benchmarks.cinc CINC2017_FOLDER [--fold N] [--records N] [--cap TIMES]

It needs torch_ecg to be installed. Both sides get the same split and one thread, and see CinC 2017 alone.
Each clock counts CPU time from samples in memory: preprocessing and training, but no scoring.
"""

import argparse
import time
import warnings
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
import torch
from sklearn.metrics import f1_score

from afiblab.datasets.cinc2017 import Cinc2017
from afiblab.labels import CLASSES
from afiblab.model import FitContext
from afiblab.recording import Recording
from afiblab.signals.filters import resample
from afiblab.signals.stretches import band
from afiblab.splits import make_split
from afiblab.views.ecg_beats import EcgBeats
from afiblab.windows import Stored, Windows
from models.detectors.ecg import BEAT_BATCH, EcgDetector
from models.training.torch_loop import seed_torch, shuffled_rows

TARGET = 0.83
_CLASSES = CLASSES["four_class"]
_BUDGETS = (600, 2400)  # steps, chosen on validation subjects. If the first misses, both are timed.
_PEER_FS = 100  # a third of the data's rate, so that it sees three times the examples
_PEER_BATCH, _PEER_CROP, _PEER_LEARNING_RATE = 16, 30 * _PEER_FS, 1e-3


class Fold(NamedTuple):
    recordings: list[Recording]
    table: pd.DataFrame
    train: np.ndarray
    test: np.ndarray

    @property
    def y(self) -> np.ndarray:
        return pd.Index(_CLASSES).get_indexer(self.table["label"])

    def challenge_f1(self, called: np.ndarray) -> float:
        return f1_score(self.y[self.test], called, labels=[0, 1, 2], average="macro", zero_division=0)


class Reached(NamedTuple):
    seconds: float
    f1: float
    examples: int

    def __str__(self) -> str:
        return f"F1 {self.f1:.3f} after {self.seconds:.0f} CPU s and {self.examples:,} examples"


def read_fold(folder: Path, fold: int, records: int | None) -> Fold:
    recordings = list(islice(Cinc2017().read(folder), records))
    table = pd.DataFrame([(r.subject, r.rhythms[0].name) for r in recordings], columns=["person", "label"])
    table["overlap"] = False
    test = make_split(table, "subject", seed=0).masks(table, str(fold))[2]
    return Fold(recordings, table, np.flatnonzero(~test), np.flatnonzero(test))


def ours(fold: Fold) -> Reached:
    started = time.process_time()
    cuts = [EcgBeats().cut(recording) for recording in fold.recordings]
    table = fold.table.assign(dataset="cinc2017", store=0, row=np.arange(len(cuts)), whole=True)
    table = table.assign(subject=table["person"], rhythm=table["label"])
    table["readable"] = [cut.columns["readable"][0] for cut in cuts]
    windows = Windows(table, [Stored(np.concatenate([cut.x for cut in cuts]), "")], _CLASSES)
    seconds, examples = time.process_time() - started, 0
    print(f"ours: {seconds:.0f} CPU s to find and describe beats")
    for steps in _BUDGETS:
        started = time.process_time()
        model = EcgDetector(beat_networks=1, steps=steps, wave_steps=0)
        model.fit(windows.select(fold.train), windows.select(fold.train[:0]), FitContext(0, Path()))
        seconds, examples = seconds + time.process_time() - started, examples + steps * BEAT_BATCH
        called = model.predict(windows.select(fold.test).unlabelled())["probabilities"].argmax(axis=1)
        print(f"ours: {(reached := Reached(seconds, fold.challenge_f1(called), examples))}", flush=True)
        if reached.f1 >= TARGET:
            break
    return reached


def peer(fold: Fold, most_s: float) -> Reached:
    """The default network, on band-passed and standardised crops, with AdamW."""
    from torch_ecg.models import ECG_CRNN

    seed_torch(0)
    with warnings.catch_warnings(action="ignore"):  # that the default configuration is used
        network = ECG_CRNN(list(_CLASSES), n_leads=1)
    optimiser = torch.optim.AdamW(network.parameters(), _PEER_LEARNING_RATE)
    rng, y, started = np.random.default_rng(0), torch.tensor(fold.y), time.process_time()
    waves = [_standardised(recording) for recording in fold.recordings]
    seconds, examples = time.process_time() - started, 0
    batches = (fold.train[rows] for rows in shuffled_rows(len(fold.train), _PEER_BATCH, rng))
    while seconds < most_s:
        started, rows = time.process_time(), next(batches)
        optimiser.zero_grad()
        x = torch.stack([_crop(waves[row], rng) for row in rows])
        torch.nn.functional.cross_entropy(network(x), y[rows]).backward()
        optimiser.step()
        seconds, examples = seconds + time.process_time() - started, examples + len(rows)
    network.eval()
    with torch.no_grad():
        called = [network(waves[row][None]).argmax().item() for row in fold.test]
    return Reached(seconds, fold.challenge_f1(np.array(called)), examples)


def _standardised(recording: Recording) -> torch.Tensor:
    """Short strips are padded to a crop's length."""
    assert recording.samples is not None and recording.fs
    wave = band(resample(np.asarray(recording.samples), recording.fs, _PEER_FS), _PEER_FS, 0.5, 40)
    return torch.from_numpy(np.pad(wave / (wave.std() + 1e-9), (0, max(0, _PEER_CROP - len(wave)))))[None]


def _crop(wave: torch.Tensor, rng: np.random.Generator) -> torch.Tensor:
    start = int(rng.integers(wave.shape[1] - _PEER_CROP + 1))
    return wave[:, start : start + _PEER_CROP]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--fold", type=int, choices=range(10), default=0)
    parser.add_argument("--records", type=int, help="only the first so many, for a quick check")
    parser.add_argument("--cap", type=float, default=10, help="the peer's time, in multiples of ours")
    arguments = parser.parse_args()
    import torch_ecg  # noqa: F401  # so that its absence shows at once

    torch.optim.AdamW([torch.zeros(1)])  # the first optimiser imports for seconds: on neither side's clock
    chosen = read_fold(arguments.folder, arguments.fold, arguments.records)
    first = ours(chosen)
    second = peer(chosen, arguments.cap * first.seconds)
    print(f"ECG_CRNN: {second}")
    if first.f1 < TARGET:
        print(f"Ours missed {TARGET}.")
    else:
        bound = "more than " if second.f1 < TARGET else "at most "
        print(f"Ours reached {TARGET} {bound}{second.seconds / first.seconds:.1f} times sooner.")
