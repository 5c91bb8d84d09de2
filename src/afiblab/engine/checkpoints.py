"""Where a job's training loops keep their progress until it is done."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from afiblab.engine.lab import JOBS
from afiblab.files import remove


@contextmanager
def checkpoint_folder(key: str) -> Iterator[Path]:
    """It is made by the first checkpoint, and stays if the block fails."""
    folder = JOBS / "checkpoints" / key
    yield folder
    remove(folder)
