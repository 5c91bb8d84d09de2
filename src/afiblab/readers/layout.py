"""Finds where a table's numbers start, what separates them, and what its columns are called."""

import re
from dataclasses import dataclass
from itertools import pairwise

from afiblab.errors import AfiblabError
from afiblab.readers.cells import decimal_mark, is_missing, is_moment, is_number
from afiblab.readers.text import SEPARATOR_HINT, split_cells, trim

_SAMPLE_ROWS = 300
_UNIT = re.compile(
    r"[(\[]?([mnuµμ]?[vs]|m?sec\w*|(milli)?seconds|bpm|a\.?u\.?|nu|adu|mmhg|%|h*:?mm:ss\S*)?[)\]]?", re.I
)
_COMMA_PAIR = re.compile(r"([-−+]?[\d.]+)(?:,(\d+(?:e[-+]?\d+)?))?", re.IGNORECASE)


@dataclass(frozen=True)
class Layout:
    preamble: list[str]  # every line before the first row of values
    delimiter: str | None
    names: list[str]  # for each column; empty where it has none
    sample: dict[int, list[str]]  # the first cells of each column that holds numbers or times
    decimal: str
    double_spaced: bool


def is_comment(line: str) -> bool:
    return line.lstrip().startswith(("#", "%", "//")) and not is_missing(line.strip())


def find_layout(lines: list[str]) -> Layout:
    """`lines` are the first of a file."""
    filled = [i for i, line in enumerate(lines[:20_000]) if trim(line).strip(',;|"\t ')][:_SAMPLE_ROWS]
    body = [i for i in filled if re.search(r"\d", lines[i]) and not is_comment(lines[i])]
    late = body[len(body) // 2 :]  # past the titles
    hint = SEPARATOR_HINT.match(lines[0]) if lines else None
    delimiter = hint[1] if hint else _delimiter([lines[i] for i in late])
    start, columns = _first_row(lines, body, delimiter)
    above = [lines[i].lstrip("#%/ ") for i in filled if i < start and not SEPARATOR_HINT.match(lines[i])]
    if delimiter == "," and _has_decimal_commas([lines[i] for i in body if i >= start], above):
        delimiter, columns = None, [0]
    rows = [_padded(split_cells(lines[i], delimiter), columns[-1] + 1) for i in body if i >= start]
    names = _names(above, delimiter, columns[-1] + 1)
    sparse = [c for c, name in enumerate(names) if name and not any(_cell(row, c) for row in rows[-20:])]
    sample = {c: [_cell(row, c) for row in rows] for c in sorted({*columns, *sparse})}
    return Layout(
        preamble=lines[:start],
        delimiter=delimiter,
        names=names,
        sample=sample,
        decimal=decimal_mark([cell for cells in sample.values() for cell in cells if is_number(cell)]),
        double_spaced=len(late) > 2 and all(b - a > 1 for a, b in pairwise(late)),
    )


def _is_value(cell: str) -> bool:
    return is_number(cell) or is_moment(cell)


def _cell(row: list[str], column: int) -> str:
    return row[column] if column < len(row) else ""


def _padded(row: list[str], width: int) -> list[str]:
    return row + [""] * (width - len(row))


def _delimiter(lines: list[str]) -> str | None:
    unquoted = [re.sub(r'"[^"]*"', "0", line) for line in lines]
    for mark in ";|\t":
        if sum(mark in line for line in unquoted) > len(lines) / 2:
            return mark
    words = [line.split() for line in unquoted]
    if (
        sum(len(row) > 1 and all(_is_value(w) and w[-1] != "," for w in row) for row in words)
        > len(lines) / 2
    ):
        return " "
    if any("," in line for line in unquoted):
        return ","
    return " " if sum(len(row) > 1 for row in words) > len(lines) / 2 else None


def _first_row(lines: list[str], body: list[int], delimiter: str | None) -> tuple[int, list[int]]:
    """The index of the first line of values, and the columns that hold them."""
    rows = [split_cells(lines[i], delimiter)[:1000] for i in body]
    late = rows[len(rows) // 2 :][:40]
    columns = []
    for column in range(max(map(len, late), default=0)):
        present = [cell for row in late if not is_missing(cell := _cell(row, column))]
        if sum(map(_is_value, present)) > len(present) / 2:
            columns.append(column)
    for i, row in zip(body, rows, strict=True):
        present = [cell for column in columns if not is_missing(cell := _cell(row, column))]
        if present and all(map(_is_value, present)):
            return i, columns
    raise AfiblabError("it is not a format that can be read, or holds no column of numbers.")


def _has_decimal_commas(lines: list[str], above: list[str]) -> bool:
    """Whether lines such as 0,519 are one column and not two."""
    pairs = [pair for line in lines if (pair := _COMMA_PAIR.fullmatch(trim(line)))]
    split = [(pair[1], pair[2]) for pair in pairs if pair[2]]
    if len(pairs) < 0.9 * len(lines) or not split or any("." in whole[-3:] for whole, _ in split):
        return False
    if any(whole in ("-0", "−0") or re.match(r"0\d", part) for whole, part in split):
        return True
    if above and len([cell for cell in split_cells(above[-1], ",") if cell]) > 1:
        return False
    if any("." in whole for whole, _ in split):
        return False
    wholes = [float(whole.replace("−", "-")) for whole, _ in split]
    if len(split) == len(pairs) > 2 and all(a < b for a, b in pairwise(wholes)):
        return False
    if above or max(map(abs, wholes)) <= 2:
        return True
    raise AfiblabError(
        "its commas could be decimal marks or separators. Add a header row that names each column."
    )


def _names(above: list[str], delimiter: str | None, width: int) -> list[str]:
    rows = [_header_cells(line, delimiter, width) for line in above[-2:]]
    if not rows or len(rows[-1]) < width:
        return [""] * width
    if len(rows) == 2 and len(rows[0]) >= width and all(map(_UNIT.fullmatch, rows[1])):
        units = _padded(rows[1], len(rows[0]))
        return [
            f"{name} ({unit.strip('()[]')})" if unit else name
            for name, unit in zip(rows[0], units, strict=False)
        ]
    return rows[-1]


def _header_cells(line: str, delimiter: str | None, width: int) -> list[str]:
    if delimiter != " " or '"' in line:
        return split_cells(line, delimiter)
    if len(aligned := re.split(r"\s{2,}", line.strip())) == width:
        return aligned
    return re.findall(r"\S+(?: [(\[][^)\]]*[)\]])?", line)  # a unit belongs to the word before it
