"""Batches for the PPG detector's network on the waveform."""

from collections.abc import Iterator

import numpy as np
from numpy.random import Generator

from afiblab.labels import AF_INDEX
from afiblab.signals.pulse_shapes import FS
from afiblab.views.ppg_waves import LENGTH_ROW, PULSE_ROWS, WAVE_ROWS, WAVE_SAMPLES, upright_and_scaled
from afiblab.windows import Windows
from models.detectors.batches import as_pieces, count_pieces
from models.detectors.labels import AF, NOISE, NORMAL, OTHER, target_of, targets
from models.detectors.quality import jump_share, label_pulses
from models.training.retiming import retime_some

FRAME = 4  # samples that enter the first convolution as one step
_PIECE = 128 * FRAME  # ten seconds
_WINDOWS, _RETIMED = 52, 8  # of a batch
_MOST_RETIMED = 2000


def whole_waves(x: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The waveforms as they are, and the samples in each."""
    return x[:, WAVE_ROWS].reshape(len(x), WAVE_SAMPLES), x[:, LENGTH_ROW, :1] * FS


def wave_batches(
    train: Windows, odds: np.ndarray, is_steady: np.ndarray, rng: Generator
) -> Iterator[tuple[np.ndarray, ...]]:
    """Endless targets and pieces. Most windows give one piece, unless their label needs the whole of them."""
    target, edges = targets(train), np.cumsum(odds)
    retimed, retimed_target = _retimed(train, odds * is_steady, rng)
    while True:
        rows = edges.searchsorted(rng.random(_WINDOWS) * edges[-1])
        x = train.x(rows)
        told, (waves, samples) = label_pulses(x[:, PULSE_ROWS], target[rows], is_steady[rows]), whole_waves(x)
        patchy = is_steady[rows] & (told[:, NOISE] == 0) & (jump_share(x[:, PULSE_ROWS]) > 0.1)
        pieces = np.where(patchy | (rng.random(len(x)) < 0.25), count_pieces(samples[:, 0], _PIECE), 1)
        if len(retimed):
            more = rng.integers(len(retimed), size=_RETIMED)
            waves, told = np.vstack([waves, retimed[more]]), np.vstack([told, retimed_target[more]])
            samples, pieces = np.append(samples, [2 * _PIECE] * _RETIMED), np.append(pieces, [1] * _RETIMED)
        cut, left, owned = as_pieces(waves, samples.ravel(), pieces, _PIECE, 0.1, rng)
        gains = rng.lognormal(0, 0.2, (len(waves), 1)) * rng.choice([1, -1], (len(waves), 1), p=[0.9, 0.1])
        # Devices differ in how much of the pulse's slope their filters mix in.
        lean = rng.uniform(-0.5, 3, (len(waves), 1)) * (rng.random((len(waves), 1)) < 0.4)
        cut[:, 1:] += (owned.T @ lean.astype("f4")) * np.diff(cut)
        yield told, cut * (owned.T @ gains.astype("f4")), left, owned


def _retimed(train: Windows, odds: np.ndarray, rng: Generator) -> tuple[np.ndarray, np.ndarray]:
    """Real pulses in simulated rhythms. No wrist here has AF, and its pulse's shape would give that away."""
    count = min(_MOST_RETIMED, int(np.count_nonzero(odds)))
    x = train.x(np.sort(rng.choice(len(odds), count, p=odds / odds.sum())) if count else np.arange(0))
    waves, samples = whole_waves(x)
    clean = waves[(jump_share(x[:, PULSE_ROWS]) == 0) & (samples[:, 0] >= 2 * _PIECE), : 2 * _PIECE]
    played, told = (
        np.zeros((len(clean), WAVE_SAMPLES), np.float32),
        np.tile(target_of(NORMAL, OTHER), (len(clean), 1)),
    )
    if len(clean):
        clean, y = retime_some(clean, np.zeros(len(clean), int), 1, FS, rng)
        played[:, : 2 * _PIECE] = [upright_and_scaled(wave - wave.mean()) for wave in clean]
        told[y == AF_INDEX] = target_of(AF)
    return played, told
