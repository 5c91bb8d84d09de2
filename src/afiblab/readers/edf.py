"""EDF, EDF+ and BDF, a few data records at a time. The patient's fields are never parsed."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers import events, limits
from afiblab.readers.channels import choose_channel, millivolts_per
from afiblab.readers.request import Request
from afiblab.readers.text import decode
from afiblab.readers.waveform import BLOCK_BYTES, Waveform, little_endian_24
from afiblab.recording import Recording

_FIELD_WIDTHS = (16, 80, 8, 8, 8, 8, 8, 80, 8)
_ONSET = re.compile(rb"([-+]\d{1,12}(?:\.\d*)?)[\x14\x15]")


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


@dataclass(frozen=True)
class _Header:
    signals: list[_Signal]
    records: int
    record_s: float
    sample_bytes: int
    discontinuous: bool


def matches(head: bytes) -> bool:
    versions = (b"0       ", b"\xffBIOSEMI")
    return head.startswith(versions) and head[252:256].strip().isdigit() and b"\n" not in head[168:256]


def read(request: Request) -> Waveform | Recording:
    try:
        header = _read_header(request.path)
    except (ValueError, OverflowError, IndexError):
        raise AfiblabError("its EDF header is damaged or cut short.") from None
    labels = {i: signal.label for i, signal in enumerate(header.signals) if not signal.is_annotation}
    position, kind = choose_channel(request, labels)
    signal = header.signals[position]
    if signal.digital[0] == signal.digital[1] or not np.isfinite([*signal.physical, *signal.digital]).all():
        raise AfiblabError(f"channel {position + 1} has no valid range of values in the EDF header.")
    fs = request.rate(signal.count / header.record_s if 0 < header.record_s < np.inf else None)
    scale = millivolts_per(signal.unit) if kind == "ecg" else 1.0
    return events.from_channel(request, kind, fs, _samples(request.path, header, signal, fs, scale))


def _read_header(path: Path) -> _Header:
    with path.open("rb") as file:
        fixed = file.read(256)
        count = int(fixed[252:256])
        fields = [[file.read(width).strip(b" \0") for _ in range(count)] for width in _FIELD_WIDTHS]
    sample_bytes, end, signals = 3 if fixed[0] == 0xFF else 2, 0, []
    for label, _, unit, low, high, digital_low, digital_high, _, samples in zip(*fields, strict=True):
        if int(samples) < 1:
            raise ValueError
        start, end = end, end + int(samples) * sample_bytes
        ranges = (_number(low), _number(high)), (_number(digital_low), _number(digital_high))
        signals.append(_Signal(decode(label), decode(unit), *ranges, int(samples), slice(start, end)))
    limits.require_within(signals[-1].place.stop, limits.SMALL_FILE_BYTES, "bytes in a data record")
    stated, stored = int(fixed[236:244]), max(0, path.stat().st_size - 256 * (count + 1)) // end
    if stored < stated:
        raise AfiblabError(f"it is cut short: it holds {stored:,} of {stated:,} data records.")
    records = stated if stated > 0 else stored  # a recorder that stops early leaves -1
    return _Header(signals, records, _number(fixed[244:252]), sample_bytes, fixed[193:197] == b"DF+D")


def _number(field: bytes) -> float:
    return float(field.replace(b",", b".").strip(b" \0") or "nan")


def _samples(
    path: Path, header: _Header, signal: _Signal, fs: float, scale: float
) -> Iterator[np.ndarray | int]:
    gain = (signal.physical[1] - signal.physical[0]) / (signal.digital[1] - signal.digital[0])
    origin, position = None, 0
    for records in _record_blocks(path, header):
        data = np.ascontiguousarray(records[:, signal.place]).ravel()
        digital = data.view("<i2") if header.sample_bytes == 2 else little_endian_24(data)
        samples = ((digital - signal.digital[0]) * gain + signal.physical[0]) * scale
        if not header.discontinuous:
            yield samples
            continue
        for onset, record in zip(_onsets(header, records), samples.reshape(len(records), -1), strict=True):
            origin = onset if origin is None else origin
            missing = round((onset - origin) * fs) - position
            if missing < -signal.count / 2:
                raise AfiblabError(f"its data records overlap or run backwards, {onset - origin:g} s in.")
            if missing > 1:  # one sample may be rounding
                yield missing
                position += missing
            yield record
            position += len(record)


def _record_blocks(path: Path, header: _Header) -> Iterator[np.ndarray]:
    size = header.signals[-1].place.stop
    step = max(1, BLOCK_BYTES // size)
    with path.open("rb") as file:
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
