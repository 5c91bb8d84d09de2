"""afiblab ship"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from afiblab.engine.lab import enter_lab
from afiblab.errors import AfiblabError

_PACKAGE = Path("src/afiblab/detectors")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--study", required=True, metavar="NAME", help="a folder in studies/")
    parser.add_argument(
        "--to", type=Path, metavar="DIR", help=f"holds the shipped bundles (default: {_PACKAGE})"
    )
    parser.add_argument(
        "--replace", action="store_true", help="let experiments without judge.against replace their bundles"
    )


def run(args: Namespace) -> int:
    from afiblab.studies.shipping import ship_models

    package = args.to.expanduser().resolve() if args.to else _PACKAGE
    enter_lab()
    if not args.to and not package.is_dir():
        raise AfiblabError("this lab is no checkout of afiblab. Give the bundles a folder with --to.")
    for outcome in ship_models(args.study, package, args.replace):
        print(outcome)
    return 0
