"""One lead's row of a comparison: each stretch's intervals and then its average beat, on shared scales."""

from collections.abc import Mapping

import numpy as np

from afiblab.report.recording.chart import LEFT, WIDTH, label, line, scaled, text_html
from afiblab.report.recording.measures import BEAT_S, Measures

ROW_HEIGHT = 170
_TOP, _BOTTOM, _UNDER = 24, 134, 150
_P_WAVE_S = (-0.26, -0.07)  # before the QRS complex's peak, for PR intervals of about 120 to 220 ms
_BEFORE_QRS = _P_WAVE_S[1] > BEAT_S
_FINER = 10  # than the chart's unit: the steps of a trace


def panel_row(lead: str, stretches: Mapping[str, Measures]) -> str:
    """`stretches` are by their titles."""
    averages = {title: np.median(own.beats, axis=0) for title, own in stretches.items() if len(own.beats)}
    width = WIDTH // (4 if averages or lead else 2)
    known = np.concatenate([np.empty(0), *(own.intervals_ms for own in stretches.values())])
    known = known[np.isfinite(known)] if np.isfinite(known).any() else np.array([800.0])
    # A least range, or a steady rhythm would be drawn as wild as AF.
    low, high = min(known.min(), 0.6 * np.median(known)), max(known.max(), 1.4 * np.median(known))
    range_ms = 100 * np.floor(low / 100), 100 * np.ceil(high / 100)
    prefix = f"{lead[:12]} · " if lead else ""
    panels = [(title, _intervals(own, *range_ms, width)) for title, own in stretches.items()]
    if averages:
        # A P wave is a tenth of the QRS complex, and would be lost on a scale that held all of that.
        reach = max(
            max(0.25 * np.ptp(beat), 1.2 * abs(beat[_BEFORE_QRS]).max()) for beat in averages.values()
        )
        panels += [(title, _average_beat(own.beats, reach, width)) for title, own in stretches.items()]
    return "".join(
        f'<g transform="translate({at * width})">'
        f'<text class="title" x="{LEFT}" y="{_TOP - 7}">{text_html(prefix + title)}</text>{panel}</g>'
        for at, (title, panel) in enumerate(panels)
    )


def _intervals(measures: Measures, low: float, high: float, width: int) -> str:
    if not measures.change:
        return _under("Too few beats were found", width)
    levels = np.linspace(low, high, 3)
    ups = scaled(levels, low, high, _BOTTOM, _TOP)
    grid = "".join(f"M{LEFT} {up:.0f}H{width - 4}" for up in ups)
    names = "".join(label(LEFT - 5, up + 4, f"{ms:.0f}", "end") for up, ms in zip(ups, levels, strict=True))
    x = np.linspace(LEFT + 2, width - 6, len(measures.intervals_ms))
    trace = _trace(x, scaled(measures.intervals_ms, low, high, _BOTTOM, _TOP))
    step_ms, share = measures.change
    words = _under(f"Median change: {step_ms:.0f} ms ({share:.0%})", width)
    return f'<path class="grid" d="{grid}"/>{names}{trace}{words}'


def _average_beat(beats: np.ndarray, reach: float, width: int) -> str:
    if not len(beats):
        return _under("Too few beats are alike", width)
    x = scaled(BEAT_S, BEAT_S[0], BEAT_S[-1], LEFT, width - 4)
    lower, middle, upper = scaled(np.percentile(beats, [25, 50, 75], axis=0), -reach, reach, _BOTTOM, _TOP)
    first, last = np.interp(_P_WAVE_S, BEAT_S, x)
    spread = line(_FINER * np.append(x, x[::-1]), _FINER * np.append(lower, upper[::-1]).clip(_TOP, _BOTTOM))
    return (
        f'<rect class="p-place" x="{first:.0f}" width="{last - first:.0f}" y="{_TOP}" '
        f'height="{_BOTTOM - _TOP}"/>{label((first + last) / 2, _BOTTOM - 4, "P zone")}'
        f'<path class="spread" transform="scale({1 / _FINER})" d="{spread}z"/>'
        f"{_trace(x, middle.clip(_TOP, _BOTTOM))}{_under(f'Average of {len(beats)} beats', width)}"
    )


def _trace(x: np.ndarray, y: np.ndarray) -> str:
    return f'<path class="trace" transform="scale({1 / _FINER})" d="{line(_FINER * x, _FINER * y)}"/>'


def _under(text: str, width: int) -> str:
    return label((LEFT + width) / 2, _UNDER, text)
