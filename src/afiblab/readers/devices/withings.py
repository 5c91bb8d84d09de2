"""Withings: the ECGs in signal.csv, and the heart rate in raw_tracker_hr.csv or raw_hr_hr.csv."""

import re
from array import array
from typing import IO

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers import events, limits
from afiblab.readers.about import iso_moment
from afiblab.readers.devices.named_rows import named_rows, number_in, numbers_in, times_in
from afiblab.readers.devices.strips import Strip, from_strips
from afiblab.readers.request import Request
from afiblab.readers.waveform import Waveform
from afiblab.recording import Recording

_SOUND = re.compile(r"st[eé]tho|sound|phono|pcg", re.IGNORECASE)


def read_ecgs(request: Request, file: IO[bytes]) -> Waveform:
    request.require_size_within(limits.SMALL_FILE_BYTES)
    strips = []
    for line, row in named_rows(file, "frequency", "signal", listed="signal"):
        if _SOUND.search(row.get("type", "")):
            request.remark("Its heart sounds were not read.")
            continue
        fs, microvolts = number_in(row["frequency"], line), numbers_in(row["signal"], line)
        if not len(microvolts):
            request.remark("Rows without samples were left out.")
            continue
        if fs > 0 and abs(len(microvolts) / fs - number_in(row.get("duration", ""), line)) > 1.5:
            request.remark(
                "An ECG's samples do not fill its stated duration. A spreadsheet may have cut them."
            )
        strips.append(Strip(microvolts / 1000, fs if fs > 0 else None, iso_moment(row.get("date", ""))))
    return from_strips(request, strips, millivolts=True)


def read_heart_rate(request: Request, file: IO[bytes]) -> Recording:
    """Steps, calories and the rest come in the same columns, so only the file's name tells them apart."""
    request.kind_among("hr")
    if not re.search(r"(?<![a-z])hr(?![a-z])", request.name.lower()) and request.signal is None:
        if request.name.lower().startswith("raw_"):
            raise AfiblabError("it is a Withings series, but not of heart rate. Give raw_tracker_hr.csv.")
        request.remark("Its values were taken for heart rates.")
    starts, lines, counts, offsets, rates = [], [], [], array("d"), array("d")
    for line, row in named_rows(file, "start", "duration", "value"):
        durations, values = numbers_in(row["duration"], line), numbers_in(row["value"], line)
        if len(durations) != len(values):
            raise AfiblabError(f"line {line} has {len(values)} values, but {len(durations)} durations.")
        starts.append(row["start"])
        lines.append(line)
        counts.append(len(values))
        offsets.extend(np.cumsum(np.append(0, durations.clip(0, 1e9)))[:-1])
        rates.extend(values)
        limits.require_within(len(rates), limits.READINGS, "readings")
    times, zero = times_in(starts, lines)
    return events.from_heart_rate(
        request, np.repeat(times, np.array(counts, int)) + offsets, rates, zero=zero
    )
