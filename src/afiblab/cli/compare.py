"""`afiblab compare`: paired differences between experiments or MLflow runs."""

import argparse
import math
import re
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from afiblab.errors import AfiblabError, unknown

if TYPE_CHECKING:
    import pandas as pd

_LEVEL = 0.05
_RUN_ID = "[0-9a-f]{32}"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "runs", nargs="+", metavar="RUN", help="two or more experiments' names or MLflow run ids"
    )
    parser.add_argument("--study", default="demo", metavar="NAME", help="whose experiments (default: demo)")
    parser.add_argument(
        "--dataset", metavar="NAME", help="only this data set's recordings (default: all that a pair shares)"
    )
    parser.add_argument(
        "--metric",
        action="append",
        metavar="NAME",
        help="a score of windows or of answers; may be repeated (default: f1 and auroc)",
    )
    parser.add_argument(
        "--by", choices=("second", "recording"), help="what is paired (default: windows if equal, or seconds)"
    )
    parser.add_argument("--csv", type=Path, metavar="FILE", help="also write the table here")


def run(args: argparse.Namespace) -> int:
    from afiblab.engine.lab import enter_lab
    from afiblab.evaluation.comparison import compare_runs
    from afiblab.evaluation.tables import write_csv

    csv = args.csv and args.csv.resolve()  # before the working directory changes
    if csv and csv.is_dir():
        raise AfiblabError(f"{csv} is a folder; --csv takes a file's name.")
    enter_lab()
    runs, answers = _find_runs(args.runs, args.study)
    if args.dataset:
        runs = _on_dataset(runs, args.dataset)
        answers = {name: rows[rows["dataset"].isin(runs[name]["dataset"])] for name, rows in answers.items()}
    table = compare_runs(runs, args.metric or ("f1", "auroc"), by=getattr(args, "by", None), answers=answers)
    print(_describe(table))
    for name, rows in runs.items():
        for caveat in _caveats(name, rows, table):
            print(caveat)
    if csv:
        write_csv(table, csv)
    return 0


def _find_runs(names: list[str], study: str) -> tuple[dict[str, "pd.DataFrame"], dict[str, "pd.DataFrame"]]:
    """Each run's predictions, and the answers of those experiments that have `judge`."""
    from afiblab.engine.lab import study_folder
    from afiblab.evaluation.results import read_answers, read_study
    from afiblab.evaluation.scores import read_predictions
    from afiblab.legacy.first_results import with_people

    results = study_folder(study) / "results"
    path, experiments = results / "predictions.parquet", [n for n in names if not re.fullmatch(_RUN_ID, n)]
    if experiments and not path.exists():
        raise AfiblabError(f"{path} does not exist. Make it with: afiblab run --study {study}")
    about = read_study(results) if (results / "study.json").exists() else {}
    local, all_answers = (read_predictions(path), read_answers(results)) if experiments else (None, None)
    runs, answers = {}, {}
    for name in names:
        if local is None or name not in experiments:
            from afiblab.services.tracking import download_predictions

            runs[name] = with_people(download_predictions(name), about)
            continue
        if not (own := local["experiment"] == name).any():
            raise AfiblabError(f"{path}: {unknown('experiment', name, local['experiment'].unique())}")
        runs[name] = with_people(local[own], about)
        if all_answers is not None:
            answers[name] = with_people(all_answers[all_answers["experiment"] == name], about)
    return runs, answers


def _on_dataset(runs: dict[str, "pd.DataFrame"], dataset: str) -> dict[str, "pd.DataFrame"]:
    """Each run's rows for that data entry, or else for its entries that hold the same recordings."""
    from afiblab.evaluation.pairing import recordings_of

    wanted = set().union(*(recordings_of(rows[rows["dataset"] == dataset]) for rows in runs.values()))
    chosen = {}
    for name, rows in runs.items():
        scored = {entry: recordings_of(of) for entry, of in rows.groupby("dataset", observed=True)}
        entries = [dataset] if dataset in scored else [entry for entry in scored if scored[entry] & wanted]
        if not entries:
            raise AfiblabError(f"{name}: {unknown('data set', dataset, list(scored))}")
        chosen[name] = rows[rows["dataset"].isin(entries)]
    return chosen


def _describe(table: "pd.DataFrame") -> str:
    from afiblab.evaluation.differences import interval_text

    lines, width = [], max(13, table["metric"].str.len().max())
    fewest = math.floor(math.log2(2 * len(table) / _LEVEL)) + 1  # the smallest p from n subjects is 2 / 2**n
    for (first, second, dataset, *how), rows in table.groupby(
        ["first", "second", "dataset", "paired_by", "shared", "disputed"], sort=False
    ):
        subjects = rows["n_subjects"].max()
        lines.append(f"{first} minus {second}, on {dataset} ({subjects:,} subjects)")
        lines.append(f"  {_pairing(*how)}")
        lines.append(f"  {'metric':<{width}}   first  second  difference  {'95% interval':<18}  p (Holm)")
        for row in rows.itertuples():
            lines.append(
                f"  {row.metric:<{width}} {row.first_value:7.3f} {row.second_value:7.3f}  "
                f"{row.difference:+10.3f}  {interval_text(row):<18}  {row.p_holm:8.4f}  "
                + ("differ" if row.differ else "could be luck")
            )
        if subjects < fewest:
            lines.append(f"  With under {fewest} subjects, no difference can reach p = {_LEVEL} here.")
        lines.append("")
    allowance = f" Intervals and p-values allow for all {len(table)} rows." * (len(table) > 1)
    return "\n".join([*lines, f"Paired by subject.{allowance}"])


def _pairing(by: str, shared: float, disputed: float) -> str:
    if by == "window":
        return "By window: both scored the same windows, so they share 100% of their time."
    unit = "time" if by == "second" else "recordings"
    left_out = f" Another {disputed:.1%} is left out, where their labels differ." * bool(disputed)
    return f"By {by}: both cover {shared:.1%} of the {unit} that either covers.{left_out}"


def _caveats(name: str, rows: "pd.DataFrame", table: "pd.DataFrame") -> Iterator[str]:
    from afiblab.evaluation.trained_on import overlap_warnings

    if (rows["protocol"] == "window").any():
        yield f"{name} has folds by window, so its scores include leakage."
    seeds = rows["seed"].nunique() if "seed" in rows else 1
    if "trained_on" in rows and rows["trained_on"].notna().any():  # it was not trained in this study
        yield from overlap_warnings(name, rows)
    elif seeds < 2:
        yield f"{name} has one seed, so chance in its training is not counted."
    elif seeds == 2:
        yield f"{name} has two seeds, which say little of chance in training: its intervals are wide."
    compared = {
        entry for side in ("first", "second") for entry in table[f"{side}_dataset"][table[side] == name]
    }
    if left_out := sorted(set(rows["dataset"].unique()) - compared):
        yield f"{name} was not compared on {', '.join(left_out)}: not shared, or the scores are undefined."
