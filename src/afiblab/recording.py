"""The one form that every data set, simulation and user's file is read into."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np

Kind = Literal["ecg", "ppg", "rr", "hr"]

AF = "af"
# "non_af" is for sources that say no more than that. "noise" is a label that the source itself gives.
RHYTHMS = (
    AF,
    "normal",
    "flutter",
    "ectopy",
    "bigeminy",
    "trigeminy",
    "tachycardia",
    "bradycardia",
    "ventricular",
    "paced",
    "other",
    "noise",
    "non_af",
)


class Rhythm(NamedTuple):
    start_s: float
    end_s: float
    name: str


@dataclass(frozen=True, eq=False)
class Segments:
    """Marks a waveform as equal, unrelated segments laid end to end. No window may span two."""

    length_s: float
    prepared: bool = False  # already filtered and scaled by the publisher
    quality: np.ndarray | None = None  # for each segment: 0 poor, 1 acceptable, 2 excellent
    overlap: np.ndarray | None = None  # for each segment: shares time with another that is kept for scoring


@dataclass(frozen=True, eq=False)
class Recording:
    """One signal of one subject. All times are seconds from the recording's start.

    | kind | samples | times |
    |---|---|---|
    | ecg, ppg | the waveform at `fs`, NaN where missing; ECG in mV if the unit is known | reference beats |
    | rr | none | beats |
    | hr | beats a minute | when each was read |
    """

    subject: str
    record: str
    kind: Kind
    duration_s: float
    samples: np.ndarray | None = None
    fs: float | None = None
    times: np.ndarray | None = None
    beat_types: np.ndarray | None = None  # for each of `times`: N normal, S atrial, V ventricular, Q other
    steps: np.ndarray | None = None  # rows of time and step count
    gaps: np.ndarray = field(default_factory=lambda: np.empty((0, 2)))  # rows of start and end
    rhythms: tuple[Rhythm, ...] = ()  # in order and disjoint; time outside them is unlabelled
    segments: Segments | None = None
    spot_checks: bool = False  # beats that a watch took a minute at a time
    channel: str | None = None  # the name of `samples`, such as II
    other_channels: Mapping[str, np.ndarray] = field(default_factory=dict)  # further leads, like `samples`
    millivolts: bool = False  # the samples are known to be in mV
    started: str | None = None  # ISO 8601, with the offset where it is known
    remarks: tuple[str, ...] = ()  # what its reader left out or assumed, as sentences for the user
    traits: Mapping[str, str | float] = field(default_factory=dict)  # sex (female or male), age, device
    fold: int | None = None  # the publisher's own
    person: str | None = None  # SET/SUBJECT, where it is derived from another set's recording

    def stretches(self) -> list[tuple[float, float]]:
        """Start and end of each unbroken stretch: between the gaps, and within one segment."""
        breaks = [(float(start), float(end)) for start, end in self.gaps]
        if self.segments:
            count = round(self.duration_s / self.segments.length_s)
            breaks += [(i * self.segments.length_s,) * 2 for i in range(1, count)]
        stretches, position = [], 0.0
        for start, end in [*sorted(breaks), (self.duration_s, self.duration_s)]:
            if start > position:
                stretches.append((position, start))
            position = max(position, end)
        return stretches

    def rhythm_at(self, times_s: np.ndarray) -> np.ndarray:
        """For each time, the rhythm's index in RHYTHMS, or -1 where there is no label."""
        if not self.rhythms:
            return np.full(np.shape(times_s), -1, np.int8)
        starts, ends, names = zip(*self.rhythms, strict=True)
        codes = np.array([RHYTHMS.index(name) for name in names], np.int8)
        latest = np.searchsorted(starts, times_s, side="right") - 1
        inside = (latest >= 0) & (times_s < np.array(ends)[latest])
        return np.where(inside, codes[latest], -1).astype(np.int8)
