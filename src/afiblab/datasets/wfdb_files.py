"""WFDB headers and signals, checked against what the publisher says of them."""

from pathlib import Path
from typing import Any

import numpy as np

from afiblab.datasets.folders import Folder, reading
from afiblab.errors import AfiblabError, unknown

_BYTES_A_SAMPLE = {"16": 2, "212": 1.5, "80": 1, "24": 3, "32": 4}


def read_header(folder: Folder, record: Path) -> Any:
    """The header as a `wfdb.Record`. `record` is a path with no suffix."""
    import wfdb

    path = record.with_suffix(".hea")
    with reading(path, "header"):
        header = wfdb.rdheader(str(record))
        # wfdb fills in a missing rate, and overlooks missing lines.
        described = len(header.file_name or [])
        if header.sig_len is None or not header.fs > 0:
            raise ValueError("its first line gives no rate or no length")
        if described != header.n_sig:
            raise ValueError(f"it describes {described} of its {header.n_sig} signals")
        if header.n_sig and None in header.sig_name:
            raise ValueError("a signal's line is cut short")
        folder.verify(path)
    return header


def choose_channel(record: Path, header: Any, channel: str | int) -> int:
    """The index of a channel given by number from 1, by name, or by the name's part before a comma."""
    names = [name.split(",")[0].strip() for name in header.sig_name]
    for index, name in enumerate(names):
        if str(channel).lower() in (name.lower(), str(index + 1)):
            return index
    raise AfiblabError(f"{record}.hea: {unknown('channel', channel, names)}")


def read_samples(folder: Folder, record: Path, header: Any, index: int) -> np.ndarray:
    return read_channels(folder, record, header, [index])[0]


def read_channels(folder: Folder, record: Path, header: Any, indexes: list[int]) -> list[np.ndarray]:
    """In physical units, with NaN where the file marks a sample as missing."""
    import wfdb

    index = indexes[0]
    path = record.with_name(header.file_name[index])
    with reading(path, "signal file"):
        width = _BYTES_A_SAMPLE.get(header.fmt[index], 0) * header.file_name.count(path.name)
        size, expected = path.stat().st_size, (header.byte_offset[index] or 0) + int(width * header.sig_len)
        if size < expected:
            raise ValueError(f"it is cut short, at {size:,} of the {expected:,} bytes that its header gives")
        signals = wfdb.rdrecord(str(record), physical=False, return_res=32)
        if not folder.verify(path):
            for stated, total in zip(header.checksum, signals.d_signal.sum(0, dtype=np.int64), strict=True):
                if stated and (total - stated) % 2**16:  # some publishers write 0 for every checksum
                    raise ValueError("its checksum differs from the one in its header")
        physical = signals.dac(return_res=32)
        return [np.ascontiguousarray(physical[:, at], np.float32) for at in indexes]
