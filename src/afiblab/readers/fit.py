"""Garmin FIT: beat intervals from `hrv` messages, and heart rate from activities and all-day monitoring."""

from typing import IO

from afiblab.errors import AfiblabError
from afiblab.readers import events, limits
from afiblab.readers.request import Request
from afiblab.readers.signatures import is_fit
from afiblab.recording import Kind, Recording

matches = is_fit


def read(request: Request, file: IO[bytes]) -> Recording:
    content = _Content()
    data = file.read(limits.SMALL_FILE_BYTES + 1)
    limits.require_within(len(data), limits.SMALL_FILE_BYTES, "bytes for this format")
    try:
        content.read(data)
    except Exception:  # the decoder raises many types on damaged bytes
        raise AfiblabError("its FIT data is damaged or cut short.") from None
    held: dict[Kind, list] = {"rr": content.intervals_s, "hr": content.bpm}
    if request.kind_among(*(kind for kind, values in held.items() if values)) == "rr":
        return events.from_intervals(request, content.intervals_s)
    return events.from_heart_rate(request, content.times_s, content.bpm)


class _Content:
    _LONGEST_LAG_S = 10  # intervals are written in batches, a little after their beats

    def __init__(self) -> None:
        self.intervals_s: list[float] = []
        self.times_s: list[float] = []
        self.bpm: list[float] = []
        self._now = 0
        self._beats_until: float | None = None

    def read(self, data: bytes) -> None:
        import fitdecode

        options = {"check_crc": fitdecode.CrcCheck.RAISE, "error_handling": fitdecode.ErrorHandling.IGNORE}
        with fitdecode.FitReader(data, processor=None, **options) as frames:
            for frame in frames:
                if isinstance(frame, fitdecode.FitDataMessage):
                    self._take(frame.name, {field.name: field.value for field in frame.fields})

    def _take(self, name: str, fields: dict) -> None:
        if name == "hrv":
            values = fields.get("time")
            self._take_intervals(
                [value for value in (values if isinstance(values, tuple) else [values]) if value]
            )
        elif name in ("record", "monitoring", "monitoring_info"):
            if fields.get("timestamp"):
                self._now = int(fields["timestamp"])
            elif fields.get("timestamp_16") is not None:  # the clock's low 16 bits
                self._now += (fields["timestamp_16"] - self._now) % 2**16
            if fields.get("heart_rate") and self._now:
                self.times_s.append(self._now)
                self.bpm.append(float(fields["heart_rate"]))

    def _take_intervals(self, intervals_s: list[float]) -> None:
        """Intervals carry no time. A pause shows as the records' clock running ahead of them."""
        if self._now and intervals_s:
            start = self._now - sum(intervals_s)
            if self._beats_until is not None and start - self._beats_until > self._LONGEST_LAG_S:
                self.intervals_s.append(start - self._beats_until)
                self._beats_until = None
            self._beats_until = (self._beats_until or start) + sum(intervals_s)
        self.intervals_s += intervals_s
