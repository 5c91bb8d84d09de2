"""Polar's .hrm files. Polar's CSV exports are ordinary tables."""

import re
from typing import IO

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers import events
from afiblab.readers.about import moment_of
from afiblab.readers.request import Request
from afiblab.readers.text import whole_text
from afiblab.recording import Recording

# Codes that stand where the seconds between readings otherwise do.
_BEAT_INTERVALS, _LAPS_ONLY = 238, 204


def read(request: Request, file: IO[bytes]) -> Recording:
    text = whole_text(file)
    stated = re.search(r"^[ \t]*Interval[ \t]*=[ \t]*(\d{1,6})", text, re.IGNORECASE | re.MULTILINE)
    section = re.search(r"\[HRData\]([^\[]*)", text, re.IGNORECASE)
    interval = int(stated[1]) if stated else 0
    if not section or interval in (0, _LAPS_ONLY):
        raise AfiblabError(
            "it has no [HRData] with an Interval, so it holds no series of heart rates or beats."
        )
    values = []
    for number, line in enumerate(section[1].split("\n"), text.count("\n", 0, section.start()) + 1):
        try:
            values += [float(cell) for cell in line.split()[:1]]
        except ValueError:
            raise AfiblabError(f"line {number} has text where a number belongs.") from None
    day = re.search(r"^Date=(\d{4})(\d\d)(\d\d)", text, re.MULTILINE)
    clock = re.search(r"^StartTime=(\d\d?):(\d\d):(\d\d)", text, re.MULTILINE)
    zero = moment_of(*day.groups(), *clock.groups()) if day and clock else None
    if request.kind_among("rr" if interval == _BEAT_INTERVALS else "hr") == "rr":
        return events.from_intervals(request, values, zero=zero)
    return events.from_heart_rate(request, np.arange(len(values)) * interval, values, zero=zero)
