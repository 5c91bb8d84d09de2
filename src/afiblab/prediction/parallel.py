"""Uses all cores, and keeps the order: processes for many files, threads for the chunks of one."""

import os
import signal
import sys
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Future, ThreadPoolExecutor
from contextlib import contextmanager
from itertools import chain, islice
from typing import Any, TypeVar

from afiblab.errors import AfiblabError

Item = TypeVar("Item")
Result = TypeVar("Result")

_WORKER_START_S = 2.0  # it imports SciPy and loads a detector
_TRIAL_S = 0.3  # of work done here, to learn how long the rest will take
_MOST_THREADS = 4  # each holds a chunk in memory, and more only wait for Python's lock
_is_worker = False


def map_in_order(function: Callable[[Item], Result], items: Sequence[Item]) -> Iterator[Result]:
    """Starts here, and hands the rest to worker processes once they are worth their start.

    `function`, items and results must then be picklable. Workers never import the caller's script.
    """
    spent_s = 0.0
    for done, item in enumerate(items):
        # The first item has loaded the detector, which is no measure of the others.
        if done > 1 and spent_s > _TRIAL_S and not _is_worker:
            left = len(items) - done
            worthwhile = min(left, int(spent_s / (done - 1) * left / _WORKER_START_S))
            if worthwhile > 1 and (workers := min(worthwhile, _cores())) > 1:
                yield from _in_workers(function, items[done:], workers)
                return
        started = time.perf_counter()
        result = function(item)
        spent_s += time.perf_counter() - started if done else 0
        yield result


def _cores() -> int:
    """Those that this process may use, in a container too. LOKY_MAX_CPU_COUNT lowers it."""
    from joblib import cpu_count

    return cpu_count()


def _threads() -> int:
    """Without joblib, whose import takes as long as half an hour of ECG."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    allowed = os.environ.get("LOKY_MAX_CPU_COUNT", "")
    return max(1, min(cores, _MOST_THREADS, int(allowed) if allowed.isdecimal() else cores))


def _in_workers(function: Callable[[Item], Result], items: Sequence[Item], workers: int) -> Iterator[Result]:
    from joblib import Parallel, delayed

    here = os.getpid(), os.getcwd()  # noqa: PTH109 (text is quicker to send)
    pool = Parallel(workers, backend="loky", return_as="generator", max_nbytes=None, idle_worker_timeout=10)
    try:
        yield from pool(delayed(_work)(function, item, *here) for item in items)
    except BrokenExecutor as error:
        raise AfiblabError(
            "a worker process ended early, perhaps for lack of memory. "
            "Set LOKY_MAX_CPU_COUNT=1 to work in one process."
        ) from error


def _work(function: Callable[[Item], Result], item: Item, parent: int, folder: str) -> Result:
    global _is_worker
    if os.getpid() != parent:  # where it cannot start processes, joblib calls this in the parent
        _is_worker = True
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # on Ctrl-C the parent stops its workers
        os.chdir(folder)  # a worker may be left from an earlier call
    return function(item)


def map_in_threads(function: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[Result]:
    """Takes the next item only when a thread is free, so that memory stays bounded."""
    items = iter(items)
    held = deque(islice(items, 2))
    threads = _threads() if len(held) > 1 and not _is_worker else 1
    items = chain((held.popleft() for _ in range(len(held))), items)
    if threads == 1:
        yield from map(function, items)
        return
    with ThreadPoolExecutor(threads) as pool:
        running: deque[Future[Result]] = deque()
        for item in items:
            running.append(pool.submit(function, item))
            if len(running) > threads:
                yield running.popleft().result()
        yield from (future.result() for future in running)


def with_progress(items: Iterable[Item], total: int) -> Iterator[Item]:
    """Shows a bar on a terminal's stderr. What the caller prints meanwhile goes in `above_progress`."""
    if total < 2 or not (sys.stderr and sys.stderr.isatty()):
        yield from items
        return
    from tqdm import tqdm

    yield from tqdm(items, total=total, unit=" recordings", leave=False, dynamic_ncols=True)


@contextmanager
def above_progress() -> Iterator[None]:
    tqdm: Any = sys.modules.get("tqdm")
    if tqdm and sys.stderr and sys.stderr.isatty():
        with tqdm.tqdm.external_write_mode():
            yield
    else:
        yield
