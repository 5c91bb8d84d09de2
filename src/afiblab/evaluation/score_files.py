"""The tables that `afiblab score` writes, and the check that they overwrite nothing of another kind."""

import os
from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from afiblab.errors import AfiblabError
from afiblab.evaluation.scored_set import ScoredSet
from afiblab.evaluation.scores import COLUMNS
from afiblab.evaluation.tables import write_csv

SCORES, ANSWERS, REPORT = "scores.csv", "answers.csv", "report.html"
_OPENINGS = {SCORES: b"experiment,model,", ANSWERS: b"dataset,subject,record,truth,"}
_LABELS = {"non_af": "af_vs_all", "af": "af_and_flutter_vs_all", "exclude": "af_vs_all_without_flutter"}


def check_out_folder(out: Path) -> None:
    """Call this before scoring, so that a bad --out does not waste the work."""
    nearest = next(filter(Path.exists, (out.absolute(), *out.absolute().parents)))
    if not nearest.is_dir() or not os.access(nearest, os.W_OK):
        raise AfiblabError(f"--out {out}: {nearest} is not a folder that can be written to.")
    if (out / "study.json").exists():
        raise AfiblabError(f"--out {out}: it holds a study's results. Give another folder.")
    for name in (SCORES, ANSWERS, REPORT):
        if (path := out / name).exists():
            opening = _OPENINGS.get(name, b"")
            if not (path.is_file() and path.read_bytes()[:200].replace(b'"', b"").startswith(opening)):
                raise AfiblabError(f"--out {out}: its {name} holds something else. Give another folder.")


def write_tables(out: Path, sets: Sequence[ScoredSet]) -> None:
    write_csv(pd.concat(map(_score_rows, sets)), out / SCORES)
    answers = pd.concat([each.answers for each in sets], keys=[each.named.name for each in sets])
    write_csv(answers.drop(columns="person").droplevel(1).reset_index(names="dataset"), out / ANSWERS)


def _score_rows(scored: ScoredSet) -> pd.DataFrame:
    """The scores in the columns of a study's. A group is part of the name: verdict_f1_sex_female."""
    scores, subjects = scored.scores, scored.answers["subject"].nunique()
    names = [
        f"{row.metric}_{row.trait}_{row.group}".replace(" ", "_") if row.trait else row.metric
        for row in scores.itertuples()
    ]
    counts = {"recordings": len(scored.answers), "unreadable_files": len(scored.refusals)}
    if len(brief := scored.answers[scored.answers["brief_af"]]):
        counts |= {"brief_af_recordings": len(brief), "brief_af_called_af": brief["verdict"].eq("af").sum()}
    rows = pd.concat(
        [
            scores.assign(metric=names, n_subjects=scores["subjects"]),
            pd.DataFrame({"metric": list(counts), "value": list(counts.values()), "n_subjects": subjects}),
        ]
    )
    about = {"experiment": "score", "model": scored.model, "dataset": scored.named.name}
    return rows.assign(**about, protocol="external", labels=_LABELS[scored.flutter])[COLUMNS]
