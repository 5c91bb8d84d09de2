"""The shapes that simulated ECG and PPG are built from."""

import numpy as np


def bumps(
    time_s: np.ndarray, centres_s: np.ndarray, widths_s: np.ndarray | float, heights: np.ndarray | float
) -> np.ndarray:
    """A sum of Gaussians over evenly spaced times that start at 0. A width is a standard deviation."""
    if not len(centres_s) or len(time_s) < 2:
        return np.zeros(len(time_s))
    step = time_s[1]
    reach = int(4 * np.max(widths_s) / step) + 1
    positions = np.round(centres_s / step).astype(int) + np.arange(-reach, reach + 1)[:, None]
    values = heights * np.exp(-0.5 * ((positions * step - centres_s) / widths_s) ** 2)
    inside = (positions >= 0) & (positions < len(time_s))
    return np.bincount(positions[inside], values[inside], len(time_s))


def wander(time_s: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """A slow baseline, from breathing and posture, between -1 and 1."""
    hz = rng.uniform((0.02, 0.15), (0.1, 0.35))
    return np.sin(2 * np.pi * (np.outer(time_s, hz) + rng.random(2))).mean(axis=1)


def preceding_intervals(beats_s: np.ndarray) -> np.ndarray:
    """The interval before each beat. The first beat is given the median."""
    intervals = np.diff(beats_s)
    return np.concatenate([[np.median(intervals) if len(intervals) else 1.0], intervals])[: len(beats_s)]
