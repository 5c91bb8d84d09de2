"""Runs the jobs of a stage, here or on Dask. A finished job is never run again."""

import os
import shutil
from collections.abc import Mapping
from pathlib import Path

from afiblab.engine.jobs import Job, Work, planned_code
from afiblab.engine.local_workers import run_locally
from afiblab.engine.progress import progress_counter
from afiblab.files import replacing

DASK_SCHEDULER = "AFIBLAB_DASK_SCHEDULER"


def finish_jobs(what: str, jobs: Mapping[str, tuple[str, Work]], device: str = "cpu") -> dict[str, Path]:
    """Each job is a name, a key and its work. Gives the folder of each."""
    named = {name: Job(*job, planned_code) for name, job in jobs.items()}
    waiting = [job for job in named.values() if not job.folder.exists()]
    count = progress_counter(len(jobs), what)

    def one_done() -> None:
        count(sum(job.folder.exists() for job in named.values()))

    if waiting and (address := os.environ.get(DASK_SCHEDULER)):
        from afiblab.engine.dask_workers import run_on_dask

        run_on_dask(address, waiting, device, one_done)
    elif waiting:
        run_locally(waiting, one_done)
    return {name: job.folder for name, job in named.items()}


def run_jobs(what: str, jobs: Mapping[str, tuple[str, Work]], out: Path, device: str = "cpu") -> None:
    """As `finish_jobs`, and each job's folder ends up as `out`/name."""
    folders = finish_jobs(what, jobs, device)
    with replacing(out) as scratch:
        for name, folder in folders.items():
            shutil.copytree(folder, scratch / name)
