"""Excel workbooks. The sheet with the best heart signal is read as the text that it would be saved as."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import timedelta
from itertools import islice
from pathlib import Path
from typing import IO, Any

import openpyxl

from afiblab.errors import AfiblabError
from afiblab.readers import limits, signatures, xml_stream
from afiblab.readers import table as tables
from afiblab.readers.channels import kind_of
from afiblab.readers.laboratory import text_exports
from afiblab.readers.request import Member, Request, naming
from afiblab.readers.text import head_lines, whole_bytes
from afiblab.readers.waveform import Waveform
from afiblab.recording import Recording

_SHEET_ROWS = 2**20  # all that Excel has
_HEAD_ROWS = 300


def read(request: Request, file: IO[bytes]) -> Waveform | Recording:
    request.require_size_within(limits.SMALL_FILE_BYTES)
    with _opened(file) as book:
        text = _best_sheet(request, book)
    sheet = replace(request, member=Member(request.name, len(text), lambda: io.BytesIO(text)))
    lines = head_lines(file := sheet.open())
    if signatures.is_labchart(lines):
        return text_exports.read_labchart(sheet, file)
    return (text_exports.read_biopac if signatures.is_biopac(lines) else tables.read_file)(sheet, file)


def read_sheets(path: Path) -> Iterator[list[tuple[int, list[str]]]]:
    """For each sheet of a small table, the number and the cells of each row that is not blank."""
    with naming(path), path.open("rb") as file, _opened(file) as book:
        sheets = [list(enumerate(islice(_rows(sheet), _SHEET_ROWS), 1)) for sheet in book.worksheets]
    return ([row for row in rows if any(row[1])] for rows in sheets)


@contextmanager
def _opened(file: IO[bytes]) -> Iterator[Any]:
    packed = io.BytesIO(whole_bytes(file))
    try:
        with warnings.catch_warnings(action="ignore"):
            _check_limits(packed)
            yield openpyxl.load_workbook(packed, read_only=True, data_only=True)
    except AfiblabError:
        raise
    except Exception:  # openpyxl raises many types on damaged bytes
        raise AfiblabError("its workbook is damaged or cut short.") from None


def _check_limits(packed: IO[bytes]) -> None:
    """openpyxl sets no limits of its own, so every part first passes those of archives and XML."""
    with zipfile.ZipFile(packed) as archive:
        parts = archive.infolist()
        limits.require_within(len(parts), limits.ARCHIVE_MEMBERS, "files in an archive")
        size = sum(part.file_size for part in parts)
        limits.require_within(size, limits.ARRAY_FILE_BYTES, "bytes for this format")
        limits.require_unpacked_within(size, sum(part.compress_size for part in parts))
        for part in parts:
            if part.filename.lower().endswith((".xml", ".rels")):
                with archive.open(part) as file:
                    xml_stream.parse(file, lambda *_: None)


def _best_sheet(request: Request, book: Any) -> bytes:
    limits.require_within(len(book.worksheets), limits.COLUMNS, "sheets")
    ranks = [_rank(request, list(islice(_rows(sheet), _HEAD_ROWS))) for sheet in book.worksheets]
    if not (filled := sum(rank[0] for rank in ranks)):
        raise AfiblabError("its sheets hold no values. If they hold formulas, open it and save it again.")
    best = ranks.index(max(ranks))
    if filled > 1:
        request.remark(f"Of its {len(ranks)} sheets, only number {best + 1} was read.")
    text, count = io.BytesIO(), 0
    text.write("\ufeff".encode())
    for cells in _rows(book.worksheets[best]):
        count += 1
        text.write(("\t".join(cells) + "\n").encode())
        limits.require_within(count, _SHEET_ROWS, "rows in a sheet")
        limits.require_within(text.tell(), limits.ARRAY_FILE_BYTES, "bytes for this format")
    if count == _SHEET_ROWS:
        request.remark("Its sheet is full, so Excel may have cut the recording short.")
    return text.getvalue()


def _rank(request: Request, head: list[list[str]]) -> tuple[int, ...]:
    """A sheet of notes may name the ECG too, so being a long table counts for more than any name."""
    cells = {cell.casefold() for row in head for cell in row if cell}
    kinds = {kind_of(cell) for cell in cells if not cell[0].isdigit()} - {None}
    named = any(cell.startswith(request.channel.casefold()) for cell in cells) if request.channel else False
    is_long = sum(map(any, head)) > 20
    return (
        bool(cells),
        is_long,
        named,
        *(kind in kinds for kind in (request.signal, "ecg", "ppg", "rr", "hr")),
        len(head),
    )


def _rows(sheet: Any) -> Iterator[list[str]]:
    sheet.reset_dimensions()  # some programs state a wrong size
    width = 0
    for row in sheet.iter_rows(values_only=True):
        cells = list(map(_text, row))
        while cells and not cells[-1]:
            cells.pop()
        limits.require_within(width := max(width, len(cells)), limits.COLUMNS, "columns")
        yield cells + [""] * (width - len(cells))


def _text(value: Any) -> str:
    if isinstance(value, timedelta):
        minutes, seconds = divmod(value.total_seconds(), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:06.3f}"
    return "" if value is None else " ".join(str(value).split())
