"""Beat times from waveforms. Nothing here corrects irregular beats: they are what we look for."""

import numpy as np
from scipy import ndimage, signal

from afiblab.recording import Recording
from afiblab.signals.filters import bandpass, fill_missing, resample, true_runs

_SHORTEST_RUN_S = 2.0
_LONGEST_BRIDGED_S = 0.1  # missing samples: no beat can hide in less
_SHORTEST_FLAT_S = 1.0
_LONGEST_INTERVAL_S = 10.0  # between reference beats: longer is lost signal


def find_ecg_beats(samples: np.ndarray, fs: float) -> np.ndarray:
    """R peaks in seconds, at least 200 ms apart."""
    from sleepecg import detect_heartbeats

    samples = fill_missing(samples).astype(float)
    if len(samples) < _SHORTEST_RUN_S * fs or np.ptp(samples) == 0:
        return np.empty(0)
    if fs < 100:  # the detector's band reaches 30 Hz
        samples, fs = resample(samples, fs, 200), 200
    return detect_heartbeats(samples - np.median(samples), fs) / fs


def find_ppg_beats(samples: np.ndarray, fs: float) -> np.ndarray:
    """Each pulse's steepest rise in seconds, which keeps time better than its rounded peak."""
    return find_ppg_beats_in_rows(fill_missing(samples)[None], fs)[0]


def find_ppg_beats_in_rows(rows: np.ndarray, fs: float) -> list[np.ndarray]:
    """As `find_ppg_beats`, for many windows without missing samples. They are filtered together."""
    if not len(rows) or rows.shape[1] < _SHORTEST_RUN_S * fs:
        return [np.empty(0) for _ in rows]
    slopes = np.gradient(bandpass(rows.astype(float), fs, 0.5, 8), axis=1)
    steepest_nearby = ndimage.maximum_filter1d(slopes, round(1.5 * fs))
    usual_rises = ndimage.uniform_filter1d(steepest_nearby, round(3 * fs))
    return [
        _steepest_rises(slope, usual_rise, fs) if height else np.empty(0)
        for slope, usual_rise, height in zip(slopes, usual_rises, np.ptp(rows, axis=1), strict=True)
    ]


def _steepest_rises(slope: np.ndarray, usual_rise: np.ndarray, fs: float) -> np.ndarray:
    # The rise after the dicrotic notch seldom reaches 0.3 of the main one.
    peaks, _ = signal.find_peaks(slope, height=0.3 * usual_rise, distance=max(1, round(0.27 * fs)))
    before, at, after = slope[peaks - 1], slope[peaks], slope[peaks + 1]
    between_samples = 0.5 * (before - after) / np.minimum(before - 2 * at + after, -1e-300)
    return (peaks + between_samples) / fs


def beat_runs(recording: Recording, use_reference: bool = True) -> list[np.ndarray]:
    """Beat times, in one array for each unbroken run, so that no interval spans lost signal."""
    times, runs = recording.times, []
    for start, end in recording.stretches():
        if times is not None and (use_reference or recording.samples is None):
            beats = times[np.searchsorted(times, start) : np.searchsorted(times, end, side="right")]
            runs += np.split(beats, np.flatnonzero(np.diff(beats) > _LONGEST_INTERVAL_S) + 1)
        else:
            runs += _detected_runs(recording, start, end)
    return [run for run in runs if len(run)]


def _detected_runs(recording: Recording, start_s: float, end_s: float) -> list[np.ndarray]:
    assert recording.samples is not None and recording.fs
    fs, first = recording.fs, round(start_s * recording.fs)
    samples = np.asarray(recording.samples[first : round(end_s * fs)])
    find = find_ecg_beats if recording.kind == "ecg" else find_ppg_beats
    return [find(samples[a:b], fs) + (first + a) / fs for a, b in true_runs(_readable(samples, fs))]


def _readable(samples: np.ndarray, fs: float) -> np.ndarray:
    readable = np.ones(len(samples), bool)
    flat = np.diff(samples, prepend=np.nan) == 0
    for lost, seconds in ((~np.isfinite(samples), _LONGEST_BRIDGED_S), (flat, _SHORTEST_FLAT_S)):
        runs = true_runs(lost)
        for start, end in runs[runs[:, 1] - runs[:, 0] > seconds * fs]:
            readable[start:end] = False
    return readable
