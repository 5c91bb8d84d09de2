"""Signals that recorders write where no heart is connected, so that a detector learns not to read them."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy import signal

from afiblab.datasets.base import Dataset, whole_recording
from afiblab.errors import require_positive
from afiblab.recording import Recording

_FS, _SECONDS = 250, 40


@dataclass(frozen=True, kw_only=True)
class NoHeart(Dataset):
    title = "Simulated signals without a heartbeat"
    credit = "Simulated by afiblab"
    note = "Calibration pulses, test waves, hiss and electrode pops are simulated, and labelled as noise."
    has_files = False

    subjects: int = 400
    seed: int = 0

    def __post_init__(self) -> None:
        require_positive(self, "subjects")

    def read(self, folder: Path) -> Iterator[Recording]:
        for number in range(self.subjects):
            rng, name = np.random.default_rng([self.seed, number]), f"signal_{number}"
            wave = _test_wave(rng) if number % 4 else _random_noise(rng)
            # A recorder's own filters round the edges, and let a level sag.
            corners = [rng.lognormal(np.log(0.15), 1.2), rng.uniform(25, 110)]
            wave = signal.sosfilt(
                signal.butter(1, np.minimum(corners, [3, 110]), "bandpass", fs=_FS, output="sos"), wave
            )
            wave += rng.normal(0, rng.uniform(0, 0.25) ** 2, len(wave)) * np.ptp(wave)
            yield whole_recording(name, name, "ecg", wave, _FS, "noise")


def _test_wave(rng: np.random.Generator) -> np.ndarray:
    hz = rng.choice([1.0, 2.0, rng.uniform(0.5, 3)])
    phase = 2 * np.pi * hz * np.arange(_FS * _SECONDS) / _FS
    pulses = signal.square(phase, min(0.5, hz * rng.choice([0.1, 0.2, 0.2, rng.uniform(0.08, 0.5)])))
    others = [np.sin(phase), signal.sawtooth(phase, rng.choice([0.0, 0.5, 1.0])), signal.square(phase)]
    return pulses if rng.random() < 0.55 else others[rng.integers(len(others))]


def _random_noise(rng: np.random.Generator) -> np.ndarray:
    size = _FS * _SECONDS
    jolts = rng.normal(size=size) * (rng.random(size) < rng.choice([1, rng.uniform(1, 4) / _FS]))
    return signal.lfilter([1], [1, -(rng.choice([0.0, 0.9, 0.98, 0.995]) ** (jolts.all() or 0.1))], jolts)
