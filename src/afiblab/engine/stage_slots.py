"""Lets only so many stages run at once. Their jobs share the cores by themselves."""

from collections.abc import Iterator
from contextlib import contextmanager
from threading import Condition


class StoppedError(Exception):
    """Another stage has failed, so this one does not start."""


class StageSlots:
    def __init__(self, count: int) -> None:
        self._free, self._stopped = count, False
        self._waiting: set[int] = set()
        self._changed = Condition()

    @contextmanager
    def take(self, rank: int) -> Iterator[None]:
        """The lowest rank goes first."""
        with self._changed:
            self._waiting.add(rank)
            self._changed.wait_for(lambda: self._stopped or (self._free and rank == min(self._waiting)))
            self._waiting.remove(rank)
            if self._stopped:
                raise StoppedError
            self._free -= 1
            self._changed.notify_all()
        try:
            yield
        finally:
            with self._changed:
                self._free += 1
                self._changed.notify_all()

    def expect(self, rank: int) -> None:
        """Keeps the place of a stage that is about to ask, or a later one would slip in before it."""
        with self._changed:
            self._waiting.add(rank)

    def stop(self) -> None:
        with self._changed:
            self._stopped = True
            self._changed.notify_all()
