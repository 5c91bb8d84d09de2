"""EDF, EDF+ and BDF, a few data records at a time. Of the patient, only sex and age are read."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import IO

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers import events, limits
from afiblab.readers.about import About, moment_of, traits_of, years_between
from afiblab.readers.channels import (
    choose_channel,
    distinct_names,
    is_voltage,
    millivolts_per,
    with_other_leads,
)
from afiblab.readers.request import Request
from afiblab.readers.waveform import BLOCK_BYTES, Waveform, little_endian_24, side_by_side
from afiblab.recording import Recording

_FIELD_WIDTHS = (16, 80, 8, 8, 8, 8, 8, 80, 8)
_ONSET = re.compile(rb"([-+]\d{1,12}(?:\.\d*)?)[\x14\x15]")
_PATIENT = re.compile(rb"\S+ ([FMX]) (?:(\d\d)-([A-Z]{3})-(\d{4}))?")
_MONTHS = b"JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC"


@dataclass(frozen=True)
class _Signal:
    label: str
    unit: str
    physical: tuple[float, float]
    digital: tuple[float, float]
    count: int  # samples in a data record
    place: slice  # its bytes in a data record

    @property
    def is_annotation(self) -> bool:
        return self.label.lower().endswith("df annotations")

    @property
    def has_range(self) -> bool:
        return self.digital[0] != self.digital[1] and bool(np.isfinite([*self.physical, *self.digital]).all())


@dataclass(frozen=True)
class _Header:
    signals: list[_Signal]
    records: int
    record_s: float
    sample_bytes: int
    discontinuous: bool
    start: datetime | None
    traits: dict[str, str | float]


def read(request: Request, file: IO[bytes] | None = None) -> Waveform | Recording:
    try:
        with file or request.open() as file:
            header = _read_header(file, request.size())
    except (ValueError, OverflowError, IndexError):
        raise AfiblabError("its EDF header is damaged or cut short.") from None
    labels = {i: signal.label for i, signal in enumerate(header.signals) if not signal.is_annotation}
    records_a_second = 1 / header.record_s if 0 < header.record_s < np.inf else 0
    position, kind = choice = choose_channel(
        request, labels, rate_of=lambda i: header.signals[i].count * records_a_second
    )
    signal = header.signals[position]
    if not signal.has_range:
        raise AfiblabError(f"channel {position + 1} has no valid range of values in the EDF header.")
    fs = request.rate(signal.count / header.record_s if records_a_second else None)
    usable = {i: label for i, label in labels.items() if header.signals[i].has_range}
    positions = with_other_leads(request, usable, choice, lambda i: header.signals[i].count == signal.count)
    leads = [header.signals[i] for i in positions]
    in_mv = all(is_voltage(lead.unit) for lead in leads)
    about = About(distinct_names(labels, positions), in_mv, header.start, header.traits)
    blocks = _samples(request, header, leads, fs, kind == "ecg")
    return events.from_channel(request, kind, fs, blocks, about, header.records * signal.count)


def _read_header(file: IO[bytes], size: int) -> _Header:
    fixed = file.read(256)
    count = int(fixed[252:256])
    fields = [[file.read(width).strip(b" \0") for _ in range(count)] for width in _FIELD_WIDTHS]
    sample_bytes, end, signals = 3 if fixed[0] == 0xFF else 2, 0, []
    for label, _, unit, low, high, digital_low, digital_high, _, samples in zip(*fields, strict=True):
        if int(samples) < 1:
            raise ValueError
        start, end = end, end + int(samples) * sample_bytes
        ranges = (_number(low), _number(high)), (_number(digital_low), _number(digital_high))
        texts = label.decode(errors="replace"), unit.decode(errors="replace")
        signals.append(_Signal(*texts, *ranges, int(samples), slice(start, end)))
    limits.require_within(signals[-1].place.stop, limits.SMALL_FILE_BYTES, "bytes in a data record")
    stated, stored = int(fixed[236:244]), max(0, size - 256 * (count + 1)) // end
    if stored < stated:
        raise AfiblabError(f"it is cut short: it holds {stored:,} of {stated:,} data records.")
    records = stated if stated > 0 else stored  # a recorder that stops early leaves -1
    record_s, discontinuous, began = _number(fixed[244:252]), fixed[193:197] == b"DF+D", _start(fixed)
    return _Header(signals, records, record_s, sample_bytes, discontinuous, began, _traits(fixed, began))


def _start(fixed: bytes) -> datetime | None:
    """Anonymisers write X for the date, or the first day that the format has."""
    found = re.fullmatch(rb"(\d\d)\D(\d\d)\D(\d\d)" * 2, fixed[168:184])
    if not found or fixed[88:].startswith(b"Startdate X") or fixed[168:176] == b"01.01.85":
        return None
    day, month, year, *clock = map(int, found.groups())
    return moment_of(year + (1900 if year >= 85 else 2000), month, day, *clock)


def _traits(fixed: bytes, start: datetime | None) -> dict[str, str | float]:
    if not (patient := _PATIENT.match(fixed[8:88])):
        return {}
    sex, day, month, year = patient.groups(b"0")
    born = moment_of(int(year), _MONTHS.find(month) // 3 + 1, int(day))
    return traits_of(sex.decode(), years_between(born, start))


def _number(field: bytes) -> float:
    return float(field.replace(b",", b".").strip(b" \0") or "nan")


def _physical(records: np.ndarray, header: _Header, signal: _Signal, in_mv: bool) -> np.ndarray:
    gain = (signal.physical[1] - signal.physical[0]) / (signal.digital[1] - signal.digital[0])
    data = np.ascontiguousarray(records[:, signal.place]).ravel()
    digital = data.view("<i2") if header.sample_bytes == 2 else little_endian_24(data)
    scale = millivolts_per(signal.unit) if in_mv else 1.0
    return ((digital - signal.digital[0]) * gain + signal.physical[0]) * scale


def _samples(
    request: Request, header: _Header, leads: list[_Signal], fs: float, in_mv: bool
) -> Iterator[np.ndarray | int]:
    origin, position, count = None, 0, leads[0].count
    for records in _record_blocks(request, header):
        samples = side_by_side([_physical(records, header, lead, in_mv) for lead in leads])
        if not header.discontinuous:
            yield samples
            continue
        for onset, record in zip(_onsets(header, records), np.split(samples, len(records)), strict=True):
            origin = onset if origin is None else origin
            missing = round((onset - origin) * fs) - position
            if missing < -count / 2:
                raise AfiblabError(f"its data records overlap or run backwards, {onset - origin:g} s in.")
            if missing > 1:  # one sample may be rounding
                yield missing
                position += missing
            yield record
            position += len(record)


def _record_blocks(request: Request, header: _Header) -> Iterator[np.ndarray]:
    size = header.signals[-1].place.stop
    step = max(1, BLOCK_BYTES // size)
    with request.open() as file:
        file.seek(256 * (len(header.signals) + 1))
        for start in range(0, header.records, step):
            yield np.frombuffer(file.read(min(step, header.records - start) * size), np.uint8).reshape(
                -1, size
            )


def _onsets(header: _Header, records: np.ndarray) -> Iterator[float]:
    """When each data record starts, in seconds: EDF+D puts that first in its annotations."""
    place = next((signal.place for signal in header.signals if signal.is_annotation), slice(0))
    for record in records:
        onset = _ONSET.match(record[place].tobytes())
        if not onset:
            raise AfiblabError("it is marked as having gaps (EDF+D), but a data record has no start time.")
        yield float(onset[1])
