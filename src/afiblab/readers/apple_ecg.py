"""An Apple Watch ECG. Its keys follow the phone's language, so values are found by their form.

Of the header, which holds a name and a birth date, only the rate, the start and the model are read.
"""

import re
from typing import IO

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers.about import About, iso_moment, traits_of
from afiblab.readers.cells import to_number
from afiblab.readers.request import Request
from afiblab.readers.signatures import HERTZ, WATCH_MODEL
from afiblab.readers.text import trim, whole_text
from afiblab.readers.waveform import Waveform

_RATE = re.compile(r"[,;\t|][\s\"]*(\d{3})(?:[.,;\t|] ?(\d+))?\s*(?:[^\W\d]|\?)")
# Marks of writing direction, and Arabic's decimal and thousands marks. Python itself reads any digits.
_PLAIN = str.maketrans("٫", ".", '"٬\u061c\u200e\u200f')
_VALUE = re.compile(
    r"(?P<whole>[-−?+]?\d[\d.,'’ \xa0\u202f]*?)(?:[.,;\t|] ?(?P<fraction>\d+(?:e[-+]?\d+)?))?", re.I
)

_DATE = re.compile(r"\d{4}-\d\d-\d\d \d\d:\d\d:\d\d [-+]\d{4}")  # a birth date has no time


def read(request: Request, file: IO[bytes] | None = None) -> Waveform:
    request.kind_among("ecg")
    with file or request.open() as file:
        lines = whole_text(file).split("\n")
    cells = [trim(line.translate(_PLAIN)).rstrip(",;\t| ") for line in lines]
    filled = [i for i, cell in enumerate(cells) if cell]
    start = next((i for i in filled if _microvolts(cells[i]) is not None), None)
    if start is None:
        raise AfiblabError("it has no row with a sample alone in the first column. Export it again.")
    step = 1 if any((i - start) % 2 for i in filled[:-1] if i > start) else 2  # a blank line after each row
    values = [_microvolts(cell) for cell in cells[start : filled[-1] + 1 : step]]
    while values[-1] is None:  # a footer
        values.pop()
    if None in values:
        raise AfiblabError(f"line {start + step * values.index(None) + 1} has text where a number belongs.")
    header = "\n".join(lines[:start])
    date, model = _DATE.search(header), WATCH_MODEL.search(header)
    about = About(
        ("I",), True, iso_moment(date[0]) if date else None, traits_of(device=model[0] if model else "")
    )
    return Waveform("ecg", request.rate(_rate(cells[:start])), [np.array(values) / 1000], about)


def _microvolts(cell: str) -> float | None:
    """The last mark is the decimal one, also where a spreadsheet has split the number there."""
    value = _VALUE.fullmatch(cell[:50])
    if not value:
        return to_number(cell)
    # A code page that lacks the minus sign of the Nordic languages has a question mark for it.
    whole = re.sub(r"[^\d-]", "", re.sub("[−?]", "-", value["whole"]))
    return float(f"{whole}.{value['fraction'] or 0}")


def _rate(header: list[str]) -> float | None:
    header = [line[:200] for line in header if line]
    after_device = [header[i + 1] for i, line in enumerate(header[:-1]) if WATCH_MODEL.search(line)]
    for line in [*filter(HERTZ.search, header), *after_device]:
        if rate := _RATE.search(line):
            return float(f"{rate[1]}.{rate[2] or 0}")
    return None
