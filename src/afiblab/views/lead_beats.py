"""Finds the beats of each lead by itself, so that a bad lead spoils no other."""

from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np

from afiblab.recording import Recording
from afiblab.signals.qrs import FS, Complexes, complexes_of_rows
from afiblab.signals.stretches import live_waves_of_leads, stacked
from afiblab.views.beat_rows import ecg_band

_APART = FS  # more than a beat's description reaches, either way


def beats_of_leads(leads: Sequence[Recording]) -> tuple[np.ndarray, list[tuple[np.ndarray, tuple[int, int]]]]:
    """All live stretches end to end; and each lead's beats, and its first and last place in that wave.

    A beat is a row of its interval's begin and end, its position, and two measures of the QRS finder.
    """
    live = live_waves_of_leads(leads, FS)
    searched = _searched([samples for stretches in live for _, samples in stretches])
    waves, found, position = [], [], 0
    for stretches in live:
        first, rows = position, [np.empty((0, 5))]
        waves.append(np.zeros(1, np.float32))
        position += 1
        for (start, _), (wave, complexes) in zip(stretches, islice(searched, len(stretches)), strict=True):
            times = start + complexes.times_s
            about = position + complexes.positions, complexes.passed_over, complexes.prominence
            rows.append(np.array([times[:-1], times[1:], *(column[1:] for column in about)]).T)
            waves.append(wave)
            position += len(wave)
        found.append((np.concatenate(rows), (first, position)))
        # A beat near an end then reads the end's value, as it does where its lead is alone.
        waves += [np.full(_APART, waves[-1][-1]), np.zeros(_APART, np.float32)]
        position += 2 * _APART
    return np.concatenate(waves), found


def _searched(stretches: list[np.ndarray]) -> Iterator[tuple[np.ndarray, Complexes]]:
    for stack in stacked(stretches):
        waves = ecg_band(stack)
        yield from zip(waves, complexes_of_rows(waves), strict=True)
