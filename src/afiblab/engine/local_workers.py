"""Runs jobs on this machine. A core is a lock file, so stages that run side by side share the cores."""

import multiprocessing
import os
import time
from collections import Counter, deque
from collections.abc import Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager, suppress

from filelock import BaseFileLock, FileLock, Timeout

from afiblab.engine.jobs import Job
from afiblab.engine.lab import JOBS
from afiblab.engine.processes import set_up_worker
from afiblab.engine.progress import show_progress
from afiblab.errors import AfiblabError

_POLL_S = 0.4
_NEXT = JOBS / "cores/next"  # held by a stage that has no core, while it waits for one

_spare: list[ProcessPoolExecutor] | None = None


def available_workers() -> int:
    given = os.environ.get("AFIBLAB_WORKERS")
    if not given:
        return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    if not given.isdecimal() or int(given) < 1:
        raise AfiblabError(f"AFIBLAB_WORKERS must be a whole number above 0, not {given!r}.")
    return int(given)


def run_locally(jobs: list[Job]) -> None:
    if min(available_workers(), len(jobs)) > 1:
        _run_in_processes(deque(jobs))
        return
    core = _first_core()
    try:
        for job in jobs:
            job.run()
    finally:
        core.release()


def _first_core() -> BaseFileLock:
    with FileLock(_NEXT):
        while not (core := _free_core()):
            time.sleep(_POLL_S)
    return core


def _another_stage_waits() -> bool:
    """A stage then makes do with fewer cores, or its folds would hold up an hour's pretraining."""
    with suppress(Timeout), FileLock(_NEXT).acquire(blocking=False):
        return False
    return True


def _further_core() -> BaseFileLock | None:
    return None if _another_stage_waits() else _free_core()


def _free_core() -> BaseFileLock | None:
    for number in range(available_workers()):
        with suppress(Timeout):
            return FileLock(JOBS / "cores" / str(number)).acquire(blocking=False).lock
    return None


@contextmanager
def reusing_workers() -> Iterator[None]:
    """For a stage that runs round after round. A new process takes seconds to load its framework."""
    global _spare
    _spare = []
    try:
        yield
    finally:
        for pool in _spare:
            pool.shutdown()
        _spare = None


class _Worker:
    """A process that holds a core only for as long as there are jobs for it."""

    def __init__(self, core: BaseFileLock) -> None:
        self._core = core
        spawn = multiprocessing.get_context("spawn")
        self._pool = _spare.pop() if _spare else ProcessPoolExecutor(1, spawn, set_up_worker)

    def start(self, job: Job) -> Future[None]:
        self.job = job
        try:
            return self._pool.submit(job.run)
        except BrokenProcessPool as error:  # it died between two jobs
            died: Future[None] = Future()
            died.set_exception(error)
            return died

    def end(self, reusable: bool) -> None:
        if reusable and _spare is not None:
            _spare.append(self._pool)
        else:
            self._pool.shutdown()
        self._core.release()


def _run_in_processes(waiting: deque[Job]) -> None:
    busy: dict[Future[None], _Worker] = {}
    deaths: Counter[str] = Counter()
    try:
        while waiting or busy:
            while waiting and (core := _further_core() if busy else _first_core()):
                worker = _Worker(core)
                busy[worker.start(waiting.popleft())] = worker
            for future in wait(busy, _POLL_S, FIRST_COMPLETED).done:
                worker = busy[future]
                if died := isinstance(future.exception(), BrokenProcessPool):
                    deaths[worker.job.key] += 1
                    _note_death(deaths[worker.job.key])
                    waiting.appendleft(worker.job)
                else:
                    future.result()
                del busy[future]
                if waiting and not died and not (busy and _another_stage_waits()):
                    busy[worker.start(waiting.popleft())] = worker
                else:
                    worker.end(reusable=not died)
    finally:  # after an error, the jobs under way still finish and are stored
        for worker in busy.values():
            worker.end(reusable=False)


def _note_death(times: int) -> None:
    if times > 1:
        raise AfiblabError(
            "a worker died twice on one job, perhaps for lack of memory. Finished jobs are kept: run again, "
            "if need be with fewer workers (AFIBLAB_WORKERS)."
        )
    show_progress("a worker died; its job starts again")
