"""afiblab init"""

import shlex
from argparse import ArgumentParser, Namespace
from importlib.util import find_spec
from pathlib import Path

from afiblab.engine.lab import DEMO, JOBS, create_lab
from afiblab.engine.processes import run_module


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="DIR", help="a new or empty folder")


def run(args: Namespace) -> int:
    create_lab(args.folder)
    if find_spec("dvc"):  # a plain install can run no study, and the first run writes dvc.yaml anyway
        log = args.folder / JOBS / "logs/plan.log"
        run_module(["tasks", "plan", DEMO], log, folder=args.folder)
    print(f"Made a lab. Run its demo study with:\n  cd {shlex.quote(str(args.folder))}\n  afiblab run")
    return 0
