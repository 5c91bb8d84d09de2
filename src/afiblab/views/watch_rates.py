"""A row for each reading of a watch: the beat interval that it implies, and the time since the last."""

from dataclasses import dataclass, replace

import numpy as np

from afiblab.recording import Recording
from afiblab.signals.heart_rate import AVERAGE_S
from afiblab.views.base import Cut
from afiblab.views.watch import GAP, HEART_RATE, WatchSequences


@dataclass(frozen=True, kw_only=True)
class WatchRates(WatchSequences):
    labels_steps = False

    steps: bool = False  # this view leaves out step counts
    min_coverage: float = 0.25  # the least share of a window's readings: a Fitbit reads every 5 to 15 s

    def cut(self, recording: Recording) -> Cut:
        cut = super().cut(replace(recording, steps=None))
        rates, waits = cut.x[..., HEART_RATE], cut.x[..., GAP]
        rows = [60 / np.maximum(rates, 1), np.log(np.clip(waits / AVERAGE_S, 1, 12))]
        return replace(cut, x=np.stack(rows, axis=-1) * (rates > 0)[..., None])
