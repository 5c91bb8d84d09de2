"""What the detectors' beat finders share: live stretches of a waveform, filters and local levels."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import groupby, islice

import numpy as np
from scipy import ndimage, signal

from afiblab.recording import Recording
from afiblab.signals.filters import fill_missing, resample, true_runs

_SHORTEST_S = 2.0
_LONGEST_BRIDGED_S = 0.1  # of missing samples: no beat can hide in less
_SHORTEST_FLAT_S = 1.5
_FLICKER_STEPS = 3.5  # of the last digit
_LEAST_IN_BAND = 0.01  # less is only what the filter leaves of mains hum
_MOST_TOGETHER = 2**16  # samples: longer waves gain nothing from being stacked


def live_stretches(recording: Recording) -> np.ndarray:
    """Rows of start and end of each stretch without a gap, missing samples or a flat line."""
    if recording.kind not in ("ecg", "ppg"):
        return np.reshape(recording.stretches(), (-1, 2))
    assert recording.samples is not None and recording.fs
    fs, found = recording.fs, [np.empty((0, 2))]
    for start, end in recording.stretches():
        samples = np.asarray(recording.samples[round(start * fs) : round(end * fs)])
        if len(samples) < 2:
            continue
        steps = np.abs(np.diff(samples, prepend=np.float32("nan")))
        live, flat = ~_flickering(samples, steps, round(_SHORTEST_S * fs)), steps == 0
        for dead, seconds in ((~np.isfinite(samples), _LONGEST_BRIDGED_S), (flat, _SHORTEST_FLAT_S)):
            if np.count_nonzero(dead) <= seconds * fs:
                continue
            runs = true_runs(dead)
            for first, last in runs[runs[:, 1] - runs[:, 0] > seconds * fs]:
                live[first:last] = False
        found.append((round(start * fs) + true_runs(live)) / fs)
    spans = np.concatenate(found)
    return spans[spans[:, 1] - spans[:, 0] >= _SHORTEST_S]


def _flickering(samples: np.ndarray, steps: np.ndarray, size: int) -> np.ndarray:
    """Where a dead sensor moves only in its last digit. Scaled up, that would pass for uneven beats."""
    finest = np.min(steps, initial=np.inf, where=steps > 0)
    return np.repeat(np.ptp(in_blocks(samples, size), axis=1) < _FLICKER_STEPS * finest, size)[: len(samples)]


def stretches_of_leads(leads: Sequence[Recording]) -> list[np.ndarray]:
    """`live_stretches` of each."""
    if (fs := leads[0].fs) and _are_wholly_live(leads, fs):
        return [np.array([[0, round(leads[0].duration_s * fs) / fs]])] * len(leads)
    return [live_stretches(lead) for lead in leads]


def _are_wholly_live(leads: Sequence[Recording], fs: float) -> bool:
    """Screens the leads of a strip all at once, as few are ever dead."""
    is_strip = len(leads) * leads[0].duration_s * fs <= _MOST_TOGETHER
    if len(leads) < 3 or not is_strip or any(len(lead.gaps) or lead.segments for lead in leads):
        return False
    samples = np.array([lead.samples for lead in leads])
    if samples.shape[1] < _SHORTEST_S * fs or samples.shape[1] != round(leads[0].duration_s * fs):
        return False
    steps = np.abs(samples[:, 1:] - samples[:, :-1])
    # Any flat line holds one of these short blocks.
    largest = in_blocks(steps, int(_SHORTEST_FLAT_S * fs / 2)).max(axis=2)
    heights = np.ptp(in_blocks(samples, round(_SHORTEST_S * fs)), axis=2)
    digit = np.where(steps > 0, steps, np.inf).min(axis=1, keepdims=True)
    return bool(largest.all() and np.isfinite(largest).all() and (heights >= _FLICKER_STEPS * digit).all())


def live_waves(recording: Recording, fs: float) -> Iterator[tuple[float, np.ndarray]]:
    """Each live stretch's start, and its samples at `fs`, free of the file's offset and gain."""
    return iter(live_waves_of_leads([recording], fs)[0])


def live_waves_of_leads(leads: Sequence[Recording], fs: float) -> list[list[tuple[float, np.ndarray]]]:
    """The leads are of one recording, and so of one rate."""
    found: list[list[tuple[float, np.ndarray]]] = [[] for _ in leads]
    own_fs, edge, stretches = leads[0].fs, round(fs / 2), []
    assert own_fs
    for own, lead, spans in zip(found, leads, stretches_of_leads(leads), strict=True):
        assert lead.samples is not None
        for start, end in spans.tolist():
            stretches.append(
                (own, start, np.asarray(lead.samples[round(start * own_fs) : round(end * own_fs)]))
            )
    places = iter(stretches)
    for stack in stacked(fill_missing(samples) for *_, samples in stretches):
        stack = stack - stack[:, stack.shape[1] // 2, None]
        stack /= np.maximum(np.abs(stack).max(axis=1, keepdims=True), 1e-30)
        waves = resample(stack, own_fs, fs)
        in_band = waves[:, edge:-edge].std(axis=1) > _LEAST_IN_BAND * stack.std(axis=1)
        for wave, is_in_band, (own, start, _) in zip(waves, in_band, places, strict=False):
            if is_in_band:
                own.append((start, wave))
    return found


def stacked(waves: Iterable[np.ndarray]) -> Iterator[np.ndarray]:
    """Stacks neighbouring waves of one length, since on a short strip the overhead of a call dominates."""
    for (length, _), alike in groupby(waves, lambda wave: (len(wave), wave.dtype)):
        while together := list(islice(alike, max(1, _MOST_TOGETHER // length))):
            yield np.array(together) if len(together) > 1 else together[0][None]


@cache
def _sections(fs: float, low_hz: float, high_hz: float, steepness: int) -> np.ndarray:
    high_pass = signal.butter(2, low_hz, "highpass", fs=fs, output="sos")
    return np.vstack([high_pass, signal.butter(steepness, high_hz, fs=fs, output="sos")])


def band(wave: np.ndarray, fs: float, low_hz: float, high_hz: float, steepness: int = 2) -> np.ndarray:
    """Zero-phase, like `filters.bandpass`, but with a cached design, which is most of the cost on a strip."""
    sections, pad = _sections(fs, low_hz, high_hz, steepness), min(wave.shape[-1] - 1, round(2 * fs))
    padded = np.concatenate([wave[..., pad:0:-1], wave, wave[..., -2 : -pad - 2 : -1]], axis=-1)
    forward = signal.sosfilt(sections, padded - padded[..., :1])
    return signal.sosfilt(sections, forward[..., ::-1])[..., ::-1][..., pad:-pad].astype(np.float32)


def in_blocks(values: np.ndarray, size: int) -> np.ndarray:
    """The last axis as rows of `size` values. The last row reaches back, to be full."""
    size = min(size, length := values.shape[-1])
    whole = np.concatenate([values[..., : (length - 1) // size * size], values[..., -size:]], axis=-1)
    return whole.reshape(*values.shape[:-1], -1, size)


def local_median(
    of_blocks: np.ndarray, size: int, blocks: int, positions: np.ndarray, rows: np.ndarray | int = 0
) -> np.ndarray:
    """At each position, the median of a value over the nearest blocks of `size` samples.

    `of_blocks` may have a row for each of several waves. `rows` then says which each position is in.
    """
    of_blocks = np.atleast_2d(of_blocks)
    count = of_blocks.shape[1]
    if (blocks := min(blocks, count)) > 1:
        of_blocks = ndimage.median_filter(of_blocks, (1, blocks), mode="mirror")
    places = positions.clip(size / 2, (count - 0.5) * size) + rows * count * size
    return np.interp(places, (np.arange(of_blocks.size) + 0.5) * size, of_blocks.ravel()) + 1e-12


def around(wave: np.ndarray, positions: np.ndarray, first: int, last: int) -> np.ndarray:
    """For each position, the samples from `first` up to `last` after it."""
    return wave.take(positions[..., None] + np.arange(first, last), mode="clip")


def unit_rows(rows: np.ndarray) -> np.ndarray:
    """Centred and of length 1, so that the product of two rows is their correlation."""
    centred = rows - rows.mean(axis=-1, keepdims=True)
    return centred / np.sqrt(np.einsum("...i,...i", centred, centred) + 1e-20)[..., None]


def peak_offsets(wave: np.ndarray, peaks: np.ndarray) -> np.ndarray:
    """Where between samples each peak or trough lies, from a parabola through three."""
    before, at, after = around(wave, peaks, -1, 2).T.astype(float)
    bend = before - 2 * at + after
    return np.clip(np.divide(before - after, 2 * bend, out=np.zeros(len(peaks)), where=bend != 0), -0.5, 0.5)


def highest_between(values: np.ndarray, starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
    """The highest value from each start to its end, or the value at the start where that is empty."""
    edges = np.column_stack([starts, ends]).ravel().clip(0, len(values) - 1)
    return np.maximum.reduceat(values, edges)[::2] if len(edges) else np.empty(0)
