"""The section of one run, and of one pretraining."""

from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from afiblab.evaluation.failures import subject_errors
from afiblab.evaluation.fit_scores import SHORTEST_EPISODE_S
from afiblab.report import family_figures, quality_figures, score_figures, subject_figures
from afiblab.report.answer_tables import answer_blocks
from afiblab.report.blocks import Block, Picture, Run, Section, estimate_cell, file_name, in_one_line, number
from afiblab.report.extras import Extras
from afiblab.report.people import people_table
from afiblab.report.searches import best_trial
from afiblab.report.tables import Cell, Table
from afiblab.report.titles import EPISODE_METRICS, METRIC_TITLES, PROTOCOLS

_MAIN = (
    "f1",
    "challenge_f1",
    "auroc",
    "auprc",
    "sensitivity",
    "specificity",
    "ppv",
    "npv",
    "mcc",
    "accuracy",
)
_CAPTIONS = {
    "curves": "A dot marks the threshold of 0.5; a dotted line is chance or perfect calibration. "
    "Larger marks in the calibration hold more windows.",
    "conditions": "Where it fails. Bars are 95% intervals; a point without one rests on a single subject.",
    "subjects": "Errors over subjects and, in long recordings, AF over time.",
    "signals": "Each of the worst subjects' most confident error, with its record and reference rhythm.",
    "quality": "Of each rhythm and quality, the window with the median probability of AF, after the "
    "BayesBeat paper's Figure 1. A labelled quality is the data set's, and a predicted one is the model's.",
    "uncertainty": "Windows from the lowest aleatoric uncertainty to the highest, at fixed percentiles, "
    "as in the BayesBeat paper's Figure 3.",
    "search": "Optuna's trials, with a line for each search. Pruned and failed ones have no final loss, "
    "and lie along the top. Importances from few trials are rough.",
    "last_layer": "t-SNE of one model's last layer, a point for each window.",
    "waves": "Held-out examples, and what the pretrained network makes of them.",
}


def run_section(run: Run, extras: Extras, seed: int, is_first: bool) -> Section:
    """`is_first` marks the run that also shows what belongs to the whole experiment."""
    errors, prefix = subject_errors(run.predictions), f"{file_name(run.dataset)}-"
    blocks = [
        _all_scores(run),
        *answer_blocks(run),
        *_picture("curves", score_figures.curves(run), prefix),
        _operating_points(run),
        _calibration(run),
        *_picture("conditions", score_figures.conditions(run), prefix),
        _quality_filters(run),
        *_picture("subjects", subject_figures.subjects(run, errors), prefix),
        _episodes(run),
        _burden(run),
        _worst(errors),
    ]
    if extras.signal and "end_s" in run.predictions:
        blocks += _picture("signals", subject_figures.worst_signals(run, errors, extras.signal), prefix)
        blocks += _picture("quality", quality_figures.by_quality(run, extras.signal), prefix)
        blocks += _picture("uncertainty", quality_figures.by_uncertainty(run, extras.signal), prefix)
    if run.has_both_classes:
        blocks.append(people_table(run, extras.covariates))
    if is_first:
        blocks += _search(extras.trials.get(run.experiment))
    if is_first and run.experiment in extras.embeddings:
        blocks += _picture("last_layer", family_figures.last_layer(extras.embeddings[run.experiment], seed))
    title = f"{run.experiment} on {run.dataset}, {PROTOCOLS.get(run.protocol, run.protocol)}"
    notes = [f"Model: {run.model}", *run.about.get("notes", [])]
    if run.seed_count > 1:
        notes.append(
            f"scores are means of {run.seed_count} seeds, but curves, counts, signals, odds ratios and "
            "the joint test are of the first"
        )
    return Section(title, blocks, [in_one_line(notes)], file_name(run.experiment), run.anchor)


def pretraining_section(name: str, scores: pd.DataFrame, extras: Extras, settings: dict[str, Any]) -> Section:
    rows = [
        {"Score": Cell(score.metric), "Held out": Cell(f"{score.value:.4g}")} for score in scores.itertuples()
    ]
    blocks = [Table("", rows), *_picture("waves", family_figures.waves(extras.examples.get(name, {})))]
    blocks += _search(extras.trials.get(name))
    notes = [
        f"{title} {settings[key]}"
        for key, title in (("model", "Model:"), ("budget", "pretraining"))
        if settings.get(key)
    ]
    return Section(f"{name}, pretraining", blocks, ["; ".join(notes)], file_name(name))


def _search(trials: pd.DataFrame | None) -> list[Block]:
    return [] if trials is None else [*_picture("search", family_figures.search(trials)), best_trial(trials)]


def _picture(name: str, figure: Figure | None, prefix: str = "") -> list[Block]:
    return [Picture(prefix + name, figure, _CAPTIONS[name])] if figure else []


def _all_scores(run: Run) -> Table:
    rows = [
        {"": Cell("Windows pooled")} | run.cells(*_MAIN),
        {"": Cell("Subjects weighing the same")} | run.cells(*_MAIN, suffix="_by_subject"),
    ]
    if "accuracy_fold_mean" in run.scores:
        rows.append(
            {"": Cell("Mean over folds", "± SD")} | {METRIC_TITLES[m]: _over_folds(run, m) for m in _MAIN}
        )
    if run.seed_count > 1:
        spreads = {METRIC_TITLES[m]: Cell(number(run.score(f"{m}_seed_sd").value)) for m in _MAIN}
        rows.append({"": Cell(f"SD over {run.seed_count} seeds")} | spreads)
    return Table("Scores", rows)


def _over_folds(run: Run, metric: str) -> Cell:
    spread = number(run.score(f"{metric}_fold_sd").value)
    return Cell(number(run.score(f"{metric}_fold_mean").value), spread and f"± {spread}")


def _operating_points(run: Run) -> Table:
    prevalence = next(iter(run.after("ppv_prevalence_")), "0").partition("_")[0]
    points = {
        "0.5": "",
        "Youden's": "_at_youden",
        f"For sensitivity {run.settings.get('sensitivity', 0.95):g}": "_at_set_sensitivity",
        f"For specificity {run.settings.get('specificity', 0.95):g}": "_at_set_specificity",
    }
    rows = [
        {"Threshold": Cell(name)}
        | run.cells("sensitivity", "specificity", "ppv", "f1", suffix=suffix)
        | {
            f"PPV at {100 * float(prevalence):g}% prevalence": run.cell(
                f"ppv_prevalence_{prevalence}{suffix}"
            )
        }
        for name, suffix in points.items()
        if f"specificity{suffix}" in run.scores
    ]
    caption = "Chosen on each fit's validation subjects; 0.5 where those held only one class."
    return Table("Operating points", rows, caption)


def _calibration(run: Run) -> Table:
    rows = [
        {
            "Probability": Cell(name),
            "Brier score": run.cell(f"brier{s}"),
            "Calibration error": run.cell(f"ece{s}"),
        }
        for name, s in (("Raw", ""), ("Calibrated on validation subjects", "_calibrated"))
        if f"brier{s}" in run.scores
    ]
    return Table("Calibration", rows)


def _quality_filters(run: Run) -> Table:
    rows = [
        {
            "Windows retained": Cell(name.replace("aleatoric_", "aleatoric ≤ ").replace("_", "-")),
            "Share of all": estimate_cell(coverage),
            "Share of AF": run.cell(f"af_coverage_{name}"),
            **run.cells("f1", "auroc", "sensitivity", "specificity", "ppv", "mcc", suffix=f"_{name}"),
        }
        for name, coverage in run.after("coverage_").items()
    ]
    return Table("The papers' quality filters", rows)


def _episodes(run: Run) -> Table:
    lengths = {"Any length": "", f"{SHORTEST_EPISODE_S} s or more": f"_{SHORTEST_EPISODE_S}s"}
    rows = [
        {"Episodes": Cell(name)} | run.cells(*EPISODE_METRICS, suffix=suffix)
        for name, suffix in lengths.items()
    ]
    return Table("Episodes", rows if "burden_error" in run.scores else [])


def _burden(run: Run) -> Table:
    caption = (
        "The mean over subjects of the error in their share of time in AF: without its sign, and with it."
    )
    return Table("AF burden", [run.cells("burden_error", "burden_bias", "time_called_af")], caption)


def _worst(errors: pd.DataFrame) -> Table:
    counts = {"windows": "Windows", "af_windows": "In AF", "missed": "Missed", "false_alarms": "False alarms"}
    rows = [
        {"Subject": Cell(subject["subject"])}
        | {title: Cell(f"{subject[c]:,}") for c, title in counts.items()}
        for subject in errors[errors["wrong"] > 0].head(5).to_dict("records")
    ]
    return Table("Subjects with the most wrong windows", rows)
