"""Chooses the stretches of a recording that weighed most in its answer, and draws them."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from afiblab.prediction.answer import Episode, Prediction
from afiblab.prediction.chunks import WAVEFORMS, leads_of
from afiblab.prediction.condensing import merged
from afiblab.prediction.words import lasting, per_cent, time_at
from afiblab.recording import Recording
from afiblab.report.recording import ecg_paper
from afiblab.report.recording.chart import BOTTOM, LEFT, RIGHT, TOP, Figure, axes, line, scaled
from afiblab.report.recording.traces import beats_in, trace_of

Spans = Sequence[tuple[float, float]]

WHOLE_S = 62.0  # a waveform no longer than this is drawn from end to end
_STRIP_S = {"ecg": ecg_paper.STRIP_S, "ppg": 15.0, "rr": 60.0, "hr": 600.0}
_UNITS = {"ppg": "Marks are pulses.", "rr": "Each interval between beats, in ms.", "hr": "Beats a minute."}
_SHOWN_EPISODES, _SHOWN_UNCONFIRMED = 3, 8
_RANKED_S = 10.0  # beats are ranked this many seconds at a time, or one odd beat would choose a strip
_FINER = 10  # than a chart's unit: the steps of a trace


def strip_figures(
    answer: Prediction, chunks: Iterable[tuple[float, Recording]], labelled_af: Spans = ()
) -> Iterator[Figure]:
    """Draws the strips in order of time. No chunk is read after the last that is needed."""
    length_s, waiting = (
        _STRIP_S[answer.signal],
        sorted([*_chosen(answer), *_in_labelled_af(answer, labelled_af)]),
    )
    for offset_s, recording in chunks:
        end_s = offset_s + recording.duration_s
        is_last = end_s > answer.duration_s - 0.5
        # A strip that lies across two chunks is moved into the one that holds most of it.
        while waiting and waiting[0][0] + (0 if is_last else length_s / 2) < end_s:
            start, why = waiting.pop(0)
            start = max(offset_s, start if is_last else min(start, end_s - length_s))
            yield from _strip(answer, recording, offset_s, start, why)
        if not waiting:
            return


def _strip(
    answer: Prediction, recording: Recording, offset_s: float, start: float, why: str
) -> Iterator[Figure]:
    first_s, caption = start - offset_s, f"{time_at(answer, start)}. {why}".strip()
    last_s = min(first_s + _STRIP_S[answer.signal], recording.duration_s)
    within = (np.reshape(answer.unconfirmed, (-1, 2)) - start).clip(0, last_s - first_s)
    unconfirmed = [(first, last) for first, last in within.tolist() if last - first > 0.1]
    caption += " The amber part looks like AF, but is not confirmed." * bool(unconfirmed)
    if recording.kind == "ecg":
        leads = analysed_lead_first(answer, recording)
        yield from ecg_paper.paper_figures(leads, first_s, last_s, caption, unconfirmed)
        return
    shades = "".join(
        f'<rect class="unconfirmed" x="{a:.0f}" width="{b - a:.0f}" y="{TOP}" height="{BOTTOM - TOP}"/>'
        for a, b in scaled(np.array(unconfirmed), 0, _STRIP_S[answer.signal], LEFT, RIGHT)
    )
    drawing = _plain_strip(answer, recording, offset_s, first_s, last_s)
    yield Figure(f"{caption} {_UNITS[recording.kind]}", shades + drawing)


def longest(times: Sequence[Episode], count: int) -> list[Episode]:
    return sorted(times, key=lambda each: each.start_s - each.end_s)[:count]


def most_like_af(answer: Prediction, span: Episode, length_s: float) -> float:
    """The start of the `length_s` seconds that show `span` best. A shorter span lies in their middle."""
    rows = merged(answer, _RANKED_S).timeline
    inside = np.flatnonzero(rows.readable & (rows.end_s > span.start_s) & (rows.start_s < span.end_s))
    if span.end_s - span.start_s <= length_s or not len(inside):
        return max(0.0, float(span.start_s + span.end_s - length_s) / 2)
    return float(
        np.clip(rows.start_s[inside[rows.p_af[inside].argmax()]], span.start_s, span.end_s - length_s)
    )


def analysed_lead_first(answer: Prediction, recording: Recording) -> list[Recording]:
    """The recording's leads, starting with one that the answer is based on."""
    leads = leads_of(recording)
    first = next((lead for lead in leads if lead.channel in answer.channels), leads[0])
    return [first, *(lead for lead in leads if lead is not first)]


def _chosen(answer: Prediction) -> list[tuple[float, str]]:
    """Each strip's start, and why it is shown."""
    length_s = _STRIP_S[answer.signal]
    if answer.signal in WAVEFORMS and answer.duration_s <= WHOLE_S:
        return [(float(start), "") for start in np.arange(0, max(answer.duration_s - 0.2, 0.1), length_s)]
    answer = merged(answer, _RANKED_S)
    rows = answer.timeline
    chosen = [
        (most_like_af(answer, span, length_s), f"In an unconfirmed stretch of {lasting(span[1] - span[0])}.")
        for span in longest(answer.unconfirmed, _SHOWN_UNCONFIRMED)
    ]
    shown = np.array([start for start, _ in chosen])
    for at, why in _rows_to_show(answer).items():
        if rows.readable[at]:
            why += f" (probability of AF: {per_cent(rows.p_af[at], certain=False)})"
        # An ECG starts a little before its row, or its first beat would be cut in half.
        lead_in_s = 0.4 if answer.signal == "ecg" and rows.start_s[at] % 60 > 0.4 else 0
        start = float(rows.start_s[at] - lead_in_s)
        if why.startswith("In an episode") or not (abs(shown - start) < length_s / 2).any():
            chosen.append((start, f"{why}."))
    return sorted(chosen) or [(0.0, "The start of the recording.")]


def _in_labelled_af(answer: Prediction, spans: Spans) -> Iterator[tuple[float, str]]:
    """A strip from the middle of each of the three longest labelled episodes, the missed ones first."""
    if answer.signal in WAVEFORMS and answer.duration_s <= WHOLE_S:
        return

    def is_found(start: float, end: float) -> bool:
        return any(first < end and start < last for first, last in answer.episodes)

    for start, end in sorted(spans, key=lambda span: (is_found(*span), span[0] - span[1]))[:3]:
        why = "In labelled AF." if is_found(start, end) else "In labelled AF that was missed."
        yield max(start, (start + end - _STRIP_S[answer.signal]) / 2), why


def _rows_to_show(answer: Prediction) -> dict[int, str]:
    rows, picks = answer.timeline, {}

    def among(mask: np.ndarray) -> np.ndarray:
        """Without the scraps of a few beats that lie beside an edge, unless there is nothing else."""
        whole = mask & (rows.end_s - rows.start_s >= _RANKED_S / 2)
        return np.flatnonzero(whole if whole.any() else mask)

    read, middles = among(rows.readable), (rows.start_s + rows.end_s) / 2
    if len(noisy := among(~rows.readable)):
        picks[noisy[len(noisy) // 2]] = "Could not be read"
    if len(read) < 2:
        return picks | dict.fromkeys(read, "Analysed")
    bpm = answer.by_window.get("heart_rate_bpm", np.full(len(rows.p_af), np.nan))
    rankings = {"Fastest": bpm, "Slowest": -bpm} if answer.signal == "ecg" else {}
    rankings |= {"Least like AF": -rows.p_af, "Most like AF": rows.p_af}
    for finding in answer.findings:
        if f"p_{finding}" in answer.by_window:
            rankings[f"Most like {finding}"] = answer.by_window[f"p_{finding}"]
    for why, values in rankings.items():
        if np.isfinite(values[read]).any():
            picks[read[np.nanargmax(values[read])]] = why
    for start, end in longest(answer.episodes, _SHOWN_EPISODES):
        if len(inside := among(rows.readable & (middles >= start) & (middles <= end))):
            picks[inside[rows.p_af[inside].argmax()]] = "In an episode"
    return picks


def _plain_strip(
    answer: Prediction, recording: Recording, offset_s: float, first_s: float, last_s: float
) -> str:
    is_pulse, edge_s = recording.kind == "ppg", first_s + _STRIP_S[recording.kind]
    times, values = (trace_of if is_pulse else readings)(recording, first_s, last_s)
    known = values[np.isfinite(values)]
    low, high = (known.min(), known.max()) if len(known) else (0.0, 0.0)
    if not is_pulse:  # a fixed least range, or a steady rhythm would be drawn as wild as AF
        low, high = min(low, 0.3 * (low + high)), max(high, 0.7 * (low + high))
    x = scaled(times, first_s, edge_s, LEFT, RIGHT)
    y = scaled(values, low, high, BOTTOM, TOP + 10 * is_pulse)
    levels = ["", ""] if is_pulse else [f"{value:.0f}" for value in np.linspace(low, high, 3)]
    beats = np.concatenate([np.empty(0), *(beats_in(recording, first_s, last_s) if is_pulse else ())])
    marks = "".join(f"M{at - 3:.0f} {TOP}h6l-3 8z" for at in scaled(beats, first_s, edge_s, LEFT, RIGHT))
    trace = f'<path class="trace" transform="scale({1 / _FINER})" d="{line(_FINER * x, _FINER * y)}"/>'
    frame = axes(answer, offset_s + first_s, offset_s + edge_s, levels)
    return f'{frame}{trace}<path class="beat" d="{marks}"/>'


def readings(recording: Recording, start_s: float, end_s: float) -> tuple[np.ndarray, np.ndarray]:
    """Heart rates, or intervals with NaN where beats are missing, and their times."""
    assert recording.times is not None
    inside = slice(recording.times.searchsorted(start_s), recording.times.searchsorted(end_s, "right"))
    times = recording.times[inside]
    if recording.samples is not None:
        return times, recording.samples[inside]
    return times[1:], np.where(np.isin(times[:-1], recording.gaps[:, 0]), np.nan, 1000 * np.diff(times))
