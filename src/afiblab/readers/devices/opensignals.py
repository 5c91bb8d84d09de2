"""OpenSignals' text files, from BITalino and biosignalsplux. A line of JSON names columns and rate."""

import json
import re
from collections.abc import Iterable, Iterator
from datetime import datetime
from typing import IO, Any

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers.about import About, moment_of, traits_of
from afiblab.readers.channels import choose_channel, distinct_names, impersonal, kind_of, with_other_leads
from afiblab.readers.columns import Rows, Table
from afiblab.readers.events import from_channel
from afiblab.readers.request import Request
from afiblab.readers.text import head_lines
from afiblab.readers.timing import Pace, with_gaps
from afiblab.readers.waveform import Waveform
from afiblab.recording import Recording

_BITALINO_COUNTS_TO = 16


def read(request: Request, file: IO[bytes]) -> Waveform | Recording:
    lines = head_lines(file)
    try:
        number, text = next(
            (i, found[0]) for i, x in enumerate(lines, 1) if (found := re.search(r"\{.*\}", x))
        )
        devices = sorted(json.loads(text).values(), key=lambda device: device.get("position", 0))
        sensors, fs, model = (
            _sensors(devices),
            float(devices[0]["sampling rate"]),
            str(devices[0].get("device")),
        )
    except (
        StopIteration,
        ValueError,
        KeyError,
        TypeError,
        AttributeError,
        IndexError,
        OverflowError,
        RecursionError,
    ):
        raise AfiblabError(
            "its OpenSignals header is damaged. It must name the columns and the rate."
        ) from None
    shown = [kind_of(name) or "" for name in sensors.values()]
    choice = choose_channel(request, sensors, shown)
    columns = with_other_leads(request, sensors, choice)
    rows = Table.of(request, titles=[""] * number).blocks([*columns, 0])
    samples = with_gaps(_counted(rows, model.startswith("bitalino")), Pace(step=1, rate=1, measured=False))
    channels = distinct_names(
        {i: impersonal(name.partition("(")[2][:-1]) for i, name in sensors.items()}, columns
    )
    known = model if re.fullmatch(r"bitalino\w*|\w*plux\w*", model) else ""
    about = About(channels, start=_start(devices[0]), traits=traits_of(device=known))
    return from_channel(request, choice.kind, request.rate(fs), samples, about)


def _sensors(devices: list[Any]) -> dict[int, str]:
    """By column, as "A2 (ECG)". The columns of several devices follow each other."""
    sensors, first = {}, 0
    for device in devices:
        columns = device["column"][:1000]
        for i, sensor in enumerate(device["sensor"], len(columns) - len(device["sensor"])):
            if i < 1:
                raise ValueError
            sensors[first + i] = f"{columns[i]} ({re.sub('(?<=ECG)BIT.*', '', sensor)})"
        first += len(columns)
    return sensors


def _counted(blocks: Iterable[Rows], wraps: bool) -> Iterator[Rows]:
    """The last column counts samples, and skips where the radio lost some. Here it never starts again."""
    last, total = np.nan, 0.0
    for lines, values in blocks:
        if not len(values):
            continue
        counts = _filled(np.append(last, values[:, -1]))
        steps, last = np.nan_to_num(np.diff(counts)), counts[-1]
        steps = np.where(steps > 0, steps, steps % _BITALINO_COUNTS_TO if wraps else 1).clip(min=1)
        values[:, -1] = total + np.cumsum(steps)
        total = values[-1, -1]
        yield Rows(lines, values)


def _filled(counts: np.ndarray) -> np.ndarray:
    """A row whose count cannot be read keeps its sample, and is taken to follow the row before."""
    rows, is_read = np.arange(len(counts)), np.abs(counts) < 1e15
    last_read = np.maximum.accumulate(rows * is_read)
    return np.where(is_read, counts, np.nan)[last_read] + rows - last_read


def _start(device: dict[str, Any]) -> datetime | None:
    parts = re.findall(r"\d{1,4}", f"{device.get('date')} {device.get('time')}")
    return moment_of(*parts[:6]) if len(parts) >= 6 else None
