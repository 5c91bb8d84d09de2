"""afiblab data"""

import argparse
import sys
from dataclasses import fields
from pathlib import Path
from typing import TYPE_CHECKING, Any

from afiblab.engine.lab import enter_lab
from afiblab.errors import AfiblabError

if TYPE_CHECKING:
    from afiblab.datasets import Dataset


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", required=True)
    listing = actions.add_parser("list", help="show the sets, and which are in DIR")
    fetch = actions.add_parser(
        "fetch", help="download public sets, or put all that a study reads in data/raw"
    )
    check = actions.add_parser("check", help="read every record, and count subjects, records and hours")
    pin = actions.add_parser(
        "pin", help="list a set's records with their fingerprints, for a study's `records`"
    )
    fetch.add_argument("names", nargs="*", metavar="NAME", help="the sets to download")
    fetch.add_argument(
        "--study",
        metavar="NAME",
        help="this study's sets, copied from DIR or else downloaded, ready for `dvc repro`",
    )
    for action in (check, pin):
        action.add_argument("names", nargs="+", metavar="NAME", help="the sets to read")
    pin.add_argument("--out", type=Path, required=True, metavar="FOLDER", help="gets NAME.csv for each set")
    for action in (fetch, check):
        action.add_argument(
            "--signals", action="store_true", help="with the waveforms of afdb, ltafdb and nsrdb"
        )
    for action in (listing, fetch, check, pin):
        action.add_argument(
            "--data",
            type=Path,
            metavar="DIR",
            help="holds DIR/NAME (default: data/raw)",
        )


def run(args: argparse.Namespace) -> int:
    from afiblab.datasets import DATASETS
    from afiblab.settings import find_class

    if args.action == "fetch" and bool(args.study) == bool(args.names):
        raise AfiblabError("data fetch: name the sets to download, or give --study, but not both.")
    if args.action == "fetch" and args.study:
        return _fetch_study(args.study, args.data and args.data.expanduser().resolve())
    root, signals = (args.data or Path("data/raw")).expanduser(), getattr(args, "signals", False)
    out = args.out.expanduser().absolute() if args.action == "pin" else Path()
    if args.action == "list":
        for name in DATASETS:
            print(_describe(name, find_class(name, DATASETS, "data set"), root / name))
        return 0
    if any(":" in name for name in args.names):  # a set of the lab's own
        root = root.resolve()
        enter_lab()
    datasets = {name: _create(name, find_class(name, DATASETS, "data set"), signals) for name in args.names}
    status = 0
    for name, dataset in datasets.items():
        folder = root / name.rpartition(":")[2].lower()
        try:
            if args.action == "fetch":
                print(f"{name}: {_fetch(name, dataset, folder, signals)}", flush=True)
            elif args.action == "pin":
                print(f"{name}: {_pin(dataset, folder, out)}", flush=True)
            else:
                print(f"{name}: {_check(name, dataset, folder)}", flush=True)
        except AfiblabError as error:  # the other sets go on
            print(f"afiblab: {error}", file=sys.stderr)
            status = 2
    return status


def _fetch_study(name: str, data: Path | None) -> int:
    from afiblab.engine.disk import needing_space
    from afiblab.engine.dvc_calls import version_data
    from afiblab.engine.dvc_file import dvc_file
    from afiblab.engine.environment import prepare_process
    from afiblab.engine.lab import ensure_git, lab_module, one_run_at_a_time
    from afiblab.studies.raw_data import gather

    prepare_process()
    ensure_git(enter_lab())
    study = lab_module("tasks.stages").resolve_study(name)
    used = [
        stage.subject for stage in lab_module("tasks.stages").study_stages(study) if stage.step == "ingest"
    ]
    with needing_space(), one_run_at_a_time():
        folders = gather(study, used, data)
        version_data(folders)
        lab_module("tasks.plan").run(name)
    for folder in folders:
        print(f"{folder.name}: in {folder}")
    print(f"To train the study, run in the lab's root:\n  dvc repro {dvc_file(name)}")
    return 0


def _pin(dataset: "Dataset", folder: Path, out: Path) -> str:
    from afiblab.datasets.record_lists import write_record_list

    path = out / f"{folder.name}.csv"
    return f"{write_record_list(dataset, folder, path):,} records listed in {path}"


def _create(name: str, cls: Any, signals: bool) -> "Dataset":
    if not cls.has_files:
        raise AfiblabError(f"{name} is generated when a study runs, so it has no files to fetch or check.")
    return cls(signals=True) if signals and "signals" in [field.name for field in fields(cls)] else cls()


def _describe(name: str, dataset: "type[Dataset]", folder: Path) -> str:
    if not dataset.has_files:
        state = "generated"
    elif folder.is_dir():
        state = "here"
    else:
        state = "to fetch" if dataset().download() else "to bring"
    return f"{name:<18}{state:<11}{dataset.title}{' (evaluate only)' if dataset.evaluate_only else ''}"


def _fetch(name: str, dataset: "Dataset", folder: Path, signals: bool) -> str:
    from afiblab.datasets.download import fetch, lacks_signals

    wants_more = (signals and hasattr(dataset, "signals")) or lacks_signals(dataset, folder)
    if folder.is_dir() and any(folder.iterdir()) and not wants_more:
        return f"already in {folder}"
    fetch(name, dataset, folder)
    return f"fetched into {folder}"


def _check(name: str, dataset: "Dataset", folder: Path) -> str:
    from afiblab.recording import AF

    if not folder.is_dir():
        remedy = f"run `afiblab data fetch {name}`" if dataset.download() else dataset.how_to_get
        raise AfiblabError(f"{folder}: there is no such folder. Give --data, or {remedy}.")
    subjects, records, beats_only, total_s, af_s = set(), 0, 0, 0.0, 0.0
    for recording in dataset.read_checked(folder):
        subjects.add(recording.subject)
        records += 1
        beats_only += recording.kind == "rr"
        total_s += recording.duration_s
        af_s += sum(end - start for start, end, rhythm in recording.rhythms if rhythm == AF)
    kinds = f" ({beats_only:,} as beats only)" if beats_only else ""
    hours = f"{total_s / 3600:,.2f} h, {af_s / 3600:,.2f} h of AF"
    return f"{len(subjects):,} subjects, {records:,} records{kinds}, {hours}"
