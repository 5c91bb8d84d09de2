"""Runs the folds or searches of a stage, here or on Dask. A finished job is never run again."""

import os
import shutil
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path

from filelock import FileLock

from afiblab.files import replacing
from afiblab.lab import JOBS
from afiblab.processes import PROGRESS
from tasks.imports import check_unchanged

DASK_SCHEDULER = "AFIBLAB_DASK_SCHEDULER"
_QUIET_S = 15  # between two lines of one stage's progress

Work = Callable[[Path], None]  # fills an empty folder; must be picklable

planned_code: dict[str, str] = {}  # the running stage's modules, with the hashes that its keys rest on


@dataclass(frozen=True)
class Job:
    key: str  # a hash of all its inputs
    work: Work
    code: dict[str, str]

    @property
    def folder(self) -> Path:
        return JOBS / "done" / self.key

    def run(self) -> None:
        # A worker that was given up for dead may still be at it.
        with FileLock(JOBS / "locks" / self.key):
            if not self.folder.exists():
                check_unchanged(self.code)
                with replacing(self.folder, durable=True) as scratch:
                    scratch.mkdir()
                    self.work(scratch)


def run_jobs(what: str, jobs: Mapping[str, tuple[str, Work]], out: Path, device: str = "cpu") -> None:
    """Each job is a name, a key and its work. Its folder ends up as `out`/name."""
    named = {name: Job(*job, planned_code) for name, job in jobs.items()}
    waiting = [job for job in named.values() if not job.folder.exists()]
    count = counter(len(jobs), what)

    def one_done() -> None:
        count(sum(job.folder.exists() for job in named.values()))

    if waiting and (address := os.environ.get(DASK_SCHEDULER)):
        from tasks.dask_workers import run_on_dask

        run_on_dask(address, waiting, device, one_done)
    elif waiting:
        from tasks.local_workers import run_locally

        run_locally(waiting, one_done)
    with replacing(out) as scratch:
        for name, job in named.items():
            shutil.copytree(job.folder, scratch / name)


def tell(text: str) -> None:
    """Shows a line on the console of `afiblab run`. The rest of a stage's output goes only to its log."""
    print(f"{PROGRESS}{text}", flush=True)


def counter(total: int, what: str) -> Callable[[int], None]:
    """Call the result with the number done. It prints now and then, so quick stages print nothing."""
    last = time.monotonic()

    def count(done: int) -> None:
        nonlocal last
        if done < total and time.monotonic() - last > _QUIET_S:
            tell(f"{done} of {total} {what}")
            last = time.monotonic()

    return count
