"""An Apple Health export: the beat lists under HRV records, heart rate and steps. Nothing else is read."""

import re
from array import array
from collections import defaultdict
from typing import IO

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers import events, limits, xml_stream
from afiblab.readers.cells import epoch_s
from afiblab.readers.request import Request
from afiblab.recording import Kind, Recording

ROOT = "HealthData"
_HEART_RATE = "HKQuantityTypeIdentifierHeartRate"
_STEPS = "HKQuantityTypeIdentifierStepCount"
# The hour is left out: it comes in any zone and either clock, and at times is wrong.
_BEAT_TIME = re.compile(r"\d[:.](\d\d)[:.](\d\d)[.,٫](\d+)")
_ZONE_STEP_S = 900
_SECOND_START = re.compile(
    rb'(<WorkoutStatistics [^<>]{0,200}?startDate="[^"]{0,40}"\s+)startDate='
)  # iOS 16
_ONE_SOURCE_S = 300
_LONGEST_STEP_RECORD_MIN = 60


def read(request: Request, file: IO[bytes]) -> Recording:
    export = _Export()
    xml_stream.parse(file, export.take, mend=lambda block: _SECOND_START.sub(rb"\1endDate=", block))
    held: dict[Kind, bool] = {"rr": bool(export.beats), "hr": bool(export.rates)}
    kind = request.kind_among(*(kind for kind, present in held.items() if present))
    steps = _steps_by_minute(_rows(export.steps, 4))
    if kind == "rr":
        return events.from_beats(request, *_beats(_rows(export.beats, 4)), steps)
    return events.from_heart_rate(request, *_one_source_at_a_time(_rows(export.rates, 3)), steps)


class _Export:
    def __init__(self) -> None:
        self.rates = array("d")  # time, beats a minute, source
        self.steps = array("d")  # start, end, count, source
        self.beats = array("d")  # list, its start, seconds into the hour, beats a minute
        self._sources: dict[int, int] = defaultdict(lambda: len(self._sources))
        self._record: dict[str, str] = {}
        self._records = 0
        self._start: float | None = None

    def take(self, name: str, attributes: dict[str, str]) -> None:
        try:
            if name == "Record":
                self._take_record(attributes)
            elif name == "InstantaneousBeatsPerMinute":
                self._take_beat(attributes)
        except (KeyError, ValueError):
            raise AfiblabError(f"record {self._records:,} has no valid date, time or value.") from None

    def _take_record(self, record: dict[str, str]) -> None:
        self._record, self._start = record, None
        self._records += 1
        if (kind := record.get("type")) not in (_HEART_RATE, _STEPS):
            return
        source = self._sources[hash(record.get("sourceName")) % 2**20]
        start, value = epoch_s(record["startDate"]), float(record.get("value", "").replace(",", ".") or "nan")
        if kind == _HEART_RATE:
            self.rates.extend((start, value, source))
        else:
            self.steps.extend((start, epoch_s(record.get("endDate") or record["startDate"]), value, source))
        self._check_size()

    def _take_beat(self, beat: dict[str, str]) -> None:
        if not (time := _BEAT_TIME.search(beat["time"])):
            raise ValueError
        if self._start is None:
            self._start = epoch_s(self._record["startDate"])
        into_hour = int(time[1]) * 60 + int(time[2]) + int(time[3]) / 10 ** len(time[3])
        self.beats.extend((self._records, self._start, into_hour, float(beat["bpm"].replace(",", "."))))
        self._check_size()

    def _check_size(self) -> None:
        count = len(self.rates) // 3 + (len(self.steps) + len(self.beats)) // 4
        limits.require_within(count, limits.READINGS, "readings")


def _rows(values: array, width: int) -> np.ndarray:
    return np.frombuffer(values).reshape(-1, width)


def _beats(rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Beat times, and whether beats are missing after each but the last."""
    lists = np.split(rows, np.flatnonzero(np.diff(rows[:, 0])) + 1)
    times, broken, end = [], [], -np.inf
    for beats in sorted(lists, key=lambda beats: (beats[0, 1], -len(beats))):
        _, start, into_hour, bpm = beats.T
        first = start[0] + (into_hour[0] - start[0] + _ZONE_STEP_S / 2) % _ZONE_STEP_S - _ZONE_STEP_S / 2
        offsets = (into_hour - into_hour[0] + 1800) % 3600 - 1800
        offsets, kept = np.unique(offsets, return_index=True)
        if first + offsets[0] <= end:  # a repeat of the list before
            continue
        times.append(first + offsets)
        end = times[-1][-1]
        # A beat's rate is from the interval before it. A longer wait than that hides a missed beat.
        broken.append(np.append(np.diff(offsets) * bpm[kept][1:] / 60 > 1.15, True))
    return np.concatenate(times), np.concatenate(broken)[:-1]


def _one_source_at_a_time(rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Two devices that disagree a little would look like an irregular pulse, so the busier one is kept."""
    times, rates, sources = rows.T
    count = int(sources.max()) + 1
    keys = (times // _ONE_SOURCE_S).astype(np.int64) * count + sources.astype(np.int64)
    pairs, readings = np.unique(keys, return_counts=True)
    busiest_first = pairs[np.argsort(-readings, kind="stable")]
    chosen = np.sort(busiest_first[np.unique(busiest_first // count, return_index=True)[1]])
    kept = chosen[np.searchsorted(chosen, keys).clip(max=len(chosen) - 1)] == keys
    return times[kept], rates[kept]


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
