"""Random changes to batches of windows, towards devices and people that the training sets lack.

Each function takes windows x beats x channels, with intervals in channel 0 and zeros as padding.
"""

import numpy as np
from numpy.random import Generator

from afiblab.views.sequences import nearby_mean
from afiblab.views.watch_slots import IN_SLOT

_LEFT_CLEAN_S = 8.0
_DRIFT_READINGS = 6  # on each side


def vary_intervals(x: np.ndarray, is_sinus: np.ndarray, rng: Generator) -> np.ndarray:
    intervals = x[..., 0]
    present = intervals > 0
    draws = np.where(is_sinus, rng.random(len(x)), 1)
    breathe(intervals, draws < 0.3, rng)
    interrupt(intervals, (draws >= 0.3) & (draws < 0.4), rng)
    _rescale(intervals, 0.12, rng)
    miscount(intervals, rng)
    jitter = rng.normal(size=(len(x), x.shape[1] + 1)) * rng.uniform(0, 0.1, (len(x), 1)) ** 2
    intervals[:] = (intervals + np.diff(jitter)).clip(0.1) * present
    return x


def slip_strap(intervals: np.ndarray, chosen: np.ndarray, rng: Generator) -> None:
    """A strap with poor contact misses many beats, and takes jolts for others."""
    for row in np.flatnonzero(chosen & (intervals[:, 3] > 0)):
        beats, floor = np.cumsum(intervals[row][intervals[row] > 0]), rng.uniform(0.2, 0.3)
        detected = beats[rng.random(len(beats)) > 0.35 * rng.random() ** 2]
        jolts = rng.uniform(0, beats[-1], rng.poisson(len(beats) * rng.uniform(0.05, 0.7)))
        times = [0.0]
        for time in np.sort(np.append(detected, jolts)).tolist():
            if time - times[-1] > floor:
                times.append(time)
        found = np.diff(times)[: len(beats)]
        intervals[row] = np.pad(found, (0, intervals.shape[1] - len(found)))


def loosen_strap(intervals: np.ndarray, chosen: np.ndarray, rng: Generator) -> None:
    """A strap off the skin fires at random, as soon as it may. No heart's intervals crowd so low."""
    rows = intervals[chosen]
    each = (len(rows), 1)
    waits = rng.lognormal(np.log(0.15), 0.7, each) * rng.exponential(1, rows.shape) ** rng.uniform(
        0.9, 1.7, each
    )
    intervals[chosen] = (rng.uniform(0.22, 0.28, each) + waits).clip(max=9) * (rows > 0)


def vary_ppg(x: np.ndarray, is_sinus: np.ndarray, rng: Generator) -> np.ndarray:
    breathe(x[..., 0], is_sinus & (rng.random(len(x)) < 0.5), rng)
    _rescale(x[..., 0], 0.06, rng)
    x[..., 1:] *= rng.lognormal(0, 0.15, x[:, :1, 1:].shape)
    x[..., 1:] += rng.normal(0, 0.15, x[:, :1, 1:].shape)
    return x


def partly_spoiled(x: np.ndarray, is_noise: np.ndarray, rng: Generator) -> np.ndarray:
    """Some windows take a run of rows from a noisy one. Enough is left to show their rhythm."""
    if not is_noise.any():
        return x
    each, clock = (len(x), 1), np.cumsum(x[..., 0], axis=1)
    seconds = (clock[:, -1:] - _LEFT_CLEAN_S).clip(0) * rng.random(each) * (rng.random(each) < 0.25)
    start = (clock[:, -1:] - seconds) * rng.uniform(-0.3, 1.3, each).clip(0, 1)
    noise = x[rng.choice(np.flatnonzero(is_noise), len(x))]
    spoiled = (clock > start) & (clock <= start + seconds) & (x[..., 0] > 0) & (noise[..., 0] > 0)
    return np.where(spoiled[..., None], noise, x)


def vary_watch(x: np.ndarray, rng: Generator) -> np.ndarray:
    """Real watches smooth their readings, and skip some. Short recordings have little around a slot."""
    if x.shape[2] > IN_SLOT and rng.random() < 0.2:
        x = _less_context(x, rng)
    present = x[..., 0] > 0
    rates = 60 / np.where(present, x[..., 0], x[:, :1, 0]) * rng.lognormal(0, 0.08, (len(x), 1))
    lag = rng.uniform(0, 0.5, (len(x), 1)) * (rng.random((len(x), 1)) < 0.3)
    rates[:, 1:] += lag * (rates[:, :-1] - rates[:, 1:])
    x[..., 0] = 60 / rates.round().clip(20) * present
    if rng.random() < 0.3:
        kept = np.flatnonzero(rng.random(x.shape[1]) < rng.uniform(0.3, 0.9))
        if len(kept) > 4:
            clock = np.cumsum(np.exp(x[..., 1]), axis=1)[:, kept]
            x = x[:, kept]
            x[..., 1] = np.log(np.diff(clock, prepend=0).clip(1, 12))
    return x


def hold_steady(intervals: np.ndarray, chosen: np.ndarray, rng: Generator) -> None:
    """Takes out the slow drift of the rate. Holter patients move about, and others may lie still."""
    present = intervals > 0
    logs = np.log(np.where(present, intervals, 1))
    counts, drift = present.sum(axis=1), np.zeros(logs.shape)
    mean = logs.sum(axis=1, keepdims=True) / counts[:, None].clip(1)
    drift[present] = nearby_mean((logs - mean)[present], _DRIFT_READINGS, counts)
    intervals[chosen] *= np.exp(-drift * rng.uniform(0.6, 1.2, mean.shape).clip(max=1))[chosen]


def _less_context(x: np.ndarray, rng: Generator) -> np.ndarray:
    before = x[..., IN_SLOT].argmax(axis=1)[:, None]
    at = (before * rng.uniform(-0.5, 1.5, before.shape).clip(0, 1)).astype(int) + np.arange(
        min(60, x.shape[1])
    )
    return x[np.arange(len(x))[:, None], at.clip(max=x.shape[1] - 1)] * (at < x.shape[1])[..., None]


def cropped(x: np.ndarray, rng: Generator) -> np.ndarray:
    """From 7 to 14 s of each window."""
    seconds, clock = rng.uniform(7, 14), np.cumsum(x[..., 0], axis=1)
    start = rng.random((len(x), 1)) * (clock[:, -1:] - seconds).clip(0)
    first, last = ((clock <= time).sum(axis=1, keepdims=True) for time in (start, start + seconds))
    at = first + np.arange(max(4, (last - first).max()))
    return x[np.arange(len(x))[:, None], at.clip(max=x.shape[1] - 1)] * (at < last)[..., None]


def _rescale(intervals: np.ndarray, spread: float, rng: Generator) -> None:
    intervals *= rng.lognormal(0, spread, (len(intervals), 1))


def breathe(intervals: np.ndarray, chosen: np.ndarray, rng: Generator) -> None:
    """The deep sinus arrhythmia of the young and fit, whom databases of AF do not hold."""
    rows = intervals[chosen]
    each = (len(rows), 1)
    phase = np.cumsum(rows * rng.uniform(0.06, 0.33, each) * rng.lognormal(0, 0.25, rows.shape), axis=1)
    depth = rng.uniform(0.12, 0.4, each) ** 2 * rng.lognormal(0, 0.3, rows.shape) * rows[:, :1].clip(max=1)
    breath = (1 + np.sin(2 * np.pi * (phase + rng.random(each)))) / 2
    # In some, the vagus nerve acts in bursts: each breath draws out a beat or two, and by more.
    peakedness = 1 + rng.uniform(0.5, 3, each) * (rng.random(each) < 0.3)
    intervals[chosen] = rows * np.exp(depth * (2 * peakedness**0.6 * breath**peakedness - 1))


def interrupt(intervals: np.ndarray, chosen: np.ndarray, rng: Generator) -> None:
    """Dense atrial ectopy from many places. Unlike in AF, a long interval tends to follow a short one."""
    rows = intervals[chosen]
    each, draws, early = (len(rows), 1), rng.random(rows.shape), np.zeros(rows.shape, bool)
    starts = rng.uniform(0.25, 0.9, len(rows))
    goes_on = starts * rng.uniform(0, 0.6, len(rows))
    for beat in range(1, rows.shape[1]):
        early[:, beat] = draws[:, beat] < np.where(early[:, beat - 1], goes_on, starts)
    coupling = rng.uniform(0.48, 0.72, each) * rng.lognormal(0, rng.uniform(0.03, 0.18, each), rows.shape)
    pause = rng.uniform(1, 1.2, each) * rng.lognormal(0, rng.uniform(0.02, 0.1, each), rows.shape)
    intervals[chosen] = rows * np.where(early, coupling, np.where(np.roll(early, 1, axis=1), pause, 1))


def miscount(intervals: np.ndarray, rng: Generator) -> None:
    """Beats that a device misses or invents."""
    draws = rng.random(intervals.shape) / (0.03 * (rng.random((len(intervals), 1)) < 0.15) + 1e-9)
    missed, invented = draws < 1, (draws[:, :-1] >= 1) & (draws[:, :-1] < 2) & (intervals[:, 1:] > 0)
    intervals[missed] += np.roll(intervals, 1, axis=1)[missed]
    whole = intervals[:, :-1][invented]
    part = whole * rng.uniform(0.3, 0.7, len(whole))
    intervals[:, :-1][invented], intervals[:, 1:][invented] = part, whole - part
