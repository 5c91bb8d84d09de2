"""The times of beats, from the two ways in which FIT keeps them."""

from itertools import compress, islice
from typing import Any, NamedTuple

import numpy as np

from afiblab.readers.events import LONGEST_INTERVAL_S
from afiblab.readers.repeats import counted_once
from afiblab.readers.request import Request

_LONGEST_LAG_S = 10  # intervals are written in batches, a little after their beats
_TICKS_A_SECOND = 1024
_WRAP_TICKS = 2**12


class Batch(NamedTuple):
    written_s: int  # the file's latest time
    intervals_s: list[float]
    lost: list[bool]


class Beats(NamedTuple):
    times_s: np.ndarray
    broken: np.ndarray
    dated: bool = True
    doubted: int = 0


def without_repeats(request: Request, batches: list[Batch]) -> list[Batch]:
    counts = [len(batch.intervals_s) for batch in batches]
    seconds = np.array([interval for batch in batches for interval in batch.intervals_s])
    clock_s = np.repeat([batch.written_s or np.nan for batch in batches], counts)
    once = iter(counted_once(request, seconds, clock_s))
    chosen = [list(islice(once, count)) for count in counts]
    return [
        Batch(batch.written_s, list(compress(batch.intervals_s, mask)), list(compress(batch.lost, mask)))
        for batch, mask in zip(batches, chosen, strict=True)
    ]


def beats_of_batches(batches: list[Batch], first_s: float, last_s: float) -> Beats:
    """Intervals carry no time. A pause shows as the file's clock running ahead of them."""
    intervals: list[float] = []
    lost: list[bool] = []
    start_s, total_s = None, 0.0
    for batch in batches:
        length_s = sum(batch.intervals_s)
        if length_s and batch.written_s and first_s <= batch.written_s <= last_s:
            implied_s = batch.written_s - length_s - total_s
            start_s = implied_s if start_s is None else start_s
            if (pause_s := implied_s - start_s) > _LONGEST_LAG_S:
                intervals.append(pause_s)
                lost.append(True)
                total_s += pause_s
        intervals += batch.intervals_s
        lost += batch.lost
        total_s += length_s
    seconds = np.array(intervals)
    broken = (np.array(lost, bool) | (seconds > LONGEST_INTERVAL_S))[seconds > 0]
    # Some apps write all intervals at the end, where the clock says nothing of them.
    dated = start_s is not None and start_s + total_s < last_s + max(60, 0.1 * total_s)
    times = (start_s or 0) + np.append(0, np.cumsum(seconds[seconds > 0]))
    return Beats(times, broken, dated, sum(sum(batch.lost) for batch in batches))


class StoredBeats:
    """`hr` messages: what a strap stored, as under water, and sent later.

    One message ties the strap's own clock to the time of day. Those after it hold that clock's low 12 bits.
    """

    def __init__(self) -> None:
        self._times_s: list[float] = []
        self._starts_run: list[bool] = []
        self._ticks: int | None = None
        self._offset_s = 0.0

    def take(self, fields: dict[str, Any], whole_s: list[float], packed: bytes) -> None:
        anchors = bool(fields.get("timestamp") and whole_s)
        if anchors:
            self._offset_s = fields["timestamp"] + (fields.get("fractional_timestamp") or 0) - whole_s[0]
        for i, seconds in enumerate(whole_s):
            self._add(round(seconds * _TICKS_A_SECOND), anchors and i == 0)
        rates, bits = fields.get("filtered_bpm"), int.from_bytes(packed, "little")
        count = len(packed) * 8 // 12
        if isinstance(rates, tuple):  # the last message may not be full
            count = min(count, sum(rate is not None for rate in rates))
        for i in range(count if self._ticks is not None else 0):
            assert self._ticks is not None
            self._add(self._ticks + ((bits >> 12 * i) - self._ticks) % _WRAP_TICKS, False)

    def _add(self, ticks: int, starts_run: bool) -> None:
        self._ticks = ticks
        self._times_s.append(self._offset_s + ticks / _TICKS_A_SECOND)
        self._starts_run.append(starts_run)

    def beats(self) -> Beats:
        times = np.array(self._times_s)
        new = times > np.maximum.accumulate(np.append(-np.inf, times))[:-1]  # a strap may send beats twice
        runs = np.cumsum(self._starts_run)[new]
        broken = (np.diff(runs) > 0) | (np.diff(times[new]) > _WRAP_TICKS / _TICKS_A_SECOND)
        return Beats(times[new], broken, dated=bool(self._offset_s))
