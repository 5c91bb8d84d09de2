"""Reads a study's results, and writes the page, its figures and the tables for `dvc plots`."""

import json
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from afiblab.engine.progress import progress_counter
from afiblab.evaluation.curves import reliability_curve, threshold_curve
from afiblab.evaluation.resampling import Estimate, split_seeds
from afiblab.evaluation.results import read_answers, read_scores, read_study
from afiblab.evaluation.scores import GROUP, groups, read_predictions
from afiblab.evaluation.tables import write_csv
from afiblab.files import replacing
from afiblab.legacy.first_results import with_people
from afiblab.prediction.parallel import map_in_order
from afiblab.report import canvas, details, head_to_head, overview, side_by_side
from afiblab.report.answer_tables import answers_section
from afiblab.report.blocks import Picture, Run, Section
from afiblab.report.cohort_tables import cohort_sections, group_table
from afiblab.report.decision_tables import decisions_section
from afiblab.report.encoder_figures import encoders_section
from afiblab.report.extras import Extras
from afiblab.report.searches import searches_section
from afiblab.report.table_files import write_tables
from afiblab.report.tables import Cell, Table
from afiblab.report.templating import render, save_page

_FEW_RUNS = 8  # are drawn sooner here than other processes can start


def write_report(results: Path, extras: Extras | None = None, outdated: Sequence[str] = ()) -> None:
    """From `predictions.parquet`, `scores.csv` and `study.json` to `report.html` and its folders."""
    study, scores, extras = read_study(results), read_scores(results), extras or Extras()
    if outdated:
        study["notes"].append(
            f"These results were made by earlier code or data than this lab's: {', '.join(outdated)}. "
            "`afiblab status` says what has changed, and which commit reproduces each."
        )
    runs = _read_runs(results, scores, study)
    contests = head_to_head.contests(runs, study["seed"])
    with canvas.drawing():
        ranked = overview.rank(runs)
        paired = [head_to_head.contest_section(contest) for contest in contests]
        datasets = [side_by_side.board_section(key, board) for key, board in ranked.items() if len(board) > 1]
        experiments = _experiments(runs, scores, study, extras)
    summaries = [
        overview.leaderboard(ranked, study),
        answers_section(scores, runs, study["data"]),
        decisions_section(study["experiments"]),
        overview.leakage(scores, _settings(study, "experiments")),
        searches_section(runs, extras.trials, _settings(study, "pretraining"), study["seed"]),
    ]
    summaries, cohorts = [section for section in summaries if section.blocks], cohort_sections(runs, extras)
    page = _render(study, summaries, paired, datasets, experiments, cohorts)
    write_tables([*summaries, *cohorts, *paired, *datasets, *experiments], results / "tables")
    _write_figures([*paired, *datasets, *experiments], results / "figures")
    _write_plots(runs, results / "plots")
    tables = [contest.table for contest in contests] or [pd.DataFrame(columns=head_to_head.COLUMNS)]
    write_csv(pd.concat(tables), results / "plots" / "head_to_head.csv")
    save_page(results / "report.html", page)


def _settings(study: dict[str, Any], kind: str) -> dict[str, dict[str, Any]]:
    return study["parameters"].get(kind, {})


def _read_runs(results: Path, scores: pd.DataFrame, study: dict[str, Any]) -> list[Run]:
    estimates = {
        key: {row.metric: Estimate(row.value, row.low, row.high) for row in rows.itertuples()}
        for key, rows in scores.groupby(GROUP)
    }
    all_answers = read_answers(results)
    answers = {} if all_answers is None else dict(list(all_answers.groupby(GROUP, observed=True)))
    about, settings, runs = study["experiments"], _settings(study, "experiments"), []
    for key, rows in groups(read_predictions(results / "predictions.parquet")):
        first, *others = split_seeds(rows := with_people(rows, study))
        known = (estimates.get(key, {}), about.get(key[0], {}), settings.get(key[0], {}))
        runs.append(Run(*key, first, *known, rows if others else None, answers.get(key)))
    return runs


def _experiments(
    runs: list[Run], scores: pd.DataFrame, study: dict[str, Any], extras: Extras
) -> list[Section]:
    first = {run.experiment: run for run in reversed(runs)}
    work = [(run, _extras_of(run, extras), study["seed"], run is first[run.experiment]) for run in runs]
    sections, count = [], progress_counter(len(runs), "sections of the report")
    for section in (map_in_order if len(runs) > _FEW_RUNS else map)(_run_section, work):
        sections.append(section)
        count(len(sections))
    unlabelled, pretrainings = scores[scores["labels"] == "none"], _settings(study, "pretraining")
    searched = [name for name in extras.trials if name in pretrainings]
    for name in dict.fromkeys([*unlabelled["experiment"], *extras.examples, *searched]):
        own = unlabelled[unlabelled["experiment"] == name]
        sections.append(details.pretraining_section(name, own, extras, pretrainings.get(name, {})))
    encoders = encoders_section(extras.examples)
    return [*sections, encoders] if encoders.blocks else sections


def _extras_of(run: Run, extras: Extras) -> Extras:
    """Only what this run's section needs, since it may be sent to another process."""

    def own(by_name: dict[str, Any], name: str = run.experiment) -> dict[str, Any]:
        return {name: by_name[name]} if name in by_name else {}

    listed = own(extras.recordings, run.dataset)
    return Extras(extras.signal, own(extras.trials), own(extras.embeddings), {}, extras.covariates, listed)


def _run_section(work: tuple[Run, Extras, int, bool]) -> Section:
    with canvas.drawing():
        section = details.run_section(*work)
    section.blocks.insert(1, group_table(*work[:3]))
    return section


def _render(
    study: dict[str, Any],
    summaries: list[Section],
    paired: list[Section],
    datasets: list[Section],
    experiments: list[Section],
    cohorts: list[Section],
) -> str:
    def table(kind: str, entries: dict[str, dict], **fields: str) -> Table:
        rows = [
            {kind: Cell(name)} | {title: Cell(str(entry.get(key) or "")) for key, title in fields.items()}
            for name, entry in entries.items()
        ]
        return Table("", rows)

    return render(
        "study",
        study=study,
        summaries=summaries,
        cohorts=cohorts,
        paired=paired,
        datasets=datasets,
        experiments=experiments,
        data=table("Data", study["data"], title="Title", credit="Credit", hash="Hash"),
        splits=table("Experiment", study["experiments"], model="Model", split_hash="Split's hash"),
        parameters=json.dumps(study["parameters"], indent=2, ensure_ascii=False),
    )


def _write_figures(sections: list[Section], folder: Path) -> None:
    with replacing(folder) as scratch:
        scratch.mkdir()
        for section in sections:
            for picture in (block for block in section.blocks if isinstance(block, Picture)):
                (scratch / section.folder).mkdir(exist_ok=True)
                (scratch / section.folder / f"{picture.name}.png").write_bytes(picture.png)


def _write_plots(runs: list[Run], folder: Path) -> None:
    datasets = Counter(run.experiment for run in runs)
    names = [run.experiment + f" on {run.dataset}" * (datasets[run.experiment] > 1) for run in runs]
    for file, curve, columns in (
        ("roc.csv", threshold_curve, ["fpr", "sensitivity"]),
        ("calibration.csv", reliability_curve, ["predicted", "observed"]),
    ):
        curves = [
            curve(run.af, run.p_af).assign(experiment=name) for run, name in zip(runs, names, strict=True)
        ]
        table = pd.concat(curves or [pd.DataFrame()], ignore_index=True)
        write_csv(table.reindex(columns=["experiment", *columns]).round(4), folder / file)
