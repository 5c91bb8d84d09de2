"""Batches for the ECG detector's networks, varied towards leads and people that the training sets lack."""

import numpy as np
from numpy.random import Generator

from afiblab.signals.qrs import FS
from afiblab.views.ecg_beats import BEAT_ROWS, LENGTH_ROW, WAVE_ROWS, WAVE_SAMPLES
from afiblab.windows import Windows
from models.detectors.batches import as_pieces, count_pieces, without_padding
from models.detectors.labels import FLUTTER, NORMAL, OTHER, target_of

FRAME = 6  # samples that enter the first convolution as one step
WAVE_STEP = 16 * FRAME  # samples to each step of the last layers
PIECE = 13 * WAVE_STEP  # ten seconds
_FLUTTER_HZ = (3.7, 5.8)
_WAVES_TO_A_BEAT = (2, 2, 2, 3, 3, 4, 4, 4, 4, 4)  # of flutter; each is as likely


def window_lengths(windows: Windows) -> tuple[np.ndarray, np.ndarray]:
    """Each window's beats, and its seconds of waveform."""
    lengths = []
    for rows in np.array_split(np.arange(len(windows)), len(windows) // 4096 + 1):
        firsts = windows.stored(rows, slice(WAVE_ROWS.start))[..., 0].astype(np.float32)
        lengths.append(((firsts[:, BEAT_ROWS] > 0).sum(axis=1), firsts[:, LENGTH_ROW].copy()))
    beats, seconds = zip(*lengths, strict=True)
    return np.concatenate(beats), np.concatenate(seconds)


def beat_batch(x: np.ndarray) -> tuple[np.ndarray, ...]:
    """The rows of the summary and the beats, and whether there is a waveform."""
    return x[:, : BEAT_ROWS.start + _beats(x).shape[1]], x[:, LENGTH_ROW, 0] > 0


def whole_waves(x: np.ndarray) -> tuple[np.ndarray, ...]:
    """The waveforms as they are, their samples, whose they are, and the intervals."""
    samples = x[:, LENGTH_ROW, :1].astype("f4") * FS
    waves = x[:, WAVE_ROWS].reshape(len(x), -1)[:, : (int(samples.max() / WAVE_STEP) + 2) * WAVE_STEP]
    return waves, samples, np.eye(len(x), dtype="f4"), _beats(x)[..., 0].astype("f4")


def wave_batch(
    x: np.ndarray, target: np.ndarray, flutter_share: float, noises: np.ndarray, rng: Generator
) -> tuple[np.ndarray, ...]:
    """The targets, and `whole_waves` varied and in pieces. It changes `x` and `target`.

    A stretched waveform keeps its true intervals.
    """
    waves, samples, _, intervals = whole_waves(x)
    samples = samples[:, 0]
    chosen = target[:, [NORMAL, OTHER]].any(axis=1) & (rng.random(len(x)) < 4 * flutter_share)
    for row in np.flatnonzero(chosen & _is_steady(intervals)):
        if _add_flutter(waves[row, : int(samples[row])], intervals[row], rng):
            target[row] = target_of(FLUTTER)
    rows, left, owned = as_pieces(waves, samples, count_pieces(samples, PIECE), PIECE, 0.06, rng)
    # Other devices' filters blunt or sharpen the beats.
    bend = owned.T @ (rng.uniform(-0.25, 0.25, (len(x), 1)) * (rng.random((len(x), 1)) < 0.5)).astype("f4")
    bent = np.flatnonzero(bend)
    rows[bent, 1:-1] += bend[bent] * np.diff(rows[bent], 2)
    if len(noises):
        noisy = np.flatnonzero((rng.random(len(rows)) < 0.25) & (left[:, 0] > 0.9 * PIECE))
        sizes = rng.uniform(-0.07, 0.07, (len(noisy), 1)).astype("f4")
        rows[noisy] += sizes * noises[rng.integers(len(noises), size=len(noisy))]
    rows *= owned.T @ _gains(len(x), 0.2, rng)
    return target, rows, left, owned, intervals


def noise_pieces(windows: Windows, most: int = 400) -> np.ndarray:
    """Real noise of standard deviation 1, from long recordings that hold nothing else."""
    table = windows.table
    rows = np.flatnonzero((table["rhythm"] == "noise") & ~table["whole"] & ~table["overlap"])[:most]
    x = windows.x(rows)
    waves = x[:, WAVE_ROWS].reshape(len(x), WAVE_SAMPLES)[x[:, LENGTH_ROW, 0] * FS > PIECE, :PIECE]
    return waves / (waves.std(axis=1, keepdims=True) + 1e-6)


def _is_steady(intervals: np.ndarray) -> np.ndarray:
    counts = np.count_nonzero(intervals, axis=1)
    mean, square = (values.sum(axis=1) / counts.clip(1) for values in (intervals, intervals**2))
    return (counts >= 5) & (square - mean**2 <= (0.03 * mean) ** 2)


def _add_flutter(wave: np.ndarray, intervals: np.ndarray, rng: Generator) -> bool:
    """Lays simulated flutter waves over a steady rhythm, in step with its beats. Real flutter is rare."""
    mean_s = float(intervals.sum()) / np.count_nonzero(intervals)
    to_each_beat = _WAVES_TO_A_BEAT[rng.integers(len(_WAVES_TO_A_BEAT))] if mean_s > 0.54 else 2
    hz = to_each_beat / mean_s
    if not _FLUTTER_HZ[0] < hz < _FLUTTER_HZ[1] or (to_each_beat > 2 and rng.random() < 0.5):
        return False
    phase = 2 * np.pi * hz * np.arange(len(wave), dtype="f4") / FS
    sizes = rng.lognormal(np.log(0.075), 0.45) * np.append(1, rng.random(3) * [0.7, 0.35, 0.15])
    wave += sum(size * np.sin(n * phase + 7 * rng.random()) for n, size in enumerate(sizes.tolist(), 1))
    return True


def _beats(x: np.ndarray) -> np.ndarray:
    return without_padding(x[:, BEAT_ROWS])


def _gains(count: int, spread: float, rng: Generator) -> np.ndarray:
    signs = np.where(rng.random((count, 1)) < 0.8, 1, -1)
    return (signs * rng.lognormal(0, spread, (count, 1))).astype(np.float32)
