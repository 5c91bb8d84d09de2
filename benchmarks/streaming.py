"""Memory and time of training from disk, as the number of simulated PPG windows grows. For Linux.

    python -m benchmarks.streaming [WINDOWS...]

Each step is the pipeline's own code in a new process: writing the store, the split, one fold (an epoch of a
small simple_network, the export and the fold's predictions), and the bundle's answers for every window.
Resident memory counts mapped files, and anonymous memory does not. A million windows take 3.2 GB in TMPDIR.
"""

import multiprocessing
import os
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from afiblab.engine.environment import prepare_process

STORE, SPLIT, FOLD = Path("store"), Path("split.json"), Path("fold")
VIEW = {"stride_s": 5}
NETWORK = {"epochs": 1, "batch_size": 128, "width": 4, "layers": 3, "standardise": True}
MINUTES, WINDOWS_OF_A_SUBJECT = 42, 500


def write_store(windows: int) -> None:
    from afiblab.datasets.simulated import Simulated
    from afiblab.views.ppg_windows import PpgWindows
    from afiblab.window_store import write_windows

    people = Simulated(kind="ppg", subjects=windows // WINDOWS_OF_A_SUBJECT, minutes=MINUTES)
    write_windows(STORE, "simulated", people.read(Path()), PpgWindows(**VIEW))


def split(_: int) -> None:
    from tasks.split import run

    settings = {"folds": 10, "validation_share": 0.15, "development_share": 0, "seed": 0, "out": SPLIT}
    run([STORE / "windows.parquet"], [], "af_vs_all", "non_af", "subject", **settings)


def fold(_: int) -> None:
    from afiblab.engine.component import Component
    from afiblab.engine.dispatch import run_jobs
    from afiblab.views import VIEWS
    from models import MODELS
    from tasks.recipe import Recipe
    from tasks.training import fit_job

    model = Component("simple_network", MODELS["simple_network"], NETWORK)
    view = Component("ppg_windows", VIEWS["ppg_windows"], VIEW)
    recipe = Recipe(
        model, view, "af_vs_all", "non_af", [STORE], SPLIT, None, 0.95, 0.95, 0, "cpu", "mixed", ""
    )
    recipe.checked_split()
    run_jobs("folds", {"0": fit_job(recipe, "0", None, [])}, FOLD)


def prediction(windows: int) -> None:
    from afiblab.bundle import Bundle
    from afiblab.window_store import open_windows

    bundle = Bundle(FOLD / "0/bundle")
    answers = [bundle.predict(x)["p_af"] for x in open_windows([STORE], None).batches(1024)]
    assert sum(map(len, answers)) == windows


def megabytes(field: str) -> float:
    lines = Path("/proc/self/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith(field)) / 1024


def measure(step: Callable[[int], None], windows: int, folder: str) -> str:
    anonymous = 0.0

    def watch() -> None:  # the system keeps the peak of resident memory only
        nonlocal anonymous
        while True:
            anonymous = max(anonymous, megabytes("RssAnon"))
            time.sleep(0.05)

    os.chdir(folder)
    threading.Thread(target=watch, daemon=True).start()
    step(windows)
    return f"{time.process_time():.1f} | {megabytes('VmHWM'):.0f} | {anonymous:.0f}"


def main(sizes: list[int]) -> None:
    prepare_process()
    print(
        "| Step | Windows | Processor time, s | Peak resident, MB | Peak anonymous, MB |\n" + "|---" * 5 + "|"
    )
    for windows in sizes:
        with tempfile.TemporaryDirectory() as folder:
            for step in (write_store, split, fold, prediction):
                with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
                    figures = process.submit(measure, step, windows, folder).result()
                print(f"| {step.__name__} | {windows:,} | {figures} |", flush=True)


if __name__ == "__main__":
    main([int(size) for size in sys.argv[1:]] or [100_000, 1_000_000])
