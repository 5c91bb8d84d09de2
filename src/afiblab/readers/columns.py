"""Streams the chosen columns of a table as numbers."""

import re
import warnings
from array import array
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass, replace
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers import limits
from afiblab.readers.cells import Clock, is_missing, is_number, to_number
from afiblab.readers.layout import Layout, find_layout, is_comment, is_value
from afiblab.readers.packets import Packets
from afiblab.readers.request import Request
from afiblab.readers.text import line_blocks, open_text, split_cells

BLOCK_CHARACTERS = 2 * limits.MB
_FEWEST_IN_A_ROW = 20
_LONGEST_FOOTER = 200  # lines


class Rows(NamedTuple):
    lines: np.ndarray  # the line number of each row
    values: np.ndarray  # a column for each that was asked for, NaN where a cell is empty


@dataclass(frozen=True)
class Table:
    path: Path
    layout: Layout
    blank_is_missing: bool = True
    request: Request | None = None  # tells what to read of an archive, and takes remarks
    packets: Packets | None = None  # where a row may hold several intervals
    lenient: tuple[int, ...] = ()  # columns in which text counts as a missing value

    @classmethod
    def open(cls, path: Path) -> "Table":
        return cls.of(Request(path))

    @classmethod
    def of(cls, request: Request, titles: Sequence[str] = ()) -> "Table":
        """`titles` stand in for the first lines, where a format's own header would mislead."""
        with closing(_line_blocks(request)) as blocks:  # type: ignore[type-var]
            first = [*titles, *next(blocks, [])[len(titles) :]]
            packets = None if titles else Packets.find(request, chain([first], blocks))
        layout = find_layout(packets.with_one_interval(first, 1) if packets else first)
        if len(layout.preamble) < len(titles):
            layout = replace(layout, preamble=list(titles))
        elif not titles and any(layout.names) and _ends_in_a_row(layout):
            request.remark(f"Line {len(layout.preamble)} has text among its values, and was not read.")
        return cls(request.path, layout, request=request, packets=packets)

    def line_blocks(self) -> Iterator[list[str]]:
        return _line_blocks(self.request or Request(self.path))

    def blocks(
        self, numbers: Sequence[int], moment: Sequence[int] = (), clock: Clock | None = None
    ) -> Iterator[Rows]:
        """The columns `numbers`, and after them the seconds that the columns `moment` spell together.

        Text and blank lines after the last row of values are a footer, and are dropped.
        """
        clock = clock or Clock()
        position, skip = 0, len(self.layout.preamble)
        held: list[Rows] = []
        bad_line = None
        for block in self.line_blocks():
            lines, first = block[skip:], position + skip + 1
            position, skip = position + len(block), 0
            if self.packets:
                lines = self.packets.with_one_interval(lines, first)
            elif self.request and self._has_extra_values(lines):
                self.request.remark(
                    "Some rows hold more values than the table has columns. Those were not read."
                )
            rows = None if moment else self._plain(lines, first, numbers)
            if rows is None:
                rows, unreadable = self._careful(lines, first, numbers, moment, clock)
                bad_line = bad_line or unreadable
            filled = np.flatnonzero(~np.isnan(rows.values).all(axis=1))
            end = filled[-1] + 1 if len(filled) else 0
            if end:
                if bad_line and bad_line < rows.lines[end - 1]:
                    raise _text_among_values(bad_line)
                yield from held
                yield Rows(rows.lines[:end], rows.values[:end])
                held = []
            if end < len(rows.lines):
                held.append(Rows(rows.lines[end:], rows.values[end:]))
                limits.require_within(sum(len(r.lines) for r in held), limits.EMPTY_ROWS, "empty rows on end")
        if bad_line and position - bad_line > max(_LONGEST_FOOTER, bad_line):  # most of the file is no footer
            raise _text_among_values(bad_line)

    def whole(self, numbers: Sequence[int], moment: Sequence[int] = (), clock: Clock | None = None) -> Rows:
        blocks, count = [], 0
        for rows in self.blocks(numbers, moment, clock):
            blocks.append(rows)
            count += len(rows.lines)
            limits.require_within(count, limits.READINGS, "readings")
        if not blocks:
            raise AfiblabError("the column to read is empty. Pick another with --channel.")
        return Rows(*map(np.concatenate, zip(*blocks, strict=True)))

    def lines_by_label(self, column: int) -> dict[str, array]:
        """The numbers of the lines that hold each different text in a column."""
        labels: dict[str, array] = defaultdict(lambda: array("q"))
        lines = chain.from_iterable(self.line_blocks())
        for number, line in islice(enumerate(lines, 1), len(self.layout.preamble), None):
            cells = split_cells(line, self.layout.delimiter)
            if len(cells) > column:
                labels[cells[column]].append(number)
        return dict(labels)

    def _has_extra_values(self, lines: list[str]) -> bool:
        mark, width = (
            self.layout.delimiter,
            max(len(self.layout.names), max(self.layout.sample, default=0) + 1),
        )
        if not mark:
            return False
        if "".join(lines).count(mark) == (width - 1) * len(lines):
            return False
        wide = (
            line for line in lines if line.rstrip(f"{mark} ").count(mark) >= width and not is_comment(line)
        )
        if mark == " ":
            wide = (line for line in wide if len(line.split()) > width)
        return any(is_number(cell) for line in wide for cell in split_cells(line, mark)[width:])

    def _plain(self, lines: list[str], first: int, numbers: Sequence[int]) -> Rows | None:
        """NumPy's quick parser, for a block with nothing but a number in every cell."""
        delimiter = {" ": None, None: "\x1f"}.get(self.layout.delimiter, self.layout.delimiter)
        if self.layout.decimal == ",":
            text = "\n".join(lines)
            if delimiter == "," or "." in text:
                return None
            lines = text.replace(",", ".").split("\n")
        with suppress(ValueError), warnings.catch_warnings(action="ignore"):
            values = np.loadtxt(
                lines, delimiter=delimiter, usecols=numbers, comments=None, quotechar='"', ndmin=2
            )
            if len(values) == len(lines):
                return Rows(first + np.arange(len(lines)), values)
        return None

    def _careful(
        self, lines: list[str], first: int, numbers: Sequence[int], moment: Sequence[int], clock: Clock
    ) -> tuple[Rows, int | None]:
        """The rows, and the first line that cannot be read."""
        layout, width = self.layout, max([*numbers, *moment]) + 1
        # In a single column, a blank line is how an empty cell looks.
        keep_blank = len(layout.sample) == 1 and self.blank_is_missing
        spacing, start = 1 + layout.double_spaced, len(layout.preamble) + 1
        line_numbers, values, stamps = [], [], []
        for number, line in enumerate(lines, first):
            if (line.strip() or (keep_blank and (number - start) % spacing == 0)) and not is_comment(line):
                cells = split_cells(line, layout.delimiter)
                cells += [""] * (width - len(cells))
                line_numbers.append(number)
                values.append([to_number(cells[column], layout.decimal) for column in numbers])
                stamps.append(" ".join(cells[column] for column in moment).strip())
        strict = [i for i, column in enumerate(numbers) if column not in self.lenient]
        bad = np.array([None in row and any(row[i] is None for i in strict) for row in values], bool)
        if self.request and any(None in row for row, is_bad in zip(values, bad, strict=True) if not is_bad):
            self.request.remark("Text among another lead's samples counts as missing.")
        table = np.array(values, float).reshape(-1, len(numbers))
        if moment:
            seconds = clock.seconds(stamps)
            bad |= np.isnan(seconds) & ~np.array([is_missing(stamp) for stamp in stamps], bool)
            table = np.column_stack([table, seconds])
        table[bad] = np.nan
        return Rows(np.array(line_numbers, int), table), line_numbers[bad.argmax()] if bad.any() else None


def _text_among_values(line: int) -> AfiblabError:
    return AfiblabError(f"line {line} has text where a number or a time belongs. Correct or empty it.")


def _ends_in_a_row(layout: Layout) -> bool:
    """Whether what was taken for the last title is a first row with a bad cell."""
    line = layout.preamble[-1] if layout.preamble and not is_comment(layout.preamble[-1]) else ""
    cells = split_cells(line, layout.delimiter)
    return cells != layout.names and any(is_value(cells[i]) for i in layout.sample if i < len(cells))


def _line_blocks(request: Request) -> Iterator[list[str]]:
    with request.open() as file:
        blocks = line_blocks(open_text(file), BLOCK_CHARACTERS)
        first = next(blocks, [])
        filled = list(islice(filter(str.strip, first), 2))
        if len(filled) == 1 and len(cells := _row_of_values(filled[0])) >= _FEWEST_IN_A_ROW:
            following = next(blocks, None)
            yield from [first, following] if following else [cells]
        else:
            yield ["", *first[1:]] if first and first[0].strip() == "[" else first  # an indented JSON list
        yield from blocks


def _row_of_values(line: str) -> list[str]:
    """A file of one line holds one signal, written sideways. Blanks or semicolons outrank decimal commas."""
    line = line.strip().strip("[]")
    separator = next((mark for mark in (r"[;|\t]", r",?\s+") if re.search(mark, line)), ",")
    return re.split(separator, line)
