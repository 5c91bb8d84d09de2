"""An ECG window as its average beat, a row for each beat, and its waveform. Beats are always found anew."""

import zlib
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from afiblab.recording import Kind, Recording
from afiblab.signals.ecg_shapes import CHANNELS, LIKENESS, PROMINENCE, SUMMARY_ROWS, describe_beats
from afiblab.signals.qrs import FS
from afiblab.views.base import Cut
from afiblab.views.beat_rows import (
    FEWEST_INTERVALS,
    WHOLE_S,
    BeatIntervals,
    gather,
    heart_rates,
    tile,
)
from afiblab.views.lead_beats import beats_of_leads

_MOST_BEATS = 112
WAVE_SAMPLES = 8064  # a whole strip, and two seconds of zeros after it
# A window's rows: its summary, its beats, one that starts with the waveform's seconds, and the waveform.
BEAT_ROWS = slice(SUMMARY_ROWS, SUMMARY_ROWS + _MOST_BEATS)
LENGTH_ROW = BEAT_ROWS.stop
WAVE_ROWS = slice(LENGTH_ROW + 1, LENGTH_ROW + 1 + WAVE_SAMPLES // CHANNELS)

_MARGIN = FS // 2  # of waveform around a window's beats
_TALLEST = 8  # times the average QRS complex
_SHORT_STRIP_S = 9.0
_USUAL_PROMINENCE = 2.5  # as a logarithm
_AT_ONCE = 64  # windows: their beats then fit in the processor's cache


@dataclass(frozen=True, kw_only=True)
class EcgBeats(BeatIntervals):
    """A strip of up to 62 s is one window, even with no beat in it. Longer recordings are cut by `beats`.

    A recording of beats alone gives rows with only their intervals, from which rhythm can still be learnt.
    """

    most_beats = _MOST_BEATS

    short_copies: bool = False  # adds ten seconds of each strip as a training window
    # Above 0, a strip's other leads become training windows: this many if its rhythm is steady, else all.
    other_leads: int = 0

    def note(self, kind: Kind) -> str:
        return "intervals without a waveform" if kind == "rr" else ""

    def cut(self, recording: Recording) -> Cut:
        if recording.kind == "rr":
            return self._without_waveform(recording)
        cut = self._cut_together([recording])[0]
        if self.other_leads <= 0 or not recording.other_channels or recording.duration_s > WHOLE_S:
            return cut
        others = list(recording.other_channels.values())
        if _is_steady(cut.x[0, BEAT_ROWS, 0]):
            order = np.random.default_rng(zlib.crc32(others[0].tobytes())).permutation(len(others))
            others = [others[at] for at in order[: self.other_leads]]
        return _with_extras(cut, self._cut_together([replace(recording, samples=lead) for lead in others]))

    def cut_leads(self, leads: Sequence[Recording]) -> list[Cut]:
        if self.other_leads > 0 or any(lead.kind == "rr" for lead in leads):
            return super().cut_leads(leads)
        return self._cut_together(leads)

    def _cut_together(self, leads: Sequence[Recording]) -> list[Cut]:
        """The leads lie end to end in one wave, so that the beats of all are described at once."""
        wave, found = beats_of_leads(leads)
        places = [self._place(lead.duration_s, beats) for lead, (beats, _) in zip(leads, found, strict=True)]
        spans, edges, before = [], [], 0
        for lead, (beats, extent), (own, _) in zip(leads, found, places, strict=True):
            spans.append(own + before)
            edges.append(_wave_edges(beats, own, extent, lead.duration_s <= WHOLE_S))
            before += len(beats)
        beats = np.concatenate([beats for beats, _ in found])
        x, readable, rates = _windows(wave, beats, np.concatenate(spans), np.concatenate(edges))
        cuts, done = [], 0
        for own, cut in places:
            rows, done = slice(done, done + len(own)), done + len(own)
            columns = {"heart_rate_bpm": rates[rows], "readable": readable[rows], **cut.columns}
            cuts.append(replace(cut, x=x[rows], columns=columns))
        return cuts

    def _place(self, duration_s: float, beats: np.ndarray) -> tuple[np.ndarray, Cut]:
        """Each window's first beat and the one past its last, and the windows still without their values."""
        begins, ends = beats[:, 0], beats[:, 1]
        if is_strip := duration_s <= WHOLE_S:
            spans, starts, stops = np.array([[0, len(beats)]]), np.zeros(1), np.array([duration_s])
            if self.short_copies and duration_s > 2 * _SHORT_STRIP_S:
                start = zlib.crc32(beats.tobytes()) / 2**32 * (duration_s - _SHORT_STRIP_S)
                starts, stops = np.append(starts, start), np.append(stops, start + _SHORT_STRIP_S)
                spans = np.vstack([spans, ends.searchsorted([starts[1], stops[1]])])
            overlap, marks = np.arange(len(spans)) > 0, None
        else:
            spans = tile(begins, ends, self.beats, self.most_beats)
            starts, stops = begins[spans[:, 0]], ends[spans[:, 1] - 1]
            overlap, marks = np.zeros(len(spans), bool), gather(begins, spans, self.most_beats, np.nan)
        return spans, Cut(np.empty(0), starts, stops, overlap, marks, {"whole": is_strip & ~overlap})

    def _without_waveform(self, recording: Recording) -> Cut:
        cut = super().cut(recording)
        x = np.zeros((len(cut.x), WAVE_ROWS.stop, CHANNELS), np.float16)
        x[:, BEAT_ROWS, :1] = cut.x
        columns = {"readable": np.ones(len(x), bool), "whole": np.zeros(len(x), bool)}
        return replace(cut, x=x, columns=cut.columns | columns)


def _is_steady(intervals_s: np.ndarray) -> bool:
    known = intervals_s[intervals_s > 0].astype(float)
    return len(known) > 2 and known.mean() > 0.6 and np.abs(np.diff(known)).max() < 0.12 * known.mean()


def _with_extras(cut: Cut, extras: list[Cut]) -> Cut:
    cuts = [cut, *extras]
    x, starts, stops = (
        np.concatenate([getattr(c, name) for c in cuts]) for name in ("x", "start_s", "end_s")
    )
    columns = {name: np.concatenate([c.columns[name] for c in cuts]) for name in cut.columns}
    return Cut(x, starts, stops, np.arange(len(x)) > 0, None, columns)


def _windows(
    wave: np.ndarray, beats: np.ndarray, spans: np.ndarray, edges: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Each window's values, whether it shows a heartbeat, and its heart rate."""
    x = np.zeros((len(spans), WAVE_ROWS.stop, CHANNELS), np.float16)
    readable, rates = np.zeros(len(spans), bool), np.zeros(len(spans))
    for at in range(0, len(spans), _AT_ONCE):
        some = slice(at, at + _AT_ONCE)
        width = int(np.diff(spans[some]).max().clip(2, _MOST_BEATS))
        summary, rows, sizes = _described(wave, gather(beats, spans[some], width))
        _add_waveforms(x[some], wave, edges[some], np.where(rows[:, 0, 0] > 0, sizes, 0))
        x[some, :SUMMARY_ROWS], x[some, SUMMARY_ROWS : SUMMARY_ROWS + width] = summary, rows
        readable[some], rates[some] = _has_heartbeat(rows), heart_rates(rows[..., 0])
    return x, readable, rates


def _described(wave: np.ndarray, beats: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    begins, ends, positions, passed_over, prominence = np.moveaxis(beats, -1, 0)
    summary, rows, sizes = describe_beats(wave, positions.astype(int), ends - begins, FS)
    rows[..., 2] = 3 * np.minimum(passed_over, 1.5)
    rows[..., PROMINENCE] = (np.log(prominence.clip(1, 100)) - _USUAL_PROMINENCE) * (ends > begins)
    return summary, rows, sizes


def _wave_edges(beats: np.ndarray, spans: np.ndarray, extent: tuple[int, int], is_strip: bool) -> np.ndarray:
    """Each window's first sample and the one past its last. A strip, or one with no beat, has all."""
    edges, held = np.full((len(spans), 2), extent), spans[:, 1] > spans[:, 0]
    held[:1] &= not is_strip
    if not held.any():
        return edges
    first, last = beats[spans[held, 0]], beats[spans[held, 1] - 1]
    edges[held, 0] = first[:, 2] - np.round((first[:, 1] - first[:, 0]) * FS) - _MARGIN
    edges[held, 1] = last[:, 2] + _MARGIN
    return edges.clip(*extent)


def _add_waveforms(x: np.ndarray, wave: np.ndarray, edges: np.ndarray, sizes: np.ndarray) -> None:
    """Writes each waveform, divided by its signed average QRS size. A size of 0 stands for no beat."""
    for window, (first, last), size in zip(x, edges.tolist(), sizes.tolist(), strict=True):
        samples = wave[first : min(last, first + round(WHOLE_S * FS))]
        scaled = samples / (size or 4 * float(samples.std()) + 1e-9)
        window[WAVE_ROWS].reshape(-1)[: len(samples)] = scaled.clip(-_TALLEST, _TALLEST)
        window[LENGTH_ROW, 0] = len(samples) / FS


def _has_heartbeat(rows: np.ndarray) -> np.ndarray:
    """A basic quality check: most beats must stand out from the noise, by less if they look alike."""
    present = rows[..., 0] > 0
    needed = np.where(rows[..., LIKENESS] > 0.9, 2, 4)
    clear = present & (rows[..., PROMINENCE] > np.log(needed) - _USUAL_PROMINENCE)
    return (clear.sum(axis=1) >= FEWEST_INTERVALS) & (clear.sum(axis=1) > 0.5 * present.sum(axis=1))
