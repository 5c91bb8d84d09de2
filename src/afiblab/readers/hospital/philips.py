"""Philips XML (Sierra ECG 1.03 and 1.04), plain or packed with XLI.

XLI is unpacked here, because the sierraecg package sets no limit on how far a block may grow.
"""

import struct
from typing import IO

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers import limits
from afiblab.readers.about import iso_moment, traits_of, years_between
from afiblab.readers.hospital.codes import lead_name
from afiblab.readers.hospital.xml_tree import from_base64, number_of, read_tree, text_at
from afiblab.readers.leads import Lead, from_leads
from afiblab.readers.request import Request
from afiblab.readers.waveform import Waveform

_TWELVE = ["I", "II", "III", "aVR", "aVL", "aVF", "V1", "V2", "V3", "V4", "V5", "V6"]
_DAMAGED = "its samples are damaged or cut short."
_END_CODE = 1023  # of 10 bits


def read(request: Request, file: IO[bytes]) -> Waveform:
    root = read_tree(request, file)
    if (waves := root.find(".//parsedwaveforms")) is None:
        raise AfiblabError("it has no parsedwaveforms, which hold the rhythm.")
    stated = {child.tag: (child.text or "").strip() for child in root.findall(".//signalcharacteristics/*")}
    stated |= waves.attrib
    fs = number_of(stated.get("samplespersecond") or stated.get("samplingrate", ""), "sampling rate")
    microvolts = number_of(stated.get("resolution") or stated.get("signalresolution") or "0", "resolution")
    count = round(number_of(stated.get("durationperchannel", ""), "duration") * fs / 1000)
    names = [lead_name(label) for label in stated.get("leadlabels", "").split()] or _TWELVE
    limits.require_within(count * len(names), limits.PACKED_SAMPLES, "samples for this format")
    if count < 2:
        raise AfiblabError("it holds no samples.")
    counts = _counts(stated, waves.text or "", names, count)
    if microvolts > 0 and (pulse := _calibration_length(counts, round(1000 / microvolts), fs)):
        request.remark("The calibration pulse at its end was left out.")
        counts = counts[:, :-pulse]
    leads = [
        Lead(name, lead, fs, microvolts / 1000 or None) for name, lead in zip(names, counts, strict=True)
    ]
    start = iso_moment("T".join(text_at(root, "dataacquisition", part) for part in ("date", "time")))
    age = text_at(root, ".//age/years") or years_between(iso_moment(text_at(root, ".//dateofbirth")), start)
    return from_leads(
        request, leads, start, traits_of(text_at(root, ".//sex"), age, text_at(root, ".//machine"))
    )


def _counts(stated: dict[str, str], text: str, names: list[str], count: int) -> np.ndarray:
    """A row for each lead."""
    packing = (stated.get("compression") or stated.get("compressmethod") or "uncompressed").lower()
    packed = packing != "uncompressed" and stated.get("compressflag", "").lower() != "false"
    if stated.get("dataencoding", "").lower() == "plain":
        try:
            values = np.array(text.split(None, count * len(names))[: count * len(names)], float)
        except ValueError:
            raise AfiblabError(_DAMAGED) from None
    elif not packed:
        data = from_base64(text)
        values = np.frombuffer(data, "<i2", len(data) // 2)
    elif packing == "xli":
        return _with_limb_leads(_unpacked(from_base64(text), len(names), count), names)
    else:
        raise AfiblabError("its samples are packed in another way than XLI.")
    if len(values) < count * len(names):
        raise AfiblabError(_DAMAGED)
    return values[: count * len(names)].reshape(-1, count)


def _unpacked(data: bytes, leads: int, count: int) -> np.ndarray:
    """Each lead's block holds second differences, all their high bytes and then all their low ones."""
    rows, position = [], 0
    for _ in range(leads):
        if position + 8 > len(data):
            raise AfiblabError(_DAMAGED)
        size, _, first = struct.unpack_from("<Ihh", data, position)
        unpacked = _lzw(data[position + 8 : position + 8 + size], 2 * count)
        high, low = np.frombuffer(unpacked, np.uint8).reshape(2, -1).astype(np.uint16)
        words = (high << 8 | low).view(np.int16).astype(np.int64)
        bends = np.concatenate([[first], words[2:-1] - 64])[: count - 2]
        steps = words[1] - words[0] - np.append(0, np.cumsum(bends))
        rows.append((words[0] + np.append(0, np.cumsum(steps))).astype(np.int16))
        position += 8 + size
    return np.array(rows, np.int32)


def _lzw(data: bytes, size: int) -> bytes:
    bits = np.unpackbits(np.frombuffer(data[: 2 * size + 8], np.uint8))
    codes = bits[: len(bits) // 10 * 10].reshape(-1, 10) @ (1 << np.arange(9, -1, -1, dtype=np.uint16))
    words, last, unpacked = [bytes([byte]) for byte in range(256)], b"", bytearray()
    for code in codes.tolist():
        if code == _END_CODE or len(unpacked) > size:
            break
        if code > len(words) - (not last):
            raise AfiblabError(_DAMAGED)
        word = words[code] if code < len(words) else last + last[:1]
        if last and len(words) < _END_CODE:
            words.append(last + word[:1])
        unpacked += (last := word)
    if len(unpacked) not in (size, size - 1):
        raise AfiblabError(_DAMAGED)
    return bytes(unpacked).ljust(size, b"\0")


def _with_limb_leads(rows: np.ndarray, names: list[str]) -> np.ndarray:
    """Four limb leads are stored as what is left when they are worked out from I and II."""
    if names[:6] == _TWELVE[:6]:
        rows[2] = rows[1] - rows[0] - rows[2]
        rows[3] = -rows[3] - (rows[0] + rows[1]) // 2
        rows[4] = (rows[0] - rows[2]) // 2 - rows[4]
        rows[5] = (rows[1] + rows[2]) // 2 - rows[5]
    return rows


def _calibration_length(rows: np.ndarray, millivolt: int, fs: float) -> int:
    """Machines end every lead with a square pulse of 1 mV, which would pass for a beat."""
    last_second = rows[:2, ::-1][:, : int(fs)]
    low, high = (np.abs(last_second - level) <= 2 for level in (0, millivolt))
    length = int((low | high).all(axis=0).cumprod().sum())
    return length if high[:, :length].all(axis=0).sum() > 0.05 * fs else 0
