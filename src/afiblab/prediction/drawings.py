"""The report's drawings, as the insides of SVG elements."""

from collections.abc import Iterable, Iterator

import numpy as np

from afiblab.prediction.answer import Prediction
from afiblab.prediction.words import clock, per_cent
from afiblab.readers import Chunk
from afiblab.recording import Recording
from afiblab.signals.filters import bandpass, fill_missing, true_runs

WIDTH, HEIGHT = 1000, 170
_LEFT, _RIGHT, _TOP, _BOTTOM = 56, 990, 10, 145
_STRIP_S = {"ecg": 10.0, "ppg": 15.0, "rr": 60.0, "hr": 600.0}
_BAND_HZ = {"ecg": (0.5, 40.0), "ppg": (0.4, 10.0)}
_UNITS = {"rr": "Each interval between beats, in ms.", "hr": "Beats a minute."}
_MOST_POINTS = 3000
_MARGIN_S = 3.0  # for the filter to settle


def timeline(answer: Prediction) -> str:
    """One column a pixel, so that the size does not grow with the recording."""
    windows, columns = answer.timeline, _RIGHT - _LEFT
    p_total, count, noise, in_episode = np.zeros((4, columns))

    def pixels(start_s: float, end_s: float) -> slice:
        first = min(int(start_s / max(answer.duration_s, 1e-9) * columns), columns - 1)
        return slice(first, max(first + 1, round(end_s / max(answer.duration_s, 1e-9) * columns)))

    for start, end, _, p_af, readable, _ in zip(*windows, strict=True):
        p_total[pixels(start, end)] += p_af if readable else 0
        (count if readable else noise)[pixels(start, end)] += 1
    for episode in answer.episodes:
        in_episode[pixels(*episode)] = 1
    unread = count == 0 if answer.signal in _BAND_HZ else noise > count
    shades = [
        f'<rect class="{name}" x="{_LEFT + a}" y="{_TOP}" width="{b - a}" height="{_BOTTOM - _TOP}"/>'
        for name, mask in (("episode", in_episode > 0), ("unread", unread))
        for a, b in true_runs(mask)
    ]
    heights = _scaled(p_total / np.maximum(count, 1), 0, 1, _BOTTOM, _TOP)
    level = "".join(f"M{_LEFT + at} {heights[at]:.0f}h1" for at in np.flatnonzero(count))
    axes = _axes(0, answer.duration_s, ["0%", "50%", "100%"])
    return f'{"".join(shades)}{axes}<path class="level" d="{level}"/>'


def strips(answer: Prediction, chunks: Iterable[Chunk]) -> Iterator[tuple[str, str]]:
    """Caption and drawing of the stretches that weighed most, in order of time."""
    waiting = _chosen(answer)
    for offset_s, recording in chunks:
        while waiting and waiting[0][0] < offset_s + recording.duration_s:
            start, end, caption = waiting.pop(0)
            end = min(end, offset_s + recording.duration_s)
            times, values = _values(recording, start - offset_s, end - offset_s)
            drawing = _trace(times + offset_s, values, start, end, labelled=recording.kind in _UNITS)
            yield f"{caption} {_UNITS.get(recording.kind, '')}".strip(), drawing
        if not waiting:
            return


def _chosen(answer: Prediction) -> list[tuple[float, float, str]]:
    windows, length_s = answer.timeline, _STRIP_S[answer.signal]
    read, picks = np.flatnonzero(windows.readable), {}
    if len(noisy := np.flatnonzero(~windows.readable)):
        picks[noisy[len(noisy) // 2]] = "Could not be read."
    if len(read):
        by_odds = read[np.argsort(windows.p_af[read], kind="stable")]
        picks[by_odds[0]], picks[by_odds[-1]] = "Least like AF", "Most like AF"
    for start, end in sorted(answer.episodes, key=lambda episode: episode.start_s - episode.end_s)[:3]:
        inside = read[(windows.start_s[read] >= start) & (windows.end_s[read] <= end)]
        picks[inside[windows.p_af[inside].argmax()]] = "In an episode"
    chosen = []
    for at, label in picks.items():
        start, end = float(windows.start_s[at]), float(windows.end_s[at])
        odds = f": probability of AF {per_cent(windows.p_af[at], certain=False)}."
        caption = (label if len(read) > 1 else "Judged") + odds if windows.readable[at] else label
        # A recording of one window is drawn whole.
        parts = max(1, round((end - start) / length_s)) if len(windows.p_af) == 1 else 1
        step = (end - start) / parts if len(windows.p_af) == 1 else min(length_s, end - start)
        for part in range(min(parts, 6)):
            chosen.append((start + part * step, start + (part + 1) * step, "Continued." if part else caption))
    return sorted(chosen) or [(0.0, min(length_s, answer.duration_s), "The start of the recording.")]


def _values(recording: Recording, start_s: float, end_s: float) -> tuple[np.ndarray, np.ndarray]:
    """Times and values, with NaN where the line breaks."""
    if recording.kind in _BAND_HZ:
        assert recording.samples is not None and recording.fs
        fs = recording.fs
        first, last = round((start_s - _MARGIN_S) * fs), round((end_s + _MARGIN_S) * fs)
        at = np.arange(max(first, 0), min(last, len(recording.samples)))
        samples = recording.samples[at].astype(float)
        if len(at) > fs:
            filled = fill_missing(samples)
            samples = bandpass(filled - filled[0], fs, *_BAND_HZ[recording.kind]) + 0 * samples
        shown = np.flatnonzero((at >= start_s * fs) & (at < end_s * fs))[:: len(at) // _MOST_POINTS + 1]
        return at[shown] / fs, samples[shown]
    assert recording.times is not None
    inside = slice(recording.times.searchsorted(start_s), recording.times.searchsorted(end_s, "right"))
    times = recording.times[inside]
    if recording.samples is not None:
        return times, recording.samples[inside]
    return times[1:], np.where(np.isin(times[:-1], recording.gaps[:, 0]), np.nan, 1000 * np.diff(times))


def _trace(times: np.ndarray, values: np.ndarray, start_s: float, end_s: float, labelled: bool) -> str:
    known = np.isfinite(values)
    low, high = (values[known].min(), values[known].max()) if known.any() else (0.0, 0.0)
    if labelled:  # a fixed least range, or a steady rhythm would be drawn as wild as AF
        middle = (low + high) / 2
        low, high = min(low, 0.6 * middle), max(high, 1.4 * middle)
    x, y = _scaled(times, start_s, end_s, _LEFT, _RIGHT), _scaled(values, low, high, _BOTTOM, _TOP)
    lines = "".join(
        "M" + " ".join(f"{x[at]:.1f} {y[at]:.1f}" for at in range(a, b)) for a, b in true_runs(known)
    )
    labels = [f"{value:.0f}" for value in np.linspace(low, high, 3)] if labelled else ["", "", ""]
    return f'{_axes(start_s, end_s, labels)}<path class="trace" d="{lines}"/>'


def _axes(start_s: float, end_s: float, labels: list[str]) -> str:
    """`labels` are for the bottom, the middle and the top."""
    across, up = np.linspace(_LEFT, _RIGHT, 6), np.linspace(_BOTTOM, _TOP, 3)
    grid = [f"M{x:.0f} {_TOP}V{_BOTTOM}" for x in across] + [f"M{_LEFT} {y:.0f}H{_RIGHT}" for y in up]
    anchors, times = ["start", *["middle"] * 4, "end"], map(clock, np.linspace(start_s, end_s, 6))
    texts = [(x, HEIGHT - 6, anchor, text) for x, anchor, text in zip(across, anchors, times, strict=True)]
    texts += [(_LEFT - 6, y + 4, "end", text) for y, text in zip(up, labels, strict=True) if text]
    written = (f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{a}">{text}</text>' for x, y, a, text in texts)
    return f'<path class="grid" d="{"".join(grid)}"/>{"".join(written)}'


def _scaled(values: np.ndarray, low: float, high: float, to_low: float, to_high: float) -> np.ndarray:
    share = (values - low) / (high - low) if high > low else np.full(len(values), 0.5)
    return to_low + share * (to_high - to_low)
