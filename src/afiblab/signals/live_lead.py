"""Which lead stands for a recording where only one is analysed."""

from collections.abc import Sequence

import numpy as np

_FLAT_S = 2.0


def live_lead(leads: Sequence[np.ndarray], fs: float) -> int:
    """The first lead, unless it is off for most of the time and another is on for twice as long."""
    if len(leads) == 1 or (first := _live_share(leads[0], fs)) >= 0.5:
        return 0
    shares = [_live_share(lead, fs) for lead in leads]
    return int(np.argmax(shares)) if max(shares) > 2 * first else 0


def _live_share(samples: np.ndarray, fs: float) -> float:
    starts = np.arange(0, len(samples), round(_FLAT_S * fs))
    return float(np.mean(np.fmax.reduceat(samples, starts) > np.fmin.reduceat(samples, starts)))
