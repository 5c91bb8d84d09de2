"""A watch's step counter."""

import numpy as np

from afiblab.simulation.heart import Heart

_REPORT_EVERY_S = 30


def render_steps(heart: Heart, rng: np.random.Generator) -> np.ndarray:
    """Rows of time and the steps since the last report. As on a watch, rest is not reported."""
    times = np.arange(_REPORT_EVERY_S, heart.duration_s, _REPORT_EVERY_S)
    walked = np.cumsum(heart.steps_per_s)[times.astype(int) - 1]
    counts = rng.poisson(np.diff(walked, prepend=0))
    # The counter keeps its own clock, so its reports fall between the heart-rate readings.
    return np.column_stack([times - rng.uniform(0.5, 4.5, len(times)), counts])[counts > 0]
