"""What a stage says on the console of `afiblab run`. The rest of its output goes only to its log."""

import time
from collections.abc import Callable

from afiblab.engine.processes import PROGRESS

_QUIET_S = 15  # between two lines of one stage's progress


def show_progress(text: str) -> None:
    print(f"{PROGRESS}{text}", flush=True)


def progress_counter(total: int, what: str) -> Callable[[int], None]:
    """Call the result with the number done. It prints now and then, so quick stages print nothing."""
    last = time.monotonic()

    def count(done: int) -> None:
        nonlocal last
        if done < total and time.monotonic() - last > _QUIET_S:
            show_progress(f"{done} of {total} {what}")
            last = time.monotonic()

    return count
