"""What a Dask worker runs. It lies in the library because a worker cannot import a lab's code."""

from pathlib import Path

from afiblab.engine.lab import JOBS
from afiblab.engine.processes import run_module
from afiblab.errors import AfiblabError


def run_job_file(lab: Path, job: Path, portable: bool = False) -> None:
    """A fresh process has the lab's current code, one framework and one thread, as a local job has."""
    from distributed import get_worker

    worker = get_worker()
    if not (lab / job).exists():
        raise AfiblabError(
            f"the Dask worker {worker.address} does not see the lab at {lab}. Mount it there on every worker."
        )
    task = worker.state.tasks[worker.get_current_task()]
    log = lab / JOBS / "logs" / f"job-{job.name}.log"
    run_module(
        ["afiblab.engine.stage_process", job, *(["portable"] if portable else [])],
        log,
        unwanted=lambda: task.state == "cancelled",
        folder=lab,
    )
