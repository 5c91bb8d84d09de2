"""Adds recorded noise to a waveform at a stated signal-to-noise ratio."""

from dataclasses import replace

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.recording import Recording
from afiblab.signals.filters import bandpass, fill_missing, resample

_BAND_HZ = {"ecg": (0.5, 40.0), "ppg": (0.5, 8.0)}


def add_noise(clean: Recording, noise: Recording, snr_db: float, rng: np.random.Generator) -> Recording:
    """The ratio is of mean powers over the whole recording, in the band that detectors use.

    The noise starts at a random place, and is mirrored at its ends as often as needed.
    """
    assert clean.samples is not None and clean.fs
    if noise.samples is None or not noise.fs:
        raise AfiblabError(f"record {noise.record} is no waveform, so it cannot serve as noise.")
    wave = resample(fill_missing(noise.samples), noise.fs, clean.fs)
    mirrored = np.concatenate([wave, wave[::-1]]) - wave.mean()
    wave = np.resize(np.roll(mirrored, -rng.integers(len(wave))), len(clean.samples))
    signal_power, noise_power = (
        np.var(bandpass(x, clean.fs, *_BAND_HZ[clean.kind])) for x in (fill_missing(clean.samples), wave)
    )
    gain = np.sqrt(signal_power / max(noise_power, 1e-30) / 10 ** (snr_db / 10))
    return replace(clean, samples=(clean.samples + gain * wave).astype(np.float32))
