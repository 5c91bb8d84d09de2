"""WFDB records.

The header and the common sample formats are read here, because the wfdb package drops the µ of µV,
cannot read part of a record that states no length, and takes longer to import than a strip to judge.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers import events
from afiblab.readers.channels import choose_channel, millivolts_per
from afiblab.readers.request import Request
from afiblab.readers.text import whole_text
from afiblab.readers.waveform import BLOCK_BYTES, Waveform, little_endian_24
from afiblab.recording import Recording

_BITS = {"16": 16, "61": 16, "160": 16, "80": 8, "212": 12, "24": 24, "32": 32}
_TYPES = {"16": "<i2", "61": ">i2", "160": "<u2", "80": "u1", "32": "<i4"}
_FORMAT = re.compile(r"(\d+)(?:x([1-9]\d{0,4}))?(?::(\d+))?(?:\+(\d{1,15}))?")
_GAIN = re.compile(r"([^(/]*)(?:\((-?\d{1,12})\))?(?:/(.*))?")


@dataclass(frozen=True)
class _Signal:
    file: Path
    format: str
    per_frame: int
    skewed: bool
    offset: int
    gain: float
    baseline: int
    unit: str
    name: str


@dataclass(frozen=True)
class _Header:
    path: Path
    frame_rate: float | None
    frames: int | None
    signals: list[_Signal]
    segments: list[tuple[Path | None, int]]  # header and frames; None is a gap


def header_of(path: Path) -> Path | None:
    """The header of the record that a path names: by its header, its signal file or its bare name."""
    if path.suffix.lower() == ".hea":
        return path
    if path.suffix.lower() in (".dat", ".mat") and path.with_suffix(".hea").is_file():
        return path.with_suffix(".hea")
    bare = Path(f"{path}.hea")
    return bare if not path.exists() and bare.is_file() else None


def segments_of(path: Path) -> list[Path]:
    """The headers of a multi-segment record's parts. A faulty header has none: `read` says what is wrong."""
    try:
        segments = _read_header(path).segments if path.is_file() else []
    except (AfiblabError, OSError):
        return []
    return [file for file, _ in segments if file and file != path]


def read(request: Request, path: Path) -> Waveform | Recording:
    header = _read_header(path)
    described = next((_read_header(file) for file, _ in header.segments if file), header)
    position, kind = choose_channel(request, dict(enumerate(signal.name for signal in described.signals)))
    signal = described.signals[position]
    fs = request.rate(header.frame_rate and header.frame_rate * signal.per_frame)
    in_mv = kind == "ecg"
    blocks = (
        _segments(header, signal, position, in_mv) if header.segments else _samples(header, position, in_mv)
    )
    return events.from_channel(request, kind, fs, blocks)


def _read_header(path: Path) -> _Header:
    with path.open("rb") as file:
        lines = [line.split() for line in whole_text(file).split("\n")]
    lines = [words for words in lines if words and not words[0].startswith("#")]
    try:
        (name, count, *rest), *body = lines
        rate = float(rest[0].split("/")[0]) if rest else None
        frames = int(rest[1]) if len(rest) > 1 else 0
        segments = [
            (None if w[0] == "~" else _beside(path, f"{w[0]}.hea"), int(w[1])) for w in body if "/" in name
        ]
        signals = [] if "/" in name else [_signal(path, body[i]) for i in range(int(count))]
        if min([frames, *(length for _, length in segments)]) < 0 or not 0 <= (rate or 0) < np.inf:
            raise ValueError
    except (ValueError, IndexError):
        raise AfiblabError(f"{path.name} is not a valid WFDB header.") from None
    return _Header(path, rate, frames or None, signals, segments)


def _beside(header: Path, name: str) -> Path:
    if re.search(r"[/\\]", name):
        raise AfiblabError(f"{header.name} names a file outside its own folder.")
    return header.parent / name


def _signal(header: Path, words: list[str]) -> _Signal:
    form, scale = _FORMAT.fullmatch(words[1]), _GAIN.fullmatch(words[2] if len(words) > 2 else "")
    if not form or not scale:
        raise ValueError
    return _Signal(
        file=_beside(header, words[0]),
        format=form[1],
        per_frame=int(form[2] or 1),
        skewed=bool(int(form[3] or 0)),
        offset=int(form[4] or 0),
        gain=float(scale[1] or 0) or 200.0,  # the format's default
        baseline=int(scale[2] or (words[4][:12] if len(words) > 4 else 0)),
        unit=scale[3] or "mV",
        name=" ".join(words[8:]),
    )


def _segments(header: _Header, wanted: _Signal, position: int, in_mv: bool) -> Iterator[np.ndarray | int]:
    by_name = header.segments[0][1] == 0  # a layout segment: channels come and go
    for file, frames in header.segments:
        segment = _read_header(file) if file and frames else None
        signals = segment.signals if segment else []
        found = [i for i, s in enumerate(signals) if (s.name == wanted.name if by_name else i == position)]
        if not segment or not found:
            yield frames * wanted.per_frame
        elif signals[found[0]].per_frame != wanted.per_frame:
            raise AfiblabError(f"the channel's sampling rate changes in {segment.path.name}.")
        else:
            yield from _samples(segment, found[0], in_mv)


def _samples(header: _Header, position: int, in_mv: bool) -> Iterator[np.ndarray]:
    signal = header.signals[position]
    read_blocks = _common_format if signal.format in _BITS and not signal.skewed else _rare_format
    for block in read_blocks(header, position):
        yield block * np.float32(millivolts_per(signal.unit)) if in_mv else block


def _common_format(header: _Header, position: int) -> Iterator[np.ndarray]:
    signal = header.signals[position]
    bits = _BITS[signal.format]
    widths = [other.per_frame * (other.file == signal.file) for other in header.signals]
    width, first = sum(widths), sum(widths[:position])
    stored = max(0, signal.file.stat().st_size - signal.offset) * 8 // (bits * width)
    frames = header.frames or stored
    if stored < frames:
        raise AfiblabError(f"{signal.file.name} is cut short: it holds {stored:,} of {frames:,} samples.")
    step = max(2, BLOCK_BYTES // (4 * width) * 2)  # even, as format 212 packs samples in pairs
    with signal.file.open("rb") as file:
        file.seek(signal.offset)
        for start in range(0, frames, step):
            count = min(step, frames - start) * width
            digital = _unpack(file.read(-(-count * bits // 8)), signal.format)[:count]
            digital = digital.reshape(-1, width)[:, first : first + signal.per_frame].ravel()
            physical = ((digital - float(signal.baseline)) / signal.gain).astype(np.float32)
            physical[digital == -(2 ** (bits - 1))] = np.nan
            yield physical


def _unpack(data: bytes, form: str) -> np.ndarray:
    if form == "24":
        return little_endian_24(np.frombuffer(data, np.uint8))
    if form == "212":
        a, b, c = np.frombuffer(data + bytes(-len(data) % 3), np.uint8).reshape(-1, 3).astype(np.int16).T
        return (np.column_stack([a | (b & 0x0F) << 8, c | (b & 0xF0) << 4]).ravel() ^ 0x800) - 0x800
    values = np.frombuffer(data, _TYPES[form])
    return values.astype(np.int32) - 2 ** (_BITS[form] - 1) if values.dtype.kind == "u" else values


def _rare_format(header: _Header, position: int) -> Iterator[np.ndarray]:
    import wfdb

    name, signal = str(header.path.resolve().with_suffix("")), header.signals[position]
    if "::" in name:  # the package would take it for a chain of addresses
        raise AfiblabError("a record in this format cannot be read from a path with '::' in it.")
    # Format 8 stores differences, so it can only be read from its start.
    step = (header.frames or 1) if signal.format == "8" else BLOCK_BYTES // 4
    for start in range(0, header.frames or 1, step):
        end = header.frames and min(start + step, header.frames)
        try:
            record = wfdb.rdrecord(name, start, end, [position], smooth_frames=False, return_res=32)
        except Exception:  # the package raises every type, plain Exception too
            raise AfiblabError(f"{signal.file.name} cannot be read as WFDB format {signal.format}.") from None
        yield record.e_p_signal[0]
