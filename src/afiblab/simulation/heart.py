"""One subject's beats: sinus rhythm, AF or ectopy, sped up by bouts of walking."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np
from scipy import signal

from afiblab.recording import AF, Rhythm

Condition = Literal["sinus", "persistent_af", "paroxysmal_af", "pacs", "pvcs", "bigeminy"]

_STEADY_RHYTHM = {
    "sinus": "normal",
    "persistent_af": AF,
    "pacs": "ectopy",
    "pvcs": "ectopy",
    "bigeminy": "bigeminy",
}
_SHORTEST_INTERVAL_S = 0.3
_RATE_LAG_S = 20.0  # the time constant with which heart rate follows effort
_BOUT_S = 90


@dataclass(frozen=True, eq=False)
class Heart:
    duration_s: float
    beats_s: np.ndarray
    beat_types: np.ndarray
    rhythms: tuple[Rhythm, ...]
    steps_per_s: np.ndarray  # for each second


@dataclass(frozen=True)
class _Traits:
    sinus_interval_s: float
    af_interval_s: float
    af_spread: float
    breathing_hz: float
    breathing_depth: float
    ectopic_share: float
    prematurity: float


def simulate_heart(condition: Condition, duration_s: float, rng: np.random.Generator) -> Heart:
    traits = _Traits(
        sinus_interval_s=60 / rng.uniform(55, 95),
        af_interval_s=60 / rng.uniform(65, 120),
        af_spread=rng.uniform(0.3, 0.45),
        breathing_hz=rng.uniform(0.18, 0.32),
        breathing_depth=rng.uniform(0.01, 0.05),
        ectopic_share=rng.uniform(0.05, 0.15),
        prematurity=rng.uniform(0.6, 0.75),
    )
    rhythms = _episodes(condition, duration_s, rng)
    steps_per_s = _walking(duration_s, rng)
    # Beats are drawn on a resting clock, which effort makes run faster than real time.
    decay = np.exp(-1 / _RATE_LAG_S)
    speed = 1 + rng.uniform(0.1, 0.2) * signal.lfilter([1 - decay], [1, -decay], steps_per_s)
    seconds, clock = np.arange(len(speed) + 1), np.concatenate([[0], np.cumsum(speed)])

    position, beats, types = 0.0, [], []
    for rhythm in rhythms:
        end = np.interp(rhythm.end_s, seconds, clock)
        count = int(max(end - position, 0) / _SHORTEST_INTERVAL_S) + 2
        if rhythm.name == AF:
            intervals, kinds = _af_intervals(traits, count, rng), np.full(count, "N")
        else:
            intervals, kinds = _sinus_intervals(traits, condition, count, rng)
        times = position + np.cumsum(intervals)
        beats.append(times[times < end])
        types.append(kinds[times < end])
        position = beats[-1].max(initial=position)
    beats_s = np.interp(np.concatenate(beats), clock, seconds)
    return Heart(duration_s, beats_s, np.concatenate(types), rhythms, steps_per_s)


def _episodes(condition: Condition, duration_s: float, rng: np.random.Generator) -> tuple[Rhythm, ...]:
    if condition != "paroxysmal_af":
        return (Rhythm(0.0, duration_s, _STEADY_RHYTHM[condition]),)
    count = int(np.clip(duration_s // 240, 2, 6))
    changes = (np.arange(1, count) + rng.uniform(-0.25, 0.25, count - 1)) * duration_s / count
    names = (AF, "normal") if rng.random() < 0.5 else ("normal", AF)
    edges = pairwise([0.0, *changes.tolist(), duration_s])
    return tuple(Rhythm(start, end, names[number % 2]) for number, (start, end) in enumerate(edges))


def _walking(duration_s: float, rng: np.random.Generator) -> np.ndarray:
    bouts = int(duration_s // _BOUT_S) + 1
    cadence = (rng.random(bouts) < 0.2) * rng.uniform(1.2, 2.2, bouts)
    return np.repeat(cadence, _BOUT_S)


def _af_intervals(traits: _Traits, count: int, rng: np.random.Generator) -> np.ndarray:
    """The AV node's refractory time, plus an independent, skewed wait for the next conducted impulse."""
    refractory = max(_SHORTEST_INTERVAL_S + 0.03, 0.45 * traits.af_interval_s)
    shape = traits.af_spread**-2
    return refractory + rng.gamma(shape, (traits.af_interval_s - refractory) / shape, count)


def _sinus_intervals(
    traits: _Traits, condition: Condition, count: int, rng: np.random.Generator
) -> tuple[np.ndarray, np.ndarray]:
    cycles = traits.breathing_hz * traits.sinus_interval_s * np.arange(count) + rng.random()
    drift = signal.lfilter([1], [1, -0.95], rng.normal(0, 0.007, count))
    intervals = traits.sinus_interval_s * (1 + traits.breathing_depth * np.sin(2 * np.pi * cycles) + drift)

    early = np.zeros(count, bool)
    if condition == "bigeminy":
        early[1::2] = True
    elif condition in ("pacs", "pvcs"):
        early = rng.random(count) < traits.ectopic_share
        early[1:] &= ~early[:-1]
    ectopic = np.flatnonzero(early[:-1])
    lost = intervals[ectopic] * (1 - traits.prematurity + rng.normal(0, 0.015, len(ectopic)))
    intervals[ectopic] -= lost
    # An atrial beat resets the sinus node. A ventricular one does not, so its pause makes up all the time.
    intervals[ectopic + 1] += lost * (0.3 if condition == "pacs" else 1)
    types = np.full(count, "N")
    types[ectopic] = "S" if condition == "pacs" else "V"
    return intervals, types
