from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Literal

import numpy as np

from afiblab.datasets.base import Part
from afiblab.datasets.ltafdb import Ltafdb
from afiblab.datasets.rhythm_clips import choose_clips
from afiblab.errors import require_positive
from afiblab.recording import Recording

_HELD_OUT_EVERY = 6
_CLIP_S = 30.0


@dataclass(frozen=True, kw_only=True)
class LtafdbPart(Ltafdb):
    """LTAFDB's beats in two fixed parts, so that one set of weights can be tried on whole unseen days."""

    note = "LTAFDB comes in two parts: every sixth record, and the rest."

    part: Literal["training", "held_out"] = "training"
    clips: int | None = None  # keep only so many half minutes of each kind of rhythm from each record
    signals: bool | None = False

    def __post_init__(self) -> None:
        require_positive(self, "clips")

    def _parts_of_everyone(self, folder: Path) -> Iterator[Part]:
        for number, whole in enumerate(super()._parts_of_everyone(folder), 1):
            if (number % _HELD_OUT_EVERY == 0) == (self.part == "held_out"):
                yield Part(whole.name, partial(self._derived, whole, number))

    def _derived(self, whole: Part, number: int) -> Iterator[Recording]:
        for recording in whole.read():
            clipped = self._clipped(recording, np.random.default_rng(number))
            yield replace(clipped, person=f"ltafdb/{recording.subject}")

    def _clipped(self, recording: Recording, rng: np.random.Generator) -> Recording:
        if self.clips is None:
            return recording
        starts = np.array([start for start, _ in choose_clips(recording, _CLIP_S, self.clips, rng)])
        gaps = np.column_stack([[0, *(starts + _CLIP_S)], [*starts, recording.duration_s]])
        return replace(recording, gaps=gaps[gaps[:, 1] > gaps[:, 0]])
