"""Batches for the ECG detector's networks, varied towards leads and people that the training sets lack."""

from dataclasses import replace

import numpy as np
from numpy.random import Generator

from afiblab.signals.ecg_shapes import ATRIAL_WAVE, SIGNED_ROWS, SUMMARY_ROWS
from afiblab.signals.qrs import FS
from afiblab.views.ecg_beats import BEAT_ROWS, LENGTH_ROW, WAVE_ROWS, WAVE_SAMPLES
from afiblab.windows import Windows
from models.detectors.batches import as_pieces, count_pieces
from models.detectors.labels import FLUTTER, NORMAL, OTHER, target_of

FRAME = 6  # samples that enter the first convolution as one step
WAVE_STEP = 16 * FRAME  # samples to each step of the last layers
PIECE = 13 * WAVE_STEP  # ten seconds
_FLUTTER_HZ = (3.7, 5.8)


def without_waveform(windows: Windows) -> Windows:
    """Only the rows before the waveform, so that it is not read from disk."""
    stores = [replace(store, x=store.x[:, : WAVE_ROWS.start]) for store in windows.stores]
    return replace(windows, stores=stores)


def window_lengths(windows: Windows) -> tuple[np.ndarray, np.ndarray]:
    """Each window's beats, and its seconds of waveform."""
    stores = [replace(store, x=store.x[:, : WAVE_ROWS.start, 0]) for store in windows.stores]
    firsts = replace(windows, stores=stores).batches(4096)
    lengths = [((x[:, BEAT_ROWS] > 0).sum(axis=1), x[:, LENGTH_ROW].copy()) for x in firsts]
    beats, seconds = zip(*lengths, strict=True)
    return np.concatenate(beats), np.concatenate(seconds)


def beat_batch(x: np.ndarray, rng: Generator | None = None) -> tuple[np.ndarray, ...]:
    """The summary, the beats, and their true intervals: the limits of a normal rate must stay sharp."""
    summary, beats = x[:, :SUMMARY_ROWS], _beats(x).copy()
    if rng is not None:
        # In other leads, P waves are of any size and need not point the way of the QRS complex.
        gain = _gains(len(x), 0.15, rng)[..., None]
        summary[:, :SIGNED_ROWS] *= gain
        beats[..., ATRIAL_WAVE] *= gain
        has_waveform = x[:, LENGTH_ROW, :1, None] > 0
        summary += 0.15 * has_waveform * rng.standard_normal(summary.shape, np.float32)
        beats[..., 1:] += 0.12 * has_waveform * rng.standard_normal(beats[:, :1, 1:].shape, np.float32)
        beats[..., 0] *= rng.lognormal(0, 0.06, (len(x), 1))
    return summary, beats, _beats(x)[..., 0]


def whole_waves(x: np.ndarray) -> tuple[np.ndarray, ...]:
    """The waveforms as they are, their samples, whose they are, and the intervals."""
    samples = x[:, LENGTH_ROW, :1] * FS
    waves = x[:, WAVE_ROWS].reshape(len(x), -1)[:, : (int(samples.max() / WAVE_STEP) + 2) * WAVE_STEP]
    return waves.copy(), samples, np.eye(len(x), dtype="f4"), _beats(x)[..., 0]


def wave_batch(
    x: np.ndarray, target: np.ndarray, flutter_share: float, noises: np.ndarray, rng: Generator
) -> tuple[np.ndarray, ...]:
    """The targets, and `whole_waves` varied and in pieces. A stretched waveform keeps its true intervals."""
    waves, samples, _, intervals = whole_waves(x)
    samples = samples[:, 0]
    for row in np.flatnonzero(
        target[:, [NORMAL, OTHER]].any(axis=1) & (rng.random(len(x)) < 4 * flutter_share)
    ):
        if _add_flutter(waves[row, : int(samples[row])], intervals[row], rng):
            target[row] = target_of(FLUTTER)
    rows, left, owned = as_pieces(waves, samples, count_pieces(samples, PIECE), PIECE, 0.06, rng)
    # Other devices' filters blunt or sharpen the beats.
    bend = owned.T @ (rng.uniform(-0.25, 0.25, (len(x), 1)) * (rng.random((len(x), 1)) < 0.5)).astype("f4")
    rows[:, 1:-1] += bend * np.diff(rows, 2)
    if len(noises):
        noisy = np.flatnonzero((rng.random(len(rows)) < 0.25) & (left[:, 0] > 0.9 * PIECE))
        sizes = rng.uniform(-0.07, 0.07, (len(noisy), 1)).astype("f4")
        rows[noisy] += sizes * noises[rng.integers(len(noises), size=len(noisy))]
    return target, rows * (owned.T @ _gains(len(x), 0.2, rng)), left, owned, intervals


def noise_pieces(windows: Windows, most: int = 400) -> np.ndarray:
    """Real noise of standard deviation 1, from long recordings that hold nothing else."""
    table = windows.table
    rows = np.flatnonzero((table["rhythm"] == "noise") & ~table["whole"] & ~table["overlap"])[:most]
    x = windows.x(rows)
    waves = x[:, WAVE_ROWS].reshape(len(x), WAVE_SAMPLES)[x[:, LENGTH_ROW, 0] * FS > PIECE, :PIECE]
    return waves / (waves.std(axis=1, keepdims=True) + 1e-6)


def _add_flutter(wave: np.ndarray, intervals: np.ndarray, rng: Generator) -> bool:
    """Lays simulated flutter waves over a steady rhythm, in step with its beats. Real flutter is rare."""
    known = intervals[intervals > 0]
    if len(known) < 5 or known.std() > 0.03 * known.mean():
        return False
    to_each_beat = rng.choice([2, 3, 4], p=[0.3, 0.2, 0.5]) if known.mean() > 0.54 else 2
    hz = to_each_beat / known.mean()
    if not _FLUTTER_HZ[0] < hz < _FLUTTER_HZ[1] or (to_each_beat > 2 and rng.random() < 0.5):
        return False
    phase = 2 * np.pi * hz * np.arange(len(wave), dtype="f4") / FS
    sizes = rng.lognormal(np.log(0.075), 0.45) * np.append(1, rng.random(3) * [0.7, 0.35, 0.15])
    wave += sum(size * np.sin(n * phase + 7 * rng.random()) for n, size in enumerate(sizes.tolist(), 1))
    return True


def _beats(x: np.ndarray) -> np.ndarray:
    beats = x[:, BEAT_ROWS]
    return beats[:, : max(4, (beats[..., 0] > 0).sum(axis=1).max())]


def _gains(count: int, spread: float, rng: Generator) -> np.ndarray:
    signs = rng.choice([1, -1], (count, 1), p=[0.8, 0.2])
    return (signs * rng.lognormal(0, spread, (count, 1))).astype(np.float32)
