"""Simulated PPG driven by the real, annotated beats of LTAFDB or MITDB."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import numpy as np

from afiblab.datasets.base import Dataset, Download, segmented_ppg
from afiblab.datasets.ltafdb import Ltafdb
from afiblab.datasets.mitdb import Mitdb
from afiblab.datasets.rhythm_clips import choose_clips
from afiblab.errors import require_positive
from afiblab.recording import AF, Recording, Segments
from afiblab.simulation.varied_ppg import FS, movement, render_pulses, resting_noise

_CLIP_S, _SEGMENT_S, _LEAD_IN_S = 60.0, 50.0, 2.0
_MOVING_SHARE = 0.15


@dataclass(frozen=True, kw_only=True)
class RhythmPpg(Dataset):
    title = "Simulated PPG from real rhythms"
    credit = "Rendered by afiblab from the beats of LTAFDB or MITDB; PhysioNet; ODC-By 1.0"
    note = "simulated PPG, driven by real beats"

    beats_of: Literal["ltafdb", "mitdb"] = "ltafdb"  # name the same set as `folder`
    clips: int = 40  # from each record, of each of AF, ectopy and normal rhythm
    seed: int = 0

    def __post_init__(self) -> None:
        require_positive(self, "clips")

    def read(self, folder: Path) -> Iterator[Recording]:
        for number, recording in enumerate(self._source().read(folder)):
            rng = np.random.default_rng([abs(self.seed), number])
            clips = choose_clips(recording, _CLIP_S, self.clips, rng)
            if segments := [_segment(recording, start, rhythm, rng) for start, rhythm in clips]:
                rows, rhythms = zip(*segments, strict=True)
                subject = f"{self.beats_of}-{recording.subject}"
                yield segmented_ppg(subject, recording.record, np.array(rows), rhythms, Segments(_SEGMENT_S))

    def download(self) -> Download | None:
        return self._source().download()

    def _source(self) -> Dataset:
        return (Ltafdb if self.beats_of == "ltafdb" else Mitdb)(signals=False)


def _segment(
    recording: Recording, start_s: float, rhythm: str, rng: np.random.Generator
) -> tuple[np.ndarray, str]:
    assert recording.times is not None and recording.beat_types is not None
    inside = slice(*recording.times.searchsorted([start_s, start_s + _CLIP_S]))
    intervals, ventricular = np.diff(recording.times[inside]), recording.beat_types[inside][1:] == "V"
    moving = rng.random() < _MOVING_SHARE
    intervals = intervals * rng.uniform(0.8, 1.15)
    if rhythm == "normal":
        intervals, ventricular, rhythm = _varied(intervals, moving, rng)
    repeats = int((_SEGMENT_S + _LEAD_IN_S) / intervals.sum()) + 1
    beats_s = np.cumsum(np.tile(intervals.clip(0.22 if rhythm == AF else 0.26), repeats))
    heard = beats_s < _SEGMENT_S + _LEAD_IN_S
    wave = render_pulses(beats_s[heard], np.tile(ventricular, repeats)[heard], _SEGMENT_S + _LEAD_IN_S, rng)
    wave = wave[round(_LEAD_IN_S * FS) :]
    wave += resting_noise(len(wave), rng)
    if moving:
        return wave + 0.7 * 7 ** rng.random() * movement(len(wave), rng), "noise"
    return wave, rhythm


def _varied(
    intervals: np.ndarray, moving: bool, rng: np.random.Generator
) -> tuple[np.ndarray, np.ndarray, str]:
    """Turns some sinus rhythm into what these sets hold little of: exercise, youth, runs of fast beats."""
    count, draw = len(intervals), rng.random()
    ventricular = np.zeros(count, bool)
    if draw < (0.6 if moving else 0.15):
        fast = (intervals / intervals.mean()) ** rng.uniform(0.1, 0.6) * rng.uniform(0.28, 0.55)
        return fast, ventricular, "tachycardia"
    if draw < 0.25:
        phase = np.cumsum(intervals * rng.uniform(0.12, 0.33) * rng.lognormal(0, 0.2, count))
        return intervals * (1 + rng.uniform(0.03, 0.15) * np.sin(2 * np.pi * phase)), ventricular, "normal"
    if draw < 0.75:
        starts = rng.random(count) < rng.uniform(0.08, 0.25)
        early = np.convolve(starts, np.ones(rng.choice([1, 1, 1, 2, 3, 6])))[:count] > 0
        if rng.random() < 0.5:
            ventricular = early
        coupling = rng.uniform(0.45, 0.8) * rng.lognormal(0, rng.uniform(0.01, 0.07), count)
        pause = 2 - np.roll(coupling, 1) if ventricular.any() else rng.uniform(1, 1.3)
        changes = np.where(early, coupling, np.where(np.roll(early, 1), pause, 1))
        return intervals * changes, ventricular, "ectopy"
    return intervals, ventricular, "normal"
