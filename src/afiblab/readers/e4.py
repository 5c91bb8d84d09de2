"""Empatica E4: a session's BVP.csv, IBI.csv or HR.csv. Each starts with the session's time."""

from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path
from typing import IO

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers import events
from afiblab.readers.about import UNIX_EPOCH, About, iso_moment, later, traits_of
from afiblab.readers.columns import Table
from afiblab.readers.request import Request, naming
from afiblab.readers.signatures import e4_head
from afiblab.readers.text import head_lines
from afiblab.readers.waveform import Waveform
from afiblab.recording import Kind, Recording

_KINDS: dict[float, tuple[Kind, str]] = {64: ("ppg", "BVP"), 1: ("hr", "HR")}  # by rate
_TRAITS = traits_of(device="Empatica E4")
_ROUNDING_S = 0.05  # times come in steps of 1/64 s


def read_bvp(path: Path) -> Recording:
    """The whole pulse wave of a BVP.csv."""
    with naming(path), path.open("rb") as file:
        waveform = read(Request(path, "ppg"), file)
        assert isinstance(waveform, Waveform)
        return next(waveform.recordings(path.stem, None))


def read(request: Request, file: IO[bytes]) -> Waveform | Recording:
    if not (head := e4_head(head_lines(file))):
        raise AfiblabError("it does not start as an E4 file does, with the time and the rate.")
    if head.rate is None:
        request.kind_among("rr")
        return replace(_beats(request, head.lines, _start(head.start)), traits=_TRAITS)
    if head.rate not in _KINDS:
        raise AfiblabError("it is an E4's file of skin or movement. Give BVP.csv, IBI.csv or HR.csv.")
    kind, name = _KINDS[head.rate]
    request.kind_among(kind)
    table = Table.of(request, titles=[*[""] * (head.lines - 1), name])
    blocks = (rows.values[:, 0] for rows in table.blocks([min(table.layout.sample)]))
    about = About((name,), start=_start(head.start), traits=_TRAITS)
    return events.from_channel(request, kind, request.rate(head.rate), blocks, about)


def _start(text: str) -> datetime | None:
    if ":" not in text:
        return later(UNIX_EPOCH, float(text.replace(",", ".")))
    return (moment := iso_moment(text)) and moment.replace(tzinfo=moment.tzinfo or UTC)


def _beats(request: Request, header_lines: int, start: datetime | None) -> Recording:
    """Unreliable beats are left out of the file, so an interval need not begin where the last one ended."""
    table = Table.of(request, titles=[""] * header_lines)
    if len(columns := sorted(table.layout.sample)) != 2:
        raise AfiblabError("its rows are not a time and an interval each, as those of an E4's IBI.csv are.")
    lines, values = table.whole(columns)
    filled = ~np.isnan(values).all(axis=1)
    lines, (ends, intervals) = lines[filled], values[filled].T
    if (bad := ~((intervals > 0) & (intervals < 10) & (np.abs(ends) < 1e12))).any():
        raise AfiblabError(f"line {lines[bad.argmax()]} has no time and interval in seconds.")
    if (back := np.diff(ends) <= 0).any():
        raise AfiblabError(
            f"time does not advance at line {lines[back.argmax() + 1]}. Sort or split the file."
        )
    waits = np.diff(ends) - intervals[1:]
    resumes = np.flatnonzero(np.abs(waits) > _ROUNDING_S) + 1
    seconds = np.insert(intervals, resumes, waits[resumes - 1].clip(min=0))
    lost = np.insert(np.zeros(len(intervals), bool), resumes, True)
    # Beats are placed by the intervals within a run, and by the clock from run to run.
    firsts = np.append(0, resumes)
    drift = np.add.reduceat(intervals, firsts) - (
        ends[np.append(resumes, len(ends)) - 1] - (ends - intervals)[firsts]
    )
    seconds[lost] = (seconds[lost] - drift[:-1]).clip(min=1e-3)
    if len(resumes):
        request.remark(f"The wristband left out unreliable beats, in {len(resumes):,} places.")
    return events.from_beats(
        request, ends[0] - intervals[0] + np.append(0, np.cumsum(seconds)), lost, zero=start
    )
