"""Batches for the PPG detector's network on the waveform."""

import numpy as np
from numpy.random import Generator

from afiblab.labels import AF_INDEX
from afiblab.signals.pulse_shapes import FS
from afiblab.views.ppg_waves import LENGTH_ROW, PULSE_ROWS, WAVE_ROWS, WAVE_SAMPLES, upright_and_scaled
from afiblab.windows import Windows
from models.detectors.batches import Batch, as_pieces, count_pieces
from models.detectors.labels import AF, NOISE, NORMAL, OTHER, target_of, targets
from models.detectors.quality import jump_share, label_pulses
from models.training.batches import Batches, Seed
from models.training.resampling import as_float32
from models.training.retiming import retime_some

FRAME = 4  # samples that enter the first convolution as one step
_PIECE = 128 * FRAME  # ten seconds
_WINDOWS, _RETIMED = 52, 8  # of a batch
_MOST_RETIMED = 2000


def whole_waves(x: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The waveforms as they are, and the samples in each."""
    return x[:, WAVE_ROWS].reshape(len(x), WAVE_SAMPLES), x[:, LENGTH_ROW, :1].astype("f4") * FS


def wave_batches(train: Windows, odds: np.ndarray, is_steady: np.ndarray, seed: Seed) -> Batches:
    """Targets and pieces. Most windows give one piece, unless their label needs the whole of them."""
    edges, (target, patchy) = np.cumsum(odds), _labels(train, is_steady)
    retimed, retimed_target = _retimed(train, odds * is_steady, np.random.default_rng(seed))
    retimed = retimed.astype(train.stores[0].x.dtype)

    def make(_: int, rng: Generator) -> Batch:
        rows = edges.searchsorted(rng.random(_WINDOWS) * edges[-1])
        wanted, (waves, samples) = target[rows], whole_waves(train.stored(rows))
        whole = patchy[rows] | (rng.random(_WINDOWS) < 0.25)
        pieces = np.where(whole, count_pieces(samples[:, 0], _PIECE), 1)
        if len(retimed):
            more = rng.integers(len(retimed), size=_RETIMED)
            waves, wanted = np.vstack([waves, retimed[more]]), np.vstack([wanted, retimed_target[more]])
            samples, pieces = np.append(samples, [2 * _PIECE] * _RETIMED), np.append(pieces, [1] * _RETIMED)
        cut, left, owned = as_pieces(waves, samples.ravel(), pieces, _PIECE, 0.1, rng)
        each = (len(waves), 1)
        gains = rng.lognormal(0, 0.2, each) * np.where(rng.random(each) < 0.9, 1, -1)
        # Devices differ in how much of the pulse's slope their filters mix in.
        lean = rng.uniform(-0.5, 3, each) * (rng.random(each) < 0.4)
        cut[:, 1:] += (owned.T @ lean.astype("f4")) * np.diff(cut)
        cut *= owned.T @ gains.astype("f4")
        return wanted, cut, left, owned

    return Batches(make, seed)


def _labels(train: Windows, is_steady: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each window's target, and whether it is readable only in parts."""
    target, patchy = targets(train), np.zeros(len(train), bool)
    for rows in np.array_split(np.arange(len(train)), len(train) // 4096 + 1):
        pulses = as_float32(train.stored(rows, PULSE_ROWS)[..., :1])
        target[rows] = label_pulses(pulses, target[rows], is_steady[rows])
        patchy[rows] = is_steady[rows] & (target[rows, NOISE] == 0) & (jump_share(pulses) > 0.1)
    return target, patchy


def _retimed(train: Windows, odds: np.ndarray, rng: Generator) -> tuple[np.ndarray, np.ndarray]:
    """Real pulses in simulated rhythms. No wrist here has AF, and its pulse's shape would give that away."""
    count = min(_MOST_RETIMED, int(np.count_nonzero(odds)))
    x = train.x(np.sort(rng.choice(len(odds), count, p=odds / odds.sum())) if count else np.arange(0))
    waves, samples = whole_waves(x)
    clean = waves[(jump_share(x[:, PULSE_ROWS]) == 0) & (samples[:, 0] >= 2 * _PIECE), : 2 * _PIECE]
    played, target = (
        np.zeros((len(clean), WAVE_SAMPLES), np.float32),
        np.tile(target_of(NORMAL, OTHER), (len(clean), 1)),
    )
    if len(clean):
        clean, y = retime_some(clean, np.zeros(len(clean), int), 1, FS, rng)
        played[:, : 2 * _PIECE] = [upright_and_scaled(wave - wave.mean()) for wave in clean]
        target[y == AF_INDEX] = target_of(AF)
    return played, target
