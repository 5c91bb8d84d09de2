"""LabChart's and AcqKnowledge's text exports: tables whose header gives names, units and rate."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import IO

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers import table as tables
from afiblab.readers.about import iso_text, later
from afiblab.readers.cells import Clock, is_moment, to_number
from afiblab.readers.columns import Rows, Table
from afiblab.readers.laboratory.sampled import RESTART_PAUSE_S
from afiblab.readers.layout import Layout
from afiblab.readers.request import NO_START, Request
from afiblab.readers.signatures import BIOPAC_STEP
from afiblab.readers.text import HEAD_BYTES, decode, header_delimiter, split_cells
from afiblab.readers.timing import stated_unit
from afiblab.readers.waveform import Waveform
from afiblab.recording import Recording

_KEY = re.compile(r"\W*([A-Za-z]+)=")
_BIOPAC_TITLES = re.compile(r"\W*([^\W\d]+\W+)?(CH\d+\W*)+", re.IGNORECASE)  # min, CH1, CH2
_EXCEL_EPOCH = datetime(1899, 12, 30)
_PADDING = "\"',;|\t \xa0"


def read_biopac(request: Request, file: IO[bytes]) -> Waveform | Recording:
    """The step, the count of channels, a line of name and one of unit for each, and sample counts."""
    lines = decode(file.read(HEAD_BYTES)).split("\n")
    at, step = next((i, found) for i, line in enumerate(lines) if (found := BIOPAC_STEP.search(line[:200])))
    below = lines[at + 1 :]
    below = below[1::2] if not any(line.strip(_PADDING) for line in below[:20:2]) else below  # double spaced
    stated = re.match(r"\W*(\d{1,3})\W+channel", below[0], re.IGNORECASE) if below else None
    count = int(stated[1]) if stated else 0
    title_rows = (
        i for i in range(at + 2 + 2 * count, len(lines)) if _BIOPAC_TITLES.fullmatch(lines[i][:9999])
    )
    if not count or not (titles := next(title_rows, None)):
        raise AfiblabError("its AcqKnowledge header is damaged. It must name each channel and its unit.")
    described = [line.strip(_PADDING) for line in below[1 : 1 + 2 * count]]
    names = [f"{name} ({unit})" for name, unit in zip(described[::2], described[1::2], strict=False)]
    if unit := re.match(r"\W*([^\W\d]+)\W", lines[titles]):
        names.insert(0, f"time ({unit[1].lower().replace('hrs', 'h')})")
    end = next((i for i in range(titles + 1, len(lines)) if lines[i].strip(_PADDING)), titles)
    cells = split_cells(lines[end], header_delimiter(lines[titles]) or " ")
    # The row of counts has no time, and nothing but whole numbers.
    is_counts = not cells[0] or (len(list(filter(None, cells))) == count and "".join(cells).isdecimal())
    table = Table.of(request, titles=[""] * (end + is_counts))
    step_s = float(step[1].replace(",", ".")) * (stated_unit(f"{step[2]}s") or 1)
    return tables.read(request, replace(table, layout=_described(table.layout, names, step_s)))


def read_labchart(request: Request, file: IO[bytes]) -> Waveform | Recording:
    """Lines of Key= and values. The time column is optional, and has no title."""
    lines = decode(file.read(HEAD_BYTES)).split("\n")
    first = next(i for i, line in enumerate(lines) if _key_of(line) in ("interval", "channeltitle"))
    values = next((i for i in range(first, len(lines)) if re.match(r"\W*\d", lines[i])), len(lines))
    end = max(i for i in range(first, values) if _key_of(lines[i])) + 1
    header = dict(map(_entry, filter(_key_of, lines[first:end])))
    table = Table.of(request, titles=[""] * end)
    titles, width = header.get("channeltitle", []), max(table.layout.sample) + 1
    leading = width - len(titles)  # a time, and perhaps a date
    step_s = _step_s(header.get("interval", []))
    clocks = [_is_clock(table.layout.sample.get(i, []), table.layout.decimal, step_s) for i in range(width)]
    if not titles or leading != [*clocks, False].index(False):
        raise AfiblabError(
            "its columns are not those of its ChannelTitle line, after an optional time that advances "
            "by its Interval."
        )
    units = dict(enumerate(re.sub(r"^[-+\d.,\s]*", "", cell) for cell in header.get("range", [])))
    units |= {i: unit for i, unit in enumerate(header.get("unitname", [])) if unit != "*"}
    names = [
        *[""] * leading,
        *(f"{title} ({units.get(i, '')})" for i, title in enumerate(titles)),
        "time (s)",
    ]
    layout = _described(table.layout, names[:-1], step_s)
    own_time = (0,) if leading == 1 and not any(map(is_moment, layout.sample[0])) else ()
    sample = {i: cells for i, cells in layout.sample.items() if i >= leading}
    sample[width] = [str(i * step_s).replace(".", layout.decimal) for i in range(len(sample[width - 1]))]
    layout = replace(layout, names=names, sample=sample)
    blocks = _Blocks(table.path, layout, request=request, header=header, step_s=step_s, own_time=own_time)
    content = tables.read(request, blocks)
    request.remark(NO_START)
    start = later(_EXCEL_EPOCH, round(_start_s(header.get("exceldatetime", [])), 3))
    if isinstance(content, Recording):
        return replace(content, started=iso_text(start))
    return replace(content, about=replace(content.about, start=start))


@dataclass(frozen=True)
class _Blocks(Table):
    """Each restart repeats the header, and its time starts again. An added column is the time overall."""

    header: dict[str, list[str]] = field(default_factory=dict)
    step_s: float = 1.0
    own_time: tuple[int, ...] = ()  # the file's column of seconds, if it has one
    restarts: dict[int, float] = field(default_factory=dict)  # by line: seconds since the first block

    def line_blocks(self) -> Iterator[list[str]]:
        position, zero_s, restart = 0, _start_s(self.header.get("exceldatetime", [])), 0
        for block in super().line_blocks():
            for i in [i for i, line in enumerate(block) if "=" in line and _key_of(line)]:
                if (number := position + i + 1) <= len(self.layout.preamble):
                    continue
                (key, cells), block[i] = _entry(block[i]), "#"
                if key in ("interval", "channeltitle") and cells != self.header[key]:
                    raise AfiblabError(
                        f"its rate or channels change at line {number}. Export each block by itself."
                    )
                if key == "interval":
                    self.restarts[restart := number] = np.nan
                elif key == "exceldatetime":
                    self.restarts[restart] = _start_s(cells) - zero_s
            position += len(block)
            yield block

    def blocks(
        self, numbers: Sequence[int], moment: Sequence[int] = (), clock: Clock | None = None
    ) -> Iterator[Rows]:
        if numbers[-1] != len(self.layout.names) - 1:
            yield from super().blocks(numbers)
            return
        now_s, last_own, last_line = -self.step_s, np.nan, 0
        for lines, values in super().blocks([*numbers[:-1], *(self.own_time or numbers[:1])]):
            if not len(lines):
                continue
            own = values[:, -1] if self.own_time else np.full(len(lines), np.nan)
            steps = np.nan_to_num(np.diff(own.clip(-1e15, 1e15), prepend=last_own), nan=self.step_s)
            for line, start_s in self.restarts.items():
                if last_line < line < lines[-1]:
                    row = lines.searchsorted(line)
                    steps[row] = np.fmax(RESTART_PAUSE_S + self.step_s, start_s - now_s - steps[:row].sum())
            last_own, last_line = own[-1], lines[-1]
            values[:, -1] = now_s + np.cumsum(steps)
            now_s = values[-1, -1]
            yield Rows(lines, values)


def _described(layout: Layout, names: list[str], step_s: float) -> Layout:
    if not 1e-9 < step_s < 1e9:
        raise AfiblabError("its header gives no valid time between samples.")
    if (width := max(layout.sample) + 1) != len(names):
        raise AfiblabError(f"it has {width} columns of values, but its header describes {len(names)}.")
    return replace(layout, names=names, stated_rate=round(1 / step_s, 6))


def _is_clock(cells: list[str], decimal: str, step_s: float) -> bool:
    """A slow signal may rise throughout the first rows too, but not by the header's step."""
    if any(map(is_moment, cells)):
        return True
    values = np.array([to_number(cell, decimal) for cell in cells], float)
    steps = np.diff(values[np.abs(values) < 1e15])
    return bool(len(steps) and np.mean(np.abs(steps - step_s) < step_s / 4) > 0.8)


def _key_of(line: str) -> str:
    return found[1].lower() if (found := _KEY.match(line[:40])) else ""


def _entry(line: str) -> tuple[str, list[str]]:
    rest = line.partition("=")[2].removeprefix('"')
    delimiter = rest[0] if rest[:1] in tuple("\t;|,") else header_delimiter(rest) or " "
    return _key_of(line), split_cells(
        rest.lstrip(" ").removeprefix(delimiter).rstrip(f"{delimiter} "), delimiter
    )


def _step_s(cells: list[str]) -> float:
    found = re.fullmatch(r"([\d.,e+-]+)\s*(\w*)", " ".join(cells)[:40], re.IGNORECASE)
    return (to_number(found[1].replace(",", ".")) or 0) * (stated_unit(found[2]) or 1) if found else 0


def _start_s(cells: list[str]) -> float:
    """From Excel's count of days. NaN if there is none."""
    days = to_number(cells[0].replace(",", ".")) if cells else None
    return days * 86400 if days and 0 < days < 1e6 else np.nan
