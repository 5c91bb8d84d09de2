"""Finds the beats of each lead by itself, so that a bad lead spoils no other. Only filtering is shared."""

from collections.abc import Iterator, Sequence
from itertools import groupby, islice

import numpy as np

from afiblab.recording import Recording
from afiblab.signals.qrs import FS, Complexes, find_complexes, qrs_band
from afiblab.signals.stretches import live_waves
from afiblab.views.beat_rows import ecg_band

_APART = FS  # more than a beat's description reaches, either way
_MOST_TOGETHER = 2**16  # samples: longer waves gain nothing from being filtered together


def beats_of_leads(leads: Sequence[Recording]) -> tuple[np.ndarray, list[tuple[np.ndarray, tuple[int, int]]]]:
    """All live stretches end to end; and each lead's beats, and its first and last place in that wave.

    A beat is a row of its interval's begin and end, its position, and two measures of the QRS finder.
    """
    live = [list(live_waves(lead, FS)) for lead in leads]
    searched = _searched([samples for stretches in live for _, samples in stretches])
    waves, found, position = [], [], 0
    for stretches in live:
        first, rows = position, [np.empty((0, 5))]
        waves.append(np.zeros(1, np.float32))
        position += 1
        for (start, _), (wave, complexes) in zip(stretches, islice(searched, len(stretches)), strict=True):
            times = start + complexes.times_s
            about = [position + complexes.positions, complexes.passed_over, complexes.prominence]
            rows.append(np.column_stack([times[:-1], times[1:], np.column_stack(about)[1:]]))
            waves.append(wave)
            position += len(wave)
        found.append((np.concatenate(rows), (first, position)))
        # A beat near an end then reads the end's value, as it does where its lead is alone.
        waves += [np.full(_APART, waves[-1][-1]), np.zeros(_APART, np.float32)]
        position += 2 * _APART
    return np.concatenate(waves), found


def _searched(stretches: list[np.ndarray]) -> Iterator[tuple[np.ndarray, Complexes]]:
    for length, alike in groupby(stretches, len):
        while together := list(islice(alike, max(1, _MOST_TOGETHER // length))):
            waves = ecg_band(np.stack(together))
            for wave, sharp in zip(waves, qrs_band(waves), strict=True):
                yield wave, find_complexes(wave, sharp)
