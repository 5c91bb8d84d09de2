"""People's own files as recordings. docs/files.md describes the formats."""

import math
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple, cast, get_args

from afiblab.errors import AfiblabError, unknown
from afiblab.readers.electrodes import with_pairs_as_leads
from afiblab.readers.formats import read_any
from afiblab.readers.request import NO_START, Request, naming
from afiblab.recording import Kind, Recording

__all__ = ["Chunk", "read_chunks", "read_recording"]


class Chunk(NamedTuple):
    start_s: float  # from the file's start; the recording's own times count from here
    recording: Recording


def read_recording(
    path: Path | str, signal: str | None = None, fs: float | None = None, channel: str | int | None = None
) -> Recording:
    """One channel of a file, whole, with the other leads of an ECG unless `channel` is given.

    `signal` (ecg, ppg, rr or hr), `fs` (Hz) and `channel` (a name, or a number from 1) are needed only
    where the file does not tell them. Subject and record are the file's name without its ending.
    """
    (chunk,) = read_chunks(path, signal, fs, channel, chunk_s=None)
    return chunk.recording


def read_chunks(
    path: Path | str,
    signal: str | None = None,
    fs: float | None = None,
    channel: str | int | None = None,
    chunk_s: float | None = 3600.0,
) -> Iterator[Chunk]:
    """A waveform as consecutive chunks of `chunk_s` seconds, in bounded memory. The last may be shorter.

    Beats and heart rates are small, and come as one chunk. An error is raised when it is reached.
    Each chunk's `started` is its own start, and its `remarks` are those known so far.
    """
    path = Path(path)
    with naming(path):
        if signal is not None and signal not in get_args(Kind):
            raise AfiblabError(unknown("--signal", signal, get_args(Kind)))
        for name, value in (("--fs", fs), ("chunk_s", chunk_s)):
            if value is not None and not 0 < value < math.inf:
                raise AfiblabError(f"{name} must be a number above 0, not {value!r}.")
        request = Request(path, cast(Kind | None, signal), fs, None if channel is None else str(channel))
        content = read_any(request)
        if isinstance(content, Recording):
            yield Chunk(0.0, _with_remarks(content, request))
            return
        position = 0
        for recording in with_pairs_as_leads(request, content).recordings(path.stem, chunk_s):
            yield Chunk(position / content.fs, _with_remarks(recording, request))
            position += round(recording.duration_s * content.fs)


def _with_remarks(recording: Recording, request: Request) -> Recording:
    remarks = [remark for remark in request.remarks if remark != NO_START or not recording.started]
    return replace(recording, remarks=(*remarks, *recording.remarks))
