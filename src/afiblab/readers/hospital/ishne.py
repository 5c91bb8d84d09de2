"""ISHNE Holter files, as a stream: a header, then 16-bit samples of all leads in turn."""

import struct
from collections.abc import Iterator
from typing import IO

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers.about import About, moment_of, traits_of, years_between
from afiblab.readers.leads import Lead, choose_leads
from afiblab.readers.request import Request
from afiblab.readers.waveform import BLOCK_BYTES, Waveform, side_by_side

_HEADER_BYTES = 522
_NAMES = (
    "X",
    "Y",
    "Z",
    "I",
    "II",
    "III",
    "aVR",
    "aVL",
    "aVF",
    "V1",
    "V2",
    "V3",
    "V4",
    "V5",
    "V6",
    "ES",
    "AS",
    "AI",
)
_LEADS = dict(enumerate(_NAMES, 2))
_LEAD_FAULT = -32768


def read(request: Request, file: IO[bytes]) -> Waveform:
    header = file.read(_HEADER_BYTES)
    if len(header) < _HEADER_BYTES:
        raise AfiblabError("its ISHNE header is cut short.")

    def shorts(position: int, count: int = 1) -> tuple[int, ...]:
        return struct.unpack_from(f"<{count}h", header, position)

    stated, _, offset = struct.unpack_from("<3I", header, 14)
    (width,), (fs,), (sex,) = shorts(156), shorts(272), shorts(128)
    if not 1 <= width <= 12 or offset < _HEADER_BYTES or fs < 0:
        raise AfiblabError("its ISHNE header is damaged.")
    frames = _frames(request, stated, max(0, request.size() - offset) // (2 * width), width)
    positions, names = choose_leads(request, [_LEADS.get(code, "") for code in shorts(158, width)])
    scales = {i: max(0, shorts(206, width)[i]) / 1e6 or None for i in positions}
    start = moment_of(*shorts(138, 3)[::-1], *shorts(150, 3))
    age = years_between(moment_of(*shorts(132, 3)[::-1]), start)
    about = About(names, all(scales.values()), start, traits_of({1: "m", 2: "f"}.get(sex, ""), age))
    return Waveform("ecg", request.rate(fs), _samples(request, offset, frames, width, scales), about, frames)


def _frames(request: Request, stated: int, stored: int, width: int) -> int:
    """Writers differ on whether the stated count is of one lead or of all."""
    if stated > stored and stated // width != stored:
        raise AfiblabError(f"it is cut short: it holds {stored:,} samples a lead, and states {stated:,}.")
    if 0 < stated < stored:
        request.remark(f"It states {stated:,} samples a lead, but holds {stored:,}. All were read.")
    return stored


def _samples(
    request: Request, offset: int, frames: int, width: int, scales: dict[int, float | None]
) -> Iterator[np.ndarray]:
    step = max(1, BLOCK_BYTES // (8 * width))
    with request.open() as file:
        file.seek(offset)
        for start in range(0, frames, step):
            size = min(step, frames - start) * 2 * width
            if len(data := file.read(size)) < size:
                raise AfiblabError("it is cut short.")
            counts = np.frombuffer(data, "<i2").reshape(-1, width)
            leads = (Lead("", counts[:, i], 0, scale, missing=_LEAD_FAULT) for i, scale in scales.items())
            yield side_by_side([lead.physical() for lead in leads])
