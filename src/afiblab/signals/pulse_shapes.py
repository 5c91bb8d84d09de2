"""The pulses of a PPG, each with its height and its likeness to its neighbours.

Movement makes uneven intervals too, but it also changes the shape of each rise, which AF does not.
"""

import numpy as np
from scipy import ndimage, signal

from afiblab.signals.stretches import (
    around,
    band,
    highest_between,
    in_blocks,
    local_median,
    peak_offsets,
    unit_rows,
)

FS = 50
CHANNELS = 11
LIKENESS = 1  # channel of a pulse's row; 0 is its interval
_BLOCK = round(1.6 * FS)
_NEIGHBOURS = 13
_EDGE = round(0.1 * FS)


def describe_pulses(samples: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The time of each pulse's steepest rise, and a row for each pulse but the first. `samples` are at FS."""
    wave = band(samples, FS, 0.4, 8, steepness=4)
    slope = np.gradient(wave)
    blocks = in_blocks(slope, _BLOCK)
    rises, falls = blocks.max(axis=1), -blocks.min(axis=1)
    if np.mean((rises - falls) / (rises + falls + 1e-20)) < 0:  # a pulse rises faster than it falls
        wave, slope, rises, falls = -wave, -slope, falls, rises
    candidates = signal.find_peaks(slope, height=0, distance=round(0.22 * FS))[0]
    usual = local_median(rises, _BLOCK, 5, candidates)
    steepness = slope[candidates] / usual
    # A rise that an end cuts off has neither its true time nor its true shape.
    is_pulse = _pulses(candidates, steepness) & (candidates >= _EDGE) & (candidates < len(wave) - _EDGE)
    pulses, usual, steepness = candidates[is_pulse], usual[is_pulse], steepness[is_pulse]
    offsets = peak_offsets(slope, pulses)
    times_s = (pulses + offsets) / FS
    if len(pulses) < 2:
        return times_s, np.empty((0, CHANNELS), np.float32)

    rise = _between_samples(slope, pulses, offsets, -6, 10)
    shapes, outlines = unit_rows(rise), unit_rows(_between_samples(wave, pulses, offsets, -8, 16))
    foot, top = around(wave, pulses, -8, 1).min(axis=1), around(wave, pulses, 0, 11).max(axis=1)
    height = np.maximum(top - foot, 1e-12)
    usual_height = _nearby(height)
    is_top = np.append(False, (slope[1:-1] > slope[:-2]) & (slope[1:-1] >= slope[2:]))
    ripples = np.where(is_top, slope[:-1], -np.inf)
    hidden = highest_between(ripples, np.append(0, pulses[:-1]) + 4, pulses - 3) / usual
    rise_time = np.log(height / slope[pulses])
    columns = [
        np.diff(times_s, prepend=0),
        _closeness(shapes, unit_rows(_nearby(shapes))),
        _closeness(shapes, np.roll(shapes, 1, axis=0)),
        _closeness(outlines, unit_rows(_nearby(outlines))),
        2 * np.log(steepness),
        2 * np.log(height / usual_height + 0.02),
        5 * (rise_time - _nearby(rise_time)),
        3 * hidden.clip(-0.3, 1),
        2 * np.diff(foot, prepend=0) / usual_height,
        2 * np.diff(top, prepend=0) / usual_height,
        2 * np.log(local_median(falls, _BLOCK, 3, pulses).clip(1e-12) / usual),
    ]
    rows = np.column_stack(columns)[1:]
    rows[:, 1:] = rows[:, 1:].clip(-4, 4)
    return times_s, rows.astype(np.float32)


def _pulses(candidates: np.ndarray, steepness: np.ndarray) -> np.ndarray:
    """A weak rise counts only where it is too late to be the dicrotic wave of the pulse before."""
    if not len(candidates):
        return np.zeros(0, bool)
    since_s = np.diff(candidates, prepend=-FS) / FS
    before = np.append(0, steepness[:-1])
    return (steepness > 0.17) & (steepness > before * np.interp(since_s, [0.25, 0.36, 0.48], [0.45, 0.33, 0]))


def _between_samples(
    wave: np.ndarray, pulses: np.ndarray, offsets: np.ndarray, first: int, last: int
) -> np.ndarray:
    rows = around(wave, pulses, first - 1, last + 1)
    return rows[:, 1:-1] + offsets[:, None] * (rows[:, 2:] - rows[:, :-2]) / 2


def _nearby(values: np.ndarray) -> np.ndarray:
    return ndimage.uniform_filter1d(values, _NEIGHBOURS, axis=0, mode="mirror")


def _closeness(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    """Correlation on a scale that tells 0.9 (about -0.7) from 0.99 (about 1)."""
    return -np.log(1.01 - np.einsum("ps,ps->p", one, other).clip(-1, 1)) - 2.9
