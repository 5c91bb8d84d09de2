"""Reads a study's results, and writes the page, its figures and the tables for `dvc plots`."""

import json
from base64 import b64encode
from collections import Counter
from pathlib import Path
from typing import Any

import pandas as pd
from jinja2 import Environment, PackageLoader, StrictUndefined

from afiblab.errors import AfiblabError
from afiblab.evaluation.curves import reliability_curve, threshold_curve
from afiblab.evaluation.resampling import Estimate
from afiblab.evaluation.scores import COLUMNS, GROUP, groups, read_predictions
from afiblab.evaluation.tables import read_csv, write_csv
from afiblab.files import read_json, replacing
from afiblab.report import canvas, details, overview, side_by_side
from afiblab.report.blocks import Cell, Picture, Run, Section, Table
from afiblab.report.extras import Extras

FORMAT = 1  # of study.json


def write_report(results: Path, extras: Extras | None = None) -> None:
    """From `predictions.parquet`, `scores.csv` and `study.json` to `report.html`, `figures/` and `plots/`."""
    study, scores = _read_study(results / "study.json"), _read_scores(results / "scores.csv")
    runs = _read_runs(results / "predictions.parquet", scores, study)
    with canvas.drawing():
        ranked = overview.rank(runs)
        datasets = [side_by_side.board_section(key, board) for key, board in ranked.items() if len(board) > 1]
        experiments = _experiments(runs, scores, study, extras or Extras())
    summaries = [
        overview.leaderboard(ranked, study),
        overview.leakage(scores, _settings(study, "experiments")),
    ]
    page = _render(study, [section for section in summaries if section.blocks], datasets, experiments)
    _write_figures([*datasets, *experiments], results / "figures")
    _write_plots(runs, results / "plots")
    with replacing(results / "report.html") as scratch:
        scratch.write_text(page, encoding="utf-8")


def _read_study(path: Path) -> dict[str, Any]:
    try:
        study = read_json(path)
        found = study["format"]
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise AfiblabError(f"{path}: cannot be read as a study's description: {error}") from error
    if found != FORMAT:
        raise AfiblabError(f"{path}: format {found} is unknown; this release reads {FORMAT}.")
    return {"data": {}, "experiments": {}, "notes": [], "parameters": {}, "seed": 0} | study


def _settings(study: dict[str, Any], kind: str) -> dict[str, dict[str, Any]]:
    return study["parameters"].get(kind, {})


def _read_scores(path: Path) -> pd.DataFrame:
    scores = read_csv(path)
    if missing := [column for column in COLUMNS if column not in scores]:
        raise AfiblabError(f"{path}: these columns are missing: {', '.join(missing)}.")
    return scores


def _read_runs(path: Path, scores: pd.DataFrame, study: dict[str, Any]) -> list[Run]:
    estimates = {
        key: {row.metric: Estimate(row.value, row.low, row.high) for row in rows.itertuples()}
        for key, rows in scores.groupby(GROUP)
    }
    about, settings = study["experiments"], _settings(study, "experiments")
    return [
        Run(*key, rows, estimates.get(key, {}), about.get(key[0], {}), settings.get(key[0], {}))
        for key, rows in groups(read_predictions(path))
    ]


def _experiments(
    runs: list[Run], scores: pd.DataFrame, study: dict[str, Any], extras: Extras
) -> list[Section]:
    first = {run.experiment: run for run in reversed(runs)}
    sections = [details.run_section(run, extras, study["seed"], run is first[run.experiment]) for run in runs]
    unlabelled = scores[scores["labels"] == "none"]
    for name in dict.fromkeys([*unlabelled["experiment"], *extras.examples]):
        own = unlabelled[unlabelled["experiment"] == name]
        sections.append(
            details.pretraining_section(name, own, extras, _settings(study, "pretraining").get(name, {}))
        )
    return sections


def _render(
    study: dict[str, Any], summaries: list[Section], datasets: list[Section], experiments: list[Section]
) -> str:
    def table(kind: str, entries: dict[str, dict], **fields: str) -> Table:
        rows = [
            {kind: Cell(name)} | {title: Cell(str(entry.get(key) or "")) for key, title in fields.items()}
            for name, entry in entries.items()
        ]
        return Table("", rows)

    templates = Environment(
        loader=PackageLoader("afiblab.report", "."), autoescape=True, undefined=StrictUndefined
    )
    templates.filters["base64"] = lambda content: b64encode(content).decode()
    return templates.get_template("report.html.jinja").render(
        study=study,
        summaries=summaries,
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
