"""Random changes to windows of the view `watch_grid`. Here a window is one row of rates, 0 where none is."""

import numpy as np
from numpy.random import Generator

from afiblab.signals.heart_rate import AVERAGE_S, watch_readings
from models.detectors import variation

_BEATS_A_READING = 14  # enough for a fast heart, even once early beats have shortened its time


def unevenness(rates: np.ndarray) -> np.ndarray:
    """The mean change from one reading to the next, as a share of the rate."""
    both = (rates[:, 1:] > 0) & (rates[:, :-1] > 0)
    return (np.abs(np.diff(rates)) / rates[:, 1:].clip(1) * both).sum(axis=1) / both.sum(axis=1).clip(1)


def uneven_without_af(rates: np.ndarray, rng: Generator) -> np.ndarray:
    """Beats at these rates, with simulated ectopy or deep breathing, and then read as a watch would."""
    cells = rates.shape[1]
    intervals = np.stack([_intervals_at(row, _BEATS_A_READING * cells) for row in rates])
    breathing = rng.random(len(rates)) < 0.5
    variation.breathe(intervals, breathing, rng)
    variation.interrupt(intervals, ~breathing, rng)
    variation.miscount(intervals, rng)
    uneven = np.zeros_like(rates)
    for row, beats in zip(uneven, intervals.cumsum(axis=1), strict=True):
        times, read = watch_readings(beats[beats < cells * AVERAGE_S])
        row[(times // AVERAGE_S).astype(int)] = read
    return uneven


def _intervals_at(rates: np.ndarray, count: int) -> np.ndarray:
    read = rates[rates > 0]
    return np.interp(np.arange(count), np.cumsum(read) * AVERAGE_S / 60, 60 / read)


def splice(rates: np.ndarray, labels: np.ndarray, share: float, rng: Generator) -> None:
    """Some windows take a few minutes of another. Few patients have brief episodes, and this makes more."""
    each, cells = (len(rates), 1), np.arange(rates.shape[1])
    half = rng.lognormal(np.log(15), 0.7, each) * (rng.random(each) < share)
    taken = np.abs(cells - rng.uniform(0, len(cells), each)) < half
    level = rates.sum(axis=1, keepdims=True) / (rates > 0).sum(axis=1, keepdims=True).clip(1)
    given, told = np.roll(rates / level, 1, axis=0), np.roll(labels, 1, axis=0)
    # AF is mostly faster than the rhythm that it breaks.
    faster = np.exp(0.2 * ((told == 1) * 1.0 - (labels == 1)) + rng.normal(0, 0.12, each))
    rates[taken], labels[taken] = (given * level * faster)[taken], told[taken]


def as_a_watch_reads(rates: np.ndarray, rng: Generator) -> np.ndarray:
    """Real watches smooth their readings, and skip some. Short recordings have little around a slot."""
    each, cells = (len(rates), 1), np.arange(rates.shape[1])
    present, rates = rates > 0, rates * rng.lognormal(0, 0.08, each)
    lag = rng.uniform(0, 0.5, each) * (rng.random(each) < 0.3)
    rates[:, 1:] += lag * (rates[:, :-1] - rates[:, 1:]) * present[:, :-1]
    present &= rng.random(rates.shape) < np.where(rng.random(each) < 0.25, rng.uniform(0.3, 1, each), 1)
    half = np.where(rng.random(each) < 0.2, rng.uniform(30, 120, each), np.inf)
    present &= np.abs(cells - rng.uniform(0, len(cells), each)) < half
    return (rates.round().clip(20) * present).astype(np.float32)
