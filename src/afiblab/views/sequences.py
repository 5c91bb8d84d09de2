"""Windows for models that give a probability for every beat: the beats to score, and those on either side.

A row holds the interval that its beat ends, in seconds, and its role. Rows of zeros pad a window's end.
"""

from dataclasses import dataclass

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.recording import Recording
from afiblab.views.base import Beats, Cut, View
from afiblab.views.beat_rows import FEWEST_INTERVALS, find_intervals, gather

INTERVAL, ROLE, OWN_CHANNELS = 0, 1, slice(2, None)
CONTEXT, SCORED, FIRST = range(3)  # roles. The first beat of an unbroken run is scored too.
AROUND = 15  # beats on each side, over which a rate is taken
_LONGEST_BREAK_S = 10.0  # a run of beats goes on across less


@dataclass(frozen=True, kw_only=True)
class Sequences(View):
    labels_steps = names_steps = True

    beats: int = 384  # that a window scores
    context: int = 128  # on each side

    def __post_init__(self) -> None:
        if self.beats < 16 or self.context < 0:
            raise AfiblabError("a sequence needs 16 beats or more, and a context of 0 or more.")
        if self.labelling == "middle":
            raise AfiblabError("a sequence labels every beat, and takes no `labelling: middle`.")

    @property
    def rows(self) -> int:
        return self.beats + 2 * self.context

    def _runs(self, recording: Recording, times: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Which beats lie in unbroken runs, and the runs' lengths. `times` has each beat's start and end."""
        breaks = times[1:, 0] - times[:-1, 1] > (1e-6 if recording.segments else _LONGEST_BREAK_S)
        lengths = np.diff([0, *(np.flatnonzero(breaks) + 1), len(times)])
        return np.repeat(lengths >= FEWEST_INTERVALS, lengths), lengths[lengths >= FEWEST_INTERVALS]

    def _laid_out(
        self, values: np.ndarray, times: np.ndarray, runs: np.ndarray, clarity: np.ndarray | None = None
    ) -> Cut:
        """`values` has a row for each beat of the `runs`, whose role is filled in here."""
        ends = np.cumsum(runs)
        spans = [
            (
                max(first, at - self.context),
                at,
                min(at + self.beats, last),
                min(at + self.rows - self.context, last),
            )
            for first, last in zip((ends - runs).tolist(), ends.tolist(), strict=True)
            for at in range(first, last, self.beats)
        ]
        seen_from, own_from, own_to, seen_to = np.array(spans, int).reshape(-1, 4).T[..., None]
        places = seen_from + np.arange(self.rows)
        scored, marks = (places >= own_from) & (places < own_to), np.full(places.shape, np.nan)
        values[:, ROLE], values[ends - runs, ROLE], marks[scored] = SCORED, FIRST, times.mean(axis=1)
        x = gather(values, np.hstack([seen_from, seen_to]), self.rows)
        x[..., ROLE] *= scored
        seconds = times[:, 1] - times[:, 0]
        counts = seconds / values[:, INTERVAL]  # of heartbeats: a watch's reading stands for several
        bpm = 60 * nearby_mean(counts, AROUND, runs) / nearby_mean(seconds, AROUND, runs)
        rates = 60 * np.add.reduceat(counts, own_from[:, 0]) / np.add.reduceat(seconds, own_from[:, 0])
        beats = Beats(
            times[:, 0], times[:, 1], bpm, np.ones(len(bpm)) if clarity is None else clarity, scored
        )
        starts, stops = times[own_from[:, 0], 0], times[own_to[:, 0] - 1, 1]
        return Cut(x, starts, stops, None, marks, {"heart_rate_bpm": rates}, beats)


@dataclass(frozen=True, kw_only=True)
class IntervalSequences(Sequences):
    """Intervals alone: of annotated beats where there are any, else of those found in the ECG."""

    kinds = ("ecg", "rr")

    def cut(self, recording: Recording) -> Cut:
        return self._of_intervals(recording, OWN_CHANNELS.start)

    def _of_intervals(self, recording: Recording, channels: int) -> Cut:
        times = np.column_stack(find_intervals(recording))
        kept, runs = self._runs(recording, times)
        values = np.zeros((kept.sum(), channels), np.float16)
        values[:, INTERVAL] = np.diff(times[kept])[:, 0]
        return self._laid_out(values, times[kept], runs)


def nearby_mean(values: np.ndarray, around: int, runs: np.ndarray) -> np.ndarray:
    """The mean of each value with so many on either side, within its run. `runs` are their lengths."""
    totals, at = np.append(0, np.cumsum(values, dtype=float)), np.arange(len(values))
    ends = np.cumsum(runs)
    first, last = (
        np.maximum(at - around, np.repeat(ends - runs, runs)),
        np.minimum(at + around + 1, np.repeat(ends, runs)),
    )
    return (totals[last] - totals[first]) / (last - first)
