"""Simulated PPG driven by the real, annotated beats of LTAFDB, MITDB or SVDB."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

import numpy as np

from afiblab.datasets.base import Dataset, Download, segmented_ppg
from afiblab.datasets.ltafdb import Ltafdb
from afiblab.datasets.mitdb import Mitdb
from afiblab.datasets.rhythm_clips import choose_clips
from afiblab.datasets.svdb import Svdb
from afiblab.errors import AfiblabError, require_positive
from afiblab.recording import Recording, Segments
from afiblab.simulation.varied_rhythm import varied_segment

_CLIP_S, _SHORTEST_S, _LONGEST_S = 60.0, 5.0, 50.0


@dataclass(frozen=True, kw_only=True)
class RhythmPpg(Dataset):
    title = "Simulated PPG from real rhythms"
    credit = "Rendered by afiblab from the beats of LTAFDB, MITDB or SVDB; PhysioNet; ODC-By 1.0"
    note = "simulated PPG, driven by real beats"

    beats_of: Literal["ltafdb", "mitdb", "svdb"] = "ltafdb"  # name the same set as `folder`
    clips: int = 40  # from each record, of each of AF, ectopy and normal rhythm
    segment_s: float = _LONGEST_S  # rendered of each clip
    seed: int = 0
    subjects: tuple[str | int, ...] | None = None  # as that set names them; None: all

    def __post_init__(self) -> None:
        require_positive(self, "clips")
        if not _SHORTEST_S <= self.segment_s <= _LONGEST_S:
            raise AfiblabError(
                f"segment_s must be from {_SHORTEST_S:g} to {_LONGEST_S:g}, not {self.segment_s}."
            )

    def read(self, folder: Path) -> Iterator[Recording]:
        for number, recording in enumerate(self._source().read(folder)):
            rng = np.random.default_rng([abs(self.seed), number])
            clips = choose_clips(recording, _CLIP_S, self.clips, rng)
            if segments := [_segment(recording, *clip, self.segment_s, rng) for clip in clips]:
                rows, rhythms = zip(*segments, strict=True)
                subject = f"{self.beats_of}-{recording.subject}"
                ppg = segmented_ppg(
                    subject, recording.record, np.array(rows), rhythms, Segments(self.segment_s)
                )
                yield replace(ppg, person=f"{self.beats_of}/{recording.subject}")

    def download(self) -> Download | None:
        return self._source().download()

    def _source(self) -> Dataset:
        return {"ltafdb": Ltafdb, "mitdb": Mitdb, "svdb": Svdb}[self.beats_of](
            signals=False, subjects=self.subjects
        )


def _segment(
    recording: Recording, start_s: float, rhythm: str, seconds: float, rng: np.random.Generator
) -> tuple[np.ndarray, str]:
    assert recording.times is not None and recording.beat_types is not None
    inside = slice(*recording.times.searchsorted([start_s, start_s + _CLIP_S]))
    intervals, ventricular = np.diff(recording.times[inside]), recording.beat_types[inside][1:] == "V"
    return varied_segment(intervals, ventricular, rhythm, seconds, rng)
