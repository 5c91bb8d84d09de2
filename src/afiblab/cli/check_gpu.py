"""afiblab check-gpu"""

import multiprocessing
import pickle
import tempfile
from argparse import ArgumentParser, Namespace
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from afiblab.engine.devices import OnDevice
from afiblab.engine.environment import prepare_process
from afiblab.engine.gpu_check import describe_gpu_faults
from afiblab.engine.lab import enter_lab, lab_format
from afiblab.engine.processes import set_up_worker
from afiblab.errors import AfiblabError, unknown

if TYPE_CHECKING:
    from afiblab.training.gpu_trial import Outcome

_LOSS_TOLERANCE = 0.25  # wide, since a GPU draws other dropout masks and noise from the same seed
_PROBABILITY_TOLERANCE = 1e-3  # as every fit demands of its export
_ROW = "{:<27}{:>10}{:>10}{:>13}{:>11}{:>11}  {:<11}{}"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--only", nargs="+", action="extend", metavar="FAMILY", help="try just these families"
    )
    parser.add_argument("--preset", default="small", help="the networks' sizes: small (default) or paper")
    parser.add_argument("--precision", default="mixed", choices=["mixed", "float32", "bfloat16", "float16"])
    parser.add_argument(
        "--device", default="cuda", choices=["cuda", "cpu"], help="to compare with float32 on the processor"
    )


def run(args: Namespace) -> int:
    prepare_process()
    enter_lab()
    if lab_format() == 1:
        raise AfiblabError("this lab's models/ have no presets. Run `afiblab upgrade`.")
    from afiblab.training.gpu_trial import FAMILIES, find_model, make_windows

    if strangers := [name for name in args.only or () if name not in FAMILIES]:
        raise AfiblabError(f"--only: {unknown('family', strangers[0], FAMILIES)}")
    frameworks = {name: find_model(name).framework for name in args.only or FAMILIES}
    faults = describe_gpu_faults(frameworks.values()) if args.device == "cuda" else {}
    for fault in faults.values():
        print(fault, flush=True)
    tried = {name: framework for name, framework in frameworks.items() if framework not in faults}
    if not tried:
        return 1
    print(_ROW.format("", "loss", "loss", "probability", "examples/s", "examples/s", "", "").rstrip())
    print(
        _ROW.format("", args.device, "one core", "gap", args.device, "one core", "precision", ""), flush=True
    )
    agreed = not faults
    for name, framework in tried.items():
        with tempfile.TemporaryDirectory() as scratch:
            make_windows(name, windows := Path(scratch, "windows"))
            own = _train_apart(name, framework, windows, args.preset, args.device, args.precision)
            plain = _train_apart(name, framework, windows, args.preset, "cpu", "float32")
        for part in own:
            agreed &= _print_row(part, own[part], plain[part])
    print("\nThe numbers agree." if agreed else "\nThe set-up is not proven: see above.")
    return 0 if agreed else 1


def _train_apart(
    name: str, framework: str, windows: Path, preset: str, device: str, precision: str
) -> dict[str, "Outcome"]:
    """As a job runs: in a process with one framework, and with a GPU to itself."""
    work = OnDevice(device, partial(_train, name, windows, preset, device, precision), framework)
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), set_up_worker) as process:
        try:
            process.submit(work, out := windows.with_name("outcomes")).result()
        except BrokenProcessPool as error:
            raise AfiblabError(f"{name} crashed on {device}, perhaps for lack of memory.") from error
    return pickle.loads(out.read_bytes())


def _train(name: str, windows: Path, preset: str, device: str, precision: str, out: Path) -> None:
    from afiblab.training.gpu_trial import train_briefly

    out.write_bytes(pickle.dumps(train_briefly(name, windows, preset, device, precision)))


def _print_row(name: str, own: "Outcome", plain: "Outcome") -> bool:
    """Gives whether the two agree."""
    agree = abs(own.loss - plain.loss) <= _LOSS_TOLERANCE * abs(plain.loss)
    agree &= own.export_gap is None or own.export_gap <= _PROBABILITY_TOLERANCE
    gap = "" if own.export_gap is None else f"{own.export_gap:.0e}"
    cells = [
        f"{own.loss:.4g}",
        f"{plain.loss:.4g}",
        gap,
        *(f"{one.examples_per_s:,.0f}" for one in (own, plain)),
    ]
    print(_ROW.format(name, *cells, own.used["precision"], "agrees" if agree else "DIFFERS"), flush=True)
    return agree
