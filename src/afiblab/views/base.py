"""The contract of a view: a parameterised way from a recording to a model's input.

A bundle names its view, and its weights fit only that view's output. So a registered name is a version: a
view whose output changes takes a new name, such as `ecg_beats_2`, and the old name keeps the old output. A
new parameter needs no new name if its default changes nothing. Each view has a fixed-answer test.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import ClassVar, Literal, NamedTuple

import numpy as np

from afiblab.recording import Kind, Recording


class Beats(NamedTuple):
    """The beats, or readings, that a sequence model scores one by one. Each lasts from the one before it."""

    start_s: np.ndarray
    end_s: np.ndarray
    bpm: np.ndarray  # over the beats around it
    clarity: np.ndarray  # from 0 to 1: how surely those beats were found. At 0 there is no heartbeat.
    scored: np.ndarray  # windows x rows: true at these beats, in their order


@dataclass(frozen=True, eq=False)
class Cut:
    """The windows of one recording. Every array has one row for each window, and there may be none."""

    x: np.ndarray  # float32, or float16 to save disk; the same shape for every window of a view
    start_s: np.ndarray
    end_s: np.ndarray
    overlap: np.ndarray | None = None  # true for extra windows that are trained on and never scored
    marks_s: np.ndarray | None = None  # times that vote on the label, NaN-padded; else evenly spread
    columns: dict[str, np.ndarray] = field(default_factory=dict)  # such as heart_rate_bpm and quality
    beats: Beats | None = None  # of the windows that are not extras


@dataclass(frozen=True, kw_only=True)
class View(ABC):
    """Training and prediction both call `cut`, so it must not read `recording.rhythms`."""

    kinds: ClassVar[tuple[Kind, ...]]
    feature_names: ClassVar[tuple[str, ...]] = ()  # for views whose windows are rows of features
    labels_steps: ClassVar[bool] = False  # keep a label for each of `marks_s`, for sequence models
    names_steps: ClassVar[bool] = False  # those labels are places in `RHYTHMS`, not only AF or not

    # How a window is labelled from its beats, or from evenly spread times: as AF if half of them are, if
    # the middle one is, or if `af_share` of them are.
    labelling: Literal["majority", "middle", "threshold"] = "majority"
    af_share: float = 0.8  # for `labelling: threshold`

    @abstractmethod
    def cut(self, recording: Recording) -> Cut: ...

    def cut_leads(self, leads: Sequence[Recording]) -> list[Cut]:
        """`cut` for each lead of one recording. A view may share the work between them."""
        return [self.cut(lead) for lead in leads]

    def note(self, kind: Kind) -> str:
        """What results must say of recordings of this kind, such as that the input is derived."""
        return ""


def window_grid(
    recording: Recording, seconds: float, stride_s: float | None = None
) -> tuple[np.ndarray, np.ndarray]:
    """Starts of whole windows in each unbroken stretch, and which of them are overlapping extras.

    Views that use this with the same `seconds` score the same windows, so their models can be compared.
    """
    parts = max(1, round(seconds / stride_s)) if stride_s else 1
    starts, overlap = [np.empty(0)], [np.empty(0, bool)]
    for start, end in recording.stretches():
        steps = np.arange(int(np.floor((end - start - seconds) * parts / seconds + 1e-6)) + 1)
        starts.append(start + steps * seconds / parts)
        overlap.append(steps % parts > 0)
    return np.concatenate(starts), np.concatenate(overlap)
