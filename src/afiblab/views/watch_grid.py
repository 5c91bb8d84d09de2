"""Half a minute of a watch's readings, with a quarter of an hour on either side, on a grid of five seconds.

The short slot shows where an episode starts. The time around it shows what is usual for this heart.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from afiblab.recording import Kind, Recording
from afiblab.signals.heart_rate import AVERAGE_S
from afiblab.views.base import Cut, View
from afiblab.views.watch import WatchSequences, _five_second_readings

CELLS, AROUND = 6, 31  # readings in a slot, and slots on each side of the one that is judged
SLOT_S = CELLS * AVERAGE_S
_NEAR_S, _FEWEST_NEAR = 250.0, 18  # a Fitbit at rest reads every 5 to 15 s
_FASTEST_BPM = 400


@dataclass(frozen=True, kw_only=True)
class WatchGrid(View):
    """A row of rates for each slot, with 0 where there is no reading."""

    kinds = WatchSequences.kinds
    labels_steps = True

    labelling: Literal["majority", "middle", "threshold"] = "middle"

    def note(self, kind: Kind) -> str:
        return WatchSequences().note(kind)

    def cut(self, recording: Recording) -> Cut:
        times, rates = _five_second_readings(recording)
        slot, cell = np.divmod((times // AVERAGE_S).astype(np.int64), CELLS)
        slots, row = np.unique(slot, return_inverse=True)
        rows = np.zeros((len(slots) + 1, CELLS), np.float16)  # the last stands for every empty slot
        rows[row, cell] = rates.clip(1, _FASTEST_BPM)

        middles = (slots + 0.5) * SLOT_S
        near = times.searchsorted(middles + _NEAR_S) - times.searchsorted(middles - _NEAR_S)
        judged = slots[near >= _FEWEST_NEAR]
        seen = judged[:, None] + np.arange(-AROUND, AROUND + 1)
        at = slots.searchsorted(seen).clip(max=len(slots) - 1)
        filled = slots[at] == seen
        x = rows[np.where(filled, at, -1)]

        own, start_s = x[:, AROUND].astype(float), judged * SLOT_S
        mean_s = np.bincount(row, times) / np.bincount(row)
        marks_s = mean_s[np.where(filled, at, at[:, AROUND, None])]  # an empty slot votes as the middle one
        columns = {"heart_rate_bpm": own.sum(axis=1) / (own > 0).sum(axis=1)}
        return Cut(x, start_s, (start_s + SLOT_S).clip(max=recording.duration_s), None, marks_s, columns)
