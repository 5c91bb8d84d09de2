"""One run's curves, and its scores in hard conditions."""

from collections.abc import Callable

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from afiblab.evaluation import metrics
from afiblab.evaluation.curves import reliability_curve, threshold_curve
from afiblab.evaluation.failures import HEART_RATES
from afiblab.evaluation.resampling import no_resampling
from afiblab.labels import CLASSES
from afiblab.report import canvas
from afiblab.report.blocks import Run, number, rhythm_name
from afiblab.report.titles import METRIC_TITLES

Panel = Callable[[Axes, Run], None]


def curves(run: Run) -> Figure | None:
    return _draw(run, [_confusion, _roc, _precision, _reliability], 1) if run.has_both_classes else None


def conditions(run: Run) -> Figure | None:
    needs: dict[Panel, str] = {
        _rhythms: "fpr_rhythm_",
        _heart_rates: "fpr_bpm_",
        _noise: f"{run.headline}_snr_",
        _coverage: f"{run.headline}_confidence_top_",
    }
    wanted = [panel for panel, prefix in needs.items() if run.after(prefix)]
    return _draw(run, wanted, 2) if wanted else None


def _draw(run: Run, wanted: list[Panel], key_rows: int) -> Figure:
    figure, row = canvas.panels(len(wanted), 2.3, 2.15, [1.0] + [0.65] * (len(wanted) - 1), key_rows)
    for panel, axes in zip(wanted, row, strict=True):
        panel(axes, run)
    return figure


def _confusion(axes: Axes, run: Run) -> None:
    once = no_resampling(len(run.af))
    if metrics.has_four_classes(run.predictions):
        names, counts = list(CLASSES["four_class"]), metrics.four_class_confusion(run.predictions, once)[0]
    else:
        names = ["not AF", "AF"]
        counts = once.histogram(2 * run.af + (run.p_af >= metrics.THRESHOLD), 4).reshape(2, 2)
    shares = counts / counts.sum(axis=1, keepdims=True).clip(1)
    edges = np.arange(len(names) + 1) - 0.5
    axes.pcolormesh(edges, edges, shares, cmap="Blues", vmin=0, vmax=1)
    for (true, called), count in np.ndenumerate(counts):
        colour = "white" if shares[true, called] > 0.55 else "black"
        axes.text(called, true, f"{count:,.0f}", ha="center", va="center", color=colour)
    names = [rhythm_name(name) for name in names]
    axes.set_xticks(range(len(names)), names)
    canvas.name_rows(axes, names)
    axes.set(title="Confusion (windows)", xlabel="Predicted", ylabel="Reference")


def _roc(axes: Axes, run: Run) -> None:
    canvas.unit_square(
        axes, f"ROC, area {number(run.score('auroc').value)}", "False-positive rate", "Sensitivity"
    )
    _trace(axes, run, "fpr", "sensitivity")


def _precision(axes: Axes, run: Run) -> None:
    title = f"Precision-recall, area {number(run.score('auprc').value)}"
    canvas.unit_square(axes, title, "Sensitivity", "PPV", diagonal=False)
    axes.axhline(run.af.mean(), color=canvas.GREY, linewidth=0.6, linestyle=":")
    _trace(axes, run, "sensitivity", "ppv")


def _trace(axes: Axes, run: Run, x: str, y: str) -> None:
    curve = threshold_curve(run.af, run.p_af)
    axes.plot(curve[x], curve[y], color=canvas.BLUE)
    axes.plot(run.score(x).value, run.score(y).value, "o", color=canvas.RED, markersize=6)


def _reliability(axes: Axes, run: Run) -> None:
    canvas.unit_square(axes, "Calibration", "Predicted probability of AF", "Share that is AF")
    for index, (column, label) in enumerate((("p_af", "raw"), ("p_calibrated", "calibrated"))):
        if metrics.has(run.predictions, column):
            curve = reliability_curve(run.af, run.predictions[column].to_numpy(float))
            x, y, area = curve["predicted"], curve["observed"], 6 + 120 * curve["windows"] / len(run.af)
            axes.plot(x, y, linewidth=0.7, **canvas.line(index))
            axes.scatter(x, y, area, linewidths=0, label=label, **canvas.point(index))
    canvas.key(axes)


def _rhythms(axes: Axes, run: Run) -> None:
    rates = run.after("fpr_rhythm_")
    canvas.interval_plot(
        axes, range(len(rates)), list(rates.values()), across=True, fmt="o", color=canvas.BLUE
    )
    canvas.name_rows(axes, [rhythm_name(name) for name in rates])
    axes.set(title="False alarms by rhythm", xlabel="False-positive rate", xlim=(-0.03, 1.03))


def _heart_rates(axes: Axes, run: Run) -> None:
    places = np.arange(len(HEART_RATES))
    for index, (metric, label) in enumerate((("fpr", "false alarms"), ("fnr", "missed AF"))):
        if run.after(f"{metric}_bpm_"):
            found = [run.score(f"{metric}_bpm_{band}") for band in HEART_RATES]
            canvas.interval_plot(
                axes, places + 0.16 * index - 0.08, found, label=label, **canvas.point(index)
            )
    bands = [
        f"<{b}" if not a else f"≥{a}" if np.isinf(b) else f"{a}–{b - 1}" for a, b in HEART_RATES.values()
    ]
    axes.set_xticks(places, bands, fontsize=8)
    axes.set(title="Errors by heart rate", xlabel="Heart rate (bpm)", ylabel="Error rate", ylim=(-0.03, 1.03))
    axes.set_xlim(-0.3, len(bands) - 0.7)
    canvas.key(axes)


def _noise(axes: Axes, run: Run) -> None:
    levels = list(run.after(f"{run.headline}_snr_"))
    for index, metric in enumerate(("f1", "auroc") if run.af.any() else ("fpr",)):
        found = [run.score(f"{metric}_snr_{level}") for level in levels]
        places = np.arange(len(levels)) + 0.08 * index
        canvas.interval_plot(axes, places, found, label=METRIC_TITLES[metric], **canvas.point(index))
    scored = [run.score(f"scored_snr_{level}").value for level in levels]
    if min(scored) < 1:
        axes.plot(scored, ":", color=canvas.GREY, label="share still scored")
    axes.set_xticks(range(len(levels)), levels)
    axes.set(
        title="With noise added", xlabel="Signal-to-noise ratio (dB)", ylabel="Score", ylim=(-0.03, 1.03)
    )
    canvas.key(axes)


def _coverage(axes: Axes, run: Run) -> None:
    coverage_curves(axes, {measure: (run, measure) for measure in run.uncertainties})
    canvas.key(axes)


def coverage_curves(axes: Axes, measures: dict[str, tuple[Run, str]]) -> None:
    """A labelled line for each run and measure of uncertainty."""
    for index, (label, (run, measure)) in enumerate(measures.items()):
        by_coverage = run.after(f"{run.headline}_{measure}_top_")
        values = [found.value for found in (run.score(run.headline), *by_coverage.values())]
        axes.plot(
            [100, *map(int, by_coverage)], values, label=label, **canvas.line(index) | canvas.point(index)
        )
        axes.set_ylabel(METRIC_TITLES[run.headline])
    axes.set(title="With abstention", xlabel="Windows retained (%)", xlim=(103, 27))
    low, high = axes.get_ylim()
    if high - low < 0.1:  # or the third decimal would look like a trend
        low = min(max((low + high) / 2 - 0.05, -0.005), 0.905)
        axes.set_ylim(low, low + 0.1)
