"""Parquet, a batch of rows at a time, through arro3: it takes a fifth of the space of pyarrow."""

import io
import sys
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from subprocess import DEVNULL, PIPE, Popen
from typing import IO, Any

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers import limits
from afiblab.readers.arrays import parquet_process
from afiblab.readers.arrays.array_table import BATCH_ROWS, read_columns
from afiblab.readers.cells import is_moment
from afiblab.readers.request import Request
from afiblab.readers.text import whole_bytes
from afiblab.readers.timing import epoch_times
from afiblab.readers.waveform import Waveform
from afiblab.recording import Recording

_TICKS_A_SECOND = {"s": 1, "ms": 1e3, "us": 1e6, "ns": 1e9}


def read(request: Request, _: IO[bytes]) -> Waveform | Recording:
    from arro3.core import DataType

    batches = _batches(request)
    if (first := next(batches, None)) is None:
        raise AfiblabError("it holds no rows.")
    limits.require_within(first.num_columns, limits.COLUMNS, "columns")
    names, zoned = {}, True
    for i, field in enumerate(first.schema):
        if DataType.is_numeric(field.type):
            names[i] = "index" if field.name.startswith("__index") else field.name
        elif DataType.is_timestamp(field.type) or DataType.is_duration(field.type):
            names[i], zoned = "time (s)", zoned and bool(field.type.tz)
        elif _holds_dates(first.column(i)):
            zero = epoch_times(first.column(i).slice(0, 1).to_pylist())[1]
            names[i], zoned = "time (s)", zoned and bool(zero and zero.tzinfo)
        else:
            request.remark("Its columns of text or lists were not read.")

    def columns() -> Iterator[list[np.ndarray]]:
        # Only the first batch is looked at twice.
        for batch in chain([first], batches):
            yield [_numbers(batch.column(i)) for i in names]

    content = read_columns(request, list(names.values()), columns)
    return content if zoned else _without_zone(content)


def _batches(request: Request) -> Iterator[Any]:
    from arro3.io import read_ipc_stream

    packed, unpacked = request.size(), 0
    command = [sys.executable, "-P", parquet_process.__file__, str(BATCH_ROWS)]
    with request.open() as file:
        data = whole_bytes(file, limits.ARRAY_FILE_BYTES) if request.member else None
        with Popen(command, stdin=file if data is None else PIPE, stdout=PIPE, stderr=DEVNULL) as child:
            assert child.stdout
            try:
                if child.stdin and data:
                    with child.stdin:
                        child.stdin.write(data)
                while size := int.from_bytes(child.stdout.read(parquet_process.LENGTH_BYTES)):
                    limits.require_unpacked_within(unpacked := unpacked + size, packed)
                    if len(stream := child.stdout.read(size)) == size:
                        yield from read_ipc_stream(io.BytesIO(stream))
                if child.wait():
                    raise AfiblabError("its Parquet data is damaged or cut short.")
            finally:
                child.kill()


def _holds_dates(column: Any) -> bool:
    from arro3.core import DataType

    is_text = any(
        test(column.type) for test in (DataType.is_string, DataType.is_large_string, DataType.is_string_view)
    )
    first = column.slice(0, 1).to_pylist() if is_text else [None]
    return bool(first[0] and ":" in first[0] and is_moment(first[0]) and first[0][:4].isdigit())


def _numbers(column: Any) -> np.ndarray:
    """Times as seconds, and NaN for a null."""
    from arro3.core import DataType

    ticks = 1.0
    if DataType.is_timestamp(column.type) or DataType.is_duration(column.type):
        ticks, column = _TICKS_A_SECOND[column.type.time_unit], column.cast(DataType.int64())
    if not DataType.is_numeric(column.type):
        times, zero = epoch_times([text or "" for text in column.to_pylist()])
        if not zero or zero.year > 1970:
            raise AfiblabError("its times are not all written as 2024-03-13T09:00:00.")
        return times
    floats = column.cast(DataType.float64())
    return (np.array(floats.to_pylist(), float) if floats.null_count else floats.to_numpy()) / ticks


def _without_zone(content: Waveform | Recording) -> Waveform | Recording:
    """Seconds since 1970 pass for UTC, but these were on a local clock."""
    if isinstance(content, Recording):
        return replace(content, started=content.started and content.started.removesuffix("+00:00"))
    start = content.about.start
    return replace(content, about=replace(content.about, start=start and start.replace(tzinfo=None)))
