"""What a Dask worker runs. It lies in the library because a worker cannot import a lab's code."""

import os
from pathlib import Path

from afiblab.engine.lab import JOBS
from afiblab.engine.processes import run_module
from afiblab.errors import AfiblabError

_STARTS_ALLOWED = 4  # from one checkpoint
# Dask's nanny sets it. glibc then gives each large array back to the system, and pays for it anew.
_SLOWS_ALLOCATION = "MALLOC_TRIM_THRESHOLD_"


def run_job_file(lab: Path, job: Path, portable: bool = False, starts: Path | None = None) -> None:
    """A fresh process has the lab's current code, one framework and one thread, as a local job has.

    `starts` is a file in which the attempts at this job are counted, on whichever worker.
    """
    from distributed import get_worker

    worker = get_worker()
    if not (lab / job).exists():
        raise AfiblabError(
            f"the Dask worker {worker.address} does not see the lab at {lab}. Mount it there on every worker."
        )
    if (lab / JOBS / "done" / job.name).exists():  # its last worker ended before it could say so
        return
    log = lab / JOBS / "logs" / f"job-{job.name}.log"
    if starts:
        _count_start(lab / starts, lab / JOBS / "checkpoints" / job.name, log)
    task = worker.state.tasks[worker.get_current_task()]
    run_module(
        ["afiblab.engine.job_process", job, *(["portable"] if portable else [])],
        log,
        unwanted=lambda: task.state == "cancelled",
        folder=lab,
        environment={name: value for name, value in os.environ.items() if name != _SLOWS_ALLOCATION},
    )


def _count_start(starts: Path, checkpoints: Path, log: Path) -> None:
    """Dask's own count includes jobs that only queued at a dead worker, and knows nothing of progress."""
    reached = str(max((file.stat().st_mtime_ns for file in checkpoints.glob("[!.]*")), default=0))
    with starts.open("a+") as file:
        file.seek(0)
        if file.read().split().count(reached) >= _STARTS_ALLOWED:
            raise AfiblabError(
                f"a job was ended {_STARTS_ALLOWED} times on Dask without reaching a new checkpoint. It may "
                "need more memory, or more time than a worker lives. Finished jobs are kept. "
                f"Its last output is in {log}"
            )
        print(reached, file=file)
