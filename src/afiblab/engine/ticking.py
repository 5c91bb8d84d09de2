"""Does something now and then, beside other work."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Event, Thread


@contextmanager
def ticking(tick: Callable[[], None], every_s: float) -> Iterator[None]:
    """Calls `tick` from a thread until the block ends, first after `every_s`."""
    ended = Event()

    def repeat() -> None:
        while not ended.wait(every_s):
            tick()

    thread = Thread(target=repeat, daemon=True)
    thread.start()
    try:
        yield
    finally:
        ended.set()
        thread.join()
