"""A stretch of a waveform, made ready for drawing: filtered, and with its beats found."""

from dataclasses import replace

import numpy as np

from afiblab.recording import Recording
from afiblab.signals import pulse_shapes, qrs
from afiblab.signals.filters import bandpass, fill_missing
from afiblab.signals.gaps import gaps_in
from afiblab.signals.stretches import live_waves
from afiblab.views.beat_rows import ecg_band

BAND_HZ = {"ecg": (0.5, 40.0), "ppg": (0.4, 10.0)}
_MARGIN_S = 3.0  # for the filter to settle
_POINTS_A_SECOND = 200  # at least, where the recording has them


def trace_of(lead: Recording, start_s: float, end_s: float) -> tuple[np.ndarray, np.ndarray]:
    """Times and values, with NaN where samples are missing."""
    assert lead.fs
    at, samples = _around(lead, start_s, end_s)
    if len(at) > lead.fs:
        # Mirrored, or a strip that starts within a beat would have its baseline bent.
        pad = round(_MARGIN_S * lead.fs)
        filled = np.pad(fill_missing(samples.astype(float)), pad, "reflect")
        samples = bandpass(filled - filled[0], lead.fs, *BAND_HZ[lead.kind])[pad:-pad] + 0 * samples
    shown = np.flatnonzero((at >= start_s * lead.fs) & (at < end_s * lead.fs))
    shown = shown[:: max(1, int(lead.fs / _POINTS_A_SECOND))]
    return at[shown] / lead.fs, samples[shown]


def beats_in(lead: Recording, start_s: float, end_s: float) -> list[np.ndarray]:
    """The times of the beats of each unbroken stretch, by the finders that the detectors use."""
    assert lead.fs
    at, samples = _around(lead, start_s, end_s)
    gaps, seconds = gaps_in(samples, lead.fs), len(at) / lead.fs
    piece, runs = replace(lead, duration_s=seconds, samples=samples, gaps=gaps, segments=None), []
    for offset_s, wave in live_waves(piece, qrs.FS if lead.kind == "ecg" else pulse_shapes.FS):
        if lead.kind == "ecg":
            times = qrs.find_complexes(ecg_band(wave)).times_s
        else:
            times = pulse_shapes.describe_pulses(wave)[0]
        times = times + offset_s + at[0] / lead.fs
        runs.append(times[(times >= start_s) & (times < end_s)])
    return runs


def _around(lead: Recording, start_s: float, end_s: float) -> tuple[np.ndarray, np.ndarray]:
    assert lead.samples is not None and lead.fs
    first, last = round((start_s - _MARGIN_S) * lead.fs), round((end_s + _MARGIN_S) * lead.fs)
    at = np.arange(max(first, 0), min(last, len(lead.samples)))
    return at, np.asarray(lead.samples[at], np.float32)
