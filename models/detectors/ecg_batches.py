"""Batches for the ECG detector's networks, varied towards leads and people that the training sets lack.

With no generator, a batch is left as it is.
"""

from dataclasses import replace

import numpy as np
import torch
from numpy.random import Generator
from torch.nn import functional

from afiblab.signals.ecg_shapes import ATRIAL_WAVE, SIGNED_ROWS, SUMMARY_ROWS
from afiblab.signals.qrs import FS
from afiblab.views.ecg_beats import BEAT_ROWS, LENGTH_ROW, WAVE_ROWS
from afiblab.windows import Windows
from models.detectors.ecg_network import WAVE_STEP

_LENGTH_STEP = 2 * WAVE_STEP  # few distinct lengths, as PyTorch compiles each convolution for each one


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


def beat_batch(x: np.ndarray, rng: Generator | None) -> tuple[np.ndarray, ...]:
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


def wave_batch(x: np.ndarray, rng: Generator | None) -> tuple[np.ndarray, ...]:
    """The waveform, its seconds, and the intervals. A stretched waveform keeps its true intervals."""
    seconds = x[:, LENGTH_ROW, :1]
    wave = x[:, WAVE_ROWS].reshape(len(x), -1)[:, : (int(seconds.max() * FS / WAVE_STEP) + 2) * WAVE_STEP]
    if rng is not None:
        delay = int(rng.integers(WAVE_STEP))
        delayed = functional.pad(torch.from_numpy(wave), (delay, WAVE_STEP - delay))[:, None]
        length = _LENGTH_STEP * max(2, round(delayed.shape[2] / _LENGTH_STEP * rng.lognormal(0, 0.05)))
        wave = functional.interpolate(delayed, length, mode="linear")[:, 0].numpy() * _gains(len(x), 0.2, rng)
        seconds = (seconds + delay / FS) * length / delayed.shape[2]
    return wave, seconds, _beats(x)[..., 0]


def _beats(x: np.ndarray) -> np.ndarray:
    beats = x[:, BEAT_ROWS]
    return beats[:, : max(4, (beats[..., 0] > 0).sum(axis=1).max())]


def _gains(count: int, spread: float, rng: Generator) -> np.ndarray:
    signs = rng.choice([1, -1], (count, 1), p=[0.8, 0.2])
    return (signs * rng.lognormal(0, spread, (count, 1))).astype(np.float32)
