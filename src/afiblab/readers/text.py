"""Text in any encoding, and small tables with any delimiter."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import IO

from charset_normalizer import from_bytes

from afiblab.errors import AfiblabError
from afiblab.readers import limits
from afiblab.readers.request import naming

HEAD_BYTES = 2**16
SEPARATOR_HINT = re.compile(r'"?sep=(.)"?[,;\t ]*$', re.IGNORECASE)  # Excel's first line
# With a multi-byte code page among these, the µ of µV is taken for half of a Chinese or Korean character.
_ENCODINGS = ["utf_8", "utf_16", "utf_16_le", "utf_16_be", "utf_32", "cp1252", "cp1251"]
_NOT_TEXT = "it is not a text file. Save it as plain text or CSV."


def read_text(path: Path | str) -> str:
    """A small file's text, with "\\n" for every line ending."""
    with naming(Path(path)), Path(path).open("rb") as file:
        return whole_text(file)


def read_rows(path: Path | str) -> list[tuple[int, list[str]]]:
    """Line number and trimmed cells of each row of a small table. Blank rows are dropped."""
    lines = read_text(path).split("\n")
    if hint := SEPARATOR_HINT.match(lines[0]):
        delimiter, lines[0] = hint[1], ""
    else:
        delimiter = _commonest_delimiter([line for line in lines[:200] if line.strip()])
    with naming(Path(path)):
        reader = _csv_reader((f"{line.rstrip(' ')}\n" for line in lines), delimiter)
        rows, number = [], 1
        for cells in reader:
            if any(trimmed := [trim(cell) for cell in cells]):
                rows.append((number, trimmed))
            number = reader.line_num + 1
        return rows


def whole_bytes(file: IO[bytes], limit: int | None = None) -> bytes:
    limit, pieces, size = limit or limits.SMALL_FILE_BYTES, [], 0
    while piece := file.read(4 * limits.MB):
        pieces.append(piece)
        size += len(piece)
        limits.require_within(size, limit, "bytes for this format")
    return b"".join(pieces)


def head_lines(file: IO[bytes]) -> list[str]:
    """The first lines of a file, which is left at its start."""
    head = file.read(HEAD_BYTES)
    file.seek(0)
    return decode(head).split("\n", 100)[:100]


def whole_text(file: IO[bytes]) -> str:
    text = decode(whole_bytes(file))
    if is_binary(text):
        raise AfiblabError(_NOT_TEXT)
    return text.replace("\0", "")


def is_binary(text: str) -> bool:
    """A few NULs are padding, which some exports leave."""
    head = text[:HEAD_BYTES].rstrip("\0")
    return len(re.findall(r"[\0-\x08\x0e-\x19]", head)) > max(2, 0.02 * len(head))


def decode(data: bytes) -> str:
    text = data.decode(encoding_of(data), errors="replace")
    return re.sub(r"\r*\n|\r", "\n", text).lstrip("\ufeff").rstrip("\x1a")


def open_text(file: IO[bytes]) -> IO[str]:
    """Decodes a long file as it is read."""
    encoding = encoding_of(file.read(HEAD_BYTES))
    file.seek(0)
    return _Borrowing(file, encoding, errors="replace")


class _Borrowing(io.TextIOWrapper):
    def close(self) -> None:
        """The file stays open, for whoever opened it to close."""


def encoding_of(data: bytes) -> str:
    if len(data) == HEAD_BYTES:  # a file's head may end in the middle of a character
        data = data.rstrip(bytes(range(128, 256)))
    if (best := from_bytes(data, cp_isolation=_ENCODINGS).best()) is None:
        raise AfiblabError(_NOT_TEXT)
    return best.encoding


def trim(cell: str) -> str:
    return cell.strip().strip("\0\ufeff\u200b\u200e\u200f").strip()


def split_cells(line: str, delimiter: str | None) -> list[str]:
    """One line's trimmed cells. " " stands for any run of blanks, and None for a single column."""
    if delimiter is None:
        return [trim(line).strip("\"'")]
    if delimiter == " ":
        line = " ".join(line.split())
    cells = next(_csv_reader([line], delimiter)) if '"' in line else line.split(delimiter)
    return [trim(cell).strip("'") for cell in cells]


def header_delimiter(line: str) -> str | None:
    """Names hold no decimal commas and no lists, so their line shows the delimiter best."""
    unquoted = re.sub(r'"[^"]*"|\([^)]*\)', "", line[:10_000])
    mark = max("\t;|,", key=unquoted.count)
    return mark if mark in unquoted else None


def _csv_reader(lines: Iterable[str], delimiter: str) -> "csv._reader":  # type: ignore[name-defined]
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True)


def _commonest_delimiter(lines: list[str]) -> str:
    """The one that is on most lines. A comma loses a tie, as it may be a decimal mark."""
    unquoted = [re.sub(r'"[^"]*"', "0", line) for line in lines]
    counts = {mark: sum(mark in line for line in unquoted) for mark in "\t;|,"}
    best = max(counts, key=counts.__getitem__)
    blanks = sum(" " in line.strip() for line in unquoted)
    return " " if counts[best] < len(lines) / 2 and blanks > 0.8 * len(lines) else best


def line_blocks(file: IO[str], characters: int) -> Iterator[list[str]]:
    """A long file's lines, about `characters` at a time."""
    rest = ""
    while piece := file.read(characters):
        *lines, rest = (rest + piece).split("\n")
        limits.require_within(len(rest), limits.LINE_CHARACTERS, "characters in a line")
        if lines:
            yield lines
    if rest := rest.rstrip("\x1a"):
        yield [rest]
