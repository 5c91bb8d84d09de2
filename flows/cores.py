"""Shares the machine's cores among stages that are ready at the same time."""

from collections.abc import Iterator
from contextlib import contextmanager
from threading import Condition


class StoppedError(Exception):
    """Another stage has failed, so this one does not start."""


class Cores:
    def __init__(self, count: int) -> None:
        self._free, self._stopped = count, False
        self._waiting: list[int] = []
        self._changed = Condition()

    @contextmanager
    def take(self, rank: int, several: bool) -> Iterator[int]:
        """Waits for a core, lowest rank first. With `several`, also takes those that nobody waits for."""
        with self._changed:
            self._waiting.append(rank)
            self._changed.wait_for(lambda: self._stopped or (self._free and rank == min(self._waiting)))
            self._waiting.remove(rank)
            if self._stopped:
                raise StoppedError
            taken = max(1, self._free - len(self._waiting)) if several else 1
            self._free -= taken
            self._changed.notify_all()
        try:
            yield taken
        finally:
            with self._changed:
                self._free += taken
                self._changed.notify_all()

    def stop(self) -> None:
        with self._changed:
            self._stopped = True
            self._changed.notify_all()
