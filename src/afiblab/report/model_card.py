"""The card of a shipped model, made from its study's results."""

from collections.abc import Iterable, Mapping
from pathlib import Path

import pandas as pd

from afiblab.evaluation.tables import read_csv
from afiblab.files import read_json
from afiblab.study import Experiment, Ship

_OF_ANSWERS = {
    "verdict_f1": "F1",
    "verdict_sensitivity": "Sensitivity",
    "verdict_specificity": "Specificity",
    "af_cleared": "AF called no AF",
    "inconclusive": "Inconclusive",
    "answer_episode_sensitivity": "Episodes found",
    "answer_false_episodes_per_day": "False episodes a day",
}
_OF_WINDOWS = {"f1": "F1", "auroc": "AUROC", "sensitivity": "Sensitivity", "specificity": "Specificity"}


def model_card(name: str, ship: Ship, bundle: Path, results: Path, why_shipped: str) -> str:
    study, manifest = read_json(results / "study.json"), read_json(bundle / "manifest.json")
    entry = Experiment.model_validate(study["parameters"]["experiments"][name])
    scores = read_csv(results / "scores.csv").query("experiment == @name").dropna(subset="value")
    machine = read_json(results / "made_by.json")[name]
    uses = dict.fromkeys(entry.datasets, "scored only")
    uses |= dict.fromkeys(entry.choosing, "chose the answer rule")
    uses |= dict.fromkeys(entry.data, "fitted")
    uses |= dict.fromkeys(entry.promotion.data, "set aside to decide promotion")
    sets = [
        (
            f"`{key}`",
            use,
            study["data"][key]["title"],
            study["data"][key]["credit"],
        )
        for key, use in uses.items()
    ]
    sections = [
        f"# afiblab-{ship.name}",
        "Research software, not a medical device. It has had no clinical trial, and has not been tested on "
        "children or by skin tone.",
        f"Model `{manifest['model']['name']}` on the view `{manifest['view']['name']}`; graph "
        f"`{manifest['graph']}`. Made by `afiblab run --study {study['study']} --only {name}` at commit "
        f"`{(machine['commit'] or 'none')[:7]}`. Why it ships: {why_shipped}.",
        "## Data and licences",
        _table(["Set", "Use", "Title", "Credit and terms"], sets),
        "## Scores",
        "Every score is on subjects that the scoring model never saw, with a 95% interval by subject. The "
        "shipped weights scored the `external` rows and a publisher's test fold. The cross-validation "
        "models scored the other rows.",
        "The answers of `afiblab predict`. An inconclusive answer on AF is a miss.",
        _scores(scores, _OF_ANSWERS),
        "Single windows, with no quality filter and no smoothing.",
        _scores(scores, _OF_WINDOWS),
        _listed([*study["notes"], *study["experiments"][name]["notes"]]),
        *(["## Limits", _listed(ship.limits)] if ship.limits else []),
    ]
    return "\n\n".join(sections) + "\n"


def _scores(scores: pd.DataFrame, titles: Mapping[str, str]) -> str:
    scores = scores[scores["metric"].isin(titles)]
    shown = [metric for metric in titles if metric in set(scores["metric"])]
    rows = []
    for about, group in scores.groupby(["dataset", "protocol"], sort=False):
        cells = {
            row.metric: f"{row.value:.3f}" + ("" if pd.isna(row.low) else f" ({row.low:.2f}-{row.high:.2f})")
            for row in group.itertuples()
        }
        rows.append([*about, str(group["n_subjects"].max()), *(cells.get(metric, "") for metric in shown)])
    return _table(["Set", "Protocol", "Subjects", *(titles[metric] for metric in shown)], rows)


def _table(titles: list[str], rows: Iterable[Iterable[str]]) -> str:
    return "\n".join(f"| {' | '.join(line)} |" for line in [titles, ["---"] * len(titles), *rows])


def _listed(lines: list[str]) -> str:
    return "\n".join(f"- {line}" for line in lines)
