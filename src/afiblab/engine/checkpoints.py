"""Where a job's training loops keep their progress until it is done, and what jobs compute for each other."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from afiblab.engine.environment import is_portable
from afiblab.engine.lab import JOBS
from afiblab.files import remove


def mapped_folder() -> Path:
    """For what `Windows.mapped` computes once for all jobs."""
    return JOBS / ("mapped_portably" if is_portable() else "mapped")


@contextmanager
def checkpoint_folder(key: str) -> Iterator[Path]:
    """It is made by the first checkpoint, and stays if the block fails."""
    folder = JOBS / "checkpoints" / key
    yield folder
    remove(folder)
