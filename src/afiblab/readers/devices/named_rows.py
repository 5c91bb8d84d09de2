"""Tables whose columns are known by name, and whose cells may hold lists."""

import csv
import re
from collections.abc import Iterator, Sequence
from datetime import datetime
from itertools import chain, islice
from typing import IO

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers import limits
from afiblab.readers.cells import is_missing, to_number
from afiblab.readers.layout import is_comment
from afiblab.readers.signatures import column_key
from afiblab.readers.text import header_delimiter, line_blocks, open_text, trim
from afiblab.readers.timing import epoch_times

_HEADER_LINES = 40


def named_rows(file: IO[bytes], *needed: str, listed: str = "") -> Iterator[tuple[int, dict[str, str]]]:
    """Line number and cells of each row below the line that names the `needed` columns.

    The column `listed` holds a list, and takes the cells that a row has too many where it lost its quotes.
    """
    lines = chain.from_iterable(line_blocks(open_text(file), limits.MB))
    header_line, delimiter, names = _header(lines, needed)
    reader = csv.reader((f"{line}\n" for line in lines), delimiter=delimiter, skipinitialspace=True)
    for count, cells in enumerate(reader, 1):
        limits.require_within(count, limits.READINGS, "readings")
        cells, number = [trim(cell) for cell in cells], header_line + reader.line_num
        while cells and not cells[-1] and (len(cells) > len(names) or not any(cells)):
            cells.pop()
        if not cells or is_comment(cells[0]) or list(map(column_key, cells[: len(names)])) == names:
            continue
        if not any(cells[1:]) and not cells[0][:1].isdigit():  # a footer
            continue
        if (extra := len(cells) - len(names)) > 0:
            if not listed:
                raise AfiblabError(f"line {number} has more cells than the header has names.")
            place = slice(names.index(listed), names.index(listed) + extra + 1)
            cells[place] = [" ".join(cells[place])]
        yield number, dict(zip(names, cells + [""] * (len(names) - len(cells)), strict=True))


def _header(lines: Iterator[str], needed: Sequence[str]) -> tuple[int, str, list[str]]:
    for number, line in enumerate(islice(lines, _HEADER_LINES), 1):
        delimiter = header_delimiter(line) or " "
        names = [column_key(name) for name in line.strip().split(delimiter)]
        if set(needed) <= set(names):
            while not names[-1]:
                names.pop()
            return number, delimiter, names
    raise AfiblabError(f"it has no line that names the columns {', '.join(needed)}.")


def number_in(cell: str, line: int) -> float:
    if (value := to_number(cell.replace(",", "."))) is None:
        raise AfiblabError(f"line {line} has text where a number belongs.")
    return value


def numbers_in(cell: str, line: int) -> np.ndarray:
    if cell.startswith("[") != cell.endswith("]"):
        raise AfiblabError(f"line {line} has a list that is cut short.")
    if is_missing(text := cell.strip("[] ")):
        return np.empty(0)
    return np.array([number_in(word, line) for word in re.split(r"\s*[,;|]\s*|\s+", text.rstrip(",; "))])


def times_in(cells: Sequence[str], lines: Sequence[int]) -> tuple[np.ndarray, datetime | None]:
    times, zero = epoch_times(cells)
    if np.isnan(times).any():
        raise AfiblabError(f"line {lines[np.isnan(times).argmax()]} has no valid date and time.")
    return times, zero
