"""Copies the study's final bundles into the package, each with a model card made from the results.

python -m studies.release.ship    (after the study and `measure`)
"""

import shutil
from pathlib import Path
from typing import Any

import pandas as pd

from afiblab.evaluation.tables import read_csv
from afiblab.files import read_json, replacing

STUDY, PACKAGE = Path("studies/release"), Path("src/afiblab/detectors")
_HEADLINES = ("f1", "challenge_f1", "auroc", "sensitivity", "specificity")
_TITLES = {"ecg": "ECG", "ppg": "PPG", "rr": "beat intervals", "hr": "a watch's heart rate"}
_LIMITS = {
    "ecg": [
        "It reads one lead. Leads with small complexes are more often inconclusive.",
        "Atrial flutter and runs of atrial ectopy are often called AF. AF with a regular or paced "
        "ventricular rhythm is likely to be missed.",
        "Rhythmic electrode motion can pass for a steady heartbeat: the fold that had not met NSTDB's "
        "took much of it for one. None was called AF.",
    ],
    "ppg": [
        "It is trained mostly on simulated pulses, and has met real AF only at the fingertip. "
        "It is untested on AF at the wrist and on camera PPG.",
        "It sees rhythm alone, so frequent ectopy can be called AF, most of all in 10 s. AF with a nearly "
        "even pulse is often missed.",
        "It does not read through movement: it answers inconclusive.",
    ],
    "rr": [
        "It sees rhythm alone. Frequent atrial ectopy can be called AF, and AF with a regular or paced "
        "ventricular rhythm is missed. A short episode amid dense ectopy is often passed over.",
        "It has no quality gate: it cannot tell a device's wrong beats from real ones. Devices that "
        "smooth or correct their intervals hide AF.",
        "All its scores are on beats from ECG, none on a watch's or a chest strap's.",
    ],
    "hr": [
        "All its training and scores are on heart rate derived from ECG beats. A real watch smooths "
        "more and errs more, so expect it to miss more AF there.",
        "It needs a reading at least every 20 s, and cannot time an episode to better than ten minutes.",
        "Frequent ectopy can be called AF, and so can a healthy sleeper's changing rate. The evidence that "
        "an episode needs was set after seeing the NSRDB folds, so the false episodes there are a best case.",
    ],
}


def card(kind: str, manifest: dict[str, Any], study: dict[str, Any]) -> str:
    entry = study["parameters"]["experiments"][kind]
    sets = [
        f"| `{name}` | {use} | {study['data'][name]['title']} | {study['data'][name]['credit']} |"
        for use, key in (("fitted", "data"), ("scored only", "external"))
        for name in entry[key]
    ]
    sections = [
        f"# afiblab-{kind}: AF from {_TITLES[kind]}",
        "Research software, not a medical device. It has had no clinical trial, and has not been tested on "
        "children, nor by age, sex or skin tone.",
        f"Model `{manifest['model']['name']}` on the view `{manifest['view']['name']}`; graph "
        f"`{manifest['graph']}`. Made by `{study['command']}`.",
        "## Data and licences",
        "\n".join(["| Set | Use | Title | Credit and terms |", "|---|---|---|---|", *sets]),
        "## Scores",
        "Window by window, with 95% intervals by subject. `subject` rows come from the folds' models, and "
        "`external` rows from these weights.",
        _window_scores(kind),
        "With the gate, calibration and smoothing of `afiblab predict`. An unread AF window is a miss.",
        _predict_scores(kind),
        _listed([*study["notes"], *study["experiments"][kind]["notes"]]),
        "## Limits",
        _listed(_LIMITS[kind]),
    ]
    return "\n\n".join(sections) + "\n"


def _window_scores(kind: str) -> str:
    scores = read_csv(STUDY / "results/scores.csv")
    scores = scores[(scores["experiment"] == kind) & scores["metric"].isin(_HEADLINES)].dropna(subset="value")
    # Only CinC 2017 labels "normal" and "other" as that score means them.
    scores = scores[(scores["metric"] != "challenge_f1") | (scores["dataset"] == "cinc2017")]
    cells = [
        f"{row.value:.3f}" + (f" ({row.low:.2f}-{row.high:.2f})" if pd.notna(row.low) else "")
        for row in scores.itertuples()
    ]
    return _table(scores.assign(cell=cells), ["dataset", "protocol", "n_subjects"])


def _predict_scores(kind: str) -> str:
    scores = read_csv(STUDY / "results/predict_scores.csv")
    scores = scores[scores["experiment"] == kind]
    return _table(scores.assign(cell=[f"{value:.3g}" for value in scores["value"]]), ["dataset"])


def _table(scores: pd.DataFrame, rows: list[str]) -> str:
    table = scores.pivot(index=rows, columns="metric", values="cell").fillna("").reset_index()
    lines = [list(table.columns), ["---"] * table.shape[1], *table.astype(str).to_numpy()]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def _listed(lines: list[str]) -> str:
    return "\n".join(f"- {line}" for line in lines)


if __name__ == "__main__":
    record = read_json(STUDY / "results/study.json")
    for name in _TITLES:
        with replacing(PACKAGE / name) as folder:
            shutil.copytree(STUDY / f"work/fit/{name}/final/bundle", folder, copy_function=shutil.copyfile)
            text = card(name, read_json(folder / "manifest.json"), record)
            (folder / "README.md").write_text(text, encoding="utf-8")
