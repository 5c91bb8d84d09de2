"""The processes that make a fit's batches ahead of it. Their number changes no result."""

import multiprocessing
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from typing import Any

from afiblab.engine.counts import available_cores, count_from
from afiblab.engine.processes import set_up_worker
from afiblab.errors import TransientError

LOADERS = "AFIBLAB_LOADERS"
_FOR_A_GPU = 4
_AHEAD = 2  # items for each process

_make: Callable[[int], Any]  # in a loading process


def count_loaders(on_gpu: bool) -> int:
    """None by default on a CPU, where another fit makes better use of a core."""
    return count_from(LOADERS, min(_FOR_A_GPU, available_cores() - 1) if on_gpu else 0, least=0)


@contextmanager
def loading_processes(
    make: Callable[[int], Any], count: int
) -> Iterator[Callable[[Iterable[int]], Iterator[Any]]]:
    """Gives a function like `map(make, numbers)`. The processes are forked, so `make` is not pickled."""
    pool = ProcessPoolExecutor(count, multiprocessing.get_context("fork"), _set_up, (make,))

    def made_ahead(numbers: Iterable[int]) -> Iterator[Any]:
        waiting: deque[Future[Any]] = deque()
        for number in numbers:
            waiting.append(pool.submit(_call, number))
            if len(waiting) > _AHEAD * count:
                yield waiting.popleft().result()
        yield from (future.result() for future in waiting)

    try:
        yield made_ahead
    except BrokenProcessPool as error:
        raise TransientError(
            f"a process that made batches died, perhaps for lack of memory. {LOADERS} sets their number."
        ) from error
    finally:
        pool.shutdown(cancel_futures=True)


def _set_up(make: Callable[[int], Any]) -> None:
    global _make
    _make = make
    set_up_worker()


def _call(number: int) -> Any:
    return _make(number)
