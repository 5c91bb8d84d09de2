"""Charts of a whole recording, as the insides of SVG elements.

They have one column a pixel, so that their size does not grow with the recording.
"""

import numpy as np

from afiblab.prediction.answer import Prediction
from afiblab.prediction.chunks import WAVEFORMS
from afiblab.report.recording.chart import BOTTOM, LEFT, RIGHT, TOP, axes, scaled
from afiblab.report.recording.strips import Spans
from afiblab.signals.filters import true_runs

_COLUMNS = RIGHT - LEFT


def timeline(answer: Prediction) -> str:
    """A chart of the probability of AF over time."""
    read = answer.timeline.where(answer.timeline.readable)
    frame = axes(answer, 0, answer.duration_s, ["0%", "50%", "100%"])
    return _shades(answer) + frame + _levels(*_by_column(answer, read.start_s, read.end_s, read.p_af), 0, 1)


def heart_rate(answer: Prediction, start_s: np.ndarray, end_s: np.ndarray, bpm: np.ndarray) -> str:
    """A chart of heart rates that each hold from a start to an end, with the episodes shaded."""
    columns, rates = _by_column(answer, start_s, end_s, bpm)
    low = 20 * np.floor(rates.min(initial=60) / 20 - 0.1)
    high = low + 20 * np.ceil((rates.max(initial=100) - low) / 20 + 0.1)
    frame = axes(answer, 0, answer.duration_s, [f"{level:.0f}" for level in np.linspace(low, high, 3)])
    return _shades(answer) + frame + _levels(columns, rates, low, high)


def label_shades(answer: Prediction, spans: Spans) -> str:
    """To lay over a chart: the time that a person labelled as AF."""
    return "".join(
        f'<rect class="{name}" x="{LEFT + first}" width="{last - first}" y="{top}" height="{BOTTOM - top}"/>'
        for first, last in true_runs(_count(answer, np.reshape(spans, (-1, 2))) > 0)
        for name, top in (("labelled", (TOP + BOTTOM) // 2), ("labelled-bar", BOTTOM - 4))
    )


def _by_column(
    answer: Prediction, start_s: np.ndarray, end_s: np.ndarray, values: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Repeats each known value for each pixel column that it covers. Returns columns and values."""
    known, per_second = np.isfinite(values), _COLUMNS / max(answer.duration_s, 1e-9)
    first = np.round(start_s[known] * per_second).astype(int).clip(0, _COLUMNS - 1)
    counts = (np.round(end_s[known] * per_second).astype(int).clip(max=_COLUMNS) - first).clip(1)
    columns = np.repeat(first + counts - counts.cumsum(), counts) + np.arange(counts.sum())
    return columns, np.repeat(values[known], counts)


def _count(answer: Prediction, spans: np.ndarray) -> np.ndarray:
    """How many of these rows of start and end cover each column."""
    return np.bincount(_by_column(answer, spans[:, 0], spans[:, 1], spans[:, 0])[0], minlength=_COLUMNS)


def _shades(answer: Prediction) -> str:
    spans, readable = np.column_stack(answer.timeline[:2]), answer.timeline.readable
    read = _count(answer, spans[readable])
    unread = read == 0 if answer.signal in WAVEFORMS else _count(answer, spans[~readable]) > read
    in_episode = _count(answer, np.reshape(answer.episodes, (-1, 2))) > 0
    unconfirmed = _count(answer, np.reshape(answer.unconfirmed, (-1, 2))) > 0
    # An episode also gets a solid bar along the top, and an unconfirmed time a hollow one: both show in
    # black and white.
    full = f'y="{TOP}" height="{BOTTOM - TOP}"'
    shades = (
        ("episode", in_episode, full),
        ("unread", unread, full),
        ("unconfirmed", unconfirmed & ~in_episode, full),
        ("unconfirmed-bar", unconfirmed, 'y="1" height="4"'),
        ("bar", in_episode, 'y="0" height="4"'),
    )
    return "".join(
        f'<rect class="{name}" x="{LEFT + first}" width="{last - first}" {place}/>'
        for name, mask, place in shades
        for first, last in true_runs(mask)
    )


def _levels(columns: np.ndarray, values: np.ndarray, low: float, high: float) -> str:
    """Each column's mean, over the range of its values."""
    if not len(columns):
        return ""
    order = np.argsort(columns, kind="stable")
    shown, firsts, counts = np.unique(columns[order] + LEFT, return_index=True, return_counts=True)
    y = scaled(values[order].astype(float), low, high, BOTTOM, TOP)
    tops, bottoms = np.minimum.reduceat(y, firsts), np.maximum.reduceat(y, firsts)
    ranges = (f"M{x}.5 {a:.0f}V{b:.0f}" for x, a, b in zip(shown, tops, bottoms, strict=True) if b > a + 2)
    means = (f"M{x} {mean:.0f}h1" for x, mean in zip(shown, np.add.reduceat(y, firsts) / counts, strict=True))
    return f'<path class="range" d="{"".join(ranges)}"/><path class="level" d="{"".join(means)}"/>'
