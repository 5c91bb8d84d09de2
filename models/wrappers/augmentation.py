"""The usual random changes to a batch of waveforms, whose last axis is time. None changes the class."""

from dataclasses import dataclass

import numpy as np

from afiblab.errors import AfiblabError, unknown


@dataclass(frozen=True, kw_only=True)
class WaveAugmentation:
    """Each is from 0, which changes nothing, to 1. Noise and wander are in a lead's standard deviations."""

    stretch: float = 0.0  # time runs up to 1 + stretch times faster or slower
    shift: float = 0.0  # the largest move in time, as a share of the window
    gain: float = 0.0  # each lead is made up to 1 + gain times larger or smaller
    invert: float = 0.0  # the share of windows that are turned upside down
    wander: float = 0.0  # the largest amplitude of an added slow wave
    noise: float = 0.0  # the largest standard deviation of added white noise
    drop_leads: float = 0.0  # the share of leads that are set to 0; one always stays

    @classmethod
    def from_settings(cls, settings: dict[str, float]) -> "WaveAugmentation":
        for name, value in settings.items():
            if name not in vars(cls()):
                raise AfiblabError(unknown("augmentation", name, vars(cls())))
            if not 0 <= value <= 1:
                raise AfiblabError(f"augmentation.{name} must be from 0 to 1, not {value!r}.")
        return cls(**settings)

    def apply(self, batch: np.ndarray, rng: np.random.Generator) -> np.ndarray:
        if self == WaveAugmentation():
            return batch
        x = batch.reshape(len(batch), -1, batch.shape[-1])
        count, leads, length = x.shape

        def uniform(low: float, high: float, columns: int = leads) -> np.ndarray:
            return rng.uniform(low, high, (count, columns, 1)).astype(np.float32)

        if self.stretch or self.shift:
            speeds = (1 + self.stretch) ** uniform(-1, 1, 1)
            middles = (length - 1) / 2 + length * uniform(-self.shift, self.shift, 1)
            x = _read_at(x, middles + speeds * (np.arange(length, dtype=np.float32) - (length - 1) / 2))
        if self.gain or self.invert:
            signs = np.where(uniform(0, 1, 1) < self.invert, np.float32(-1), np.float32(1))
            x = x * (signs * (1 + self.gain) ** uniform(-1, 1))
        if self.wander or self.noise:
            sizes = x.std(axis=2, keepdims=True)
        if self.wander:
            cycles = uniform(0.2, 4, 1) * np.linspace(0, 1, length, dtype=np.float32) + uniform(0, 1, 1)
            x = x + sizes * uniform(-self.wander, self.wander) * np.sin(2 * np.pi * cycles)
        if self.noise:
            x = x + sizes * uniform(0, self.noise, 1) * rng.standard_normal(x.shape, np.float32)
        if self.drop_leads:
            draws = uniform(0, 1)
            x = x * ((draws >= self.drop_leads) | (draws == draws.max(axis=1, keepdims=True)))
        return x.reshape(batch.shape)


def _read_at(x: np.ndarray, positions: np.ndarray) -> np.ndarray:
    """Beyond its ends a window stays level: wrapped or mirrored, it would gain an irregular interval."""
    positions = positions.clip(0, x.shape[2] - 1)
    before = np.minimum(positions.astype(np.intp), x.shape[2] - 2)
    flat = before + x.shape[2] * np.arange(x.shape[0] * x.shape[1]).reshape(*x.shape[:2], 1)
    left = x.take(flat)
    return left + (positions - before).astype(np.float32) * (x.take(flat + 1) - left)
