"""Takes out of a waveform what the detectors would mistake for a heartbeat, or for its P waves.

A recording without these artefacts comes back as it is, so the detectors see what they were scored on.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy import ndimage, signal

from afiblab.recording import Recording
from afiblab.signals.filters import fill_missing, true_runs
from afiblab.signals.gaps import gaps_in
from afiblab.signals.stretches import in_blocks, live_stretches

_BLOCK_S = 2.0  # holds a beat at 30 a minute
_NEARBY_BLOCKS = 7
# Beyond the nearby beats, in their own height.
_NO_BEAT_REACHES, _RAIL_LIES_BEYOND = 10.0, 0.25
_SHORTEST_RAIL_S = 0.2  # a clipped QRS complex is over sooner

_MAINS_HZ = (50.0, 60.0)
_LOWEST_HUM_HZ = 10.0  # below, the heart's own harmonics look like hum
_FILTERED_FROM_HZ = 48.0  # the ECG detector's own filter copes from here on, up to hum as tall as the beats
_HUM_OF_HEIGHT = {True: 0.01, False: 0.35}  # the amplitude that matters, in and above the band
_HUM_PROMINENCE = 8.0  # over the neighbouring frequencies
_NOTCH_WIDTH_HZ = 3.0
_HUM_BLOCKS = 30
_SCREENED_S = (_HUM_BLOCKS - 2) * _BLOCK_S  # in less, every block is searched for hum


def cleaned_leads(leads: Sequence[Recording]) -> list[Recording]:
    """`cleaned` of each. The leads of a strip are first screened all at once, as few have any artefact."""
    first = leads[0]
    if len(leads) == 1 or first.kind != "ecg" or not 2 * _BLOCK_S <= first.duration_s < _SCREENED_S:
        return [cleaned(lead) for lead in leads]
    assert first.fs
    sound = _surely_sound(np.array([lead.samples for lead in leads]), first.fs)
    return [lead if is_sound else cleaned(lead) for lead, is_sound in zip(leads, sound, strict=True)]


def _surely_sound(samples: np.ndarray, fs: float) -> np.ndarray:
    """Whether each row is live throughout, with no hum and nothing that could be an outlier or a rail."""
    blocks = samples[:, in_blocks(np.arange(samples.shape[1]), round(_BLOCK_S * fs))]
    lows, highs = blocks.min(axis=2), blocks.max(axis=2)
    spread = np.maximum(np.ptp(lows, axis=1), np.ptp(highs, axis=1))
    sound = spread < _NO_BEAT_REACHES * (highs - lows).min(axis=1)
    for rail in (lows.min(axis=1), highs.max(axis=1)):
        sound &= (samples == rail[:, None]).sum(axis=1) < _SHORTEST_RAIL_S * fs
    for shows in _hum_shows(blocks.astype(float), fs).values():
        sound &= ~shows
    return sound


def cleaned(recording: Recording) -> Recording:
    if recording.kind not in ("ecg", "ppg") or recording.duration_s < 2 * _BLOCK_S:
        return recording
    recording = _without_outliers(recording)
    if recording.kind == "ecg":
        for hz in _hum_frequencies(recording):
            recording = _notched(recording, hz)
    return recording


def _without_outliers(recording: Recording) -> Recording:
    """A saturated amplifier's rails, and fillers such as -32768, become missing samples."""
    assert recording.samples is not None and recording.fs
    samples, size = recording.samples, round(_BLOCK_S * recording.fs)
    blocks = in_blocks(samples, size)
    lows, highs = np.fmin.reduce(blocks, axis=1), np.fmax.reduce(blocks, axis=1)
    live = np.flatnonzero(highs > lows)
    if not len(live):
        return recording

    def nearby(of_blocks: np.ndarray, percentile: int) -> np.ndarray:
        level = ndimage.percentile_filter(of_blocks[live], percentile, _NEARBY_BLOCKS, mode="mirror")
        return np.interp(np.arange(len(blocks)), live, level)

    # From the calmer blocks, as the artefact may be in half of them.
    low, high = nearby(lows, 70), nearby(highs, 30)
    height = np.maximum(nearby(highs - lows, 30), np.percentile((highs - lows)[live], 25))
    beyond = np.fmax(highs - high, low - lows) / height
    wrong = np.zeros(len(samples), bool)
    for at in np.flatnonzero(beyond > _NO_BEAT_REACHES):
        rows = slice(at * size, (at + 1) * size)
        wrong[rows] = (
            np.fmax(samples[rows] - high[at], low[at] - samples[rows]) > _NO_BEAT_REACHES * height[at]
        )
    baseline = np.nanmedian(blocks[live, :: size // 10])
    for rail in (np.nanmin(lows), np.nanmax(highs)):
        runs = true_runs(samples == rail)
        for first, last in runs[runs[:, 1] - runs[:, 0] >= _SHORTEST_RAIL_S * recording.fs]:
            at = first // size
            # A pulse wave's own tops may be clipped for as long. An ECG rests only at its baseline.
            usual = (baseline, baseline) if recording.kind == "ecg" else (low[at], high[at])
            wrong[first:last] |= max(usual[0] - rail, rail - usual[1]) > _RAIL_LIES_BEYOND * height[at]
    if not wrong.any():
        return recording
    samples = np.where(wrong, np.float32("nan"), samples)
    return replace(
        recording, samples=samples, gaps=np.vstack([recording.gaps, gaps_in(samples, recording.fs)])
    )


def _hum_frequencies(recording: Recording) -> list[float]:
    """Where mains hum shows. Sampled at under twice its frequency, it folds down among the ECG's own."""
    assert recording.samples is not None and recording.fs
    fs, size = recording.fs, round(_BLOCK_S * recording.fs)
    blocks = in_blocks(recording.samples, size)
    blocks = blocks[:: len(blocks) // _HUM_BLOCKS + 1].astype(float)
    blocks = blocks[np.ptp(blocks, axis=1) > 0]
    return [hz for hz, shows in _hum_shows(blocks, fs).items() if shows] if len(blocks) else []


def _hum_shows(blocks: np.ndarray, fs: float) -> dict[float, np.ndarray]:
    """For each frequency that hum could have, whether it shows in these blocks, or in those of each lead."""
    size = round(_BLOCK_S * fs)
    taper, hz = np.hanning(size), np.fft.rfftfreq(size, 1 / fs)
    centred = blocks - blocks.mean(axis=-1, keepdims=True)
    amplitude = _median(np.abs(np.fft.rfft(centred * taper)).swapaxes(-1, -2)) * 2 / taper.sum()
    height, found = _median(np.ptp(blocks, axis=-1)), {}
    for mains in _MAINS_HZ:
        if _LOWEST_HUM_HZ <= (folded := abs(mains - fs * round(mains / fs))) < fs / 2:
            away = np.abs(hz - folded)
            peak, around = amplitude[..., away <= 0.5].max(axis=-1), _median(amplitude[..., away <= 5])
            least = np.maximum(_HUM_PROMINENCE * around, _HUM_OF_HEIGHT[folded < _FILTERED_FROM_HZ] * height)
            found[folded] = peak > least
    return found


def _median(values: np.ndarray) -> np.ndarray:
    """The median along the last axis. On so few values, NumPy's own takes five times as long."""
    ordered, count = np.sort(values), values.shape[-1]
    return (ordered[..., (count - 1) // 2] + ordered[..., count // 2]) / 2


def _notched(recording: Recording, hz: float) -> Recording:
    """Notch-filters each live stretch by itself, so that gaps and flat lines stay as they are."""
    assert recording.samples is not None and recording.fs
    fs, samples = recording.fs, recording.samples.copy()
    notch = signal.iirnotch(hz, hz / _NOTCH_WIDTH_HZ, fs)
    for start, end in live_stretches(recording):
        stretch = samples[round(start * fs) : round(end * fs)]
        stretch[:] = signal.filtfilt(*notch, fill_missing(stretch).astype(float))
    return replace(recording, samples=samples)
