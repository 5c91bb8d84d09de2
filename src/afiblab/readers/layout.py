"""Finds where a table's numbers start, what separates them, and what its columns are called."""

import re
from dataclasses import dataclass
from itertools import islice, pairwise

from afiblab.errors import AfiblabError
from afiblab.readers.cells import decimal_mark, is_missing, is_moment, is_number
from afiblab.readers.channels import kind_of
from afiblab.readers.text import SEPARATOR_HINT, header_delimiter, split_cells, trim

_SAMPLE_ROWS = 300
_UNIT = re.compile(
    r"[(\[]?([mnuµμ]?[vs]|m?sec\w*|(milli)?seconds|\w*volts?|bpm|hz|a\.?u\.?|nu|no.?units?|adu|mmhg|%"
    r"|h*:?mm:ss\S*|\w{1,3}(\^2)?/\S{1,6})?[)\]]?",
    re.I,
)
_STATED_RATE = re.compile(
    r"\b(?:fs|sampl(?:e|ing)[ _]?(?:rate|freq\w*)|abtastrate)\W*(?:hz\W*)?(\d+(?:[.,]\d+)?)\s*(khz)?", re.I
)
_LABELLED = re.compile(r"[\s\"]*[^\W\d_][^,;\t|]{0,80}[:=][\s\"]*[,;\t|]")
_LONGEST_REPORT = 2000  # lines
_COMMA_PAIR = re.compile(r"([-−+]?[\d.]+)(?:,(\d+(?:e[-+]?\d+)?))?", re.IGNORECASE)


@dataclass(frozen=True)
class Layout:
    preamble: list[str]  # every line before the first row of values
    delimiter: str | None
    names: list[str]  # for each column; empty where it has none
    sample: dict[int, list[str]]  # the first cells of each column that holds numbers or times
    decimal: str
    double_spaced: bool
    stated_rate: float | None = None  # in Hz, from above the table


def is_comment(line: str) -> bool:
    return line.lstrip().startswith(("#", "%", "//")) and not is_missing(line.strip())


def find_layout(lines: list[str]) -> Layout:
    """`lines` are the first of a file."""
    body = _sample_lines(lines)
    late = body[len(body) // 2 :]  # past the titles
    hint = SEPARATOR_HINT.match(lines[0]) if lines else None
    delimiter = hint[1] if hint else _delimiter([lines[i] for i in late])
    start, columns = _first_row(lines, body, delimiter)
    data = [lines[i] for i in body if i >= start]
    worded = (i for i in range(start - 1, 0 if hint else -1, -1) if _has_words(lines[i], delimiter))
    above = list(islice(worded, 3))[::-1]
    titles = [lines[i].lstrip("#%/ ") for i in above]
    if delimiter == "," and _has_decimal_commas(data, titles):
        delimiter, columns = None, [0]
    rows = [split_cells(line, delimiter) for line in data]
    names = _names(titles, delimiter, columns)
    sparse = [c for c in range(min(max(map(len, [names, rows[-1]])), 1000)) if _is_sparse(rows, c, names)]
    names = _padded(names, max(sparse, default=0) + 1)
    sample = {c: [_cell(row, c) for row in rows] for c in sorted({*columns, *sparse})}
    double_spaced = len(late) > 2 and all((b - a) % 2 == 0 for a, b in pairwise(late))
    after_header = above[-1] + 1 if above else 1 if hint else 0
    if start - after_header > 3 or any(map(trim, lines[after_header:start])):
        start = after_header + (start - after_header) % 2 * double_spaced  # the first values are missing
    decimal = decimal_mark([list(filter(is_number, cells)) for cells in sample.values()])
    return Layout(
        lines[:start], delimiter, names, sample, decimal, double_spaced, _stated_rate(lines[:start])
    )


def _stated_rate(preamble: list[str]) -> float | None:
    for line in preamble:
        if match := _STATED_RATE.search(line[:200]):
            if re.fullmatch(r"\d[.,]000", match[1]) and not match[2]:
                return None  # one, or a thousand
            return float(match[1].replace(",", ".")) * (1000 if match[2] else 1)
    return None


def report_length(lines: list[str]) -> int:
    """How many lines of results, such as "SDNN (ms):, 110", stand above the table of a program like Kubios.

    They end at the last header of a time and a heart signal. Results after that are a footer.
    """
    head = lines[:_LONGEST_REPORT]
    labelled = next((i for i, line in enumerate(head) if _LABELLED.match(line)), len(head))
    return max((i for i in range(labelled, len(head)) if _is_header(head[i])), default=0)


def _is_header(line: str) -> bool:
    if "time" not in line[:2000].lower():
        return False
    cells = split_cells(line[:2000], header_delimiter(line))
    return len(cells) > 1 and any(map(kind_of, cells)) and not any(map(is_value, cells))


def _is_sparse(rows: list[list[str]], column: int, names: list[str]) -> bool:
    """Whether a column could hold values, though its first rows are mostly missing."""
    cells = [_cell(row, column) for row in rows]
    missing = [is_missing(cell) for cell in cells]
    if not any(missing) or not (_cell(names, column) or any(cells)):
        return False
    return all(absent or is_value(cell) for cell, absent in zip(cells, missing, strict=True))


def _sample_lines(lines: list[str]) -> list[int]:
    """The first lines with digits. If they have only whole numbers, later ones must show the decimal mark."""
    below = islice(enumerate(lines), report_length(lines), None)
    digits = (i for i, line in below if re.search(r"\d", line) and not is_comment(line))
    first = list(islice(digits, _SAMPLE_ROWS))
    if len(first) < _SAMPLE_ROWS or any(re.search("[.,]", lines[i]) for i in first[_SAMPLE_ROWS // 2 :]):
        return first
    marked = (
        i for i in range(first[-1] + 1, len(lines)) if "," in lines[i] and not re.search("[a-z]", lines[i])
    )
    return first + list(islice(marked, _SAMPLE_ROWS))


def _has_words(line: str, delimiter: str | None) -> bool:
    cells = [cell for cell in split_cells(line, delimiter) if not is_missing(cell)]
    return any(re.search(r"[^\W\d_]", cell) and not is_value(cell) for cell in cells)


def is_value(cell: str) -> bool:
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
    if sum(map(_is_blank_separated, words)) > len(lines) / 2:
        return " "
    if any("," in line for line in unquoted):
        return ","
    return " " if sum(len(row) > 1 for row in words) > len(lines) / 2 else None


def _is_blank_separated(words: list[str]) -> bool:
    """Not so for "1, 2", nor for "2024-03-13 10:00:00,70", where 70 is a column and no fraction."""
    return len(words) > 1 and is_number(words[-1]) and all(is_value(w) and w[-1] != "," for w in words)


def _first_row(lines: list[str], body: list[int], delimiter: str | None) -> tuple[int, list[int]]:
    """The index of the first line of values, and the columns that hold them."""
    rows = [split_cells(lines[i], delimiter)[:1000] for i in body]
    late = rows[len(rows) // 2 :][:40]
    columns = []
    for column in range(max(map(len, late), default=0)):
        present = [cell for row in late if not is_missing(cell := _cell(row, column))]
        if sum(map(is_value, present)) > len(present) / 2:
            columns.append(column)
    for i, row in zip(body, rows, strict=True):
        present = [cell for column in columns if not is_missing(cell := _cell(row, column))]
        if present and all(map(is_value, present)):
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
    if above and any(split_cells(above[-1], ",")[1:]):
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


def _names(above: list[str], delimiter: str | None, columns: list[int]) -> list[str]:
    """From the last row that spans the columns, or from the one before if the last gives their units."""
    width = columns[-1] + 1
    rows = [_header_cells(line, delimiter, width)[:1000] for line in above]
    if len(rows) > 1 and len(rows[-2]) >= width and all(rows[-2][c] for c in columns[1:] or columns):
        names, units = rows[-2], _padded(rows[-1], len(rows[-2]))
        if _has_known_name(names) > _has_known_name(units) or _are_units(units):
            pairs = zip(names, units, strict=False)
            return [
                f"{name} ({unit.strip('()[]')})" if unit and _UNIT.fullmatch(unit) else name
                for name, unit in pairs
            ]
    return rows[-1] if rows and len(rows[-1]) >= width else [""] * width


def _are_units(cells: list[str]) -> bool:
    filled = list(filter(None, cells))
    return sum(bool(_UNIT.fullmatch(cell)) for cell in filled) > 0.6 * len(filled)


def _has_known_name(names: list[str]) -> bool:
    return any(kind_of(name[:200]) or name.lower() == "time" for name in names)


def _header_cells(line: str, delimiter: str | None, width: int) -> list[str]:
    if delimiter != " " or '"' in line:
        return split_cells(line, delimiter)
    if len(aligned := re.split(r"\s{2,}", line.strip())) == width:
        return aligned
    return re.findall(r"\S+(?: [(\[][^)\]]*[)\]])?", line)  # a unit belongs to the word before it
