"""The frame that the report's charts share: a plot area, its axes, and lines on it."""

from collections.abc import Sequence
from html import escape
from typing import NamedTuple

import numpy as np

from afiblab.prediction.answer import Prediction
from afiblab.prediction.days import DAY_S, moment_at, since_midnight_s
from afiblab.prediction.words import clock, printable
from afiblab.signals.filters import true_runs

WIDTH, HEIGHT = 1000, 120
LEFT, RIGHT, TOP, BOTTOM = 42, 996, 7, 100
_MOST_TICKS = 11
_TICKS_S = (1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200, DAY_S)


class Figure(NamedTuple):
    caption: str
    drawing: str  # the inside of an SVG element
    paper_mm: tuple[int, int] | None = None  # the size of ECG paper; any other is WIDTH by HEIGHT
    height: int | None = None  # of a chart that needs more than HEIGHT


def text_html(text: str) -> str:
    return escape(printable(text))


def label(x: float, y: float, text: str, anchor: str = "middle") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}">{text_html(text)}</text>'


def line(x: np.ndarray, y: np.ndarray) -> str:
    """A path's data, in steps of whole units, which take the least room. It breaks where `y` is NaN."""
    parts = []
    for first, last in true_runs(np.isfinite(y)):
        points = np.round(np.column_stack([x[first:last], y[first:last]])).astype(int)
        steps = " ".join(map(str, np.diff(points, axis=0).ravel().tolist())) or "0 0"
        parts.append(f"M{points[0, 0]} {points[0, 1]}l{steps}".replace(" -", "-"))
    return "".join(parts)


def scaled(values: np.ndarray, low: float, high: float, to_low: float, to_high: float) -> np.ndarray:
    share = (values - low) / (high - low) if high > low else 0 * values + 0.5
    return to_low + share * (to_high - to_low)


def axes(answer: Prediction, start_s: float, end_s: float, levels: Sequence[str]) -> str:
    """Round times along the bottom, and `levels` evenly from the bottom to the top."""
    times, names = _time_ticks(answer, start_s, end_s)
    across, up = scaled(times, start_s, end_s, LEFT, RIGHT), np.linspace(BOTTOM, TOP, len(levels))
    grid = [f"M{x:.0f} {TOP}V{BOTTOM}" for x in (LEFT, *across, RIGHT)]
    grid += [f"M{LEFT} {y:.0f}H{RIGHT}" for y in up]
    texts = [label(x, HEIGHT - 5, name) for x, name in zip(across, names, strict=True) if x < WIDTH - 36]
    texts += [label(LEFT - 5, y + 4, text, "end") for y, text in zip(up, levels, strict=True) if text]
    return f'<path class="grid" d="{"".join(grid)}"/>{"".join(texts)}'


def _time_ticks(answer: Prediction, start_s: float, end_s: float) -> tuple[np.ndarray, list[str]]:
    least_s, midnight_s = (end_s - start_s) / _MOST_TICKS, since_midnight_s(answer)
    step = next((step for step in _TICKS_S if step >= least_s), np.ceil(1.2 * least_s / DAY_S) * DAY_S)
    times = step * np.arange(np.ceil((start_s + midnight_s) / step), (end_s + midnight_s) // step + 1)
    names = []
    for since_s in times:
        moment = moment_at(answer, since_s - midnight_s)
        form = "%Y-%m-%d" if since_s % DAY_S == 0 and step >= 3600 else "%H:%M" if step >= 60 else "%H:%M:%S"
        names.append(moment.strftime(form) if moment else clock(since_s).removesuffix(" 0:00:00"))
    return times - midnight_s, names
