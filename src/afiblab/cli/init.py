"""afiblab init"""

import shlex
from argparse import ArgumentParser, Namespace
from pathlib import Path

from afiblab.engine.lab import create_lab


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="DIR", help="a new or empty folder")


def run(args: Namespace) -> int:
    create_lab(args.folder)
    print(f"Made a lab. Run its demo study with:\n  cd {shlex.quote(str(args.folder))}\n  afiblab run")
    return 0
