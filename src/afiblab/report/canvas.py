"""What all figures share. Margins are fixed, as Matplotlib's automatic layout triples the time to draw."""

import io
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np
from matplotlib import style
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path
from matplotlib.ticker import MaxNLocator
from PIL import Image

from afiblab.evaluation.resampling import Estimate

# Okabe and Ito's colours, which stay distinct in colour blindness. Markers and dashes vary with them.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#888888")
BLUE, RED, GREY = COLOURS[0], COLOURS[1], COLOURS[-1]
MARKERS = "osD^vPX*"
DASHES = ("-", "--", "-.", ":")
DPI = 110
LABEL_LETTERS = 44
_TOP_IN, _BOTTOM_IN, _RIGHT_IN = 0.35, 0.55, 0.2
_KEY_ROW_IN = 0.18
_STYLE = {
    "font.size": 9,
    "axes.titlesize": 10,
    "axes.titlelocation": "left",
    "axes.titley": 1.0,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.formatter.useoffset": False,
    "legend.fontsize": 8,
    "legend.frameon": False,
    "lines.markersize": 4,
    "text.parse_math": False,  # a name with $ in it is text
}


@contextmanager
def drawing() -> Iterator[None]:
    with style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # the tables still show such names in full
        yield


def panels(
    count: int,
    width_in: float | Sequence[float] = 2.15,
    height_in: float = 2.15,
    left_in: float | Sequence[float] = 0.7,
    key_rows: int = 0,
) -> tuple[Figure, list[Axes]]:
    """A row of plots of this size, each with `left_in` of room for its vertical axis.

    Beneath them is room for a `key` of `key_rows` lines.
    """
    bottom_in = _BOTTOM_IN + _KEY_ROW_IN * key_rows + 0.05 * bool(key_rows)
    widths = np.broadcast_to(width_in, count)
    rights = np.cumsum(widths + left_in + _RIGHT_IN)
    size = np.array([rights[-1], height_in + _TOP_IN + bottom_in])
    figure = Figure(figsize=size, dpi=DPI)
    boxes = [
        (end - width, bottom_in, width, height_in)
        for end, width in zip(rights - _RIGHT_IN, widths, strict=True)
    ]
    row = [figure.add_axes(box / np.tile(size, 2)) for box in boxes]
    for axes in row:
        axes.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
        axes.yaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
        axes.xaxis.set_label_coords(0.5, -0.29 / height_in)
    return figure, row


def grid(rows: int, columns: int, width_in: float, height_in: float) -> tuple[Figure, list[Axes]]:
    """Rows of equal `panels`, in reading order."""
    figure, first = panels(columns, width_in, height_in)
    figure.set_figheight(rows * figure.get_figheight())
    boxes = [axes.get_position() for axes in first]
    figure.clear()
    plots = [
        figure.add_axes((box.x0, (box.y0 + row) / rows, box.width, box.height / rows))
        for row in reversed(range(rows))
        for box in boxes
    ]
    return figure, plots


def key_beside(axes: Axes, beside: Axes) -> None:
    beside.legend(*axes.get_legend_handles_labels(), loc="upper left", handlelength=3)
    beside.set_axis_off()


def key(axes: Axes, columns: int = 2) -> None:
    """Puts the legend beneath the plot, where it hides no data."""
    height_in = axes.bbox.height / DPI
    look = {"borderaxespad": 0, "borderpad": 0, "columnspacing": 1, "labelspacing": 0.4}
    axes.legend(loc="upper left", bbox_to_anchor=(0, -_BOTTOM_IN / height_in), ncols=columns, **look)


def room_in(names: Sequence[str]) -> float:
    """The margin that `name_rows` needs."""
    font = FontProperties()
    widths = [text_to_path.get_text_width_height_descent(shortened(name), font, False)[0] for name in names]
    return max(widths) / 72 * 1.1 + 0.25


def unit_square(axes: Axes, title: str, x: str, y: str, diagonal: bool = True) -> None:
    axes.set(title=title, xlabel=x, ylabel=y, xlim=(-0.03, 1.03), ylim=(-0.03, 1.03))
    axes.yaxis.set_label_coords(-0.37 * DPI / axes.bbox.width, 0.5)
    if diagonal:
        axes.plot([0, 1], [0, 1], color=GREY, linewidth=0.6, linestyle=":")


def line(index: int) -> dict[str, Any]:
    return {"color": COLOURS[index % len(COLOURS)], "linestyle": DASHES[index % len(DASHES)]}


def point(index: int) -> dict[str, Any]:
    return {"color": COLOURS[index % len(COLOURS)], "marker": MARKERS[(index + index // 8) % len(MARKERS)]}


def interval_plot(
    axes: Axes, places: Any, found: Sequence[Estimate] | np.ndarray, across: bool = False, **look: Any
) -> None:
    value, low, high = np.array(found, float).reshape(-1, 3).T
    spans = np.nan_to_num([value - low, high - value]).clip(0)
    if across:
        axes.errorbar(value, places, xerr=spans, elinewidth=0.8, **look)
    else:
        axes.errorbar(places, value, yerr=spans, elinewidth=0.8, **look)


def name_rows(axes: Axes, names: Sequence[str]) -> None:
    """The first name is at the top."""
    axes.set_yticks(range(len(names)), [shortened(name) for name in names])
    axes.set_ylim(len(names) - 0.5, -0.5)


def shortened(name: object, letters: int = LABEL_LETTERS) -> str:
    text = " ".join(str(name).split())
    return text if len(text) <= letters else f"{text[: letters // 2]}…{text[-((letters - 1) // 2) :]}"


def to_png(figure: Figure) -> bytes:
    """Encodes the figure with a palette, which takes a third of the bytes."""
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    image = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
    file = io.BytesIO()
    image.quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(file, "png")
    return file.getvalue()
