"""Cuts a stored recording up as a reader cuts its file, and takes a chunk's leads apart."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from afiblab.recording import Recording, Segments
from afiblab.signals.gaps import gaps_in
from afiblab.signals.live_lead import live_lead

WAVEFORMS = ("ecg", "ppg")


def chunks_of(recording: Recording, chunk_s: float) -> Iterator[tuple[float, Recording]]:
    """Each chunk's start, and the chunk as a file's reader gives it: without labels or reference beats."""
    recording = replace(recording, rhythms=())
    if recording.kind not in WAVEFORMS:
        yield 0.0, recording
        return
    assert recording.samples is not None and recording.fs
    fs, segments = recording.fs, recording.segments
    if segments:
        chunk_s = max(1, chunk_s // segments.length_s) * segments.length_s
        segments = Segments(segments.length_s, segments.prepared)
    size, gaps = round(chunk_s * fs), np.round(recording.gaps * fs).astype(int)
    names = [recording.channel, *recording.other_channels]
    for at in range(0, max(1, len(recording.samples)), size):
        leads = [_as_read(x[at : at + size]) for x in (recording.samples, *recording.other_channels.values())]
        for first, last in gaps[(gaps[:, 1] > at) & (gaps[:, 0] < at + size)] - at:
            leads[0][max(first, 0) : last] = np.nan
        chosen = live_lead(leads, fs)
        chunk = replace(
            recording,
            duration_s=len(leads[0]) / fs,
            samples=leads[chosen],
            channel=names[chosen],
            other_channels={names[i] or "": lead for i, lead in enumerate(leads) if i != chosen},
            gaps=gaps_in(leads[chosen], fs),
            segments=segments,
            steps=None if recording.steps is None else recording.steps - [at / fs, 0],
            times=None,
            beat_types=None,
        )
        yield at / fs, chunk


def _as_read(samples: np.ndarray) -> np.ndarray:
    samples = np.array(samples, np.float32)
    samples[np.abs(samples) >= 1e30] = np.nan
    return samples


def leads_of(recording: Recording) -> list[Recording]:
    """Each channel as a recording of its own, with its own gaps."""
    return [recording] + [
        replace(recording, samples=samples, channel=name, gaps=gaps_in(samples, recording.fs or 1))
        for name, samples in recording.other_channels.items()
    ]
