"""The section of one run, and of one pretraining."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from afiblab.evaluation import clinical
from afiblab.evaluation.failures import subject_errors
from afiblab.evaluation.resampling import Estimate
from afiblab.evaluation.scores import SHORTEST_EPISODE_S
from afiblab.report import family_figures, score_figures, subject_figures
from afiblab.report.blocks import (
    EPISODE_METRICS,
    METRIC_TITLES,
    PROTOCOLS,
    Block,
    Cell,
    Picture,
    Run,
    Section,
    Table,
    estimate_cell,
    file_name,
    number,
)
from afiblab.report.extras import Extras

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
    "search": "Optuna's trials, with a line for each search. Importances from few trials are rough.",
    "last_layer": "t-SNE of one model's last layer, a point for each window.",
    "waves": "Held-out examples, and what the pretrained network makes of them.",
}


def run_section(run: Run, extras: Extras, seed: int, is_first: bool) -> Section:
    """`is_first` marks the run that also shows what belongs to the whole experiment."""
    errors, prefix = subject_errors(run.predictions), f"{file_name(run.dataset)}-"
    blocks = [
        _all_scores(run),
        *_picture("curves", score_figures.curves(run), prefix),
        _operating_points(run),
        _calibration(run),
        *_picture("conditions", score_figures.conditions(run), prefix),
        _gates(run),
        *_picture("subjects", subject_figures.subjects(run, errors), prefix),
        _episodes(run),
        _burden(run),
        _worst(errors),
    ]
    if extras.signal and "end_s" in run.predictions:
        blocks += _picture("signals", subject_figures.worst_signals(run, errors, extras.signal), prefix)
    if run.has_both_classes:
        blocks.append(_people(run, extras.covariates))
    if is_first and run.experiment in extras.trials:
        blocks += _picture("search", family_figures.search(extras.trials[run.experiment]))
    if is_first and run.experiment in extras.embeddings:
        blocks += _picture("last_layer", family_figures.last_layer(extras.embeddings[run.experiment], seed))
    title = f"{run.experiment} on {run.dataset}, {PROTOCOLS.get(run.protocol, run.protocol)}"
    notes = [f"Model: {run.predictions['model'].iloc[0]}", *run.about.get("notes", [])]
    return Section(
        title, blocks, ["; ".join(n.rstrip(".") for n in notes)], file_name(run.experiment), run.anchor
    )


def pretraining_section(name: str, scores: pd.DataFrame, extras: Extras, settings: dict[str, Any]) -> Section:
    rows = [
        {"Score": Cell(score.metric), "Held out": Cell(f"{score.value:.4g}")} for score in scores.itertuples()
    ]
    blocks = [Table("", rows), *_picture("waves", family_figures.waves(extras.examples.get(name, {})))]
    notes = [
        f"{title} {settings[key]}"
        for key, title in (("model", "Model:"), ("budget", "pretraining"))
        if settings.get(key)
    ]
    return Section(f"{name}, pretraining", blocks, ["; ".join(notes)], file_name(name))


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


def _gates(run: Run) -> Table:
    rows = [
        {
            "Windows kept": Cell(gate.replace("aleatoric_", "aleatoric ≤ ").replace("_", "-")),
            "Share of all": estimate_cell(coverage),
            "Share of AF": run.cell(f"af_coverage_{gate}"),
            **run.cells("f1", "auroc", "sensitivity", "specificity", "ppv", "mcc", suffix=f"_{gate}"),
        }
        for gate, coverage in run.after("coverage_").items()
    ]
    return Table("The paper's gates", rows)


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


def _people(run: Run, covariates: pd.DataFrame | None) -> Table:
    def row(analysis: str, result: Cell, p: float = np.nan, small: str = "") -> dict[str, Cell]:
        p_text = "< 0.001" if p < 0.001 else number(p)
        return {"Analysis": Cell(analysis, small), "Result": result, "p": Cell(p_text)}

    rows = [
        row("C statistic of subjects", run.cell("c_statistic_subjects"), small="any AF against none"),
        row("C statistic of states", run.cell("c_statistic_states"), small="a subject in AF and out of it"),
    ]
    for odds in clinical.odds_ratios(run.predictions, covariates):
        kind = f"adjusted for {', '.join(odds.adjusted_for)}" if odds.adjusted_for else "crude"
        found = estimate_cell(Estimate(odds.value, odds.low, odds.high))
        rows.append(
            row(
                f"Odds ratio of AF, {kind}",
                found,
                odds.p,
                "; ".join(filter(None, [f"{odds.subjects:,} subjects", odds.note])),
            )
        )
    test = clinical.joint_test_of(run.predictions)
    counts = Cell(f"{test.found} of {test.with_af} found", f"{test.cleared} of {test.without_af} cleared")
    joint = "Sensitivity and specificity both above 0.85"
    rows.append(row(joint, counts, test.p_paper, "the Cardiogram paper's test, which supposes both at 0.85"))
    rows.append(row(joint, counts, test.p_strict, "the strict test, which supposes either at 0.85"))
    caption = (
        "A person is scored by the mean probability of their windows. The paper stops a trial early at "
        f"p < {clinical.INTERIM_ALPHA}, and judges it at the end at p < {clinical.FINAL_ALPHA}."
    )
    return Table("People rather than windows", rows, caption)
