"""Writing files so that a reader never meets half of one, and hashing them."""

import errno
import hashlib
import json
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

SCRATCH = ".*.partial.*"  # what `replacing` leaves behind if its process is killed


def remove(path: Path) -> None:
    if path.is_dir() and not path.is_symlink():
        shutil.rmtree(path)
    else:
        path.unlink(missing_ok=True)


@contextmanager
def replacing(path: Path, durable: bool = False) -> Iterator[Path]:
    """Gives a scratch path for a file or folder, which takes `path`'s place if the block succeeds.

    `durable` is for what is later trusted by its name alone: even a power cut leaves it whole or absent.
    """
    path.parent.mkdir(parents=True, exist_ok=True)
    scratch = path.with_name(f".{os.getpid()}.partial.{path.name}")
    remove(scratch)
    try:
        yield scratch
        if durable:
            _flush(scratch)
        if path.is_dir():
            shutil.rmtree(path)
        scratch.replace(path)
    except OSError as error:
        if error.errno == errno.ENOSPC:  # a failed write names no file, or else the scratch one
            error.filename = str(path)
        raise
    finally:
        remove(scratch)


def _flush(path: Path) -> None:
    for inner in path.iterdir() if path.is_dir() else ():
        _flush(inner)
    descriptor = os.open(path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def write_json(path: Path, content: Any) -> None:
    with replacing(path) as scratch:
        scratch.write_text(json.dumps(content, indent=1) + "\n", encoding="utf-8")


def read_json(path: Path) -> Any:
    return json.loads(path.read_text(encoding="utf-8"))


def hash_values(*values: Any) -> str:
    return hashlib.sha256(json.dumps(values, sort_keys=True).encode()).hexdigest()[:20]


def seed_from(*values: Any) -> int:
    return int(hash_values(*values), 16) % 2**31


def hash_path(path: Path) -> str:
    """A hash of a file's bytes, or of a folder's names and bytes."""
    if path.is_dir():
        inside = [item for item in sorted(path.iterdir()) if item.name != "__pycache__"]
        return hash_values([(item.name, hash_path(item)) for item in inside])
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()[:20]
