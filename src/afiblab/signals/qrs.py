"""A QRS finder that weighs each candidate's height and shape, and never the regularity of the rhythm."""

from collections.abc import Iterator
from itertools import pairwise, starmap
from typing import NamedTuple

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

FS = 125
_LEVEL_BLOCK = 2 * FS  # holds a beat at 30 a minute
_TEMPLATE_BLOCK = 30 * FS
_HALF_QRS = 12
_APART = FS // 2  # on each side of a row: more than an echo reaches


class Complexes(NamedTuple):
    positions: np.ndarray  # samples at FS
    times_s: np.ndarray
    prominence: np.ndarray  # of the QRS band's envelope over its level between beats
    passed_over: np.ndarray  # the envelope's highest point since the beat before, against the usual beat


def find_complexes(wave: np.ndarray) -> Complexes:
    """`wave` is at FS and free of mains hum. Its sign and gain do not matter."""
    return complexes_of_rows(wave[None])[0]


def complexes_of_rows(waves: np.ndarray) -> list[Complexes]:
    """`find_complexes` of each row. They lie end to end, too far apart for one to affect the next."""
    sharps, length = band(waves, FS, 7, 24), waves.shape[1]
    envelopes = np.sqrt(np.maximum(ndimage.uniform_filter1d(sharps**2, 11), 0))
    rows, peaks, usual, floor = _candidates(envelopes)
    tops, origins = envelopes[rows, peaks], rows * (length + 2 * _APART) + _APART
    height, prominence, sharp = tops / usual, tops / floor, _end_to_end(sharps)
    positions, likeness = _aligned(_end_to_end(waves), sharp, origins, peaks, length, height)

    # Noise must be tall to pass, and a small complex must look like the others.
    merit = np.minimum(height, 1.0) * (0.62 + 0.38 * np.maximum(likeness, 0) ** 4)
    is_beat = merit > np.interp(prominence, [2, 4, 8], [0.55, 0.36, 0.26])
    is_beat = _without_echoes(origins + positions, merit, is_beat)
    times_s = (positions + peak_offsets(sharp, origins + positions)) / FS
    clear_merit = merit * (prominence > 3)
    for own in _row_slices(rows, len(waves)):
        if not is_beat[own].all():
            is_beat[own] |= _overlooked(positions[own], clear_merit[own], likeness[own], is_beat[own])

    rows, beats = rows[is_beat], positions[is_beat]
    between = _highest_since_last(envelopes, rows, beats) / usual[is_beat]
    columns = beats, times_s[is_beat], prominence[is_beat], between
    return [Complexes(*(column[own] for column in columns)) for own in _row_slices(rows, len(waves))]


def _row_slices(rows: np.ndarray, count: int) -> Iterator[slice]:
    return starmap(slice, pairwise(rows.searchsorted(np.arange(count + 1)).tolist()))


def _highest_since_last(envelopes: np.ndarray, rows: np.ndarray, beats: np.ndarray) -> np.ndarray:
    """Before each beat, since the one before it or the start of its row."""
    length, earlier = envelopes.shape[1], np.zeros_like(beats)
    earlier[1:] = beats[:-1] * (rows[1:] == rows[:-1])
    starts, ends = np.clip([earlier + 18, beats - 18], 0, length - 1) + rows * length
    return highest_between(envelopes.ravel(), starts, ends)


def _end_to_end(waves: np.ndarray) -> np.ndarray:
    """Beside each row, its ends are held."""
    before, after = (np.repeat(end, _APART, axis=1) for end in (waves[:, :1], waves[:, -1:]))
    return np.concatenate([before, waves, after], axis=1).ravel()


def _candidates(envelopes: np.ndarray) -> tuple[np.ndarray, ...]:
    """Each one's row and place, and there the envelope's usual height at beats and between them."""
    parted = np.hstack([envelopes, np.full((len(envelopes), _APART), np.nan)])  # no peak lies beside NaN
    rows, peaks = np.divmod(signal.find_peaks(parted.ravel(), distance=round(0.2 * FS))[0], parted.shape[1])
    blocks = in_blocks(envelopes, _LEVEL_BLOCK)
    usual = local_median(blocks.max(axis=2), _LEVEL_BLOCK, 7, peaks, rows)
    is_tall = envelopes[rows, peaks] > 0.14 * usual
    rows, peaks, quiet = rows[is_tall], peaks[is_tall], np.sort(blocks[..., ::4], axis=2)
    floor = local_median(quiet[..., quiet.shape[2] // 3], _LEVEL_BLOCK, 1, peaks, rows)
    return rows, peaks, usual[is_tall], floor


def _aligned(
    wave: np.ndarray,
    sharp: np.ndarray,
    origins: np.ndarray,
    peaks: np.ndarray,
    length: int,
    height: np.ndarray,
) -> tuple[np.ndarray, np.ndarray]:
    """Each candidate's main deflection, and its correlation with the usual complex of its half minute."""
    if not len(peaks):
        return peaks, height
    blocks = max(1, round(length / _TEMPLATE_BLOCK))
    _, firsts, block = np.unique(origins + peaks * blocks // length, return_index=True, return_inverse=True)
    typical = np.exp(-((np.log(height) / 0.4) ** 2)).astype(np.float32)
    nearby = around(sharp, origins + peaks, -7, 8)
    lean = (nearby.max(axis=1) + nearby.min(axis=1)) / (np.ptp(nearby, axis=1) + 1e-20)
    upward = np.where(np.add.reduceat(typical * lean, firsts) < 0, -1, 1)[block]
    positions = (peaks - 7 + (nearby * upward[:, None]).argmax(axis=1)).clip(0, length - 1)
    shapes = unit_rows(around(wave, origins + positions, -_HALF_QRS, _HALF_QRS + 1))
    templates = unit_rows(np.add.reduceat(shapes * typical[:, None], firsts))
    return positions, np.einsum("bs,bs->b", shapes, templates[block])


def _without_echoes(positions: np.ndarray, merit: np.ndarray, is_beat: np.ndarray) -> np.ndarray:
    """Drops P waves, T waves and spikes: what lies close beside a much better beat."""
    is_beat = is_beat.copy()
    beats = np.flatnonzero(is_beat)
    apart_s, ratio = np.diff(positions[beats]) / FS, merit[beats[1:]] / merit[beats[:-1]]
    is_beat[beats[1:][ratio < np.interp(apart_s, [0.2, 0.26, 0.36, 0.44], [1, 0.7, 0.55, 0])]] = False
    is_beat[beats[:-1][1 / ratio < np.interp(apart_s, [0.2, 0.26, 0.32], [1, 0.6, 0])]] = False
    return is_beat


def _overlooked(
    positions: np.ndarray, merit: np.ndarray, likeness: np.ndarray, is_beat: np.ndarray
) -> np.ndarray:
    """Small complexes well inside a long wait, such as the normal beats between tall ectopic ones."""
    beats = positions[is_beat]
    found = np.zeros(len(positions), bool)
    if len(beats) < 3:
        return found
    waits = np.diff(beats)
    if waits.max() <= min(1.6 * waits.min(), 1.5 * FS):
        return found
    wait = (np.searchsorted(beats, positions) - 1).clip(0, len(waits) - 1)
    long = waits > np.minimum(1.6 * ndimage.median_filter(waits, 9, mode="mirror"), 1.5 * FS)
    inside = (positions - beats[wait] > 0.4 * FS) & (beats[wait + 1] - positions > 0.36 * FS)
    able = np.flatnonzero(long[wait] & inside & (merit > np.where(likeness > 0.85, 0.13, 0.18)))
    best_first = able[np.argsort(-merit[able], kind="stable")]
    found[best_first[np.unique(wait[best_first], return_index=True)[1]]] = True
    return found
