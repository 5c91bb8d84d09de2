"""A chest strap's log, with a row for each radio packet and any number of intervals in it."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import chain, islice

from afiblab.readers.cells import is_missing, is_number, to_number
from afiblab.readers.channels import kind_of
from afiblab.readers.layout import is_comment, report_length
from afiblab.readers.request import Request
from afiblab.readers.text import header_delimiter, split_cells

_HEADER_LINES = 100
_JOINT = re.compile(r"\s*[;|]\s*|,?\s+")
_THOUSANDS = re.compile(r"\d\d?\s\d{3}([.,]\d*)?")
# Milliseconds, or seconds with their own decimal point. The 5 of 612,5 and the 1 of 1,012 are neither.
_INTERVAL = r"((1[5-9]\d|[2-9]\d\d|[1-9]\d{3,4})(\.\d*)?|\d\.\d+)"
_COMMA_LIST = re.compile(rf"{_INTERVAL}(,{_INTERVAL})+")


@dataclass(frozen=True)
class Packets:
    header_line: int  # from 1; 0 if there is none
    delimiter: str | None
    width: int
    columns: tuple[int, ...]  # that hold intervals
    commas_join: bool = False

    @classmethod
    def find(cls, request: Request, blocks: Iterator[list[str]]) -> "Packets | None":
        """None for a table with one interval to a row. The first row with two may come hours in."""
        first = next(blocks, [])
        if not (packets := _from_header(request, first)):
            return None
        rows = islice(chain(first, chain.from_iterable(blocks)), packets.header_line, None)
        return packets._confirmed(rows)

    def intervals(self, line: str) -> list[float | None]:
        """None for text. Zeros only fill the packet's unused places."""
        values = [to_number(word.replace(",", ".")) for word in self._split(line)[1]]
        return [value for value in values if value != 0]

    def with_one_interval(self, lines: list[str], first: int) -> list[str]:
        """The lines as a plain table. Each row's first interval stands for all."""
        return [
            line if number <= self.header_line or is_comment(line) else self._plain(line)
            for number, line in enumerate(lines, first)
        ]

    def _plain(self, line: str) -> str:
        cells, words = self._split(line)
        if not any(cells):
            return ""
        for column in self.columns:
            cells[column] = ""
        cells[self.columns[0]] = next(
            (word for word in words if not is_number(word)), words[0] if words else ""
        )
        quoted = (f'"{cell}"' if re.search(r"[,;|\s]", cell) else cell for cell in cells)
        return (self.delimiter or "").join(cell or ('""' if self.delimiter == " " else "") for cell in quoted)

    def _split(self, line: str) -> tuple[list[str], list[str]]:
        """The cells, and the intervals in them. Cells beyond the header's width are intervals too."""
        cells, last = split_cells(line, self.delimiter), max(self.columns)
        while len(cells) > self.width and not cells[-1]:
            cells.pop()
        end = last + 1 + max(0, len(cells) - self.width)
        cells[last:end] = [";".join(cells[last:end])]
        cells += [""] * (self.width - len(cells))
        words: list[str] = []
        for cell in (cells[column].strip("[](){} ") for column in self.columns):
            words += [re.sub(r"\s", "", cell)] if _THOUSANDS.fullmatch(cell) else _JOINT.split(cell)
        if self.commas_join:
            words = [part for word in words for part in word.split(",")]
        return cells, [word.strip("'\"") for word in words if not is_missing(word)]

    def _confirmed(self, rows: Iterable[str]) -> "Packets | None":
        filled = several = with_commas = pairs = lists = bracketed = 0
        for line in rows:
            if self.width == 1 and line.replace(".", "", 1).isdigit():  # most files, and ten times as quick
                filled += 1
                continue
            cells, words = self._split(line)
            words = [word for word in words if word != "0"]
            if not words or is_comment(line) or not all(word[:1].isdigit() for word in words):
                continue
            filled += 1
            several += len(words) > 1
            bracketed += cells[self.columns[0]].startswith(("[", "("))
            with_commas += "," in words[0]
            pairs += words[0].count(",") == 1
            lists += bool(_COMMA_LIST.fullmatch(words[0]))
        # One comma in every row is a decimal mark, whatever follows it.
        commas_join = lists > 0.95 * with_commas and pairs < filled
        # Full columns are so many series, such as raw and corrected intervals.
        side_by_side = several == filled and (len(self.columns) > 1 or not self.header_line)
        if commas_join or bracketed or (several and not side_by_side):
            return replace(self, commas_join=commas_join)
        return None


def _from_header(request: Request, lines: list[str]) -> Packets | None:
    """The last line that names a column of intervals, above the values."""
    found, worded = None, False
    skipped = report_length(lines)
    for number, line in enumerate(lines[skipped : skipped + _HEADER_LINES], skipped + 1):
        if len(line) > 2000 or not re.search(r"[^\W\d_]{2}", line):
            continue
        worded = True
        delimiter = header_delimiter(line)
        if (
            delimiter is None
            and sum(bool(kind_of(word)) or "time" in word.lower() for word in line.split()) > 1
        ):
            delimiter = " "
        names = split_cells(line.lstrip("#%/ "), delimiter)
        while names and not names[-1]:
            names.pop()
        kinds = [kind_of(name) if name and not name[0].isdigit() else None for name in names]
        if "rr" not in kinds or any(map(is_number, names)):
            continue
        if {"ecg", "ppg"} & set(kinds) and request.signal != "rr":
            return None
        stem = _stem(names[kinds.index("rr")])
        columns = [i for i, name in enumerate(names) if kinds[i] == "rr" and _stem(name) == stem]
        columns.sort(key=lambda i: [int(digits) for digits in re.findall(r"[0-9]{1,4}", names[i])])
        found = Packets(number, delimiter, len(names), tuple(columns))
    if (
        not worded
        and request.signal == "rr"
        and request.channel is None
        and not any(":" in x for x in lines[:9])
    ):
        return Packets(0, None, 1, (0,))
    return found


def _stem(name: str) -> str:
    return re.sub(r"[\W\d_]", "", name.lower())
