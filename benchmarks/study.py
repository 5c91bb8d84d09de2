"""What orchestration costs: `afiblab run` in a new lab, against the same fits in a bare loop.

python -m benchmarks.study PARAMS.yaml DATA [--pairs 3]

Both sides use all cores. The ratio is of times by the clock, so leave the machine alone; CPU seconds depend
less on what else runs. The bare loop reads and windows the data with the same code, fits and predicts. It
versions, exports, scores, draws and logs nothing. The two sides take turns to go first.
"""

import argparse
import multiprocessing
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from contextlib import chdir
from importlib import import_module
from pathlib import Path
from statistics import median

from afiblab.engine.environment import prepare_process
from afiblab.engine.lab import JOBS, create_lab

_SPAWN = multiprocessing.get_context("spawn")


def timed(work: Callable[..., object], *arguments: object) -> dict[str, float]:
    """Seconds by the clock, and of CPU in the processes that `work` starts and waits for."""
    started, cpu_before = time.perf_counter(), sum(os.times()[2:4])
    work(*arguments)
    return {"clock": time.perf_counter() - started, "CPU": sum(os.times()[2:4]) - cpu_before}


def run_module(*words: object) -> None:
    subprocess.run([sys.executable, "-m", *map(str, words)], check=True, stdout=subprocess.DEVNULL)


def logging_cpu_s(log: str) -> float:
    return float(re.findall(r"Logging took (\S+) CPU", (JOBS / "logs" / log).read_text())[0])


def time_platform(data: Path) -> dict[str, float]:
    taken = timed(run_module, "afiblab", "run", "--data", data)
    live, track = logging_cpu_s("forwarder.log"), logging_cpu_s("track.log")
    return taken | {
        "CPU": taken["CPU"] + live,  # the forwarder is nobody's child
        "CPU of live logging": live,
        "CPU of the track stage": track,
        "clock of an idle dvc repro": timed(run_module, "dvc", "repro")["clock"],
        "clock of afiblab --help": timed(run_module, "afiblab", "--help")["clock"],
    }


def time_bare_loop(data: Path) -> dict[str, float]:
    def in_new_process() -> None:  # so that each time pays for its imports, as the platform does
        with ProcessPoolExecutor(1, _SPAWN) as process:
            process.submit(bare_loop, data).result()

    return timed(in_new_process)


def fit_and_predict(recipe: object, part: str) -> None:
    train, validation, test = recipe.sides(part)
    model = recipe.model.create()
    model.fit(train, validation, recipe.context(part, lambda epoch, measures: None))
    if len(test):
        model.predict(test.unlabelled())


def bare_loop(data: Path) -> None:
    from afiblab.engine.local_workers import available_workers
    from afiblab.splits import Split
    from afiblab.studies.resolve import RAW
    from tasks.stages import resolve_study, study_stages

    RAW.parent.mkdir()
    RAW.symlink_to(data)
    stages = study_stages(resolve_study("demo"))
    if any(stage.step in ("search", "pretrain") for stage in stages):
        raise SystemExit("the bare loop has no search or pretraining: give a study without them.")
    for stage in stages:
        if stage.step in ("ingest", "prepare", "split"):
            import_module(f"tasks.{stage.step}").run(**stage.arguments)
    recipes = [stage.arguments["recipe"] for stage in stages if stage.step == "fit"]
    fits = [(recipe, part) for recipe in recipes for part in Split.load(recipe.split).parts]
    with _SPAWN.Pool(available_workers()) as pool:
        pool.starmap(fit_and_predict, fits, chunksize=1)


def in_new_lab(side: Callable[[Path], dict[str, float]], params: Path, data: Path) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as folder:
        create_lab(Path(folder))
        shutil.copy(params, Path(folder, "params.yaml"))
        with chdir(folder):
            return side(data)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("params", type=Path)
    parser.add_argument("data", type=Path)
    parser.add_argument("--pairs", type=int, default=3)
    args = parser.parse_args()
    prepare_process()
    sides, pairs = {"afiblab run": time_platform, "bare loop": time_bare_loop}, []
    for pair in range(args.pairs):
        order = list(sides)[:: -1 if pair % 2 else 1]
        pairs.append({name: in_new_lab(sides[name], args.params, args.data.resolve()) for name in order})
        print(", ".join(f"{name}: {pairs[-1][name]['clock']:.0f} s" for name in order), flush=True)
    for name in sides:
        for measure in pairs[0][name]:
            print(f"{name}, {measure}: {median(pair[name][measure] for pair in pairs):.1f} s")
    ratios = [pair["afiblab run"]["clock"] / pair["bare loop"]["clock"] for pair in pairs]
    each = ", ".join(f"{ratio:.2f}" for ratio in ratios)
    print(f"Ratio by the clock: {median(ratios):.2f}, the median of {each}.")


if __name__ == "__main__":
    main()
