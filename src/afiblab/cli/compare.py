"""`afiblab compare`: paired differences between experiments or MLflow runs."""

import argparse
import re
from pathlib import Path
from typing import TYPE_CHECKING

from afiblab.errors import AfiblabError, unknown

if TYPE_CHECKING:
    import pandas as pd

_LEVEL = 0.05
_FEWEST_SUBJECTS = 6  # the smallest p from n subjects is 2 / 2**n


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "runs", nargs="+", metavar="RUN", help="two or more experiments' names or MLflow run ids"
    )
    parser.add_argument("--study", default="demo", metavar="NAME", help="whose experiments (default: demo)")
    parser.add_argument(
        "--dataset", metavar="NAME", help="only this data set (default: all that a pair shares)"
    )
    parser.add_argument(
        "--metric", action="append", metavar="NAME", help="may be repeated (default: f1 and auroc)"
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
    runs = _find_runs(args.runs, args.study)
    if args.dataset:
        runs = {name: _on_dataset(name, rows, args.dataset) for name, rows in runs.items()}
    table = compare_runs(runs, args.metric or ("f1", "auroc"))
    print(_describe(table))
    for name, rows in runs.items():
        if (rows["protocol"] == "window").any():
            print(f"{name} has folds by window, so its scores include leakage.")
        if left_out := sorted(set(rows["dataset"].unique()) - set(table["dataset"])):
            print(
                f"{name} was not compared on {', '.join(left_out)}: not shared, or the scores are undefined."
            )
    if csv:
        write_csv(table, csv)
    return 0


def _find_runs(names: list[str], study: str) -> dict[str, "pd.DataFrame"]:
    from afiblab.engine.lab import study_folder
    from afiblab.evaluation.scores import read_predictions

    runs, local = {}, None
    path = study_folder(study) / "results" / "predictions.parquet"
    for name in names:
        if re.fullmatch("[0-9a-f]{32}", name):
            from afiblab.services.tracking import download_predictions

            runs[name] = download_predictions(name)
            continue
        if not path.exists():
            raise AfiblabError(f"{path} does not exist. Make it with: afiblab run --study {study}")
        local = read_predictions(path) if local is None else local
        runs[name] = local[local["experiment"] == name]
        if runs[name].empty:
            raise AfiblabError(f"{path}: {unknown('experiment', name, local['experiment'].unique())}")
    return runs


def _on_dataset(name: str, rows: "pd.DataFrame", dataset: str) -> "pd.DataFrame":
    if dataset not in (scored := list(rows["dataset"].unique())):
        raise AfiblabError(f"{name}: {unknown('data set', dataset, scored)}")
    return rows[rows["dataset"] == dataset]


def _describe(table: "pd.DataFrame") -> str:
    lines = []
    for (first, second, dataset), rows in table.groupby(["first", "second", "dataset"], sort=False):
        lines.append(f"{first} minus {second}, on {dataset} ({rows['n_subjects'].iloc[0]:,} subjects)")
        lines.append(f"  {'metric':<13} first  second  difference  {'95% interval':<16}       p  p (Holm)")
        for row in rows.itertuples():
            interval = f"{row.low:+.3f} to {row.high:+.3f}" if row.low <= row.high else "none"
            verdict = "differ" if row.p_holm <= _LEVEL else "could be luck"
            lines.append(
                f"  {row.metric:<13}{row.first_value:6.3f}  {row.second_value:6.3f}  "
                f"{row.difference:+10.3f}  {interval:<16}  {row.p:.4f}  {row.p_holm:8.4f}  {verdict}"
            )
        if rows["n_subjects"].iloc[0] < _FEWEST_SUBJECTS:
            lines.append(f"  With under {_FEWEST_SUBJECTS} subjects, no difference can reach p = {_LEVEL}.")
        lines.append("")
    lines.append(f"Paired by subject. Holm's p-values allow for all {len(table)} rows; the intervals do not.")
    return "\n".join(lines)
