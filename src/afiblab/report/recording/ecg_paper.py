"""Ten seconds of ECG as clinicians read it. The drawing's unit is a tenth of a millimetre."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from afiblab.recording import Recording
from afiblab.report.recording.chart import Figure, label, line
from afiblab.report.recording.traces import beats_in, trace_of

STRIP_S = 10.0
_SECOND, _MILLIVOLT = 250, 100  # 25 mm/s and 10 mm/mV
_BOX = 50
# 258 mm fit across A4 and Letter, turned sideways. The margin holds the calibration pulse.
_MARGIN, _WIDTH = 80, 2580
_MARKS = 50  # the band above a row, for its beats
_LOWEST_ROW, _TALLEST_ROW, _TWELVE_LEAD_ROW = 150, 500, 250
_MOST_ROWS = 3  # on one sheet, as a sheet is never split between pages
_LEAST_MV, _MOST_MV = 0.02, 20.0  # beyond these heights the file's unit cannot be right
_TWELVE = (("i", "avr", "v1", "v4"), ("ii", "avl", "v2", "v5"), ("iii", "avf", "v3", "v6"))


class _Piece(NamedTuple):
    name: str
    times_s: np.ndarray  # from the sheet's start
    values: np.ndarray


def paper_figures(
    leads: Sequence[Recording],
    start_s: float,
    end_s: float,
    caption: str,
    unconfirmed: Sequence[tuple[float, float]] = (),
) -> Iterator[Figure]:
    """The first lead has its beats marked. Twelve leads take the usual three rows of four, over that one.

    `unconfirmed` times, counted from `start_s`, are shaded. The leads may disagree there, so each is then
    drawn in full, with its own beats.
    """

    def piece(lead: Recording, first_s: float = 0, last_s: float = STRIP_S) -> _Piece:
        times, values = trace_of(lead, start_s + first_s, min(start_s + last_s, end_s))
        return _Piece(lead.channel or "", times - start_s, values)

    rows, marked = [[piece(lead)] for lead in leads], leads if unconfirmed else leads[:1]
    beats = [[run - start_s for run in beats_in(lead, start_s, end_s)] for lead in marked]
    gain, scale = _gain([row[0] for row in rows], leads[0].millivolts)
    caption = f"{caption} 25 mm/s, {scale}."
    named = {plain_name(lead.channel or ""): lead for lead in leads}
    if not unconfirmed and named.keys() >= {name for names in _TWELVE for name in names}:
        edges = list(pairwise(np.linspace(0, min(STRIP_S, end_s - start_s), 5)))
        grid = [
            [piece(named[name], *edge) for name, edge in zip(names, edges, strict=True)] for names in _TWELVE
        ]
        yield _sheet(caption, [*grid, rows[0]], gain, "mm/mV" in scale, {3: beats[0]}, _TWELVE_LEAD_ROW)
        return
    for at in range(0, len(rows), _MOST_ROWS):
        some, marks = rows[at : at + _MOST_ROWS], dict(enumerate(beats[at : at + _MOST_ROWS]))
        sheet = _sheet("Further leads." if at else caption, some, gain, "mm/mV" in scale, marks)
        yield sheet._replace(drawing=_shades(unconfirmed) + sheet.drawing)


def _shades(unconfirmed: Sequence[tuple[float, float]]) -> str:
    return "".join(
        f'<rect class="unconfirmed" x="{_MARGIN + _SECOND * start:.0f}" '
        f'width="{_SECOND * (end - start):.0f}" height="100%"/>'
        for start, end in unconfirmed
    )


def plain_name(channel: str) -> str:
    """The name that `_TWELVE` uses, for a channel such as "ECG aVR (mV)" or "Lead_II"."""
    words = channel.lower().replace("_", " ").replace("-", " ").partition("(")[0].split()
    return words[-1] if words else ""


def _extent(values: np.ndarray) -> tuple[float, float]:
    known = values[np.isfinite(values)]
    return float(known.min(initial=0)), float(known.max(initial=0))


def _gain(pieces: Sequence[_Piece], millivolts: bool) -> tuple[float, str]:
    """Units of the drawing to one of the samples, and that in words."""
    heights = [high - low for low, high in (_extent(piece.values) for piece in pieces) if high > low]
    height = float(np.median(heights)) if heights else 1.0
    if not millivolts or not _LEAST_MV < height < _MOST_MV:
        return 1.5 * _MILLIVOLT / height, "height not to scale"
    gain = _MILLIVOLT if height * _MILLIVOLT <= _TALLEST_ROW else _MILLIVOLT / 2
    return gain, f"{gain / 10:g} mm/mV"


def _sheet(
    caption: str,
    rows: Sequence[Sequence[_Piece]],
    gain: float,
    calibrated: bool,
    beats: dict[int, list[np.ndarray]],
    row_height: int | None = None,
) -> Figure:
    """`beats` are by the number of their row. Without `row_height`, each row is as tall as its trace."""
    parts, top = [], 0
    for number, row in enumerate(rows):
        if number in beats:
            parts.append(_beat_marks(beats[number], top))
            top += _MARKS
        low, high = (gain * edge for edge in _extent(np.concatenate([piece.values for piece in row])))
        high = max(high, gain * calibrated)
        height = row_height or int(
            np.clip(np.ceil((high - low + 30) / _BOX) * _BOX, _LOWEST_ROW, _TALLEST_ROW)
        )
        zero = round(top + float(np.clip((height + high + low) / 2, gain * calibrated + 10, height - 10)), -1)
        if calibrated:
            parts.append(f'<path class="trace" d="M5 {zero:.0f}h10v-{gain:.0f}h50v{gain:.0f}h10"/>')
        for name, times, values in (piece for piece in row if len(piece.times_s)):
            x = _MARGIN + _SECOND * times
            parts.append(f'<path class="trace" d="{line(x, (zero - gain * values).clip(-_BOX, 1e4))}"/>')
            parts.append(f'<g class="lead">{label(x[0] + 10, top + 38, name[:40], "start")}</g>')
            if times[0] > 0.5:
                parts.append(f'<path class="trace" d="M{x[0]:.0f} {zero - 45:.0f}v25m0 40v25"/>')
        top += height
    return Figure(caption, _grid(top) + "".join(parts), (_WIDTH // 10, top // 10))


def _beat_marks(runs: list[np.ndarray], top: int) -> str:
    """A mark for each beat, and between two their interval in ms, where there is room for it."""
    marks = "".join(
        f"M{_MARGIN + _SECOND * beat - 8:.0f} {top + 14}h16l-8 22z" for run in runs for beat in run
    )
    intervals = "".join(
        label(_MARGIN + _SECOND * (before + after) / 2, top + 34, f"{1000 * (after - before):.0f}")
        for run in runs
        for before, after in pairwise(run)
        if after - before > 0.27
    )
    return f'<path class="beat" d="{marks}"/>{intervals}'


def _grid(height: int) -> str:
    def lines(name: str, step: int) -> str:
        upright = "".join(f"M{x} 0V{height}" for x in range(_MARGIN % step, _WIDTH + 1, step))
        level = "".join(f"M0 {y}H{_WIDTH}" for y in range(0, height + 1, step))
        return f'<path class="{name}" d="{upright}{level}"/>'

    return lines("fine", 10) + lines("bold", _BOX)
