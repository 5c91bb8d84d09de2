"""Heart rate as a watch reports it: an average over five seconds, in whole beats a minute."""

import numpy as np

AVERAGE_S = 5.0


def watch_readings(beats_s: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Times and heart rates from one unbroken run of beats.

    A reading falls in the middle of each five seconds of the recording. It averages the intervals that end in
    them, and is left out where none does.
    """
    slots, firsts, counts = np.unique(beats_s[1:] // AVERAGE_S, return_index=True, return_counts=True)
    spans = beats_s[firsts + counts] - beats_s[firsts]
    read = spans > 0
    return (slots[read] + 0.5) * AVERAGE_S, np.round(60 * counts[read] / spans[read])
