"""Heart rate as a watch reports it: an average over a few seconds, in whole beats a minute."""

import numpy as np

AVERAGE_S = 5.0


def watch_readings(beats_s: np.ndarray, every_s: float = AVERAGE_S) -> tuple[np.ndarray, np.ndarray]:
    """Times and heart rates from one unbroken run of beats.

    A reading falls on each multiple of `every_s`. It averages the intervals that end in the five seconds
    around it, and is left out where none does.
    """
    if len(beats_s) < 2:
        return np.empty(0), np.empty(0)
    times = every_s * np.arange(np.ceil(beats_s[0] / every_s), beats_s[-1] / every_s)
    first = np.maximum(np.searchsorted(beats_s, times - AVERAGE_S / 2) - 1, 0)
    last = np.searchsorted(beats_s, times + AVERAGE_S / 2) - 1
    spans = beats_s[last] - beats_s[first]
    read = spans > 0
    return times[read], np.round(60 * (last - first)[read] / spans[read])
