"""CSV and text: a waveform, beat intervals or heart rates in one column, with or without times."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from typing import IO

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers import events
from afiblab.readers.about import About, later
from afiblab.readers.cells import Clock
from afiblab.readers.channels import (
    choose_channel,
    distinct_names,
    has_word,
    impersonal,
    is_voltage,
    kind_of,
    millivolts_per,
    with_other_leads,
)
from afiblab.readers.column_names import changes_a_second, signal_names
from afiblab.readers.columns import Rows, Table
from afiblab.readers.request import NO_START, Request
from afiblab.readers.table_intervals import read_intervals
from afiblab.readers.timing import (
    EARLIEST_SHEET_DAY,
    Pace,
    TimeColumn,
    find_time,
    has_dates,
    rounded_rate,
    timed_by_packet,
    with_gaps,
    zero_of,
)
from afiblab.readers.waveform import Waveform
from afiblab.recording import Kind, Recording

_BURST_S = 0.5  # uneven times are those of radio packets, and show only longer gaps


def read_file(request: Request, _: IO[bytes]) -> Waveform | Recording:
    return read(request, Table.of(request))


def read(request: Request, table: Table) -> Waveform | Recording:
    time, signals = find_time(table.layout)
    if has_dates(table.layout):
        request.remark(NO_START)
    names = signal_names(request, table, signals, time)
    # What looks like a header may be a line about the patient, so messages give only the kinds.
    column, kind = choice = choose_channel(
        request,
        names,
        shown=[kind_of(name) or "" for name in names.values()],
        rate_of=lambda i: changes_a_second(request, table.layout, i, time),
    )
    if table.packets and kind == "rr" and column in table.packets.columns:
        column = table.packets.columns[0]
    elif table.packets and kind == "rr":
        table = replace(table, packets=None)
    read_too = table.packets.columns if table.packets else ()
    alike = [i for i, name in names.items() if kind_of(name) == kind and i != column and i not in read_too]
    if alike and kind != "ecg" and request.channel is None:
        request.remark(
            f"Of its {len(alike) + 1} columns of {kind}, the first was read. --channel picks another."
        )
    if kind == "rr":
        has_rates = "hr" in map(kind_of, names.values())
        if has_rates and not request.signal and request.channel is None and _is_empty(table, column):
            request.remark("Its column of intervals is empty, so its heart rate was read.")
            return read(replace(request, signal="hr"), table)
        return read_intervals(request, table, column, time)
    if kind == "hr":
        steps = [i for i, name in names.items() if has_word(name, "steps?")]
        return _heart_rate(request, table, [column, *steps[:1]], time)
    columns = with_other_leads(request, names, choice)
    return _waveform(
        request, replace(table, lenient=tuple(columns[1:])), {i: names[i] for i in columns}, time, kind
    )


def _is_empty(table: Table, column: int) -> bool:
    """As where a logger leaves room for intervals that its sensor never sends."""
    return not any(np.nan_to_num(rows.values).any() for rows in table.blocks([column]))


def _waveform(
    request: Request, table: Table, names: dict[int, str], time: TimeColumn, kind: Kind
) -> Waveform:
    columns, clock = list(names), Clock()
    name = names[columns[0]]
    blocks = table.blocks([*columns, *time.number], time.moment, clock)
    first = next(blocks, None)
    if first is None:
        raise AfiblabError("the column to read is empty. Pick another with --channel.")
    rows: Iterator[Rows] = chain([first], blocks)
    has_time, filled = np.isfinite(first.values[:, -1]), np.isfinite(first.values[:, 0])
    if time and 0 < has_time[filled].sum() <= filled.sum() / 2:
        rows = timed_by_packet(rows, time_is_first=bool(has_time[filled.argmax()]))
        rows = chain([first := next(rows)], rows)
    stated = table.layout.stated_rate
    samples: Iterator[np.ndarray | int] = (block.values[:, : len(columns)] for block in rows)
    times = first.values[np.isfinite(first.values[:, -1]), -1]
    unit = None
    if time and (pace := Pace.of(times)):
        samples = with_gaps(rows, pace)
        unit = time.unit_s(times) or _only_possible_unit(time, pace, first, named=kind_of(name) == kind)
        if unit:
            timed = rounded_rate(pace.rate / unit, len(times))
            if stated and abs(stated / timed - 1) > 0.02:
                raise AfiblabError(f"its header says {stated:g} Hz, but its times say {timed:g} Hz.")
            stated = stated or timed
    elif time and (unit := time.unit_s(times)) and (fs := stated or request.fs):
        samples = with_gaps(rows, Pace(_BURST_S / unit, fs * unit, measured=False))
    if time and not stated and not request.fs:
        cause = "has no unit, as in 'time (ms)'" if pace else "does not rise evenly"
        raise AfiblabError(
            f"its time column {cause}, so the sampling rate is unknown. Give it in Hz with --fs."
        )
    units = [re.sub(r"^V\d?\b|(?<![^\W_])V\d", "", name, flags=re.I) for name in names.values()]
    scale = np.array([millivolts_per(unit) if kind == "ecg" else 1.0 for unit in units])
    start = (
        later(zero_of(table.layout, time, clock, times[:1] * unit), times[0] * unit)
        if unit and len(times)
        else None
    )
    fs = request.rate(stated)
    if time and not has_time[0]:  # the first time is that of a packet's last sample
        start = later(start, -has_time.argmax() / fs)
    channels = distinct_names({column: impersonal(name) for column, name in names.items()}, columns)
    about = About(channels, all(map(is_voltage, units)), start)
    scaled = (block if isinstance(block, int) else block * scale for block in samples)
    return Waveform(kind, fs, scaled, about)


def _only_possible_unit(time: TimeColumn, pace: Pace, first: Rows, named: bool) -> float | None:
    """Units lie a thousand times apart, so at most one gives a rate that a waveform can have."""
    if 20 <= pace.rate <= 10_000:
        return 1.0
    values = first.values[:, 0]
    could_be_heart_rates = (
        not named and not ((values < events.LOWEST_BPM) | (values > events.HIGHEST_BPM)).any()
    )
    if not time.name or could_be_heart_rates or abs(pace.rate - 1) < 0.01:  # steps of 1 may count samples
        return None
    return next((unit for unit in (1e-3, 1e-6, 1e-9) if 20 <= pace.rate / unit <= 2000), None)


def _heart_rate(request: Request, table: Table, columns: list[int], time: TimeColumn) -> Recording:
    clock = Clock(hours_first=not has_word(time.name, "elapsed|mm:ss|duration"))
    values = table.whole([*columns, *time.number], time.moment, clock).values
    if time.number and not time.name and request.fs:  # an unnamed column may only count the rows
        time = TimeColumn()
    if time:
        times = values[:, -1] * (time.unit_s(values[:, -1]) or _unit_of_readings(time, values[:, -1]))
    else:
        times = np.arange(len(values)) / request.rate(table.layout.stated_rate)
    steps = np.column_stack([times, values[:, 1]]) if len(columns) > 1 else np.empty((0, 2))
    zero = zero_of(table.layout, time, clock, times) if time else None
    return events.from_heart_rate(request, times, values[:, 0], steps[np.isfinite(steps).all(axis=1)], zero)


def _unit_of_readings(time: TimeColumn, times: np.ndarray) -> float:
    steps = np.diff(np.unique(times[np.isfinite(times)]))
    step = np.median(steps) if len(steps) else 1
    if step < 0.05 and EARLIEST_SHEET_DAY < np.nanmin(times) < 80_000:
        return 86400.0  # a spreadsheet's dates, which count days
    if step < 500 and (time.name or step != 1):
        return 1.0
    raise AfiblabError("its time column has no unit. Name it in the header, as in 'time (s)' or 'time (ms)'.")
