"""One run's subjects: how errors spread over them, and the worst ones' timelines and signals."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from afiblab.evaluation import episodes
from afiblab.evaluation.metrics import has, is_af
from afiblab.report import canvas
from afiblab.report.blocks import Run, rhythm_name
from afiblab.report.extras import Signal

_TIMELINES, _SIGNALS = 5, 3
_STEPS = 400  # along a timeline


def subjects(run: Run, errors: pd.DataFrame) -> Figure | None:
    if errors["windows"].max() == 1:
        return None
    windows = episodes.timeline(run.predictions)
    if windows.empty:
        figure, (spread, burden) = canvas.panels(2, 2.3, left_in=(1.0, 0.65))
        called = errors["af_windows"] - errors["missed"] + errors["false_alarms"]
        true, predicted, unit = (
            errors["af_windows"] / errors["windows"],
            called / errors["windows"],
            "windows",
        )
    else:
        figure, (spread, burden, timelines) = canvas.panels(3, (2.3, 2.3, 4.55), left_in=(1.0, 0.65, 1.35))
        burdens = episodes.burdens(run.predictions, windows)
        true, predicted, unit = burdens["burden"], burdens["predicted_burden"], "time"
        timed = errors["subject"][errors["subject"].isin(burdens.index)]
        _timelines(timelines, run, windows, timed[:_TIMELINES])
    shares = np.sort(errors["wrong"] / errors["windows"])[::-1]
    spread.stairs(100 * shares, fill=True, color=canvas.BLUE)
    spread.set(title="Errors by subject", xlabel="Subjects, worst first", ylabel="Windows wrong (%)")
    spread.locator_params(axis="x", integer=True)
    spread.set_ylim(0, max(5, 105 * shares[0]))
    canvas.unit_square(
        burden, "AF burden by subject", f"Reference share of {unit}", f"Predicted share of {unit}"
    )
    burden.plot(true, predicted, "o", color=canvas.BLUE, alpha=0.6)
    return figure


def _timelines(axes: Axes, run: Run, windows: pd.DataFrame, worst: pd.Series) -> None:
    """Each subject's record with the most errors. A bar's height is the share of AF at that time."""
    place = run.predictions[["subject", "record"]].iloc[windows["row"]].reset_index(drop=True)
    wrong, records = windows["af"] != windows["called_af"], []
    for subject in worst:
        theirs = place["subject"] == subject
        record = wrong[theirs].groupby(place["record"][theirs], observed=True).sum().idxmax()
        records.append(windows[theirs & (place["record"] == record)])
    longest_s = max((record["start_s"] + record["seconds"]).max() for record in records)
    unit, unit_s = ("h", 3600) if longest_s > 7200 else ("min", 60)
    edges = np.linspace(0, longest_s, _STEPS + 1)
    for row, record in enumerate(records):
        scored = _seconds_between(edges, record, 1.0)
        axes.plot(edges[:-1] / unit_s, np.where(scored > 0, row, np.nan), color="black", linewidth=0.5)
        for column, label, side, colour in (
            ("af", "reference AF (above)", -0.4, canvas.BLUE),
            ("called_af", "predicted (below)", 0.4, canvas.RED),
        ):
            share = _seconds_between(edges, record, record[column].to_numpy()) / scored.clip(1e-9)
            look = {"step": "post", "color": colour, "linewidth": 0, "label": None if row else label}
            axes.fill_between(edges[:-1] / unit_s, row, row + side * share, **look)
    canvas.name_rows(axes, [canvas.shortened(subject, 14) for subject in worst])
    axes.set(title="Worst subjects", xlabel=f"Time in the record ({unit})", xlim=(0, longest_s / unit_s))
    axes.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=2, borderaxespad=0, handlelength=1)


def _seconds_between(edges: np.ndarray, record: pd.DataFrame, counted: np.ndarray | float) -> np.ndarray:
    start, seconds = record["start_s"].to_numpy(), record["seconds"].to_numpy()
    after = np.cumsum(seconds * counted)
    times, so_far = np.c_[start, start + seconds].ravel(), np.c_[after - seconds * counted, after].ravel()
    return np.diff(np.interp(edges, times, so_far))


def worst_signals(run: Run, errors: pd.DataFrame, signal: Signal) -> Figure | None:
    strips = []
    for subject in errors["subject"][errors["wrong"] > 0][:_SIGNALS]:
        theirs = run.predictions[run.predictions["subject"] == subject]
        window = theirs.iloc[np.argmax(abs(theirs["p_af"] - is_af(theirs)))]
        if found := signal(run.dataset, window["record"], window["start_s"], window["end_s"]):
            strips.append((window, *found))
    if not strips:
        return None
    figure, row = canvas.panels(len(strips), 3.1, 1.3, 0.85)
    for axes, (window, time_s, values, unit) in zip(row, strips, strict=True):
        sparse = len(time_s) < 150  # beats or readings, not a wave
        axes.plot(time_s - window["start_s"], values, ".-" if sparse else "-", color="black", linewidth=0.6)
        rhythm = rhythm_name(window["rhythm" if has(run.predictions, "rhythm") else "label"])
        title = f"{canvas.shortened(window['record'], 16)}: {rhythm}, p(AF) {window['p_af']:.2f}"
        axes.set(xlabel=f"Seconds after {window['start_s']:,.0f} s", ylabel=unit)
        axes.yaxis.label.set_fontsize(8)
        axes.set_title(title, fontsize=9)
    return figure
