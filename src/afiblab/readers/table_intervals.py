"""A table's column of beat intervals, and the checks that it is one."""

from dataclasses import replace
from itertools import chain

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers import events, limits
from afiblab.readers.about import iso_text, later
from afiblab.readers.cells import Clock
from afiblab.readers.channels import kind_of
from afiblab.readers.columns import Rows, Table
from afiblab.readers.request import Request
from afiblab.readers.timing import TimeColumn, zero_of
from afiblab.recording import Recording

_FEWEST_OF_A_WAVE = 400
# Values to average, against a fast sensor's noise; then the correlation of neighbouring steps, and their
# kurtosis. Of real intervals, slow deep breathing comes closest: 0.9 and 2.
_WAVE_FROM = ((1, 0.95, 0), (1, 0.6, 4), (1, 0.4, 15), (4, 0.75, 2.5))
_TICKS_A_MS = 1.024  # Bluetooth's unit


def read_intervals(request: Request, table: Table, column: int, time: TimeColumn) -> Recording:
    dates, names = Clock(), table.layout.names
    flags = [i for i in table.layout.sample if names[i].lower() == "blocker"][:1]  # Polar's 'unreliable'
    rows = replace(table, blank_is_missing=False).whole([column, *flags, *time.number], time.moment, dates)
    lines, values = _one_to_a_row(table, rows) if table.packets else rows
    filled = ~np.isnan(values[:, 0])
    if time:  # an empty cell is then a row of another signal, and the times show the gaps
        lines, values = lines[filled], values[filled]
    if not filled.any():
        raise AfiblabError("it holds no beat intervals.")
    intervals = values[:, 0] / (_TICKS_A_MS if "1024" in names[column] else 1)
    unreliable = values[:, 1] > 0 if flags else np.zeros(len(values), bool)
    if unreliable.any():
        request.remark(f"Intervals that the device marked as unreliable were left out: {unreliable.sum():,}.")
    if (
        len(intervals) > 20
        and (np.diff(intervals) > 0).all()
        and intervals[-1] > 10 * np.diff(intervals).max()
    ):
        raise AfiblabError("its values only rise, like the times of beats. Give the intervals between them.")
    grouped = (intervals >= 1) & (intervals < 10) & (intervals != np.round(intervals))
    if grouped.any() and (intervals > 150).sum() > max(1, 0.02 * len(intervals)):
        raise AfiblabError(
            f"line {lines[grouped.argmax()]} has {intervals[grouped.argmax()]:g} among milliseconds. "
            "Use one unit, and no thousands separators."
        )
    if not time or (not time.name and time.number and (np.diff(values[:, -1]) == 1).all()):  # row numbers
        recording = events.from_intervals(request, intervals, doubted=unreliable)
        if kind_of(table.layout.names[column]) != "rr" and _flows_like_a_wave(intervals):
            raise AfiblabError(
                "its values flow like a waveform's. Give --signal ecg or ppg, with --fs. "
                "If they are beat intervals, write RR on a line above them."
            )
        return recording
    unit = time.unit_s(values[:, -1]) or (
        1.0 if np.nanmedian(np.diff(np.unique(values[:, -1]), prepend=0)) < 150 else 1e-3
    )
    clock = np.where(np.abs(values[:, -1]) < 1e30, values[:, -1] * unit, np.nan)
    if not table.packets and _is_evenly_sampled(clock, intervals):
        raise AfiblabError(
            "its rows follow each other faster than its intervals last, so they are not one a beat. "
            "List each interval once, or check --signal."
        )
    zero = zero_of(table.layout, time, dates, clock)
    if (np.diff(clock) < 0).sum() > (np.diff(clock) > 0).sum():  # newest first
        order = np.argsort(-lines, kind="stable")
        lines, intervals, clock, unreliable = lines[order], intervals[order], clock[order], unreliable[order]
    whole_start = later(zero, clock[0]) if not (clock % 1).any() else None
    if table.packets:
        intervals, clock = _timed_by_packet(request, lines, intervals, clock)
    recording = events.from_intervals(request, intervals, clock, zero, unreliable)
    # A clock of whole seconds cannot place the first beat any closer.
    return replace(recording, started=iso_text(whole_start) or recording.started)


def _one_to_a_row(table: Table, rows: Rows) -> Rows:
    """Each row once for every interval that it holds."""
    assert table.packets
    counts, intervals = np.zeros(len(rows.lines), int), []
    places = dict(zip(rows.lines.tolist(), range(len(rows.lines)), strict=True))
    for number, line in enumerate(chain.from_iterable(table.line_blocks()), 1):
        if (place := places.get(number)) is not None and not np.isnan(rows.values[place, 0]):
            intervals += (found := table.packets.intervals(line))
            counts[place] = len(found)
            limits.require_within(len(intervals), limits.READINGS, "readings")
    values = np.repeat(rows.values, counts, axis=0)
    values[:, 0] = np.array(intervals, float)
    return Rows(np.repeat(rows.lines, counts), values)


def _timed_by_packet(
    request: Request, lines: np.ndarray, intervals: np.ndarray, clock_s: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The intervals, in ms if the clock shows that they were in 1/1024 s, and when each ended."""
    in_ms = np.median(intervals) > 100
    totals_s = np.cumsum(np.nan_to_num(intervals).clip(0, 1e9)) / (1000 if in_ms else 1)
    lasts = np.flatnonzero(np.diff(lines, append=-1))
    beaten_s, waited_s = np.diff(totals_s[lasts]), np.diff(clock_s[lasts])
    unbroken = np.abs(waited_s - beaten_s) < 2
    span_s = waited_s[unbroken].sum()
    if in_ms and span_s > 120 and abs(beaten_s[unbroken].sum() / span_s - _TICKS_A_MS) < 0.01:
        request.remark("By its clock, its intervals are in 1/1024 s, and were read so.")
        intervals, totals_s = intervals / _TICKS_A_MS, totals_s / _TICKS_A_MS
    return intervals, clock_s - (np.repeat(totals_s[lasts], np.diff(lasts, prepend=-1)) - totals_s)


def _flows_like_a_wave(values: np.ndarray) -> bool:
    """A wave goes on the way it went, with a steep stroke now and then. Intervals do so only gently."""
    values = values[np.abs(values) < 1e15]
    for size, smoothness, kurtosis in _WAVE_FROM:
        steps = np.diff(values[: len(values) // size * size].reshape(-1, size).mean(axis=1))
        if len(steps) >= _FEWEST_OF_A_WAVE and (scale := np.sqrt(np.mean(steps**2))):
            steps /= scale
            if np.mean(steps[1:] * steps[:-1]) > smoothness and np.mean(steps**4) > kurtosis:
                return True
    return False


def _is_evenly_sampled(clock_s: np.ndarray, intervals: np.ndarray) -> bool:
    """As is a waveform, or a monitor's latest interval on every row. Both pass for a steady rhythm."""
    if len(intervals) < 20:
        return False
    usual, (short, long) = np.median(intervals), np.percentile(np.diff(clock_s), [5, 95])
    return bool(0 < long < 1.5 * short and long < 0.6 * (usual / 1000 if usual > 100 else usual))
