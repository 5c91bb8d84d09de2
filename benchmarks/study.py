"""What orchestration costs: `afiblab run` in a new lab, against the same fits in a bare loop.

python -m benchmarks.study PARAMS.yaml DATA

Both sides use all cores and are timed by the clock, so leave the machine alone. The bare loop reads and
windows the data with the same code, fits and predicts. It versions, exports, scores, draws and logs nothing.
"""

import argparse
import multiprocessing
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import chdir
from importlib import import_module
from pathlib import Path
from statistics import median

from afiblab.engine.environment import prepare_process
from afiblab.engine.lab import create_lab


def seconds(*words: object, quiet: bool = True) -> float:
    started = time.perf_counter()
    output = subprocess.DEVNULL if quiet else None
    subprocess.run([sys.executable, "-m", *map(str, words)], check=True, stdout=output)
    return time.perf_counter() - started


def fit_and_predict(recipe: object, part: str) -> None:
    train, validation, test = recipe.sides(part)
    model = recipe.model.create()
    model.fit(train, validation, recipe.context(part, lambda epoch, measures: None))
    if len(test):
        model.predict(test.unlabelled())


def bare_loop(data: Path) -> tuple[float, float]:
    """Seconds for the data, and for the fits."""
    started = time.perf_counter()
    from afiblab.engine.local_workers import available_workers
    from afiblab.pipeline.resolve import RAW
    from afiblab.splits import Split
    from tasks.stages import resolve_study, study_stages

    RAW.parent.mkdir()
    RAW.symlink_to(data)
    stages = study_stages(resolve_study("demo"))
    if any(stage.step in ("search", "pretrain") for stage in stages):
        raise SystemExit("the bare loop has no search or pretraining: give a study without them.")
    for stage in stages:
        if stage.step in ("ingest", "prepare", "split"):
            import_module(f"tasks.{stage.step}").run(**stage.arguments)
    prepared = time.perf_counter()
    recipes = [stage.arguments["recipe"] for stage in stages if stage.step == "fit"]
    fits = [(recipe, part) for recipe in recipes for part in Split.load(recipe.split).parts]
    with multiprocessing.get_context("spawn").Pool(available_workers()) as pool:
        pool.starmap(fit_and_predict, fits, chunksize=1)
    return prepared - started, time.perf_counter() - prepared


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("params", type=Path)
    parser.add_argument("data", type=Path)
    args = parser.parse_args()
    prepare_process()
    data = args.data.resolve()
    with tempfile.TemporaryDirectory() as folder:
        labs = [Path(folder, name) for name in ("ours", "bare")]
        for lab in labs:
            create_lab(lab)
            shutil.copy(args.params, lab / "params.yaml")
        with chdir(labs[0]):
            ours = seconds("afiblab", "run", "--data", data, quiet=False)
            print(Path("results/metrics.json").read_text())
            idle = median(seconds("dvc", "repro") for _ in range(3))
            helping = median(seconds("afiblab", "--help") for _ in range(5))
        with chdir(labs[1]):
            reading, fitting = bare_loop(data)
    print(
        f"afiblab run: {ours:.0f} s. Bare loop: {reading:.0f} s for the data, {fitting:.0f} s for the fits."
    )
    print(f"Ratio: {ours / (reading + fitting):.2f}; to the fits alone: {ours / fitting:.2f}")
    print(f"dvc repro with nothing to do: {idle:.1f} s. afiblab --help: {helping:.2f} s.")


if __name__ == "__main__":
    main()
