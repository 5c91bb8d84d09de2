"""What a table's columns hold. A name counts only as far as the values behave like it."""

import re
from dataclasses import replace

import numpy as np

from afiblab.readers import events
from afiblab.readers.cells import Clock, to_number
from afiblab.readers.channels import has_word, kind_of
from afiblab.readers.columns import Table
from afiblab.readers.layout import Layout
from afiblab.readers.request import Request
from afiblab.readers.timing import EARLIEST_SHEET_DAY, TimeColumn

_MOST_BEATS_A_SECOND = events.HIGHEST_BPM / 60  # a rate cannot change more often than the heart beats
_FEWEST_VALUES = 20


def signal_names(request: Request, table: Table, signals: list[int], time: TimeColumn) -> dict[int, str]:
    """The names to choose among, by column."""
    names = {column: table.layout.names[column] for column in signals}
    if request.channel is None:
        names = _without_device_name(names, time)
    names = {column: _meaning(request, table.layout, column, name, time) for column, name in names.items()}
    waves = [column for column, name in names.items() if kind_of(name) in ("ecg", "ppg")]
    if request.channel is None and len(waves) > 1 and len(derived := _derived(table, waves)) < len(waves):
        for column in derived:
            request.remark(f"Column {column + 1} is a clock, a ramp or a flag, and was not read as a signal.")
            del names[column]
    return names


def changes_a_second(request: Request, layout: Layout, column: int, time: TimeColumn) -> float:
    """Roughly how often a column's value changes, and 0 if that is unknown."""
    values = _sampled(layout, column)
    if len(values) <= _FEWEST_VALUES:
        return 0.0
    # A waveform that starts flat is no slower for that.
    changing = np.count_nonzero(np.diff(values)) / (len(values) - 1) or float(
        not kind_of(layout.names[column])
    )
    return changing * len(values) / len(layout.sample[column]) * _rows_a_second(request, layout, time)


def _without_device_name(names: dict[int, str], time: TimeColumn) -> dict[int, str]:
    """What leads every name, the time's too, is what its owner called the device, such as "Left_PPG"."""
    starts = (time.name[: mark.end()] for mark in re.finditer(r"[\W_]", time.name[:200]))
    prefix = max((x for x in starts if all(name.startswith(x) for name in names.values())), default="")
    bare = {column: name.removeprefix(prefix) for column, name in names.items()}
    return bare if any(map(kind_of, bare.values())) else names


def _meaning(request: Request, layout: Layout, column: int, name: str, time: TimeColumn) -> str:
    """A column's name, unless it is one of two that have a second sense, and the values show that sense."""
    if re.fullmatch(r"channel \d", name, re.I) and "ambient" in map(str.lower, layout.names):
        return f"{name} (PPG)"  # Polar's optical sensors
    if request.channel is not None or kind_of(name) not in ("rr", "hr"):
        return name
    values = _sampled(layout, column)
    if has_word(name, "rr") and len(layout.sample) > 2 and len(values) and 5 <= np.median(values) <= 100:
        return "respiratory rate"
    is_bare_pulse = has_word(name, "pulse?") and not has_word(name, "rate|bpm")
    if is_bare_pulse and changes_a_second(request, layout, column, time) > _MOST_BEATS_A_SECOND:
        return "pulse wave"
    return name


def _derived(table: Table, columns: list[int]) -> list[int]:
    """The first rows may be one upstroke of a real wave, so a longer run must confirm what they suggest."""
    suspects = [column for column in columns if _is_no_wave(_sampled(table.layout, column), flat=True)]
    first = next(replace(table, lenient=tuple(suspects)).blocks(suspects), None) if suspects else None
    return [column for i, column in enumerate(suspects) if first and _is_no_wave(first.values[:, i])]


def _is_no_wave(values: np.ndarray, flat: bool = False) -> bool:
    """A flag is 0 or 1, and a clock or a phase hardly ever falls. A constant gives `flat`."""
    values = values[np.abs(values) < 1e30]
    steps = np.diff(values)
    if len(values) <= _FEWEST_VALUES or not steps.any():
        return flat
    return bool(np.isin(values, (0, 1)).all() or (steps > 0).sum() > 10 * (steps < 0).sum())


def _sampled(layout: Layout, column: int) -> np.ndarray:
    values = np.array([to_number(cell, layout.decimal) for cell in layout.sample[column]], float)
    return values[np.isfinite(values)]


def _rows_a_second(request: Request, layout: Layout, time: TimeColumn) -> float:
    if request.fs or not time:
        return request.fs or layout.stated_rate or 0.0
    if time.moment:
        times = Clock(hours_first=True).seconds(layout.sample[time.moment[-1]])
    else:
        times = _sampled(layout, time.number[0])
    unit = time.unit_s(times) or (1.0 if np.nanmin(times, initial=np.inf) < EARLIEST_SHEET_DAY else 0.0)
    span_s = unit * (times[-1] - times[0]) if len(times) else 0
    return len(times) / span_s if span_s > 0 else 0.0
