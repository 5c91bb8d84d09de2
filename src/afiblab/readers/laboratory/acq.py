"""Biopac's AcqKnowledge files, through bioread."""

import io
import logging
import math
import warnings
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers import limits
from afiblab.readers.laboratory.sampled import Channel, in_blocks, read_sampled
from afiblab.readers.request import Request
from afiblab.readers.text import whole_bytes
from afiblab.readers.waveform import Waveform
from afiblab.recording import Recording

_LONGEST_PATTERN = 2**20  # samples, until channels of different rates line up again


def read(request: Request, file: IO[bytes]) -> Waveform | Recording:
    try:
        import bioread  # not in the plain install, as it brings pytest along
    except ImportError:
        raise AfiblabError("Biopac's .acq files need one more package: pip install bioread.") from None
    logging.getLogger("bioread").disabled = True  # it would print what the error below says
    request.require_size_within(limits.ARRAY_FILE_BYTES)
    data = whole_bytes(file, limits.ARRAY_FILE_BYTES)
    with _explaining_damage():
        header = bioread.read_headers(io.BytesIO(data))
        _check_sizes(header, data)
        channels = [Channel(c.name, c.units, c.samples_per_second, c.point_count) for c in header.channels]

    def blocks(positions: list[int]) -> Iterator[np.ndarray]:
        with _explaining_damage():
            loaded = bioread.read(io.BytesIO(data), positions).channels
            arrays = [loaded[i].data.reshape(loaded[i].point_count) for i in positions]
        return in_blocks(arrays)

    return read_sampled(request, channels, blocks)


def _check_sizes(header: Any, data: bytes) -> None:
    """bioread sets aside all the memory that a header asks for, and unpacks without a limit."""
    size = sum(channel.data_length for channel in header.channels)
    dividers = [channel.frequency_divider for channel in header.channels]
    limits.require_within(size, limits.ARRAY_FILE_BYTES, "bytes for this format")
    if min(dividers) < 1 or math.lcm(*dividers) * len(dividers) > _LONGEST_PATTERN:
        raise ValueError
    if min(channel.point_count for channel in header.channels) < 0:
        raise ValueError
    if not header.is_compressed:
        if size > len(data):
            raise ValueError
        return
    limits.require_unpacked_within(size, len(data))
    for channel, packed in zip(header.channels, header.channel_compression_headers, strict=True):
        stream = zlib.decompressobj()
        part = data[packed.compressed_data_offset :][: packed.compressed_data_len]
        if len(stream.decompress(part, channel.data_length + 1)) != channel.data_length:
            raise ValueError


@contextmanager
def _explaining_damage() -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except AfiblabError:
        raise
    except Exception:  # bioread raises many types on damaged bytes
        raise AfiblabError("its AcqKnowledge data is damaged or cut short.") from None
