"""A table's time column: which it is, its unit, and the rate and gaps that it shows."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers.about import UNIX_EPOCH, epoch_like, later
from afiblab.readers.cells import Clock, epoch_s, is_moment, to_number
from afiblab.readers.channels import has_word, kind_of
from afiblab.readers.columns import Rows
from afiblab.readers.layout import Layout

_TIME = r"t|ts|time\w*|\w*time|elapsed|epoch|unix|\w*zeit\w*|temps|tiempo|tempo|tijd|tid|aika|czas|время"
_COUNTER = r"index|idx|samples? ?(#|no|nr|number|count|index)|count(er)?|n|no|nr|row|id|unnamed"
_UNITS = {
    r"ms|msecs?|millis\w*": 1e-3,
    r"[uµμ]s|usecs?|micros\w*": 1e-6,
    r"ns|nanos\w*": 1e-9,
    r"s|secs?|seconds?|sek\w*": 1.0,
    r"min|mins|minutes?": 60.0,
    r"h|hours?": 3600.0,
}
_DATE = re.compile(r"\d[-/.]\d\d?[-/.]\d|[a-z]{3}.*\d{4}", re.IGNORECASE)
EARLIEST_SHEET_DAY = 30_000  # a spreadsheet counts days from 1900
_LONGEST_PACKET = 100_000  # rows
_JUMP = 2.5  # usual steps; rounding alone can double one


@dataclass(frozen=True)
class TimeColumn:
    number: tuple[int, ...] = ()  # a column of numbers, or
    moment: tuple[int, ...] = ()  # the columns of a date and a clock time
    name: str = ""

    def __bool__(self) -> bool:
        return bool(self.number or self.moment)

    def unit_s(self, times: np.ndarray) -> float | None:
        """Seconds in one unit, where the column's form, its name or an epoch's size tells."""
        if self.moment:
            return 1.0
        if unit := stated_unit(self.name):
            return unit
        start = np.nanmin(times, initial=np.inf)
        return next((unit for unit in (1, 1e-3, 1e-6, 1e-9) if 9e8 < start * unit < 4e9), None)


def find_time(layout: Layout) -> tuple[TimeColumn, list[int]]:
    """The time column, and the columns that could be signals."""
    moments, times, signals, counts = [], [], [], []
    for column, cells in layout.sample.items():
        name = layout.names[column]
        filled = list(filter(None, cells))
        if sum(map(is_moment, filled)) > len(filled) / 2:
            moments.append(column)
        elif len(layout.sample) > 1 and has_word(name, _TIME) and rises(filled, layout.decimal):
            times.append(column)  # even if it is named after the signal, as in "PPG time"
        elif kind_of(name) or len(layout.sample) == 1:
            signals.append(column)
        elif has_word(name, _TIME) or re.fullmatch("|".join(_UNITS), name, re.I):
            times += [column] if any(cells) else []
        elif not name and column == min(layout.sample) and rises(cells, layout.decimal):
            times.append(column)
        elif any(cells) and not has_word(name, _COUNTER):
            signals.append(column)
        elif any(cells) and not rises(cells, layout.decimal):
            counts.append(column)  # "ADC count" counts no rows
    signals = signals or counts
    times.sort(key=lambda column: (not stated_unit(layout.names[column]), not layout.names[column]))
    if times and (not moments or stated_unit(layout.names[times[0]])):
        return TimeColumn(number=(times[0],), name=layout.names[times[0]]), signals
    firsts = {column: next(filter(None, layout.sample[column])) for column in moments}
    clocks = [column for column in moments if ":" in firsts[column]]
    dates = [column for column in moments if column not in clocks]
    if clocks and not re.match(r"[\d:.,]+\s*([ap]\.?m\.?)?$", firsts[clocks[0]], re.I):
        dates = []  # the clock's column has its own
    moment = (*dates[:1], *clocks[:1]) if clocks else ()
    return TimeColumn(moment=moment, name=layout.names[moment[-1]] if moment else ""), signals


def zero_of(layout: Layout, time: TimeColumn, clock: Clock, times_s: np.ndarray) -> datetime | None:
    """The moment that a column's times count from, once `clock` has read them. None if it has no dates."""
    first = next(iter(times_s[np.isfinite(times_s)]), np.nan)
    if time.moment:
        return clock.zero
    for cells in layout.sample.values():  # a phone's clock beside the sensor's own
        if ":" in cells[0] and is_moment(cells[0]) and _is_on_every_row(cells):
            with suppress(AfiblabError):
                seconds = (beside := Clock(hours_first=True)).seconds(cells[:1])[0]
                return later(beside.zero, seconds - first)
    return UNIX_EPOCH if 1e9 < first < 4e9 else None


def has_dates(layout: Layout) -> bool:
    """Whether a column holds dates, or text under a name that promises them."""
    dated = (is_moment(cells[0]) and _DATE.search(cells[0]) for cells in layout.sample.values())
    unread = (name for i, name in enumerate(layout.names) if i not in layout.sample)
    return any(dated) or any(has_word(name, rf"date|datum|{_TIME}") for name in unread)


def epoch_times(cells: Sequence[str]) -> tuple[np.ndarray, datetime | None]:
    """Seconds from dates with times in any form, NaN for other cells, and the moment that they count from."""
    if cells and all(re.fullmatch(r"[0-9]{10}([0-9]{3})?", cell) for cell in cells):
        return np.array([float(cell) / 10 ** (len(cell) - 10) for cell in cells]), UNIX_EPOCH
    with suppress(ValueError, IndexError):
        return np.array([epoch_s(cell) for cell in cells]), epoch_like(cells[0])
    clock = Clock(hours_first=True)
    return clock.seconds(cells), clock.zero


def _is_on_every_row(cells: list[str]) -> bool:
    """And changes, which a birth date does not."""
    return all(map(is_moment, cells)) and len(set(cells)) > 1


def stated_unit(name: str) -> float | None:
    return next((unit for words, unit in _UNITS.items() if has_word(name, words)), None)


def rises(cells: list[str], decimal: str) -> bool:
    steps = np.diff(np.array([to_number(cell, decimal) for cell in cells], float))
    return len(steps) > 1 and not (steps < 0).any() and (steps > 0).mean() > 0.5


@dataclass(frozen=True)
class Pace:
    """How times advance, in their own unit."""

    step: float  # the usual one between different times; several rows may share a time
    rate: float  # rows in one unit, gaps aside
    measured: bool = True

    @classmethod
    def of(cls, times: np.ndarray) -> "Pace | None":
        """None where the times are too few or too uneven to tell a rate."""
        changes = np.flatnonzero(np.diff(times) != 0) + 1
        steps, counts = np.diff(times[changes]), np.diff(changes)
        if len(steps) < 5 or (step := float(np.median(steps))) <= 0:
            return None
        # Times written to a few significant digits grow coarser, and ever more rows share each.
        even = (steps > 0) & (steps <= _JUMP * np.maximum(step, counts * np.median(steps / counts)))
        if np.count_nonzero(~even) > max(2, 0.005 * len(steps)):
            return None
        even[:-1] &= even[1:]  # a batch that follows or precedes a gap may be short
        even[1:] &= even[:-1].copy()
        return cls(step, float(counts[even].sum() / steps[even].sum())) if even.any() else None


def rounded_rate(rate: float, rows: int) -> float:
    """A whole rate, where the rounding of the times explains the difference."""
    return float(round(rate)) if abs(rate - round(rate)) < rate * min(0.5 / rows + 1e-6, 1e-3) else rate


def timed_by_packet(blocks: Iterable[Rows], time_is_first: bool) -> Iterator[Rows]:
    """Where only a packet's first or last row has a time, gives it to all the packet's rows."""
    held, last_time = None, np.nan  # the last packet, which may go on in the next block
    for block in blocks:
        lines, values = map(np.concatenate, zip(held, block, strict=True)) if held else block
        timed = np.flatnonzero(np.isfinite(values[:, -1]))
        end = timed[-1] + (not time_is_first) if len(timed) else 0
        held, last_time = Rows(lines[end:], values[end:]), values[timed[-1], -1] if len(timed) else last_time
        if len(held.lines) > _LONGEST_PACKET:
            raise AfiblabError(f"line {held.lines[1]} has a value but no time.")
        if end:
            rows = np.arange(end)
            nearest = timed.searchsorted(rows, "right") - 1 if time_is_first else timed.searchsorted(rows)
            values[:end, -1] = values[timed.take(nearest, mode="clip"), -1]
            yield Rows(lines[:end], values[:end])
    if held and len(held.lines):
        held.values[:, -1] = last_time
        yield held


def with_gaps(blocks: Iterable[Rows], pace: Pace) -> Iterator[np.ndarray | int]:
    """Samples from rows of values and then time, with the count of missing ones wherever the time jumps."""
    last, at_last = np.nan, 0  # the latest time, and how many rows have it
    for lines, values in blocks:
        timed = np.isfinite(values[:, -1])
        if np.isnan(values[-1, 0]) and values[-1, -1] < np.append(last, values[-2:, -1])[-2]:
            timed[-1] = False  # a logger stopped in the middle of its last line
        if (lost := ~timed & ~np.isnan(values[:, 0])).any():
            raise AfiblabError(f"line {lines[lost.argmax()]} has a value but no time.")
        lines, times = lines[timed], values[timed, -1]
        samples = values[timed, 0] if values.shape[1] == 2 else values[timed, :-1]
        if not len(times):
            continue
        steps, last = np.diff(times, prepend=last), times[-1]
        if (back := steps < -_JUMP * pace.step).any():
            raise AfiblabError(f"time runs backwards at line {lines[back.argmax()]}. Sort or split the file.")
        if (
            pace.measured
            and len(times) > 1000
            and (now := Pace.of(times))
            and abs(now.rate / pace.rate - 1) > 0.05
        ):
            raise AfiblabError(
                f"its sampling rate changes between lines {lines[0]} and {lines[-1]}. Split it."
            )
        changes = np.flatnonzero(steps != 0)
        if not pace.measured and len(changes) > 2:
            _check_against_clock(lines[changes], times[changes], changes, pace)
        sharing = np.diff(changes, prepend=-at_last, append=len(times))
        filled, at_last = np.maximum(pace.step, sharing[:-1] / pace.rate), sharing[-1]
        start, jumped = 0, steps[changes] > _JUMP * filled
        for jump, skipped in zip(changes[jumped], (steps[changes] - filled)[jumped].tolist(), strict=True):
            yield samples[start:jump]
            yield round(min(skipped * pace.rate, 1e18))
            start = jump
        yield samples[start:]


def _check_against_clock(lines: np.ndarray, times: np.ndarray, rows: np.ndarray, pace: Pace) -> None:
    """Uneven times tell no rate, but still show if there are more samples than the stated rate allows."""
    if (rows[-1] - rows[0]) / pace.rate > 1.1 * (times[-1] - times[0]) + 10 * pace.step:
        raise AfiblabError(
            f"lines {lines[0]} to {lines[-1]} hold more samples than fit the time on its clock. "
            "Check the rate, and whether packets were logged twice."
        )
