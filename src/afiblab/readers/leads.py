"""From the leads of a format that holds nothing but ECG to a waveform."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import datetime
from typing import NamedTuple

import numpy as np

from afiblab.readers.about import About
from afiblab.readers.channels import (
    choose_channel,
    distinct_names,
    is_voltage,
    millivolts_per,
    with_other_leads,
)
from afiblab.readers.request import Request
from afiblab.readers.waveform import Waveform, side_by_side

_BLOCK_SAMPLES = 2**18


class Lead(NamedTuple):
    name: str
    counts: np.ndarray
    fs: float
    mv_per_count: float | None  # None where the file does not tell
    offset_mv: float = 0.0
    missing: int | None = None  # the count that stands for no sample

    def physical(self, part: slice = slice(None)) -> np.ndarray:
        samples = self.counts[part] * float(self.mv_per_count or 1) + self.offset_mv
        return (
            samples if self.missing is None else np.where(self.counts[part] == self.missing, np.nan, samples)
        )


def in_millivolts(value: float, unit: str) -> float | None:
    return value * millivolts_per(unit) if value and is_voltage(unit) else None


def choose_leads(
    request: Request, names: Sequence[str], alike: Callable[[int, int], bool] = lambda *_: True
) -> tuple[list[int], tuple[str, ...]]:
    """Positions and names of the leads to read, the chosen one first."""
    request.kind_among("ecg")
    marked = {i: f"{name} (ECG)" for i, name in enumerate(names)}
    choice = choose_channel(request, marked, shown=names)
    positions = with_other_leads(request, marked, choice, lambda i: alike(i, choice.position))
    return positions, distinct_names(dict(enumerate(names)), positions)


def from_leads(
    request: Request, leads: Sequence[Lead], start: datetime | None, traits: Mapping[str, str | float]
) -> Waveform:
    leads = [lead for lead in leads if len(lead.counts)]
    forms = [(lead.fs, len(lead.counts)) for lead in leads]
    positions, names = choose_leads(request, [lead.name for lead in leads], lambda a, b: forms[a] == forms[b])
    chosen = [leads[i] for i in positions]
    about = About(names, all(lead.mv_per_count for lead in chosen), start, traits)
    return Waveform("ecg", request.rate(chosen[0].fs), _blocks(chosen), about)


def _blocks(leads: list[Lead]) -> Iterator[np.ndarray]:
    for start in range(0, len(leads[0].counts), _BLOCK_SAMPLES):
        with np.errstate(all="ignore"):  # a damaged scale gives missing samples
            block = side_by_side([lead.physical(slice(start, start + _BLOCK_SAMPLES)) for lead in leads])
        yield block
