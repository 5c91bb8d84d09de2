"""Google's newer Fitbit archive: a CSV of heart rate a day and one of steps a month, in UTC."""

import re

import numpy as np

from afiblab.readers import events, fitbit, limits, signatures
from afiblab.readers.about import UNIX_EPOCH
from afiblab.readers.devices.named_rows import named_rows, number_in, times_in
from afiblab.readers.members import named, opened
from afiblab.readers.request import Member, Request
from afiblab.recording import Recording


def read_archive(request: Request, members: list[Member]) -> Recording:
    request.kind_among("hr")
    rows = _readings(members, signatures.GOOGLE_HEART_FILE, "beats_per_minute")
    rates = np.column_stack(events.one_source_at_a_time(request, rows))
    steps = _readings(members, signatures.GOOGLE_STEPS_FILE, "steps")[:, :2]
    if named(members, signatures.FITBIT_HEART_FILE):
        # The older JSON files repeat the same readings, and may reach further back.
        older = fitbit.archive_readings(request, members)
        rates, steps = (_extended(new, old) for new, old in zip((rates, steps), older, strict=True))
    return events.from_heart_rate(request, rates[:, 0], rates[:, 1], steps[steps[:, 1] > 0], UNIX_EPOCH)


def _readings(members: list[Member], name: re.Pattern[str], column: str) -> np.ndarray:
    """Rows of time, value and source."""
    blocks, sources, count = [np.empty((0, 3))], dict[str, int](), 0
    for file in opened(named(members, name)):
        lines, stamps, values, devices = [], [], [], []
        for line, row in named_rows(file, "timestamp", column):
            lines.append(line)
            stamps.append(row["timestamp"])
            values.append(number_in(row[column], line))
            devices.append(sources.setdefault(row.get("data_source", ""), len(sources)))
        times, zero = times_in(stamps, lines)
        blocks.append(np.column_stack([times + fitbit.seconds_since_1970(zero), values, devices]))
        count += len(lines)
        limits.require_within(count, limits.READINGS, "readings")
    return np.concatenate(blocks)


def _extended(new: np.ndarray, old: np.ndarray) -> np.ndarray:
    """With the old readings of the hours that have no new one."""
    return np.concatenate([new, old[~np.isin(old[:, 0] // 3600, new[:, 0] // 3600)]])
