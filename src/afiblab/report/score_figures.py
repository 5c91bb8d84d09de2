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
from afiblab.report.blocks import METRIC_TITLES, Run, number
from afiblab.report.overview import DOUBTS

Panel = Callable[[Axes, Run], None]


def curves(run: Run) -> Figure:
    ranked = run.af.any() and not run.af.all()
    return _draw(run, [_confusion, _roc, _precision, _reliability] if ranked else [_confusion])


def conditions(run: Run) -> Figure | None:
    needs: dict[Panel, str] = {
        _rhythms: "fpr_rhythm_",
        _heart_rates: "fpr_bpm_",
        _noise: f"{run.headline}_snr_",
        _coverage: f"{run.headline}_confidence_top_",
    }
    wanted = [panel for panel, prefix in needs.items() if run.after(prefix)]
    return _draw(run, wanted) if wanted else None


def _draw(run: Run, wanted: list[Panel]) -> Figure:
    figure, row = canvas.panels(len(wanted), left_in=[1.0] + [0.7] * (len(wanted) - 1))
    for panel, axes in zip(wanted, row, strict=True):
        panel(axes, run)
    return figure


def _confusion(axes: Axes, run: Run) -> None:
    once = no_resampling(len(run.af))
    if metrics.has(run.predictions, "p_other"):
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
    names = [name.replace("af", "AF") for name in names]
    axes.set_xticks(range(len(names)), names)
    canvas.name_rows(axes, names)
    axes.set(title="Confusion (windows)", xlabel="Predicted", ylabel="Reference")


def _roc(axes: Axes, run: Run) -> None:
    canvas.unit_square(axes, f"ROC, area {number(run.score('auroc').value)}", "False-positive rate", "Sensitivity")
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
            axes.plot(curve["predicted"], curve["observed"], label=label, **canvas.point(index))
    axes.legend(loc="best")


def _rhythms(axes: Axes, run: Run) -> None:
    rates = run.after("fpr_rhythm_")
    canvas.interval_plot(axes, range(len(rates)), list(rates.values()), across=True, fmt="o", color=canvas.BLUE)
    canvas.name_rows(axes, [name.replace("non_af", "not AF") for name in rates])
    axes.set(title="False alarms by rhythm", xlabel="False-positive rate", xlim=(-0.03, 1.03))


def _heart_rates(axes: Axes, run: Run) -> None:
    places = np.arange(len(HEART_RATES))
    for index, (metric, label) in enumerate((("fpr", "false positives"), ("fnr", "false negatives"))):
        if run.after(f"{metric}_bpm_"):
            found = [run.score(f"{metric}_bpm_{band}") for band in HEART_RATES]
            canvas.interval_plot(axes, places + 0.16 * index - 0.08, found, label=label, **canvas.point(index))
    bands = [f"<{b}" if not a else f"≥{a}" if np.isinf(b) else f"{a}–{b}" for a, b in HEART_RATES.values()]
    axes.set_xticks(places, bands, fontsize=8)
    axes.set(title="Errors by heart rate", xlabel="Heart rate (bpm)", ylabel="Error rate", ylim=(-0.03, 1.03))
    axes.legend(loc="best")


def _noise(axes: Axes, run: Run) -> None:
    levels = list(run.after(f"{run.headline}_snr_"))
    for index, metric in enumerate(("f1", "auroc") if run.af.any() else ("fpr",)):
        found = [run.score(f"{metric}_snr_{level}") for level in levels]
        places = np.arange(len(levels)) + 0.08 * index
        canvas.interval_plot(axes, places, found, label=METRIC_TITLES[metric], **canvas.point(index))
    axes.set_xticks(range(len(levels)), levels)
    axes.set(title="With noise added", xlabel="Signal-to-noise ratio (dB)", ylabel="Score", ylim=(-0.03, 1.03))
    axes.legend(loc="best")


def _coverage(axes: Axes, run: Run) -> None:
    for index, (doubt, label) in enumerate(DOUBTS.items()):
        if kept := run.after(f"{run.headline}_{doubt}_top_"):
            values = [found.value for found in (run.score(run.headline), *kept.values())]
            axes.plot([100, *map(int, kept)], values, label=label, **canvas.line(index) | canvas.point(index))
    axes.set(title="With abstention", xlabel="Windows kept (%)", ylabel=METRIC_TITLES[run.headline])
    axes.set_xlim(103, 17)
    axes.legend(loc="best")
