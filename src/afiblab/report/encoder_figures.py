"""Autoencoders side by side, as in DeepHeartBeat's Figures 2, 4 and 5.

They are drawn from the entries of a pretraining's `examples` that have a / in their names.
"""

import numpy as np
from matplotlib.figure import Figure

from afiblab.evaluation.curves import threshold_curve
from afiblab.evaluation.metrics import ranking_scores
from afiblab.evaluation.resampling import no_resampling
from afiblab.report import canvas
from afiblab.report.blocks import Block, Picture, Section

Examples = dict[str, dict[str, np.ndarray]]  # by pretraining

_MOST = 8


def encoders_section(examples: Examples) -> Section:
    drawings = (
        (
            "reconstruction_errors",
            _errors,
            ["error/rmse_uv"],
            "Reconstruction errors of held-out slices, as in the DeepHeartBeat paper's Figure 2.",
        ),
        (
            "heart_rates",
            _heart_rates,
            ["rate/time_s", "rate/bpm", "rate/beat_time_s", "rate/beat_bpm"],
            "The heart rate that each encoder reads in one held-out recording, against that of the beats "
            "which afiblab detects, as in the paper's Figure 4.",
        ),
        (
            "noise_detection",
            _noise,
            ["noise/rmse_uv", "noise/is_noise"],
            "The mean reconstruction error as a detector of held-out windows labelled noise, as in the "
            "paper's Figure 5.",
        ),
    )
    blocks: list[Block] = []
    for name, draw, keys, caption in drawings:
        able = [
            (encoder, [np.asarray(given[key], float) for key in keys])
            for encoder, given in examples.items()
            if all(np.size(given.get(key, ())) for key in keys)
        ]
        if able and (figure := draw(dict(able[:_MOST]))):
            cut = f" Only the first {_MOST} of {len(able)} are drawn." * (len(able) > _MOST)
            blocks.append(Picture(name, figure, caption + cut))
    return Section("Autoencoders side by side", blocks)


def _errors(encoders: dict[str, list[np.ndarray]]) -> Figure | None:
    errors = {name: values[values > 0] for name, (values,) in encoders.items() if (values > 0).any()}
    if not errors:
        return None
    labels = [f"{canvas.shortened(name, 30)}: mean {values.mean():.1f} µV" for name, values in errors.items()]
    figure, (axes, beside) = canvas.panels(2, (4.5, canvas.room_in(labels) + 0.5), 2.4, (0.8, 0))
    low, high = np.quantile(np.concatenate(list(errors.values())), [0.001, 0.999])
    edges = np.geomspace(low / 1.2, high * 1.2, 41)  # encoders can differ tenfold
    for index, (label, values) in enumerate(zip(labels, errors.values(), strict=True)):
        shares = 100 * np.histogram(values.clip(edges[0], edges[-1]), edges)[0] / len(values)
        axes.stairs(shares, edges, label=label, linewidth=1.4, **canvas.line(index))
    axes.set(title="Reconstruction error", xlabel="RMSE of a slice (µV)", ylabel="Slices (%)", xscale="log")
    ticks = np.outer(10.0 ** np.arange(-2, 6), [1, 2, 5]).ravel()
    ticks = ticks[(ticks >= edges[0]) & (ticks <= edges[-1])]
    axes.set_xticks(ticks, [f"{tick:g}" for tick in ticks])
    axes.set_xticks([], minor=True)
    canvas.key_beside(axes, beside)
    return figure


def _heart_rates(encoders: dict[str, list[np.ndarray]]) -> Figure:
    """A plot each, since two encoders need not hold out the same recording."""
    figure, plots = canvas.grid(-(-len(encoders) // 2), min(2, len(encoders)), 4.4, 1.7)
    for axes, (name, (time_s, bpm, beat_time_s, beat_bpm)) in zip(plots, encoders.items(), strict=False):
        axes.plot(beat_time_s, beat_bpm, ".-", color=canvas.GREY, linewidth=0.8, label="detected beats")
        axes.plot(time_s, bpm, "o--", color=canvas.BLUE, linewidth=0.8, markersize=3, label="encoder")
        axes.set(title=canvas.shortened(name, 24), xlabel="Time (s)", ylabel="Heart rate (bpm)")
    plots[0].legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=2, borderaxespad=0)
    for unused in plots[len(encoders) :]:
        unused.set_axis_off()
    return figure


def _noise(encoders: dict[str, list[np.ndarray]]) -> Figure | None:
    curves = []
    for name, (errors, is_noise) in encoders.items():
        noisy, errors = is_noise[np.isfinite(errors)] > 0, errors[np.isfinite(errors)]
        if noisy.any() and not noisy.all():
            area = ranking_scores(noisy, errors, no_resampling(len(errors)))["auroc"][0]
            label = f"{canvas.shortened(name, 16)}: area {area:.3f}, {noisy.sum():,} noisy"
            curves.append((label, threshold_curve(noisy, errors)))
    if not curves:
        return None
    figure, (axes, beside) = canvas.panels(
        2, (2.8, canvas.room_in([label for label, _ in curves]) + 0.5), 2.8, (0.7, 0)
    )
    canvas.unit_square(axes, "Finding noise by its error", "False-positive rate", "Sensitivity")
    for index, (label, curve) in enumerate(curves):
        axes.plot(curve["fpr"], curve["sensitivity"], label=label, **canvas.line(index))
    canvas.key_beside(axes, beside)
    return figure
