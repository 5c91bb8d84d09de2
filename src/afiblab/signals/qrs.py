"""A QRS finder that weighs each candidate's height and shape, and never the regularity of the rhythm."""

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


def qrs_band(waves: np.ndarray) -> np.ndarray:
    return band(waves, FS, 7, 24)


def find_complexes(wave: np.ndarray, sharp: np.ndarray | None = None) -> Complexes:
    """`wave` is at FS and free of mains hum. Its sign and gain do not matter. `sharp` is its `qrs_band`."""
    return complexes_of_rows(wave[None], (qrs_band(wave) if sharp is None else sharp)[None])[0]


def complexes_of_rows(waves: np.ndarray, sharps: np.ndarray) -> list[Complexes]:
    """`find_complexes` of each row. They lie end to end, too far apart for one to affect the next."""
    envelopes = np.sqrt(np.maximum(ndimage.uniform_filter1d(sharps**2, 11), 0))
    rows, peaks, usual, floor = _candidates(envelopes)
    tops, origins = envelopes[rows, peaks], rows * (waves.shape[1] + 2 * _APART) + _APART
    height, prominence, sharp = tops / usual, tops / floor, _end_to_end(sharps)
    positions, likeness = _aligned(_end_to_end(waves), sharp, origins, peaks, waves.shape[1], height)

    # Noise must be tall to pass, and a small complex must look like the others.
    merit = np.minimum(height, 1.0) * (0.62 + 0.38 * np.maximum(likeness, 0) ** 4)
    is_beat = merit > np.interp(prominence, [2, 4, 8], [0.55, 0.36, 0.26])
    is_beat = _without_echoes(origins + positions, merit, is_beat)
    times_s = (positions + peak_offsets(sharp, origins + positions)) / FS
    clear_merit, edges, found = merit * (prominence > 3), rows.searchsorted(np.arange(len(waves) + 1)), []
    for envelope, own in zip(envelopes, map(slice, edges, edges[1:]), strict=True):
        is_beat[own] |= _overlooked(positions[own], clear_merit[own], likeness[own], is_beat[own])
        kept = own.start + np.flatnonzero(is_beat[own])
        beats = positions[kept]
        between = highest_between(envelope, np.append(0, beats)[:-1] + 18, beats - 18) / usual[kept]
        found.append(Complexes(beats, times_s[kept], prominence[kept], between))
    return found


def _end_to_end(waves: np.ndarray) -> np.ndarray:
    """Beside each row, its ends are held."""
    before, after = (np.repeat(end, _APART, axis=1) for end in (waves[:, :1], waves[:, -1:]))
    return np.concatenate([before, waves, after], axis=1).ravel()


def _candidates(envelopes: np.ndarray) -> tuple[np.ndarray, ...]:
    """Each one's row and place, and there the envelope's usual height at beats and between them."""
    blocks = in_blocks(envelopes, _LEVEL_BLOCK)
    quiet, found = np.sort(blocks[..., ::4], axis=2), []
    levels = zip(envelopes, blocks.max(axis=2), quiet[..., quiet.shape[2] // 3], strict=True)
    for row, (envelope, highs, lows) in enumerate(levels):
        peaks = signal.find_peaks(envelope, distance=round(0.2 * FS))[0]
        usual = local_median(highs, _LEVEL_BLOCK, 7, peaks)
        kept = envelope[peaks] > 0.14 * usual
        floor = local_median(lows, _LEVEL_BLOCK, 1, peaks[kept])
        found.append((np.full(len(floor), row), peaks[kept], usual[kept], floor))
    return tuple(map(np.concatenate, zip(*found, strict=True)))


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
