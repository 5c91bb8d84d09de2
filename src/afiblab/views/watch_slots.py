"""Slots of 100 s of a watch's readings, each with the 200 s before and after it as context.

A slot alone says too little, and a long window hides the start and end of an episode.
"""

from dataclasses import dataclass

import numpy as np

from afiblab.recording import Kind, Recording
from afiblab.signals.heart_rate import AVERAGE_S
from afiblab.views.base import Cut, View
from afiblab.views.beat_rows import gather
from afiblab.views.watch import WatchSequences, five_second_readings

WAIT, IN_SLOT = 1, 2  # channels of a reading's row; 0 is the interval that its rate implies
_SLOT_S, _AROUND_S = 100.0, 200.0
_FEWEST_IN_SLOT, _FEWEST_IN_ALL = 5, 18  # a Fitbit at rest reads every 5 to 15 s
_ROWS = round((_SLOT_S + 2 * _AROUND_S) / AVERAGE_S)


@dataclass(frozen=True, kw_only=True)
class WatchSlots(View):
    kinds = WatchSequences.kinds

    def note(self, kind: Kind) -> str:
        return WatchSequences().note(kind)

    def cut(self, recording: Recording) -> Cut:
        times, rates = five_second_readings(recording)
        slots = [
            (at, min(at + _SLOT_S, end))
            for start, end in recording.stretches()
            for at in np.arange(start, end, _SLOT_S)
        ]
        edges = np.reshape(slots, (-1, 2))
        own, seen = times.searchsorted(edges), times.searchsorted(edges + np.array([-_AROUND_S, _AROUND_S]))
        enough = (np.diff(own)[:, 0] >= _FEWEST_IN_SLOT) & (np.diff(seen)[:, 0] >= _FEWEST_IN_ALL)
        edges, own, seen = edges[enough], own[enough], seen[enough]

        waits = np.log(np.clip(np.diff(times, prepend=times[:1]) / AVERAGE_S, 1, 12))
        x = gather(np.column_stack([60 / np.maximum(rates, 1), waits, np.zeros_like(waits)]), seen, _ROWS)
        places = seen[:, :1] + np.arange(_ROWS)
        x[..., IN_SLOT] = (places >= own[:, :1]) & (places < own[:, 1:])
        most = round(_SLOT_S / AVERAGE_S) + 1
        columns = {"heart_rate_bpm": np.nanmean(gather(rates, own, most, np.nan), axis=1)}
        return Cut(
            x.astype(np.float32), edges[:, 0], edges[:, 1], None, gather(times, own, most, np.nan), columns
        )
