"""A PPG window as a row for each pulse."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.recording import Recording
from afiblab.signals.pulse_shapes import CHANNELS, FS, LIKENESS, describe_pulses
from afiblab.signals.stretches import live_waves
from afiblab.views.base import Cut, View
from afiblab.views.beat_rows import FEWEST_INTERVALS, gather, heart_rates

MOST_PULSES = 80
_SHORTEST_S = 8.0


@dataclass(frozen=True, kw_only=True)
class PpgPulses(View):
    """Windows cover every unbroken stretch of 8 s or more, whether or not it shows pulses.

    So the last window of a stretch may be shorter or longer than `seconds`.
    """

    kinds = ("ppg",)

    seconds: float = 25.0  # the length of a window, from 8 to 30

    def __post_init__(self) -> None:
        if not _SHORTEST_S <= self.seconds <= 30:
            raise AfiblabError(f"seconds must be from {_SHORTEST_S:g} to 30, not {self.seconds}.")

    def cut(self, recording: Recording) -> Cut:
        middles, pulses = [np.empty(0)], [np.empty((0, CHANNELS), np.float32)]
        for start, samples in live_waves(recording, FS):
            times, rows = describe_pulses(samples)
            middles.append(start + (times[1:] + times[:-1]) / 2)
            pulses.append(rows)
        edges = [
            span
            for start, end in recording.stretches()
            for span in pairwise([*np.arange(start, end - _SHORTEST_S + 1e-6, self.seconds), end])
        ]
        spans = np.reshape(edges, (-1, 2))
        x = gather(np.concatenate(pulses), np.concatenate(middles).searchsorted(spans), MOST_PULSES)
        present = x[..., 0] > 0
        # A basic quality check beside the learnt one: some rises must look alike, as those of noise do not.
        alike = (present & (x[..., LIKENESS] > -0.9)).sum(axis=1)
        readable = (present.sum(axis=1) >= FEWEST_INTERVALS) & (alike > 0.4 * present.sum(axis=1))
        columns = {"heart_rate_bpm": heart_rates(x[..., 0]), "readable": readable}
        return Cut(x.astype(np.float16), spans[:, 0], spans[:, 1], columns=columns)
