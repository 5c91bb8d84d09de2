"""Runs DVC and the stages as child processes."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from afiblab.engine.lab import JOBS
from afiblab.engine.processes import run_module
from afiblab.errors import AfiblabError


def run_logged(name: str, words: Sequence[str | Path], **options: Any) -> list[str]:
    """`name` is that of the log, and leads the message of a fault."""
    try:
        return run_module(words, JOBS / "logs" / f"{name}.log", **options)
    except AfiblabError as error:
        raise type(error)(f"{name}: {error}") from error


def dvc(name: str, *words: str | Path, **options: Any) -> list[str]:
    return run_logged(name, ["afiblab.engine.quick_start", "dvc", "--wait-for-lock", *words], **options)


def stale_targets(*targets: Path) -> set[str]:
    """The stages, and the .dvc files, whose own dependencies or outputs have changed."""
    status = next(
        line for line in reversed(dvc("status", "status", "--json", *targets)) if line.startswith("{")
    )
    return {target.rpartition(":")[2] for target in json.loads(status)}
