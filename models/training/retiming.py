"""An augmentation that plays a person's own pulses in a simulated rhythm.

In a small data set each person has one rhythm, so the shape of their pulse gives their label away.
Once every shape comes in every rhythm, only the rhythm does. All windows are handled at once, with their
pulses laid end to end, and times are in samples.
"""

import numpy as np
from numpy.random import Generator

from afiblab.labels import AF_INDEX
from afiblab.signals.beats import find_ppg_beats_in_rows
from models.training.resampling import blurred, interpolated, scaled_in_place
from models.training.rhythms import simulate_intervals

CONDITIONS = {"persistent_af": 0.5, "sinus": 0.35, "pacs": 0.06, "pvcs": 0.06, "bigeminy": 0.03}
_FOOT_S = 0.1  # a pulse starts about this long before its steepest rise
_FEWEST_PULSES = 4
_BASELINE_S = 0.375  # taking away a blur this wide is a high-pass at 0.5 Hz, as in the view


def find_feet(x: np.ndarray, fs: float) -> np.ndarray:
    """Where each window's pulses start, padded with NaN to a width that depends only on its length."""
    feet = np.full((len(x), int(4 * x.shape[1] / fs) + 2), np.nan, np.float32)
    for row, beats_s in zip(feet, find_ppg_beats_in_rows(x, fs), strict=True):
        own = (beats_s[beats_s >= _FOOT_S][: len(row)] - _FOOT_S) * fs
        row[: len(own)] = own
    return feet


def retime_some(
    x: np.ndarray, y: np.ndarray, share: float, fs: float, rng: Generator, feet: np.ndarray | None = None
) -> tuple[np.ndarray, np.ndarray]:
    """About `share` of the windows get a new rhythm: AF for half of them, and class 0 for the rest.

    A window with too few clear pulses stays as it is. `feet` is `find_feet(x, fs)`, if that is known.
    """
    x, y = x.astype(np.float32), y.copy()
    chosen = np.flatnonzero(rng.random(len(x)) < share)
    feet = find_feet(x[chosen], fs) if feet is None else feet[chosen]
    lengths = np.diff(feet)
    usual = _medians(lengths)
    whole = np.abs(lengths / usual - 1) < 0.15  # neither cut short nor holding a missed beat
    if not (clear := whole.sum(axis=1) >= _FEWEST_PULSES).any():
        return x, y
    chosen, conditions = chosen[clear], rng.choice(list(CONDITIONS), clear.sum(), p=list(CONDITIONS.values()))
    waves = _retime(x[chosen], feet[clear], whole[clear], usual[clear], conditions, rng)
    x[chosen] = scaled_in_place(waves - blurred(waves, _BASELINE_S * fs))
    y[chosen] = np.where(conditions == "persistent_af", AF_INDEX, 0)
    return x, y


def _retime(
    x: np.ndarray,
    feet: np.ndarray,
    whole: np.ndarray,
    usual: np.ndarray,
    conditions: np.ndarray,
    rng: Generator,
) -> np.ndarray:
    samples, each = x.shape[1], usual.shape
    # Intervals about 1, so that a window keeps its heart rate in either class.
    intervals = simulate_intervals(conditions, (1.5 * samples / usual[:, 0]).astype(int) + 5, rng)
    logs = np.log(intervals / np.nanmean(intervals, axis=1, keepdims=True), dtype=np.float32)
    relative = np.exp(logs * rng.uniform(0.55, 1.15, each).astype(np.float32))
    onsets = usual * (np.cumsum(relative[:, :-1], axis=1) - 2 - rng.random(each))
    window, beat = np.nonzero((onsets < samples) & np.isfinite(relative[:, 1:]))
    onset, before, after = onsets[window, beat], relative[window, beat], relative[window, beat + 1]

    counts = whole.sum(axis=1)
    source = np.argsort(~whole, kind="stable")[window, (rng.integers(counts)[window] + beat) % counts[window]]
    foot, length = feet[window, source], feet[window, source + 1] - feet[window, source]
    # A pulse rises as it did. Its fall is drawn out over a longer wait, and overlaps an early next pulse.
    rise, lasts = 0.4 * length, np.maximum(after * usual[window, 0], length)
    sizes = np.minimum(2.5 * usual[window, 0], lasts + 2).astype(int)
    ends = np.cumsum(sizes)
    starts = ends - sizes

    def spread(values: np.ndarray, dtype: type = np.float32) -> np.ndarray:
        """From a value for each pulse to one for each of its samples."""
        return np.repeat(values.astype(dtype), sizes)

    place, slowed = (
        np.arange(ends[-1], dtype=np.int32) - spread(starts, np.int32),
        0.6 * length / (lasts - rise),
    )
    elapsed = place.astype(np.float32) + spread(np.ceil(onset) - onset)
    read = np.minimum(
        np.minimum(elapsed, elapsed * spread(slowed) + spread(rise - rise * slowed)), spread(length)
    )
    pulses, first = (
        interpolated(x, spread(window, np.int32), read + spread(foot)),
        interpolated(x, window, foot),
    )
    pulses -= spread(first) + read * spread((pulses[ends - 1] - first) / length)
    # A longer wait fills the ventricle further. Each pulse's old height, a trace of the old rhythm, fades.
    heights = np.maximum.reduceat(pulses, starts) - np.minimum.reduceat(pulses, starts) + 1e-3
    filling, fading = rng.uniform((0.2, 0.5), (1.8, 1.0), (len(x), 2)).astype(np.float32)[window].T
    pulses *= spread(np.exp(filling * np.log(before.clip(0.4, 1.4)) - fading * np.log(heights)))

    margin = int(3 * usual.max()) + 1  # for the pulses that reach over either end
    width = samples + 2 * margin
    times = spread(window * width + margin + np.ceil(onset), np.int32) + place
    waves = np.bincount(times, pulses, len(x) * width).reshape(-1, width)
    return waves[:, margin:-margin].astype(np.float32)


def _medians(rows: np.ndarray) -> np.ndarray:
    """As a column. It passes over NaN, as `np.nanmedian` does at many times the cost."""
    known = np.isfinite(rows).sum(axis=1, keepdims=True)
    middle = np.take_along_axis(np.sort(rows), np.hstack([(known - 1) // 2, known // 2]), axis=1)
    return middle.mean(axis=1, keepdims=True)
