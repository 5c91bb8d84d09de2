"""Runs the jobs of a stage, here or on Dask. A finished job is never run again."""

import os
import shutil
from collections.abc import Mapping
from pathlib import Path

from afiblab.engine.job_use import note_jobs
from afiblab.engine.jobs import Job, Work, planned_code, tracking
from afiblab.engine.local_workers import run_locally
from afiblab.engine.progress import JobProgress
from afiblab.engine.ticking import ticking
from afiblab.files import replacing

DASK_SCHEDULER = "AFIBLAB_DASK_SCHEDULER"
_TICK_S = 5

_progress = JobProgress()  # a process runs one stage, perhaps in many batches


def finish_jobs(
    what: str, jobs: Mapping[str, tuple[str, Work]], device: str = "cpu", before: int = 0, after: int = 0
) -> dict[str, Path]:
    """Each job is a name, a key and its work. Gives the folder of each.

    A stage that works in batches says how many of its jobs came `before` these, and will come `after`.
    """
    named = {name: Job(*job, planned_code) for name, job in jobs.items()}
    note_jobs(job.key for job in named.values())
    if waiting := {name: job for name, job in named.items() if not job.is_finished()}:
        _progress.begin(before + len(named) - len(waiting))
        if tracking.describe_stage:
            stage = tracking.describe_stage()
            for name, job in waiting.items():
                job.label.update(stage, name=name)

        def tick() -> None:
            _progress.show(what, named, before, after)
            tracking.tick()

        tick()
        with ticking(tick, _TICK_S):
            _run(list(waiting.values()), device)
    return {name: job.folder for name, job in named.items()}


def run_jobs(what: str, jobs: Mapping[str, tuple[str, Work]], out: Path, device: str = "cpu") -> None:
    """As `finish_jobs`, and each job's folder ends up as `out`/name."""
    folders = finish_jobs(what, jobs, device)
    with replacing(out) as scratch:
        for name, folder in folders.items():
            shutil.copytree(folder, scratch / name)


def _run(jobs: list[Job], device: str) -> None:
    if address := os.environ.get(DASK_SCHEDULER):
        from afiblab.engine.dask_workers import run_on_dask

        run_on_dask(address, jobs, device)
    else:
        run_locally(jobs)
