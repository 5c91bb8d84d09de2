"""An Apple Health export: the beat lists under HRV records, heart rate and steps. Nothing else is read."""

import re
from array import array
from dataclasses import replace
from datetime import UTC, tzinfo
from typing import IO

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers import events, limits, xml_stream
from afiblab.readers.about import UNIX_EPOCH, iso_moment
from afiblab.readers.cells import epoch_s
from afiblab.readers.request import Request
from afiblab.recording import Kind, Recording

_HEART_RATE = "HKQuantityTypeIdentifierHeartRate"
_STEPS = "HKQuantityTypeIdentifierStepCount"
# The hour is left out: it comes in any zone and either clock, and at times is wrong.
_BEAT_TIME = re.compile(r"\d[:.](\d\d)[:.](\d\d)[.,٫](\d+)")
_ZONE_STEP_S = 900
_SECOND_START = re.compile(
    rb'(<WorkoutStatistics [^<>]{0,200}?startDate="[^"]{0,40}"\s+)startDate='
)  # iOS 16
_LONGEST_STEP_RECORD_MIN = 60


def read(request: Request, file: IO[bytes]) -> Recording:
    export = _Export()
    xml_stream.parse(file, export.take, mend=lambda block: _SECOND_START.sub(rb"\1endDate=", block))
    held: dict[Kind, bool] = {"rr": bool(export.lists), "hr": bool(export.rates)}
    kind = request.kind_among(*(kind for kind, present in held.items() if present))
    steps = _steps_by_minute(_rows(export.steps, 4))
    times, values = (
        _beats(export) if kind == "rr" else events.one_source_at_a_time(request, _rows(export.rates, 3))
    )
    zero = UNIX_EPOCH.astimezone(export.zones.get(kind, (0, UTC))[1])
    del export  # hundreds of megabytes, for the largest
    if kind == "hr":
        return events.from_heart_rate(request, times, values, steps, zero)
    beats = events.from_beats(request, times, values, steps, zero)
    return replace(events.SpotChecks(**vars(beats)), spot_checks=True)


class _Export:
    def __init__(self) -> None:
        self.rates = array("d")  # time, beats a minute, source
        self.steps = array("d")  # start, end, count, source
        self.lists = array("d")  # start, index of its first beat
        self.beat_ms = array("i")  # into the hour
        self.beat_bpm = array("H")
        self.zones: dict[Kind, tuple[float, tzinfo]] = {}  # the earliest start, and its time zone
        self._sources: dict[int, int] = {}
        self._record: dict[str, str] = {}
        self._records = 0
        self._in_list = False

    def take(self, name: str, attributes: dict[str, str]) -> None:
        try:
            if name == "Record":
                self._take_record(attributes)
            elif name == "InstantaneousBeatsPerMinute":
                self._take_beat(attributes)
        except (KeyError, ValueError, OverflowError):
            raise AfiblabError(f"record {self._records:,} has no valid date, time or value.") from None

    def _take_record(self, record: dict[str, str]) -> None:
        self._record, self._in_list = record, False
        self._records += 1
        if (kind := record.get("type")) not in (_HEART_RATE, _STEPS):
            return
        source = self._sources.setdefault(hash(record.get("sourceName")) % 2**20, len(self._sources))
        start, value = epoch_s(record["startDate"]), float(record.get("value", "").replace(",", ".") or "nan")
        if kind == _HEART_RATE:
            self.rates.extend((start, value, source))
            self._note_zone("hr", start)
        else:
            self.steps.extend((start, epoch_s(record.get("endDate") or record["startDate"]), value, source))
        self._check_size()

    def _take_beat(self, beat: dict[str, str]) -> None:
        if not (time := _BEAT_TIME.search(beat["time"])):
            raise ValueError
        if not self._in_list:
            self.lists.extend((epoch_s(self._record["startDate"]), len(self.beat_ms)))
            self._note_zone("rr", self.lists[-2])
            self._in_list = True
        self.beat_ms.append((int(time[1]) * 60 + int(time[2])) * 1000 + int(time[3][:3].ljust(3, "0")))
        self.beat_bpm.append(round(float(beat["bpm"].replace(",", "."))))
        self._check_size()

    def _note_zone(self, kind: Kind, start: float) -> None:
        if kind not in self.zones or start < self.zones[kind][0]:
            moment = iso_moment(self._record["startDate"])
            self.zones[kind] = start, (moment and moment.tzinfo) or UTC

    def _check_size(self) -> None:
        count = len(self.rates) // 3 + len(self.steps) // 4 + len(self.beat_ms)
        limits.require_within(count, limits.READINGS, "readings")


def _rows(values: array, width: int) -> np.ndarray:
    return np.frombuffer(values).reshape(-1, width)


def _beats(export: _Export) -> tuple[np.ndarray, np.ndarray]:
    """Beat times, and whether beats are missing after each but the last."""
    starts, firsts = _rows(export.lists, 2).T
    edges = np.append(firsts, len(export.beat_ms)).astype(int)
    times, broken, count = np.empty(edges[-1]), np.ones(edges[-1], bool), 0
    for i in np.lexsort((-np.diff(edges), starts)):
        into_hour = np.array(export.beat_ms[edges[i] : edges[i + 1]]) / 1000
        bpm = np.array(export.beat_bpm[edges[i] : edges[i + 1]])
        first = starts[i] + _centred(into_hour[0] - starts[i], _ZONE_STEP_S)
        offsets, unique = np.unique(_centred(into_hour - into_hour[0], 3600), return_index=True)
        if count and first + offsets[0] <= times[count - 1]:  # a repeat of the list before
            continue
        start, count = count, count + len(offsets)
        times[start:count] = first + offsets
        # A beat's rate is from the interval before it. A longer wait than that hides a missed beat.
        broken[start : count - 1] = np.diff(offsets) * bpm[unique][1:] / 60 > 1.15
    return times[:count], broken[: count - 1]


def _centred(seconds: np.ndarray, period: int) -> np.ndarray:
    return (seconds + period / 2) % period - period / 2


def _steps_by_minute(rows: np.ndarray) -> np.ndarray:
    """Rows of time and count. Phone and watch count the same steps, so each minute takes the higher count."""
    start, end, count, source = np.unique(rows[rows[:, 2] > 0], axis=0).T
    first = (start // 60).astype(np.int64)
    minutes = np.maximum(1, np.ceil(end / 60) - first).astype(np.int64)
    minutes[minutes > _LONGEST_STEP_RECORD_MIN] = 0  # a day's total does not say when
    limits.require_within(minutes.sum(), limits.READINGS, "readings")
    record = np.repeat(np.arange(len(first)), minutes)
    minute = first[record] + np.arange(len(record)) - (np.cumsum(minutes) - minutes)[record]
    sources = int(source.max(initial=0)) + 1
    pairs, pair = np.unique(minute * sources + source[record].astype(np.int64), return_inverse=True)
    totals = np.bincount(pair, count[record] / minutes[record])
    times, starts = np.unique(pairs // sources, return_index=True)
    return np.column_stack([times * 60, np.maximum.reduceat(totals, starts)])
