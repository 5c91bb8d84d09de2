"""Training batches of PPG windows, in NumPy, for networks of any framework."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import fft

from afiblab.errors import AfiblabError
from afiblab.signals.pulses import repeat_pulses
from afiblab.windows import Windows
from models.training.resampling import blurred, interpolated, scaled_in_place
from models.training.retiming import find_feet, retime_some

_FS = 32.0  # the papers' rate; at another, the augmentations' time scales shift in proportion
_SHORTENED_S = (8, 15)
_MOST_REMEMBERED = 500_000  # windows whose pulses are found once; 400 bytes each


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

    def apply(
        self, x: np.ndarray, y: np.ndarray, rng: np.random.Generator, feet: np.ndarray | None = None
    ) -> tuple[np.ndarray, np.ndarray]:
        """`feet` is `find_feet` of `x`, if that is known."""
        if self == Augmentation():
            return x, y
        x, y = retime_some(x, y, self.retime, _FS, rng, feet) if self.retime else (x.astype(np.float32), y)
        if self.stretch:
            x = _stretch(x, (1 + self.stretch) ** rng.uniform(-1, 1, (len(x), 1)), rng)
        if self.shorten:
            x = _shorten(x, rng.random(len(x)) < self.shorten, rng)
        if self.artefact:
            rows = np.flatnonzero(rng.random(len(x)) < self.artefact)
            sizes = x[rows].std(axis=1) * 10 ** rng.uniform(-0.5, 1.3, len(rows))
            x[rows] += sizes[:, None] * _bursts(len(rows), x.shape[1], rng)
        if self.noise:
            x += self.noise * rng.random((len(x), 1), np.float32) * rng.standard_normal(x.shape, np.float32)
        return scaled_in_place(x), y


def ppg_sampler(
    windows: Windows, augmentation: Augmentation | None = None, balanced: bool = True, draws: int = 0
) -> Callable[[int, np.random.Generator], PpgBatch]:
    """A function that draws so many windows, with replacement. If `balanced`, each class is equally likely.

    `draws` is how many the whole fit takes. It changes no batch: it says whether finding every window's
    pulses beforehand will pay.
    """
    if not len(windows):
        raise AfiblabError("there are no windows to train on.")
    labels, changes, feet = windows.y, augmentation or Augmentation(), None
    cumulative = np.cumsum(1 / np.bincount(labels)[labels] if balanced else np.ones(len(labels)))
    if len(windows) <= min(changes.retime * draws * 2, _MOST_REMEMBERED):
        feet = np.concatenate([find_feet(x, _FS) for x in windows.batches(256)])

    def sample(count: int, rng: np.random.Generator) -> PpgBatch:
        rows = np.searchsorted(cumulative, rng.uniform(0, cumulative[-1], count))
        x, y = changes.apply(windows.x(rows), labels[rows], rng, None if feet is None else feet[rows])
        return PpgBatch(x, y, rows)

    return sample


def ppg_batches(
    windows: Windows,
    batch_size: int,
    rng: np.random.Generator,
    augmentation: Augmentation | None = None,
    balanced: bool = True,
) -> Iterator[PpgBatch]:
    """As `ppg_sampler`, for a model whose batches are an iterator."""
    sample = ppg_sampler(windows, augmentation, balanced)
    while True:
        yield sample(batch_size, rng)


def _stretch(x: np.ndarray, speeds: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    last, faster = x.shape[1] - 1, speeds[:, 0] > 1
    firsts = rng.uniform(0, 1, speeds.shape) * np.maximum(0, last * (1 - speeds))
    positions = firsts.astype(np.float32) + speeds.astype(np.float32) * np.arange(last + 1, dtype=np.float32)
    longer = np.zeros((len(x), max(last, int(positions[:, -1].max())) + 2), np.float32)
    longer[:, : last + 1] = x
    longer[faster] = repeat_pulses(x[faster], longer.shape[1], _FS)
    return interpolated(longer, np.arange(len(x))[:, None], positions)


def _shorten(x: np.ndarray, chosen: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    x, length = x.copy(), x.shape[1]
    kept = min(length, round(rng.uniform(*_SHORTENED_S) * _FS))
    first = rng.integers(length - kept + 1)
    x[chosen] = repeat_pulses(x[chosen, first : first + kept], length, _FS)
    return x


def _bursts(count: int, length: int, rng: np.random.Generator) -> np.ndarray:
    """Noise of unit variance in the pulse's own band, whose strength comes and goes within seconds."""

    def draw(low: float, high: float) -> np.ndarray:
        return rng.uniform(low, high, (count, 1)).astype(np.float32)

    slow, noise = rng.standard_normal((2, count, length), np.float32)
    turns = 2 * np.pi * fft.rfftfreq(length).astype(np.float32) * draw(0.3, 1.5) * _FS
    strength = fft.irfft(fft.rfft(slow) * np.exp(-0.5 * np.minimum(turns, 8) ** 2), length)
    noise *= np.exp(draw(0.3, 1.5) * strength / strength.std(axis=1, keepdims=True))
    noise = blurred(noise, draw(0.03, 0.15) * _FS)
    noise -= blurred(noise, 0.4 * _FS)
    return noise / noise.std(axis=1, keepdims=True)
