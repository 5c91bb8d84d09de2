"""A watch's heart rates as a sequence of readings, each as the interval that its rate implies."""

from dataclasses import dataclass

import numpy as np

from afiblab.recording import Kind, Recording
from afiblab.signals.heart_rate import AVERAGE_S
from afiblab.views.base import Cut
from afiblab.views.sequences import INTERVAL, OWN_CHANNELS, Sequences
from afiblab.views.watch import WatchSequences, five_second_readings

WAIT = OWN_CHANNELS.start  # since the reading before: the logarithm of so many times five seconds
_LONGEST_WAIT_S = 30.0  # a Fitbit at rest reads every 5 to 15 s


@dataclass(frozen=True, kw_only=True)
class RateSequences(Sequences):
    kinds = WatchSequences.kinds
    longest_break_s = 30.0
    fewest_rows = 18

    beats: int = 256
    context: int = 128

    def note(self, kind: Kind) -> str:
        return WatchSequences().note(kind)

    def cut(self, recording: Recording) -> Cut:
        times, rates = five_second_readings(recording)
        waits = np.diff(times, prepend=-np.inf)
        values = np.zeros((len(times), WAIT + 1), np.float32)
        values[:, INTERVAL] = 60 / np.maximum(rates, 1)
        values[:, WAIT] = np.log(np.where(waits > 2 * _LONGEST_WAIT_S, 1, np.maximum(waits / AVERAGE_S, 1)))
        # A reading stands for the time halfway to its neighbours, if they are near.
        reach = np.append(np.where(waits > _LONGEST_WAIT_S, AVERAGE_S, waits), AVERAGE_S) / 2
        begins, ends = (times - reach[:-1]).clip(0), (times + reach[1:]).clip(max=recording.duration_s)
        spans = np.column_stack([begins, ends])
        kept, runs = self._runs(recording, spans)
        return self._laid_out(values[kept], spans[kept], runs)
