"""AliveCor's .atc files: after 12 bytes, blocks of a name, a length, the content and a sum of the bytes."""

import struct
from typing import IO

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers.about import iso_moment, traits_of
from afiblab.readers.leads import Lead, from_leads
from afiblab.readers.request import Request
from afiblab.readers.text import whole_bytes
from afiblab.readers.waveform import Waveform

_LEADS = {b"ecg ": "I", b"ecg2": "II", b"ecg3": "III", b"ecg4": "aVR", b"ecg5": "aVL", b"ecg6": "aVF"}
_SIXTEEN_BITS = 1
_MOST_BLOCKS = 1000


def read(request: Request, file: IO[bytes]) -> Waveform:
    blocks = _blocks(whole_bytes(file))
    if len(blocks.get(b"fmt ", b"")) < 5:
        raise AfiblabError("it has no block with its sampling rate.")
    form, fs, nanovolts = struct.unpack_from("<BHH", blocks[b"fmt "])
    if form != _SIXTEEN_BITS:
        raise AfiblabError(f"its samples are in Kardia's format {form}, and only format 1 can be read.")
    leads = [
        Lead(name, np.frombuffer(blocks[key], "<i2", len(blocks[key]) // 2), fs, nanovolts / 1e6 or None)
        for key, name in _LEADS.items()
        if key in blocks
    ]
    start = iso_moment(blocks.get(b"info", b"")[:32].partition(b"\0")[0].decode("latin-1"))
    return from_leads(request, leads, start, traits_of(device="Kardia"))


def _blocks(data: bytes) -> dict[bytes, bytes]:
    blocks, position = dict[bytes, bytes](), 12
    while position < len(data):
        end = position + 8 + int.from_bytes(data[position + 4 : position + 8], "little")
        if end + 4 > len(data):
            raise AfiblabError("it is cut short.")
        total = int(np.frombuffer(data[position:end], np.uint8).sum(dtype=np.uint64)) % 2**32
        name = data[position : position + 4]
        if (
            total != int.from_bytes(data[end : end + 4], "little")
            or name in blocks
            or len(blocks) > _MOST_BLOCKS
        ):
            raise AfiblabError(
                f"it is damaged: block {len(blocks) + 1} fails its checksum, or repeats another."
            )
        blocks[name], position = data[position + 8 : end], end + 4
    return blocks
