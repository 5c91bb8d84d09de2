"""An ECG as a sequence of beats, each with the waveform around it. Beats are always found anew."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, starmap

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from afiblab.recording import Kind, Recording
from afiblab.signals.gaps import gaps_in
from afiblab.views.base import Beats, Cut
from afiblab.views.beat_rows import gather
from afiblab.views.lead_beats import beats_of_leads
from afiblab.views.sequences import AROUND, INTERVAL, OWN_CHANNELS, IntervalSequences, nearby_mean

BEFORE, AFTER = 64, 32  # samples at 125 Hz: from well before the P wave to the end of a wide QRS complex
PASSED_OVER, PROMINENCE = OWN_CHANNELS.start, OWN_CHANNELS.start + 1  # as the QRS finder gives them
WAVE = slice(PROMINENCE + 1, PROMINENCE + 1 + BEFORE + AFTER)
QRS = slice(BEFORE - 12, BEFORE + 13)  # within the wave

_SIZE_AROUND, _SIGN_AROUND = 12, 40  # beats
_TALLEST = 8  # times the usual QRS complex
_LEAST_PROMINENCE = 2.5
_LONGEST_INTERVAL_S = 10.0
_LONGEST_EDGE_S = 3.0  # before a run's first beat or after its last, that still counts as read


@dataclass(frozen=True, kw_only=True)
class EcgSequences(IntervalSequences):
    """A waveform is divided by the signed size of the QRS complexes near it, so gain and sign do not matter.

    A recording of beats alone gives rows with only their intervals, from which rhythm can still be learnt.
    """

    beats: int = 224
    context: int = 48
    other_leads: bool = False  # a recording's other leads become training windows

    def note(self, kind: Kind) -> str:
        return "intervals without a waveform" if kind == "rr" else ""

    def cut(self, recording: Recording) -> Cut:
        if recording.kind == "rr":
            return self._of_intervals(recording, WAVE.stop)
        assert recording.fs
        others = [
            replace(recording, samples=lead, gaps=gaps_in(lead, recording.fs))
            for lead in recording.other_channels.values()
            if self.other_leads
        ]
        own, *extras = self.cut_leads([recording, *others])
        cut = self._with_extras(own, extras) if extras else own
        return replace(cut, x=cut.x.astype(np.float16))  # to save disk; prediction calls `cut_leads`

    def cut_leads(self, leads: Sequence[Recording]) -> list[Cut]:
        if any(lead.kind == "rr" for lead in leads):
            return super().cut_leads(leads)
        # The leads lie end to end, so that the beats of all are described at once.
        wave, found = beats_of_leads(leads)
        beats = np.concatenate([own for own, _ in found])
        beats = beats[beats[:, 1] - beats[:, 0] <= _LONGEST_INTERVAL_S]
        lead_of = np.searchsorted([last for _, (_, last) in found], beats[:, 2], "right")
        # Each lead's clock runs on from the last one's, well apart, so that no run spans two.
        kept, runs = self._runs(leads[0], beats[:, :2] + lead_of[:, None] * (leads[0].duration_s + 60))
        times, lead_of = beats[kept, :2], lead_of[kept]
        values, clarity = _described(wave, beats[kept], runs)
        is_first, is_last = (np.diff(lead_of, **{end: -1}) != 0 for end in ("prepend", "append"))
        times[is_first & (times[:, 0] < _LONGEST_EDGE_S), 0] = 0
        times[is_last & (times[:, 1] > leads[0].duration_s - _LONGEST_EDGE_S), 1] = leads[0].duration_s
        return _by_lead(
            self._laid_out(values, times, runs, clarity), np.bincount(lead_of, minlength=len(leads))
        )

    def _with_extras(self, own: Cut, extras: list[Cut]) -> Cut:
        """The other leads' beats lie end to end without context, since training takes only scored rows."""
        marks = np.concatenate([cut.marks_s for cut in extras])
        values = np.concatenate([cut.x for cut in extras])[np.isfinite(marks)]
        firsts = np.arange(0, len(values), self.rows)
        spans = np.column_stack([firsts, np.minimum(firsts + self.rows, len(values))])
        marks = gather(marks[np.isfinite(marks)], spans, self.rows, np.nan)
        return Cut(
            np.concatenate([own.x, gather(values, spans, self.rows)]),
            np.append(own.start_s, np.nanmin(marks, axis=1)),
            np.append(own.end_s, np.nanmax(marks, axis=1)),
            np.arange(len(own.x) + len(spans)) >= len(own.x),
            np.concatenate([own.marks_s, marks]),
            {name: np.append(column, np.full(len(spans), np.nan)) for name, column in own.columns.items()},
            own.beats,
        )


def _described(wave: np.ndarray, beats: np.ndarray, runs: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each beat's row, and its clarity."""
    begins, ends, positions, passed_over, prominence = beats.T
    waves = sliding_window_view(np.pad(wave, (BEFORE, AFTER)), BEFORE + AFTER)[positions.astype(int)]
    waves -= waves[:, BEFORE - 20 : BEFORE - 6].mean(axis=1, keepdims=True)
    highs, lows = waves[:, QRS].max(axis=1), waves[:, QRS].min(axis=1)
    heights = highs - lows + 1e-9
    # The geometric mean, which a few tall ectopic beats or spikes move little.
    size = np.exp(nearby_mean(np.log(heights), _SIZE_AROUND, runs))
    sign = np.where(nearby_mean((highs + lows) / heights, _SIGN_AROUND, runs) < 0, -1, 1)
    waves *= (sign / size).astype(np.float32)[:, None]
    values = np.empty((len(beats), WAVE.stop), np.float32)
    values[:, INTERVAL], values[:, PASSED_OVER] = ends - begins, np.minimum(passed_over, 1.5)
    values[:, PROMINENCE], values[:, WAVE] = np.log(prominence.clip(1, 100)), waves.clip(-_TALLEST, _TALLEST)
    # A basic quality check: most beats must stand out from the noise.
    has_heartbeat = nearby_mean(prominence > _LEAST_PROMINENCE, AROUND, runs) > 0.5
    return values, has_heartbeat * (1 - nearby_mean(passed_over.clip(max=0.99), AROUND, runs))


def _by_lead(cut: Cut, counts: np.ndarray) -> list[Cut]:
    """`counts` are the beats of each lead."""
    assert cut.beats and cut.marks_s is not None
    beats = np.append(0, np.cumsum(counts))
    windows = np.append(0, np.cumsum(cut.beats.scored.sum(axis=1))).searchsorted(beats)
    cuts = []
    for own, rows in zip(*(starmap(slice, pairwise(edges)) for edges in (beats, windows)), strict=True):
        its_beats = Beats._make([*(column[own] for column in cut.beats[:-1]), cut.beats.scored[rows]])
        columns = {name: column[rows] for name, column in cut.columns.items()}
        cuts.append(
            Cut(cut.x[rows], cut.start_s[rows], cut.end_s[rows], None, cut.marks_s[rows], columns, its_beats)
        )
    return cuts
