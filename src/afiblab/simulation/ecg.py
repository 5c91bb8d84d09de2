"""A single-lead ECG from a simulated heart."""

import numpy as np

from afiblab.recording import AF
from afiblab.simulation.heart import Heart
from afiblab.simulation.waves import bumps, preceding_intervals, wander


def render_ecg(heart: Heart, fs: float, rng: np.random.Generator) -> np.ndarray:
    """Float32 samples in mV, with an R peak at each beat. `rng` draws the subject's morphology."""
    time_s = np.arange(round(heart.duration_s * fs)) / fs
    heart_waves = _ventricular_waves(heart, time_s, rng) + _atrial_waves(heart, time_s, rng)
    baseline = rng.uniform(0.03, 0.15) * wander(time_s, rng)
    return (heart_waves + baseline + rng.normal(0, rng.uniform(0.005, 0.02), len(time_s))).astype(np.float32)


def _ventricular_waves(heart: Heart, time_s: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    beats, is_wide = heart.beats_s, heart.beat_types == "V"
    width = rng.uniform(0.009, 0.013) * np.where(is_wide, 2.4, 1)
    height = rng.uniform(0.7, 1.6) * np.where(is_wide, 1.4, 1) * rng.normal(1, 0.03, len(beats))
    to_t_wave = rng.uniform(0.25, 0.3) * np.sqrt(preceding_intervals(beats))  # Bazett's rule
    t_height = rng.uniform(0.15, 0.3) * np.where(is_wide, -1.3, 1) * height
    return (
        bumps(time_s, beats - 2.5 * width, width, -rng.uniform(0.03, 0.15) * height)
        + bumps(time_s, beats, width, height)
        + bumps(time_s, beats + 2.7 * width, width, -rng.uniform(0.1, 0.35) * height)
        + bumps(time_s, beats + to_t_wave, rng.uniform(0.04, 0.055), t_height)
    )


def _atrial_waves(heart: Heart, time_s: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """P waves, inverted before an atrial premature beat; in AF, f waves in their place."""
    has_p_wave = ~_in_af(heart, heart.beats_s) & (heart.beat_types != "V")
    p_height = rng.uniform(0.1, 0.2) * np.where(heart.beat_types == "S", -0.7, 1) * has_p_wave
    p_waves = bumps(time_s, heart.beats_s - rng.uniform(0.13, 0.18), rng.uniform(0.018, 0.026), p_height)
    phase = 2 * np.pi * (rng.uniform(5, 8) * time_s + wander(time_s, rng))
    sawtooth = (np.sin(phase) + 0.4 * np.sin(2 * phase)) * (1 + 0.4 * wander(time_s, rng))
    return p_waves + rng.uniform(0.03, 0.07) * sawtooth * _in_af(heart, time_s)


def _in_af(heart: Heart, times_s: np.ndarray) -> np.ndarray:
    starts, _, names = zip(*heart.rhythms, strict=True)
    return (np.array(names) == AF)[np.searchsorted(starts, times_s, side="right") - 1]
