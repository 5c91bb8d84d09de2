"""Training batches of PPG windows, in NumPy, for networks of any framework."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.ndimage import gaussian_filter1d

from afiblab.errors import AfiblabError
from afiblab.signals.pulses import repeat_pulses, scale_to_unit
from afiblab.windows import Windows
from models.training.retiming import retime_some

_FS = 32.0  # the papers' rate; at another, the augmentations' time scales shift in proportion
_SHORTENED_S = (8, 15)


class PpgBatch(NamedTuple):
    x: np.ndarray  # float32, windows x samples, 0..1
    y: np.ndarray  # class indices; train on these, since an augmentation may change a window's class
    rows: np.ndarray  # where each window came from, to look up other columns such as quality


@dataclass(frozen=True, kw_only=True)
class Augmentation:
    """Random changes to training windows. The defaults change nothing, as in the papers."""

    stretch: float = 0.0  # time runs up to 1 + stretch times faster or slower
    noise: float = 0.0  # the largest standard deviation of added white noise, on the 0..1 scale
    artefact: float = 0.0  # the share of windows given bursts like those of motion, from faint to drowning
    retime: float = 0.0  # the share of windows whose pulses are set to a simulated rhythm, and take its class
    shorten: float = 0.0  # the share cut to a few seconds, and lengthened as the view does a short segment

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if not 0 <= value <= 1:
                raise AfiblabError(f"{name} must be from 0 to 1, not {value!r}.")

    def apply(self, x: np.ndarray, y: np.ndarray, rng: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
        if self == Augmentation():
            return x, y
        if self.retime:
            x, y = retime_some(x, y, self.retime, _FS, rng)
        if self.stretch:
            x = _stretch(x, (1 + self.stretch) ** rng.uniform(-1, 1, (len(x), 1)), rng)
        if self.shorten:
            x = _shorten(x, rng.random(len(x)) < self.shorten, rng)
        if self.artefact:
            x = x.copy()
            for row in np.flatnonzero(rng.random(len(x)) < self.artefact):
                x[row] += x[row].std() * 10 ** rng.uniform(-0.5, 1.3) * _bursts(x.shape[1], rng)
        if self.noise:
            x = x + rng.uniform(0, self.noise, (len(x), 1)) * rng.standard_normal(x.shape, np.float32)
        return scale_to_unit(x).astype(np.float32), y


def ppg_batches(
    windows: Windows,
    batch_size: int,
    rng: np.random.Generator,
    augmentation: Augmentation | None = None,
    balanced: bool = True,
) -> Iterator[PpgBatch]:
    """Endless batches, drawn with replacement. If `balanced`, every class present is equally likely."""
    if not len(windows):
        raise AfiblabError("there are no windows to train on.")
    labels = windows.y
    cumulative = np.cumsum(1 / np.bincount(labels)[labels] if balanced else np.ones(len(labels)))
    while True:
        rows = np.searchsorted(cumulative, rng.uniform(0, cumulative[-1], batch_size))
        x, y = (augmentation or Augmentation()).apply(windows.x(rows), labels[rows], rng)
        yield PpgBatch(x, y, rows)


def _stretch(x: np.ndarray, speeds: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    last = x.shape[1] - 1
    firsts = rng.uniform(0, 1, speeds.shape) * np.maximum(0, last * (1 - speeds))
    positions = firsts + speeds * np.arange(last + 1)
    return _read_at(repeat_pulses(x, int(positions.max()) + 2, _FS), positions)


def _shorten(x: np.ndarray, chosen: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    x, length = x.copy(), x.shape[1]
    kept = min(length, round(rng.uniform(*_SHORTENED_S) * _FS))
    first = rng.integers(length - kept + 1)
    x[chosen] = repeat_pulses(x[chosen, first : first + kept], length, _FS)
    return x


def _bursts(length: int, rng: np.random.Generator) -> np.ndarray:
    """Noise of unit variance in the pulse's own band, whose strength comes and goes within seconds."""
    strength = gaussian_filter1d(rng.standard_normal(length), rng.uniform(0.3, 1.5) * _FS, mode="wrap")
    noise = rng.standard_normal(length) * np.exp(rng.uniform(0.3, 1.5) * strength / strength.std())
    noise = gaussian_filter1d(noise, rng.uniform(0.03, 0.15) * _FS)
    noise -= gaussian_filter1d(noise, 0.4 * _FS)
    return noise / noise.std()


def _read_at(x: np.ndarray, positions: np.ndarray) -> np.ndarray:
    """Each row at its own fractional positions."""
    before = np.minimum(positions.astype(int), x.shape[1] - 2)
    left, right = np.take_along_axis(x, before, axis=1), np.take_along_axis(x, before + 1, axis=1)
    return left + (positions - before) * (right - left)
