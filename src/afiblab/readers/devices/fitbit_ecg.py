"""Fitbit's ECG: a row for each reading, with its samples in one cell."""

from datetime import UTC, datetime
from typing import IO

from afiblab.readers import limits
from afiblab.readers.about import iso_moment
from afiblab.readers.devices.named_rows import named_rows, numbers_in
from afiblab.readers.devices.strips import Strip, from_strips
from afiblab.readers.request import Request
from afiblab.readers.waveform import Waveform

_RATE_HZ = 250


def read(request: Request, file: IO[bytes]) -> Waveform:
    request.require_size_within(limits.SMALL_FILE_BYTES)
    strips = []
    for line, row in named_rows(file, "waveform_samples", listed="waveform_samples"):
        if len(counts := numbers_in(row["waveform_samples"], line)):
            strips.append(Strip(counts, request.fs or _RATE_HZ, _start(row.get("reading_time", ""))))
        else:
            request.remark("Rows without samples were left out.")
    if not request.fs:
        request.remark(f"The file states no rate, so Fitbit's {_RATE_HZ} Hz was assumed.")
    return from_strips(request, strips, millivolts=False)


def _start(text: str) -> datetime | None:
    try:
        return datetime.strptime(text, "%a %b %d %H:%M:%S UTC %Y").replace(tzinfo=UTC)
    except ValueError:
        return iso_moment(text)
