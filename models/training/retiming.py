"""An augmentation that plays a person's own pulses in a simulated rhythm.

In a small data set each person has one rhythm, so the shape of their pulse gives their label away.
Once every shape comes in every rhythm, only the rhythm does.
"""

import numpy as np
from scipy.ndimage import gaussian_filter1d

from afiblab.labels import AF_INDEX
from afiblab.signals.beats import find_ppg_beats
from afiblab.signals.pulses import scale_to_unit
from afiblab.simulation.heart import Condition, simulate_heart

_CONDITIONS: dict[Condition, float] = {
    "persistent_af": 0.5,
    "sinus": 0.35,
    "pacs": 0.06,
    "pvcs": 0.06,
    "bigeminy": 0.03,
}
_FOOT_S = 0.1  # a pulse starts about this long before its steepest rise
_FEWEST_PULSES = 4
_BASELINE_S = 0.375  # taking away a blur this wide is a high-pass at 0.5 Hz, as in the view


def retime_some(
    x: np.ndarray, y: np.ndarray, share: float, fs: float, rng: np.random.Generator
) -> tuple[np.ndarray, np.ndarray]:
    """About `share` of the windows get a new rhythm: AF for half of them, and class 0 for the rest."""
    x, y, length = x.copy(), y.copy(), x.shape[1]
    chosen = np.flatnonzero(rng.random(len(x)) < share)
    feet = (find_ppg_beats(x[chosen].ravel(), fs) - _FOOT_S) * fs
    for position, row in enumerate(chosen):
        own = feet[feet // length == position] % length
        condition = list(_CONDITIONS)[rng.choice(len(_CONDITIONS), p=list(_CONDITIONS.values()))]
        wave = _retime(x[row], own, condition, rng)
        if wave is not None:
            x[row] = scale_to_unit(wave - gaussian_filter1d(wave, _BASELINE_S * fs))
            y[row] = AF_INDEX if condition == "persistent_af" else 0
    return x, y


def _retime(
    wave: np.ndarray, feet: np.ndarray, condition: Condition, rng: np.random.Generator
) -> np.ndarray | None:
    """Times are in samples. None if the window has too few clear pulses."""
    lengths = np.diff(feet)
    if len(lengths) < _FEWEST_PULSES:
        return None
    usual = np.median(lengths)
    whole = np.flatnonzero(np.abs(lengths / usual - 1) < 0.15)  # neither cut short nor holding a missed beat
    if len(whole) < _FEWEST_PULSES:
        return None
    count = int(1.5 * len(wave) / usual) + 4
    relative = _relative_intervals(condition, count + 1, rng)
    before, after = relative[:-1, None], relative[1:, None]
    onsets = usual * (np.cumsum(before) - 2 - rng.random())[:, None]
    source = whole[(rng.integers(len(whole)) + np.arange(count)) % len(whole)]
    foot, length = feet[source, None], lengths[source, None]

    # A pulse rises as it did. Its fall is drawn out over a longer wait, and overlaps an early next pulse.
    times = np.ceil(onsets) + np.arange(int(2.5 * usual))
    elapsed, rise = times - onsets, 0.4 * length
    fall = np.maximum(after * usual, length) - rise
    phase = np.minimum(1, np.where(elapsed < rise, elapsed / length, 0.4 + 0.6 * (elapsed - rise) / fall))
    pulses = np.interp(foot + phase * length, np.arange(len(wave)), wave)
    pulses -= (1 - phase) * np.interp(foot, np.arange(len(wave)), wave) + phase * pulses[:, -1:]
    # A longer wait fills the ventricle further. Each pulse's old height, a trace of the old rhythm, fades.
    heights = np.ptp(pulses, axis=1, keepdims=True) + 1e-3
    pulses *= np.clip(before, 0.4, 1.4) ** rng.uniform(0.2, 1.8) / heights ** rng.uniform(0.5, 1)
    inside = (times >= 0) & (times < len(wave))
    return np.bincount(times[inside].astype(int), pulses[inside], len(wave))


def _relative_intervals(condition: Condition, count: int, rng: np.random.Generator) -> np.ndarray:
    """Intervals about 1, so that the window keeps its heart rate in either class."""
    intervals = np.diff(simulate_heart(condition, 1.5 * count + 30, rng).beats_s)[-count:]
    return (intervals / intervals.mean()) ** rng.uniform(0.55, 1.15)
