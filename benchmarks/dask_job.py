"""One PyTorch job in a local process, and on a worker that Dask's nanny has started.

    python -m benchmarks.dask_job [STEPS]

The job is BayesBeat's small preset on simulated windows. Its time is the processor time of its whole process,
start included. The last row lets the nanny's MALLOC_TRIM_THRESHOLD_ through, to show what that costs.
The three run side by side, so that a busy machine slows them alike.
"""

import os
import pickle
import resource
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import chdir
from functools import partial
from importlib import import_module
from pathlib import Path

from afiblab.engine.environment import prepare_process

CHECKOUT = Path(__file__).parents[1]


def train(steps: int, out: Path) -> None:
    from afiblab.model import FitContext
    from afiblab.settings import build
    from afiblab.training.presets import load_preset
    from afiblab.window_store import open_windows
    from models.bayesbeat.model import BayesBeat

    windows = open_windows([Path("windows")], "af_vs_all")
    model = build(BayesBeat, load_preset("small", "bayesbeat")[0] | {"epochs": 1, "steps_per_epoch": steps})
    began = time.process_time()
    model.fit(windows, windows.select([]), FitContext(0, out))
    faults = resource.getrusage(resource.RUSAGE_SELF).ru_minflt
    (out / "seconds").write_text(f"{time.process_time()} {time.process_time() - began} {faults}")


def main(steps: str = "200") -> None:
    prepare_process()
    from distributed import LocalCluster

    from afiblab.engine.dask_workers import run_on_dask
    from afiblab.engine.jobs import Job
    from afiblab.engine.processes import run_module
    from afiblab.training.gpu_trial import make_windows

    work = partial(
        import_module("benchmarks.dask_job").train, int(steps)
    )  # by a name that workers can import
    local, on_dask, trimmed = (Job(name, work, {}) for name in ("local", "dask", "trimmed"))

    own = dict(os.environ)  # the nanny changes this process's too

    def run_here(job: Job, **variables: str) -> None:
        Path(job.key).write_bytes(pickle.dumps(job))
        run_module(["afiblab.engine.job_process", job.key], Path("log"), environment=own | variables)

    with tempfile.TemporaryDirectory() as lab, chdir(lab):
        for package in ("benchmarks", "models"):
            Path(package).symlink_to(CHECKOUT / package)
        make_windows("bayesbeat", Path("windows"))
        loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
        with (
            LocalCluster(n_workers=1, threads_per_worker=1, **loopback) as cluster,
            ThreadPoolExecutor() as pool,
        ):
            runs = [
                pool.submit(run_here, local),
                pool.submit(run_here, trimmed, MALLOC_TRIM_THRESHOLD_="65536"),
            ]
            run_on_dask(cluster.scheduler_address, [on_dask], "cpu")
            for run in runs:
                run.result()
        seconds = {job.key: (job.folder / "seconds").read_text().split() for job in (local, on_dask, trimmed)}
    print("| Job | Process, s | Of it the fit, s | Page faults | Against local |\n|---|---|---|---|---|")
    for name, (whole, fit, faults) in seconds.items():
        ratio = float(whole) / float(seconds["local"][0])
        print(f"| {name} | {float(whole):.1f} | {float(fit):.1f} | {int(faults):,} | {ratio:.2f} |")


if __name__ == "__main__":
    main(*sys.argv[1:])
