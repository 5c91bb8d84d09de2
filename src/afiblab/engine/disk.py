"""A full disk shows itself in many ways, and few of them name it."""

import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from afiblab.errors import AfiblabError

_LEAST_MB = 50


@contextmanager
def needing_space() -> Iterator[None]:
    """Does not start on a full disk, and names a full disk as the cause of any failure."""
    _check_space()
    try:
        yield
    except Exception:
        _check_space()
        raise


def _check_space() -> None:
    for folder in (Path.cwd(), tempfile.gettempdir()):
        if (free_mb := shutil.disk_usage(folder).free >> 20) < _LEAST_MB:
            raise AfiblabError(
                f"the disk that holds {folder} is full ({free_mb} MB free). "
                "Finished work is kept: make room, and run the same command again."
            )
