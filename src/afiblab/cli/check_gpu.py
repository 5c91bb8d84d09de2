"""afiblab check-gpu"""

import json
import multiprocessing
import os
import pickle
import sys
import tempfile
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import nullcontext, redirect_stdout
from dataclasses import asdict
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any

from afiblab.engine.devices import FITS_PER_GPU, OnDevice, gpu_names
from afiblab.engine.environment import prepare_process
from afiblab.engine.gpu_check import describe_gpu_problems
from afiblab.engine.gpu_choice import installed_version
from afiblab.engine.lab import enter_lab, lab_format
from afiblab.engine.loaders import LOADERS, count_loaders
from afiblab.engine.processes import set_up_worker
from afiblab.errors import AfiblabError, unknown
from afiblab.version import __version__

if TYPE_CHECKING:
    from afiblab.training.gpu_findings import Finding
    from afiblab.training.gpu_trial import Outcome

_FORMAT = 1  # of the JSON
_PACKAGES = {"torch": "torch", "keras": "tensorflow"}


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--only", nargs="+", action="extend", metavar="MODEL", help="try just these families or detectors")
    add("--preset", default="small", help="the families' sizes: small (default) or paper")
    precisions = ["mixed", "float32", "bfloat16", "float16"]
    add("--precision", default="mixed", choices=precisions, help="on the device; by default, mixed")
    add("--device", default="cuda", choices=["cuda", "cpu"], help="to compare with float32 on one core")
    add("--seconds", type=int, default=4, help="how long to time each network on the device; by default, 4")
    add("--json", action="store_true", help="print the findings as JSON, and the table on standard error")


def run(args: Namespace) -> int:
    prepare_process()
    enter_lab()
    if lab_format() == 1:
        raise AfiblabError("this lab's models/ have no presets. Run `afiblab upgrade`.")
    if args.seconds < 0:
        raise AfiblabError(f"--seconds must be 0 or more, not {args.seconds}.")
    os.environ[FITS_PER_GPU] = "1"  # another fit on the card would spoil the timings
    with redirect_stdout(sys.stderr) if args.json else nullcontext():
        findings = _check(args)
    if args.json:
        print(json.dumps(findings, indent=2))
    return 0 if findings["passed"] else 1


def _check(args: Namespace) -> dict[str, Any]:
    from afiblab.training.gpu_findings import table_head, table_row
    from afiblab.training.gpu_trial import FAMILIES, find_model, registered_models

    if unknown_names := [name for name in args.only or () if name not in FAMILIES]:
        raise AfiblabError(f"--only: {unknown('model', unknown_names[0], FAMILIES)}")
    loaders = count_loaders(args.device == "cuda")
    in_lab = [name for name in FAMILIES if name in registered_models()]  # an older lab has fewer
    frameworks = {name: find_model(name).framework for name in args.only or in_lab}
    absent = {one: f"{_PACKAGES[one]} is not installed." for one in frameworks.values() if not _has(one)}
    problems = describe_gpu_problems(set(frameworks.values()) - set(absent)) if args.device == "cuda" else {}
    skipped = {name: why for name, one in frameworks.items() if (why := (absent | problems).get(one))}
    for why in dict.fromkeys(skipped.values()):
        print(f"Not tried: {', '.join(name for name in skipped if skipped[name] == why)}. {why}", flush=True)
    if tried := {name: one for name, one in frameworks.items() if name not in skipped}:
        print(table_head(args.device), flush=True)
    found, errors = [], {}
    for name, framework in tried.items():
        try:
            for finding in _try_model(name, framework, args):
                found.append(finding)
                print(table_row(finding), flush=True)
        except AfiblabError as error:
            errors[name] = str(error)
            print(f"{name} FAILED: {error}", flush=True)
    if held_back := [one.network for one in found if one.held_back_by_loader]:
        print(f"\nThe loader held back {', '.join(held_back)}. Raise {LOADERS}, which is now {loaders}.")
    # A host without one framework can still prove the other, unless its models were asked for by name.
    passed = (
        bool(found)
        and all(one.agrees for one in found)
        and not (errors or problems or (args.only and absent))
    )
    print("\nThe numbers agree." if passed else "\nThe set-up is not proven: see above.")
    return {
        "format": _FORMAT,
        "passed": passed,
        "settings": {key: getattr(args, key) for key in ("device", "preset", "precision", "seconds")},
        "loaders": loaders,
        "gpus": gpu_names() if args.device == "cuda" else [],
        "versions": {"afiblab": __version__}
        | {one: installed_version(one) or None for one in _PACKAGES.values()},
        "networks": [asdict(one) for one in found],
        "not_tried": skipped,
        "failed": errors,
    }


def _has(framework: str) -> bool:
    return find_spec(_PACKAGES[framework]) is not None


def _try_model(name: str, framework: str, args: Namespace) -> Iterator["Finding"]:
    from afiblab.training.gpu_findings import compare, sampling_gpus
    from afiblab.training.gpu_trial import make_windows

    with tempfile.TemporaryDirectory() as scratch:
        make_windows(name, windows := Path(scratch, "windows"))
        train = partial(_train_apart, name, framework, windows, args.preset)
        with sampling_gpus() as samples:
            own = train(args.device, args.precision, args.seconds, count_loaders(args.device == "cuda"))
        plain = train("cpu", "float32", min(args.seconds, 1), 0)
    return (compare(network, own[network], plain[network], samples) for network in own)


def _train_apart(
    name: str,
    framework: str,
    windows: Path,
    preset: str,
    device: str,
    precision: str,
    seconds: int,
    loaders: int,
) -> dict[str, "Outcome"]:
    """As a job runs: in a process with one framework, and with a GPU to itself."""
    work = OnDevice(
        device, partial(_train, loaders, (name, windows, preset, device, precision, seconds)), framework
    )
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), set_up_worker) as process:
        try:
            process.submit(work, out := windows.with_name("outcomes")).result()
        except BrokenProcessPool as error:
            raise AfiblabError(f"it crashed on {device}, perhaps for lack of memory.") from error
    return pickle.loads(out.read_bytes())


def _train(loaders: int, arguments: tuple[Any, ...], out: Path) -> None:
    from afiblab.training.gpu_trial import train_briefly

    os.environ[LOADERS] = str(loaders)
    os.dup2(2, 1)  # a framework's own messages must not land in the JSON
    try:
        out.write_bytes(pickle.dumps(train_briefly(*arguments)))
    except AfiblabError:
        raise
    except Exception as error:  # a framework's own, as for lack of memory: the other models are still tried
        raise AfiblabError(f"{type(error).__name__}: {error}") from error
