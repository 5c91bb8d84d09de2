"""A file that holds several short ECGs, each taken on its own."""

from collections.abc import Iterator
from datetime import datetime
from typing import NamedTuple

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers.about import About, iso_text
from afiblab.readers.request import NO_START, Request
from afiblab.readers.waveform import Waveform

_PAUSE_S = 60  # longer than an episode may bridge, so that each counts as a strip of its own
_MOST_LISTED = 12


class Strip(NamedTuple):
    samples: np.ndarray
    fs: float | None
    start: datetime | None


def from_strips(request: Request, strips: list[Strip], millivolts: bool) -> Waveform:
    """The one that --channel picks, or else all of them end to end: they may lie years apart."""
    request.kind_among("ecg")
    if not strips:
        raise AfiblabError("it holds no ECG.")
    if request.channel is not None and request.channel.upper() != "I":
        numbered = {str(number): strip for number, strip in enumerate(strips, 1)}
        if request.channel not in numbered:
            raise AfiblabError(f"--channel takes the number of one of its ECGs, from 1 to {len(strips)}.")
        strips = [numbered[request.channel]]
    if len({strip.fs for strip in strips}) > 1:
        raise AfiblabError(f"its ECGs differ in rate. Pick one with --channel, from 1 to {len(strips)}.")
    fs = request.rate(strips[0].fs)
    about = About(
        ("I",), millivolts, strips[0].start if len(strips) == 1 else None, spot_checks=len(strips) > 1
    )
    waveform = Waveform("ecg", fs, _end_to_end(strips, fs), about)
    if len(strips) == 1:
        request.remark(NO_START)
    else:
        request.remark(
            f"It holds {len(strips)} ECGs, laid end to end with pauses: {_places(strips, fs)}. "
            f"--channel 1 to {len(strips)} reads one alone."
        )
    return waveform


def _end_to_end(strips: list[Strip], fs: float) -> Iterator[np.ndarray | int]:
    yield strips[0].samples
    for strip in strips[1:]:
        yield round(_PAUSE_S * fs)
        yield strip.samples


def _places(strips: list[Strip], fs: float) -> str:
    places, position_s = [], 0.0
    for number, strip in enumerate(strips[:_MOST_LISTED], 1):
        taken = f" ({text})" if (text := iso_text(strip.start)) else ""
        places.append(f"{number}{taken} from {position_s:.0f} s")
        position_s += len(strip.samples) / fs + _PAUSE_S
    return ", ".join(places) + (" and so on" if len(strips) > _MOST_LISTED else "")
