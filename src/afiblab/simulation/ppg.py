"""A photoplethysmogram from beat times."""

import numpy as np

from afiblab.simulation.waves import bumps, preceding_intervals, wander


def render_ppg(
    beats_s: np.ndarray,
    duration_s: float,
    fs: float,
    rng: np.random.Generator,
    *,
    baseline: float = 0.3,
    noise: float = 0.02,
) -> np.ndarray:
    """Float32 samples with a pulse of about height 1 rising at each beat. `rng` draws the pulse's shape.

    `baseline` is the wander's amplitude, and `noise` the standard deviation of white noise.
    """
    time_s = np.arange(round(duration_s * fs)) / fs
    intervals = preceding_intervals(beats_s)
    usual = np.median(intervals) if len(intervals) else 1.0
    # A longer wait fills the ventricle further, so the next pulse is stronger.
    heights = np.clip(intervals / usual, 0.4, 1.5) ** rng.uniform(0.6, 1.0)
    width = rng.uniform(0.07, 0.09) * np.sqrt(usual)
    systolic = bumps(time_s, beats_s + width, width, heights)
    reflected = bumps(time_s, beats_s + rng.uniform(3.2, 4.0) * width, 1.7 * width, heights)
    pulses = systolic + rng.uniform(0.3, 0.55) * reflected
    return (pulses + baseline * wander(time_s, rng) + rng.normal(0, noise, len(time_s))).astype(np.float32)
