"""WFDB records.

The header and the common sample formats are read here, because the wfdb package drops the µ of µV,
cannot read part of a record that states no length, and takes longer to import than a strip to classify.
"""

from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers import events
from afiblab.readers.about import About
from afiblab.readers.channels import (
    choose_channel,
    distinct_names,
    is_voltage,
    millivolts_per,
    with_other_leads,
)
from afiblab.readers.request import NO_START, Request
from afiblab.readers.waveform import BLOCK_BYTES, Waveform, little_endian_24, side_by_side
from afiblab.readers.wfdb_header import Header, Signal, read_header
from afiblab.recording import Recording

_BITS = {"16": 16, "61": 16, "160": 16, "80": 8, "212": 12, "24": 24, "32": 32}
_TYPES = {"16": "<i2", "61": ">i2", "160": "<u2", "80": "u1", "32": "<i4"}


def read(request: Request, path: Path) -> Waveform | Recording:
    header = read_header(path)
    described = next((read_header(file) for file, _ in header.segments if file), header)
    names = dict(enumerate(signal.name for signal in described.signals))
    position, kind = choice = choose_channel(
        request, names, rate_of=lambda i: (header.frame_rate or 0) * described.signals[i].per_frame
    )
    per_frame = described.signals[position].per_frame
    fs = request.rate(header.frame_rate and header.frame_rate * per_frame)
    positions = with_other_leads(
        request, names, choice, lambda i: described.signals[i].per_frame == per_frame
    )
    leads = {i: described.signals[i] for i in positions}
    in_mv = kind == "ecg"
    blocks = _segments(header, leads, in_mv) if header.segments else _samples(header, positions, in_mv)
    known = all(lead.calibrated and is_voltage(lead.unit) for lead in leads.values())
    about = About(distinct_names(names, positions), known, header.start, header.traits)
    if header.states_date:
        request.remark(NO_START)
    frames = sum(frames for _, frames in header.segments) or header.frames
    if not frames and leads[position].format in _BITS:
        frames = _stored_frames(described, leads[position])
    return events.from_channel(request, kind, fs, blocks, about, min(frames or 0, 2**62) * per_frame)


def _segments(header: Header, leads: dict[int, Signal], in_mv: bool) -> Iterator[np.ndarray | int]:
    by_name = header.segments[0][1] == 0  # a layout segment: channels come and go
    per_frame = next(iter(leads.values())).per_frame
    for file, frames in header.segments:
        segment = read_header(file) if file and frames else None
        signals = segment.signals if segment else []
        places = {signal.name if by_name else i: i for i, signal in reversed(list(enumerate(signals)))}
        found = [places.get(lead.name if by_name else i) for i, lead in leads.items()]
        present = [i for i in found if i is not None]
        if not segment or not present:
            yield frames * per_frame
        elif any(signals[i].per_frame != per_frame for i in present):
            raise AfiblabError(f"the channel's sampling rate changes in {segment.path.name}.")
        else:
            for block in _samples(segment, present, in_mv):
                columns = iter(block.reshape(len(block), -1).T)
                yield side_by_side(
                    [np.full(len(block), np.nan) if i is None else next(columns) for i in found]
                )


def _samples(header: Header, positions: list[int], in_mv: bool) -> Iterator[np.ndarray]:
    signals = [header.signals[i] for i in positions]
    scales = [np.float32(millivolts_per(signal.unit) if in_mv else 1) for signal in signals]
    # In frames, so that leads in different files keep step. Even, as format 212 packs samples in pairs.
    step = max(2, BLOCK_BYTES // (4 * sum(signal.per_frame for signal in header.signals)) * 2)
    common = all(signal.format in _BITS and not signal.skewed for signal in signals)
    for leads in (_common_formats if common else _rare_format)(header, positions, step):
        yield side_by_side([lead * scale for lead, scale in zip(leads, scales, strict=True)])


def _common_formats(header: Header, positions: list[int], step: int) -> Iterator[list[np.ndarray]]:
    files = {header.signals[i].file: header.signals[i] for i in positions}
    frames = header.frames or min(_stored_frames(header, signal) for signal in files.values())
    firsts = {file: [0, *accumulate(_widths(header, signal))] for file, signal in files.items()}
    places = [(header.signals[i], firsts[header.signals[i].file][i]) for i in positions]
    for blocks in zip(*(_digital(header, signal, frames, step) for signal in files.values()), strict=True):
        by_file = dict(zip(files, blocks, strict=True))
        yield [_physical(signal, first, by_file[signal.file]) for signal, first in places]


def _widths(header: Header, signal: Signal) -> list[int]:
    """How many samples each signal has in a frame of this signal's file."""
    return [other.per_frame * (other.file == signal.file) for other in header.signals]


def _stored_frames(header: Header, signal: Signal) -> int:
    stored_bits = max(0, signal.file.stat().st_size - signal.offset) * 8
    return stored_bits // (_BITS[signal.format] * sum(_widths(header, signal)))


def _physical(signal: Signal, first: int, frames: np.ndarray) -> np.ndarray:
    digital = frames[:, first : first + signal.per_frame].ravel()
    physical = ((digital - float(signal.baseline)) / signal.gain).astype(np.float32)
    physical[digital == -(2 ** (_BITS[signal.format] - 1))] = np.nan
    return physical


def _digital(header: Header, signal: Signal, frames: int, step: int) -> Iterator[np.ndarray]:
    bits, width = _BITS[signal.format], sum(_widths(header, signal))
    if (stored := _stored_frames(header, signal)) < frames:
        raise AfiblabError(f"{signal.file.name} is cut short: it holds {stored:,} of {frames:,} samples.")
    with signal.file.open("rb") as file:
        file.seek(signal.offset)
        for start in range(0, frames, step):
            count = min(step, frames - start) * width
            yield _unpack(file.read(-(-count * bits // 8)), signal.format)[:count].reshape(-1, width)


def _unpack(data: bytes, form: str) -> np.ndarray:
    if form == "24":
        return little_endian_24(np.frombuffer(data, np.uint8))
    if form == "212":
        a, b, c = np.frombuffer(data + bytes(-len(data) % 3), np.uint8).reshape(-1, 3).astype(np.int16).T
        return (np.column_stack([a | (b & 0x0F) << 8, c | (b & 0xF0) << 4]).ravel() ^ 0x800) - 0x800
    values = np.frombuffer(data, _TYPES[form])
    return values.astype(np.int32) - 2 ** (_BITS[form] - 1) if values.dtype.kind == "u" else values


def _rare_format(header: Header, positions: list[int], step: int) -> Iterator[list[np.ndarray]]:
    import wfdb

    name, signal = str(header.path.resolve().with_suffix("")), header.signals[positions[0]]
    if "::" in name:  # the package would take it for a chain of addresses
        raise AfiblabError("a record in this format cannot be read from a path with '::' in it.")
    # Format 8 stores differences, so it can only be read from its start.
    step = (header.frames or 1) if signal.format == "8" else step
    for start in range(0, header.frames or 1, step):
        end = header.frames and min(start + step, header.frames)
        try:
            record = wfdb.rdrecord(name, start, end, positions, smooth_frames=False, return_res=32)
        except Exception:  # the package raises every type, plain Exception too
            raise AfiblabError(f"{signal.file.name} cannot be read as WFDB format {signal.format}.") from None
        yield record.e_p_signal
