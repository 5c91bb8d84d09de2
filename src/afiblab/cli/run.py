"""afiblab run"""

import os
import shlex
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path
from shutil import which

from afiblab.engine.environment import prepare_process
from afiblab.engine.lab import DEMO, ensure_git, enter_lab, lab_format, upgrade_notice
from afiblab.errors import AfiblabError
from afiblab.legacy.folded_studies import todays_experiments, todays_study
from afiblab.services.flow_runs import run_now


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--study", default=DEMO, metavar="NAME", help="a folder in studies/ (default: the demo)"
    )
    parser.add_argument(
        "--data", type=Path, metavar="DIR", help="holds a folder for each data set (default: download them)"
    )
    part = parser.add_mutually_exclusive_group().add_argument
    part("--only", nargs="+", action="extend", metavar="EXPERIMENT", help="run just these experiments")
    part("--kept", action="store_true", help="train nothing: report and log the experiments in finished/")
    parser.add_argument("--dask", metavar="ADDRESS", help="run fits and searches on this Dask scheduler")


def run(args: Namespace) -> int:
    prepare_process()
    program = (
        "afiblab"
        if which("afiblab")
        else shlex.quote(os.path.relpath(Path(sys.executable).with_name("afiblab")))
    )
    data, started_in = args.data and args.data.expanduser().resolve(), Path.cwd()
    root = enter_lab()
    ensure_git(root)
    if notice := upgrade_notice():
        print(notice, flush=True)
    if args.kept and lab_format() == 1:
        raise AfiblabError("this lab's flows/ are too old for --kept. Run `afiblab upgrade`.")
    if args.dask:
        os.environ["AFIBLAB_DASK_SCHEDULER"] = args.dask
    study, only = todays_study(args.study), todays_experiments(args.study, [] if args.kept else args.only)
    if study != args.study:
        print(f"{args.study} is now a part of the study {study}, which has the papers' budgets.", flush=True)
    results = run_now("flows.study:get_ready", "flows.study:run_study", study, data, only)
    _print_scores(results)
    print(f"\nReport:  {os.path.relpath(results / 'report.html', started_in)}")
    print(f"MLflow:  {program} ui")
    print("Research software, not a medical device.")
    return 0


def _print_scores(results: Path) -> None:
    from afiblab.evaluation.leaderboard import terminal_summary

    print(f"\n{terminal_summary(results)}")
