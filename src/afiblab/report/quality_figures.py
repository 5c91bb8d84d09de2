"""Strips of signal by quality and by uncertainty, as in BayesBeat's Figures 1 and 3."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from afiblab.evaluation.metrics import has
from afiblab.report import canvas
from afiblab.report.blocks import Run, rhythm_name
from afiblab.report.extras import Signal

_QUALITIES = ("poor", "acceptable", "excellent")
_QUANTILES = (0.02, 0.25, 0.5, 0.75, 0.9, 0.995)
_STRIP_IN = (4.4, 0.9)


def by_quality(run: Run, signal: Signal) -> Figure | None:
    """A typical window of each quality, without AF and with it."""
    windows = run.predictions
    quality, source = _qualities(windows)
    if not source:
        return None
    levels, sides = [level for level in (2, 1, 0) if (quality == level).any()], np.unique(run.af)
    figure, plots = canvas.grid(len(levels), len(sides), *_STRIP_IN)
    cells, drawn = [(level, af) for level in levels for af in sides], []
    for axes, (level, af) in zip(plots, cells, strict=True):
        title = f"{'AF' if af else 'Not AF'}, {source} {_QUALITIES[level]}"
        alike = windows[(quality == level) & (run.af == af)].sort_values("p_af", kind="stable")
        if alike.empty:
            axes.set_title(f"{title}: no such window", fontsize=9)
            axes.set_axis_off()
        else:
            drawn.append(_strip(axes, run, alike.iloc[len(alike) // 2], title, signal))
    return figure if any(drawn) else None


def by_uncertainty(run: Run, signal: Signal) -> Figure | None:
    """Windows at fixed ranks of aleatoric uncertainty, so that none is picked for its looks."""
    if not has(run.predictions, "aleatoric"):
        return None
    quality, source = _qualities(run.predictions)
    windows = run.predictions.assign(quality=quality).dropna(subset="aleatoric")
    windows = windows.sort_values("aleatoric", kind="stable")
    figure, plots = canvas.grid(3, 2, *_STRIP_IN)
    drawn = []
    for axes, share in zip(plots, _QUANTILES, strict=True):
        window = windows.iloc[int(share * len(windows))]
        title = f"Uncertainty {window['aleatoric']:.2g}: {rhythm_name(window['label'])}"
        if window["quality"] >= 0:
            title += f", {source} {_QUALITIES[int(window['quality'])]}"
        drawn.append(_strip(axes, run, window, title, signal))
    return figure if any(drawn) else None


def _qualities(windows: pd.DataFrame) -> tuple[np.ndarray, str]:
    """The data set's own labels, or else the model's quality head; -1 where unknown."""
    if has(windows, "quality") and (windows["quality"] >= 0).any():
        return windows["quality"].fillna(-1).to_numpy(int), "labelled"
    if has(windows, "p_poor"):
        return windows[[f"p_{name}" for name in _QUALITIES]].to_numpy(float).argmax(axis=1), "predicted"
    return np.full(len(windows), -1), ""


def _strip(axes: Axes, run: Run, window: pd.Series, title: str, signal: Signal) -> bool:
    found = signal(run.dataset, window["record"], window["start_s"], window["end_s"])
    if not found:
        axes.set_axis_off()
        return False
    time_s, values, unit = found
    axes.plot(time_s - window["start_s"], values, color="black", linewidth=0.6)
    axes.set_title(f"{title}, p(AF) {window['p_af']:.2f}", fontsize=9)
    place = f"Seconds after {window['start_s']:,.0f} s of {canvas.shortened(window['record'], 30)}"
    axes.set(xlabel=place, ylabel=unit.partition(" (")[0], yticks=[])
    return True
