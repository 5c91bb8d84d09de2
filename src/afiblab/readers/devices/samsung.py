"""Samsung Health's heart rate. Its times are in UTC, with the wearer's offset beside them."""

import re
from datetime import UTC, timedelta, timezone
from typing import IO

import numpy as np

from afiblab.readers import events
from afiblab.readers.devices.named_rows import named_rows, number_in, times_in
from afiblab.readers.request import Request
from afiblab.recording import Recording


def read(request: Request, file: IO[bytes]) -> Recording:
    request.kind_among("hr")
    lines, starts, rates, offsets, sources = [], [], [], [], []
    for line, row in named_rows(file, "start_time", "heart_rate"):
        if row.get("binning_data"):
            request.remark(
                "Some readings are an hour's mean. The minutes behind them, in jsons/, were not read."
            )
        lines.append(line)
        starts.append(row["start_time"])
        rates.append(number_in(row["heart_rate"], line))
        offsets.append(row.get("time_offset", ""))
        sources.append(row.get("deviceuuid", ""))
    times, zero = times_in(starts, lines)
    if zero and lines:
        zero = zero.replace(tzinfo=zero.tzinfo or UTC).astimezone(_zone(offsets[times.argmin()]))
    rows = np.column_stack([times, rates, events.numbered(sources)])
    return events.from_heart_rate(request, *events.one_source_at_a_time(request, rows), zero=zero)


def _zone(offset: str) -> timezone:
    if not (found := re.fullmatch(r"UTC([-+])([01]\d):?([0-5]\d)", offset)):
        return UTC
    return timezone(int(f"{found[1]}1") * timedelta(hours=int(found[2]), minutes=int(found[3])))
