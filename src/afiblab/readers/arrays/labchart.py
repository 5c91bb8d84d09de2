"""LabChart's MATLAB export: one vector holds every channel of every block, end to end."""

from collections.abc import Iterator
from datetime import datetime

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers import limits
from afiblab.readers.about import later
from afiblab.readers.arrays.array_table import texts_of
from afiblab.readers.laboratory.sampled import RESTART_PAUSE_S, Channel, in_blocks, read_sampled
from afiblab.readers.request import NO_START, Request
from afiblab.readers.waveform import Waveform
from afiblab.recording import Recording

_MATLAB_DAY_OF_2000 = 730_486
_DAMAGED = "its datastart, dataend and samplerate do not describe its data as LabChart's do."


def read_labchart_variables(request: Request, variables: dict[str, np.ndarray]) -> Waveform | Recording:
    data, shape = variables["data"].ravel(), variables["datastart"].shape
    if len(shape) != 2 or data.dtype.kind not in "iuf":
        raise AfiblabError(_DAMAGED)
    limits.require_within(max(shape), limits.COLUMNS, "channels or blocks")

    def grid(name: str, default: float) -> np.ndarray:
        """A row for each channel, and a column for each block."""
        try:
            return np.broadcast_to(np.asarray(variables.get(name, default), float), shape)
        except ValueError:
            raise AfiblabError(_DAMAGED) from None

    starts, ends, rates = grid("datastart", 0), grid("dataend", 0), grid("samplerate", request.fs or 0)
    offsets, gains, unit_rows = grid("scaleoffset", 0), grid("scaleunits", 1), grid("unittextmap", 0)
    recorded = starts >= 1  # a channel that was off during a block has -1
    if not ((starts <= ends) & (ends <= len(data)))[recorded].all():
        raise AfiblabError(_DAMAGED)
    titles, units = (
        dict(enumerate(texts_of(variables, "titles"))),
        dict(enumerate(texts_of(variables, "unittext"), 1)),
    )
    lengths = np.where(recorded, ends - starts + 1, 0).astype(int)
    channels = [
        Channel(
            titles.get(i, ""),
            units.get(unit_rows[i, b], ""),
            rates[i, b],
            lengths[i].sum(),
            str(lengths[i].tolist()),
        )
        for i, b in enumerate(recorded.argmax(axis=1) if recorded.size else ())
    ]
    days = variables.get("blocktimes", np.empty(0)).ravel()
    dated = len(days) == shape[1] and days.dtype.kind == "f" and bool((np.abs(days) < 1e7).all())
    times_s = (days - _MATLAB_DAY_OF_2000) * 86400 if dated else np.zeros(shape[1])

    def blocks(positions: list[int]) -> Iterator[np.ndarray | int]:
        lead, end_s = positions[0], None
        fs = channels[lead].fs
        for b in np.flatnonzero(recorded[lead]):
            if rates[lead, b] != fs:
                raise AfiblabError(
                    f"its sampling rate changes in block {b + 1}. Export each block by itself."
                )
            if end_s is not None:
                yield round(max(RESTART_PAUSE_S, times_s[b] - end_s) * fs)
            end_s = times_s[b] + lengths[lead, b] / fs
            for block in in_blocks([data[int(starts[i, b]) - 1 :][: lengths[i, b]] for i in positions]):
                with np.errstate(all="ignore"):
                    block = (block + offsets[positions, b]) * gains[positions, b]
                yield block

    request.remark(NO_START)
    start = later(datetime(2000, 1, 1), round(times_s[0], 3)) if dated and len(days) else None
    return read_sampled(request, channels, blocks, start)
