"""From the evenly sampled channels that a header describes to the signal that was asked for."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from datetime import datetime
from typing import NamedTuple

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers import events, limits
from afiblab.readers.about import About
from afiblab.readers.channels import (
    choose_channel,
    distinct_names,
    impersonal,
    is_voltage,
    kind_of,
    millivolts_per,
    with_other_leads,
)
from afiblab.readers.request import Request
from afiblab.readers.waveform import Waveform
from afiblab.recording import Recording

BLOCK_ROWS = 2**16
RESTART_PAUSE_S = 1.0  # the least between two of a recorder's blocks, so that no interval spans them


class Channel(NamedTuple):
    name: str
    unit: str
    fs: float
    length: int  # in samples, and 0 if only reading tells
    source: str = ""  # channels are read together only if they share it


def read_sampled(
    request: Request,
    channels: Sequence[Channel],
    read_blocks: Callable[[list[int]], Iterable[np.ndarray | int]],
    start: datetime | None = None,
    traits: Mapping[str, str | float] | None = None,
) -> Waveform | Recording:
    """`read_blocks` gives the channels at some positions as a `Waveform`'s blocks, in their own units."""
    limits.require_within(len(channels), limits.COLUMNS, "channels")
    names = {i: channel.name for i, channel in enumerate(channels)}
    # People type these names themselves, so one is shown only if it cannot be about the patient.
    shown = [impersonal(name) or kind_of(name) or "" for name in names.values()]
    choice = choose_channel(request, names, shown, rate_of=lambda i: channels[i].fs)
    chosen = channels[choice.position]
    if not 1e-6 < chosen.fs < np.inf:
        raise AfiblabError(f"channel {choice.position + 1} has no valid sampling rate.")
    positions = with_other_leads(request, names, choice, lambda i: channels[i][2:] == chosen[2:])
    units = [channels[i].unit for i in positions]
    scale = np.array([millivolts_per(unit) if choice.kind == "ecg" else 1.0 for unit in units])

    def scaled() -> Iterator[np.ndarray | int]:
        for block in read_blocks(positions):
            with np.errstate(all="ignore"):  # a damaged scale gives missing samples
                block = block if isinstance(block, int) else block * scale
            yield block

    titles = distinct_names({i: impersonal(names[i]) for i in positions}, positions)
    about = About(titles, all(map(is_voltage, units)), start, traits or {})
    return events.from_channel(request, choice.kind, request.rate(chosen.fs), scaled(), about, chosen.length)


def in_blocks(arrays: Sequence[np.ndarray]) -> Iterator[np.ndarray]:
    for start in range(0, len(arrays[0]), BLOCK_ROWS):
        yield np.column_stack([array[start : start + BLOCK_ROWS] for array in arrays])
