"""SCP-ECG (EN 1064), versions 1 and 2: section 3 lists the leads, and section 6 holds the rhythm."""

import binascii
import struct
from datetime import datetime
from typing import IO

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers import limits
from afiblab.readers.about import moment_of, traits_of, years_between
from afiblab.readers.hospital.codes import LEADS_BY_NUMBER
from afiblab.readers.hospital.scp_huffman import decode, read_tables
from afiblab.readers.leads import Lead, from_leads
from afiblab.readers.request import Request
from afiblab.readers.text import whole_bytes
from afiblab.readers.waveform import Waveform

_SECTION_HEADER = 16
_PATIENT, _HUFFMAN, _LEADS, _BEAT_PLACES, _REFERENCE_BEAT, _RHYTHM = range(1, 7)
_AGE, _BORN, _SEX, _DATE, _TIME = 4, 5, 8, 25, 26  # tags of the patient's section


def read(request: Request, file: IO[bytes]) -> Waveform:
    try:
        sections = _sections(whole_bytes(file))
        if _LEADS not in sections or _RHYTHM not in sections:
            raise AfiblabError("it has no section with the rhythm. A reference beat shows none.")
        leads, (start, traits) = _leads(sections), _about(sections.get(_PATIENT, b""))
    except (struct.error, ValueError, LookupError, ZeroDivisionError):
        raise AfiblabError("its SCP-ECG data is damaged or cut short.") from None
    return from_leads(request, leads, start, traits)


def _sections(data: bytes) -> dict[int, bytes]:
    checksum, size, _, _, index_size, version = struct.unpack_from("<HIHHIB", data)
    if size > len(data):
        raise AfiblabError(f"it is cut short: it holds {len(data):,} of {size:,} bytes.")
    if binascii.crc_hqx(data[2:size], 0xFFFF) != checksum:
        raise AfiblabError("it is damaged: it fails its checksum.")
    if version >= 30:
        raise AfiblabError("it is SCP-ECG of version 3, and only 1 and 2 can be read.")
    index = data[6 + _SECTION_HEADER : 6 + index_size]
    places = {
        number: (first - 1, length)
        for number, length, first in struct.iter_unpack("<HII", index[: len(index) // 10 * 10])
    }
    return {
        n: data[at + _SECTION_HEADER : at + length]
        for n, (at, length) in places.items()
        if length and n <= _RHYTHM
    }


def _leads(sections: dict[int, bytes]) -> list[Lead]:
    count, flags = sections[_LEADS][:2]
    listed = [struct.unpack_from("<IIB", sections[_LEADS], 2 + 9 * i) for i in range(count)]
    lengths = [max(0, last - first + 1) for first, last, _ in listed]
    limits.require_within(sum(lengths), limits.PACKED_SAMPLES, "samples for this format")
    if sections[_RHYTHM][5]:
        raise AfiblabError("it is packed with loss, at two rates (bimodal). Export it without compression.")
    rows, step_us, mv = _signals(sections, _RHYTHM, lengths)
    if flags & 1:
        _add_reference_beats(rows, sections, step_us, [first for first, _, _ in listed])
    names = [LEADS_BY_NUMBER.get(code, "") for _, _, code in listed]
    return [
        Lead(name, row, 1e6 / step_us, 1.0 if mv else None) for name, row in zip(names, rows, strict=True)
    ]


def _signals(
    sections: dict[int, bytes], number: int, lengths: list[int]
) -> tuple[list[np.ndarray], int, bool]:
    """Each lead's samples, the microseconds between them, and whether they are in mV."""
    section, tables = sections[number], read_tables(sections[_HUFFMAN]) if _HUFFMAN in sections else None
    nanovolts, step_us, differences, _, *sizes = struct.unpack_from(f"<HHBB{len(lengths)}H", section)
    rows, position = [], 6 + 2 * len(lengths)
    for size, length in zip(sizes, lengths, strict=True):
        data, position = section[position : position + size], position + size
        values = np.array(
            decode(data, length, tables) if tables else np.frombuffer(data, "<i2", length), float
        )
        if differences == 2 and length > 1:  # the first two are samples
            values[1] -= 2 * values[0]
        elif differences > 2:
            raise ValueError
        for _ in range(differences):
            values = np.cumsum(values)
        rows.append(values * (nanovolts / 1e6 or 1))
    return rows, step_us, nanovolts > 0


def _add_reference_beats(
    rows: list[np.ndarray], sections: dict[int, bytes], step_us: int, firsts: list[int]
) -> None:
    """The rhythm section then holds only what is left when a typical beat is taken off each such beat."""
    length_ms, centre, count = struct.unpack_from("<3H", sections[_BEAT_PLACES])
    length = length_ms * 1000 // step_us
    limits.require_within(
        length * len(rows) * max(1, count), limits.PACKED_SAMPLES * 8, "samples for this format"
    )
    limits.require_within(length * len(rows), limits.PACKED_SAMPLES, "samples for this format")
    beats, beat_step_us, _ = _signals(sections, _REFERENCE_BEAT, [length] * len(rows))
    if beat_step_us != step_us:
        raise ValueError
    for i in range(count):
        kind, start, fiducial, end = struct.unpack_from("<HIII", sections[_BEAT_PLACES], 6 + 14 * i)
        for row, beat, first in zip(rows, beats, firsts, strict=True) if kind == 0 and start else ():
            shift = fiducial - centre + 1 - first  # all these count from 1
            low, high = max(start - first, shift, 0), min(end - first + 1, shift + length, len(row))
            if low < high:
                row[low:high] += beat[low - shift : high - shift]


def _about(section: bytes) -> tuple[datetime | None, dict[str, str | float]]:
    fields, position = {}, 0
    while position + 3 <= min(len(section), limits.MB) and section[position] != 255:
        tag, size = struct.unpack_from("<BH", section, position)
        fields[tag], position = section[position + 3 : position + 3 + size], position + 3 + size

    def field(tag: int, form: str) -> tuple[int, ...]:
        return struct.unpack_from(form, fields.get(tag, b"") + bytes(4))

    start = moment_of(*field(_DATE, "<HBB"), *field(_TIME, "3B")) if _TIME in fields else None
    age, unit = field(_AGE, "<HB")
    years = age if unit == 1 and age else years_between(moment_of(*field(_BORN, "<HBB")), start)
    return start, traits_of({1: "m", 2: "f"}.get(field(_SEX, "B")[0], ""), years)
