"""Garmin FIT: beats from a strap or a watch, and heart rate from activities and all-day monitoring."""

from collections import defaultdict
from datetime import UTC, datetime, timedelta, timezone
from typing import IO, Any

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers import events
from afiblab.readers.fit_beats import Batch, Beats, StoredBeats, beats_of_batches, without_repeats
from afiblab.readers.request import NO_START, Request
from afiblab.readers.text import whole_bytes
from afiblab.recording import Kind, Recording

_EPOCH = datetime(1989, 12, 31, tzinfo=UTC)
_FIRST_DATE = 0x10000000  # smaller times count from when the device was switched on
_LONGEST_SILENCE_S = 7 * 86400  # within one file
_TIMED = ("record", "monitoring", "monitoring_info", "beat_intervals", "raw_bbi")


def read(request: Request, file: IO[bytes]) -> Recording:
    content, data = _Content(), whole_bytes(file)
    try:
        content.read(data)
    except Exception:  # the decoder raises many types on damaged bytes
        raise AfiblabError("its FIT data is damaged or cut short.") from None
    first_s, last_s = _usual_times(content.stamps)
    zero = _EPOCH.astimezone(content.zone) if first_s >= _FIRST_DATE else None
    series = content.batches.values() if request.signal != "hr" else ()
    sources = [beats_of_batches(without_repeats(request, batches), first_s, last_s) for batches in series]
    sources = [beats for beats in (*sources, content.stored.beats()) if len(beats.times_s) > 1]
    held: dict[Kind, list] = {"rr": sources, "hr": content.bpm}
    if not zero:
        request.remark(NO_START)
    times, bpm = np.array(content.times_s), np.array(content.bpm)
    usual = (times >= first_s) & (times <= last_s)
    if request.kind_among(*(kind for kind, values in held.items() if values)) == "rr":
        return _longest(request, sources, times[usual], zero)
    if not usual.all():
        request.remark(f"Readings stamped over a week from all others were left out: {(~usual).sum():,}.")
    return events.from_heart_rate(request, times[usual], bpm[usual], zero=zero)


def _usual_times(stamps: list[int]) -> tuple[float, float]:
    """The first and last of the largest group of times. A watch's clock may leap by years, and back."""
    times = np.sort(stamps or [0])
    group = max(np.split(times, np.flatnonzero(np.diff(times) > _LONGEST_SILENCE_S) + 1), key=len)
    return float(group[0]), float(group[-1])


def _longest(request: Request, sources: list[Beats], rates_s: np.ndarray, zero: datetime | None) -> Recording:
    beats = max(sources, key=lambda beats: np.count_nonzero(~beats.broken))
    if len(sources) > 1:
        request.remark("It holds beats from several sensors. Only the longest series was read.")
    if beats.doubted:
        request.remark(f"Intervals that the device marked as unreliable were left out: {beats.doubted:,}.")
    if len(rates_s) and np.ptp(rates_s) > 2 * np.ptp(beats.times_s):
        request.remark("Its beats cover under half of its time. --signal hr reads its heart rate throughout.")
    return events.from_beats(request, beats.times_s, beats.broken, zero=zero if beats.dated else None)


class _Content:
    def __init__(self) -> None:
        self.stamps: list[int] = []
        self.times_s: list[float] = []
        self.bpm: list[float] = []
        self.batches: dict[str, list[Batch]] = defaultdict(list)  # by the name of their message
        self.stored = StoredBeats()
        self.zone = UTC
        self._now = 0

    def read(self, data: bytes) -> None:
        import fitdecode

        options = {"check_crc": fitdecode.CrcCheck.RAISE, "error_handling": fitdecode.ErrorHandling.IGNORE}
        with fitdecode.FitReader(data, processor=None, **options) as frames:
            for frame in frames:
                if isinstance(frame, fitdecode.FitDataMessage):
                    # The decoder unpacks beats wrongly, so their packed fields are taken as they stand.
                    packed = frame.name in ("hr", "raw_bbi")
                    fields = (field for field in frame.fields if not (packed and field.is_expanded))
                    self._take(frame.name, {field.name: field.value for field in fields})

    def _take(self, name: str, fields: dict[str, Any]) -> None:
        if name in _TIMED:
            self._take_time(fields)
        if name == "hr":
            packed = bytes(_listed(fields.get("event_timestamp_12")))
            self.stored.take(fields, _listed(fields.get("event_timestamp")), packed)
        elif name == "raw_bbi":  # 14 bits of milliseconds, a bit for confidence, and one for a gap
            words = _listed(fields.get("data"))
            intervals, lost = [(word & 0x3FFF) / 1000 for word in words], [word >> 14 != 1 for word in words]
            self.batches[name].append(Batch(self._now, intervals, lost))
        elif name in ("hrv", "beat_intervals"):
            unit = 1 if name == "hrv" else 1e-3
            intervals = [float(value) * unit for value in _listed(fields.get("time")) if value]
            self.batches[name].append(Batch(self._now, intervals, [False] * len(intervals)))
        elif name in _TIMED and fields.get("heart_rate") and self._now:
            self.times_s.append(self._now)
            self.bpm.append(float(fields["heart_rate"]))
        if (
            name in ("activity", "monitoring_info")
            and fields.get("local_timestamp")
            and fields.get("timestamp")
        ):
            quarters = round((fields["local_timestamp"] - fields["timestamp"]) / 900)
            self.zone = timezone(timedelta(minutes=15 * quarters)) if abs(quarters) <= 56 else UTC

    def _take_time(self, fields: dict[str, Any]) -> None:
        if fields.get("timestamp"):
            self._now = int(fields["timestamp"])
        elif fields.get("timestamp_16") is not None:  # the clock's low 16 bits
            self._now += (int(fields["timestamp_16"]) - self._now) % 2**16
        if self._now:
            self.stamps.append(self._now)


def _listed(value: Any) -> list:
    return [item for item in (value if isinstance(value, tuple | bytes) else [value]) if item is not None]
