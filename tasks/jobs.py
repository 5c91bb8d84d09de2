"""Runs the folds or searches of a stage side by side. A finished job is never run again."""

import multiprocessing
import os
import shutil
import threading
import time
from collections.abc import Callable, Mapping
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from pathlib import Path

from afiblab.errors import AfiblabError
from afiblab.files import replacing

# Outside every stage's outputs, which DVC deletes before a rerun. Safe to delete between runs.
JOBS = Path(".jobs")
PROGRESS = "afiblab: "
_QUIET_S = 15  # between two lines of one stage's progress

Work = Callable[[Path], None]  # fills an empty folder; must be picklable


def counter(total: int, what: str) -> Callable[[int], None]:
    """Call the result with the number done. It prints now and then, so quick stages print nothing."""
    last = time.monotonic()

    def count(done: int) -> None:
        nonlocal last
        if done < total and time.monotonic() - last > _QUIET_S:
            print(f"{PROGRESS}{done} of {total} {what}", flush=True)
            last = time.monotonic()

    return count


def available_workers() -> int:
    given = os.environ.get("AFIBLAB_WORKERS")
    if not given:
        return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    if not given.isdecimal() or int(given) < 1:
        raise AfiblabError(f"AFIBLAB_WORKERS must be a whole number above 0, not {given!r}.")
    return int(given)


def run_jobs(what: str, jobs: Mapping[str, tuple[str, Work]], out: Path) -> None:
    """Each job is a name, a hash of all its inputs, and its work. Its folder ends up as `out`/name."""
    folders = {name: JOBS / "done" / key for name, (key, _) in jobs.items()}
    waiting = [(work, folders[name]) for name, (_, work) in jobs.items() if not folders[name].exists()]
    workers, finished = min(available_workers(), len(waiting)), len(jobs) - len(waiting)
    count = counter(len(jobs), what)
    if workers > 1:
        _run_in_processes(waiting, workers, lambda done: count(finished + done))
    else:
        for done, job in enumerate(waiting, finished + 1):
            _run(*job)
            count(done)
    with replacing(out) as scratch:
        for name, folder in folders.items():
            shutil.copytree(folder, scratch / name)


def _run(work: Work, folder: Path) -> None:
    with replacing(folder) as scratch:
        scratch.mkdir()
        work(scratch)


def _run_in_processes(jobs: list[tuple[Work, Path]], workers: int, count: Callable[[int], None]) -> None:
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _end_with_parent)
    try:
        for done, future in enumerate(as_completed([pool.submit(_run, *job) for job in jobs]), 1):
            future.result()
            count(done)
    except BrokenProcessPool as error:
        raise AfiblabError(
            "a worker died, perhaps for lack of memory. Finished jobs are kept: run again, "
            "if need be with a lower AFIBLAB_WORKERS."
        ) from error
    finally:
        pool.shutdown(cancel_futures=True)


def _end_with_parent() -> None:
    def watch() -> None:
        parent = multiprocessing.parent_process()
        assert parent
        parent.join()
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
