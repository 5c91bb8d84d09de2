"""Figures from inside models: their search, their last layer, and what their pretraining rebuilds."""

import warnings

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from afiblab.recording import AF, RHYTHMS
from afiblab.report import canvas
from afiblab.report.blocks import rhythm_name

_FEWEST_POINTS, _MOST_POINTS = 10, 400
_LONGEST_WAVE_S = 8


def search(trials: pd.DataFrame) -> Figure | None:
    if trials.empty:
        return None
    trials = trials.astype({"value": float})
    importances = parameter_importances(trials)
    margins = [1.0, canvas.room_in(list(importances))] if importances else [1.0]
    figure, row = canvas.panels(len(margins), 3.6, left_in=margins, key_rows=1)
    history = row[0]
    history.plot(trials["number"], trials["value"], "o", color=canvas.BLUE, alpha=0.6, label="finished")
    for index, (_, fold) in enumerate(trials.sort_values("number").groupby("fold", dropna=False)):
        best = fold["value"].cummin().ffill()
        history.step(
            fold["number"], best, where="post", color=canvas.RED, label=None if index else "best so far"
        )
    for state, label, marker in (("PRUNED", "pruned", "v"), ("FAIL", "failed", "x")):
        if len(numbers := trials["number"][trials["state"] == state]):
            # They have no final loss, so they lie along the top.
            look = {"color": canvas.GREY, "label": label, "transform": history.get_xaxis_transform()}
            history.plot(numbers, np.full(len(numbers), 0.97), marker, alpha=0.7, **look)
    losses = trials["value"].dropna()
    if len(losses) and losses.min() > 0 and losses.max() > 30 * losses.min():
        history.set_yscale("log")
        history.yaxis.set_major_formatter("{x:g}")
    history.margins(y=0.15)
    title = f"Search: {len(losses)} of {len(trials)} trials ran to the end"
    history.set(title=title, xlabel="Trial", ylabel="Validation loss")
    history.locator_params(axis="x", integer=True)
    canvas.key(history, 4)
    if importances:
        row[1].barh(range(len(importances)), list(importances.values()), color=canvas.BLUE)
        canvas.name_rows(row[1], list(importances))
        row[1].set(title="Hyperparameters", xlabel="Share of importance")
    return figure


def parameter_importances(trials: pd.DataFrame) -> dict[str, float]:
    """Optuna's, on ranks: folds differ in loss, and the table does not say which ranges were logarithmic."""
    import optuna

    # A pruned trial ranks last. Left out, it would hide the very parameter that sank it.
    trials = trials.assign(value=trials["value"].astype(float).mask(trials["state"] == "PRUNED", np.inf))
    done = trials[trials["value"].notna()]
    params = done.filter(regex="^param_").dropna(axis="columns").rename(columns=lambda name: name[6:])
    numeric = params.select_dtypes("number").rank(pct=True)
    params = params.map(str).assign(**numeric)
    params = params.loc[:, params.nunique() > 1]
    if len(done) < 4 or params.empty or done["value"].nunique() < 2:
        return {}
    ranges = {
        name: optuna.distributions.FloatDistribution(0, 1)
        if name in numeric
        else optuna.distributions.CategoricalDistribution(sorted(values.unique()))
        for name, values in params.items()
    }
    losses = done.groupby("fold", dropna=False)["value"].rank(pct=True)
    optuna.logging.set_verbosity(optuna.logging.WARNING)
    study = optuna.create_study()
    for values, loss in zip(params.to_dict("records"), losses, strict=True):
        study.add_trial(optuna.trial.create_trial(params=values, distributions=ranges, value=loss))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about experimental features and few trials
        return optuna.importance.get_param_importances(study)


def last_layer(windows: pd.DataFrame, seed: int) -> Figure | None:
    layer = windows.filter(regex=r"^e\d+$").to_numpy(float)
    shown = np.random.default_rng(seed).permutation(np.flatnonzero(np.isfinite(layer).all(axis=1)))[
        :_MOST_POINTS
    ]
    windows, layer = windows.iloc[shown], layer[shown]
    if len(layer) < _FEWEST_POINTS or layer.shape[1] < 2 or not np.ptp(layer, axis=0).any():
        return None
    from sklearn.manifold import TSNE

    tsne = TSNE(perplexity=min(30, len(layer) / 4), max_iter=350, angle=0.8, random_state=seed)
    x, y = tsne.fit_transform(layer).T
    figure, (by_rhythm, by_doubt, scale) = canvas.panels(3, (2.8, 2.8, 0.9), 2.8, (1.0, 1.6, 0))
    rhythms = windows["rhythm" if "rhythm" in windows else "label"].astype(str).to_numpy()
    first = ("normal" if "normal" in rhythms else "non_af", AF)  # these get the two most distinct colours
    order = [*first, *(name for name in RHYTHMS if name not in first)]
    for index, rhythm in enumerate(order):
        if (rows := rhythms == rhythm).any():
            by_rhythm.scatter(
                x[rows], y[rows], s=12, linewidths=0, label=rhythm_name(rhythm), **canvas.point(index)
            )
    by_rhythm.legend(loc="upper left", bbox_to_anchor=(1, 1), markerscale=1.6)
    uncertain = "aleatoric" in windows and windows["aleatoric"].notna().any()
    column, label = ("aleatoric", "Aleatoric uncertainty") if uncertain else ("p_af", "Probability of AF")
    dots = by_doubt.scatter(x, y, c=windows[column], s=12, linewidths=0, cmap="viridis")
    box = scale.get_position()
    scale.set_position([box.x0, box.y0, 0.015, box.height])
    figure.colorbar(dots, cax=scale, label=label)
    for axes, title in ((by_rhythm, "Rhythm"), (by_doubt, label)):
        axes.set(title=title, xlabel="t-SNE 1 (no unit)", ylabel="t-SNE 2 (no unit)", xticks=[], yticks=[])
    return figure


def waves(examples: dict[str, np.ndarray]) -> Figure | None:
    named = {
        name: np.atleast_2d(np.asarray(rows, float))
        for name, rows in examples.items()
        if name != "time_s" and "/" not in name
    }
    count = min([3, *(len(rows) for rows in named.values())])
    if not named or not count:
        return None
    figure, row = canvas.panels(count, 3.2, 2.0, 0.75, key_rows=1)
    time_s = np.asarray(examples["time_s"], float)
    shown = time_s <= time_s[0] + _LONGEST_WAVE_S
    for index, (name, rows) in enumerate(named.items()):
        look = canvas.line(index - 1) if index else {"color": "#aaaaaa"}
        for axes, wave in zip(row, rows, strict=False):
            axes.plot(time_s[shown], wave[shown], linewidth=1, label=name, **look)
            axes.set(xlabel="Time (s)", ylabel="Amplitude (model's input units)")
            axes.yaxis.label.set_fontsize(8)
    canvas.key(row[0], len(named))
    return figure
