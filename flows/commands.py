"""Runs DVC and the stages as child processes. All output goes to a log, and only ours to the console."""

import json
import os
import subprocess
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from afiblab.errors import AfiblabError
from tasks.jobs import JOBS, PROGRESS

_ERROR = "afiblab error: "


def run_module(
    name: str, words: Sequence[str | Path], workers: int = 1, show: Callable[[str], None] = print
) -> list[str]:
    """Runs `python -m words...`, and gives the lines that it printed."""
    log = JOBS / "logs" / f"{name}.log"
    log.parent.mkdir(parents=True, exist_ok=True)
    lines = []
    with (
        log.open("w", encoding="utf-8", buffering=1) as file,
        subprocess.Popen(
            [sys.executable, "-m", *words],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            env=os.environ | {"AFIBLAB_WORKERS": str(workers)},
            text=True,
            errors="replace",
        ) as process,
    ):
        for line in process.stdout or ():
            file.write(line)
            lines.append(line.rstrip())
            if line.startswith(PROGRESS):
                show(lines[-1].removeprefix(PROGRESS))
    if process.returncode:
        raise AfiblabError(f"{name}: {_cause(lines, log)}")
    return lines


def _cause(lines: list[str], log: Path) -> str:
    if ours := [line.removeprefix(_ERROR) for line in lines if line.startswith(_ERROR)]:
        return "\n".join(ours)
    last = [line for line in lines if line.strip()][-2:]
    return "\n".join(["failed.", *last, f"The whole output is in {log}"])


def dvc(name: str, *words: str | Path, workers: int = 1, show: Callable[[str], None] = print) -> list[str]:
    return run_module(name, ["dvc", "--wait-for-lock", *words], workers, show)


def stale_targets(*targets: Path) -> set[str]:
    """The stages, and the .dvc files, whose own dependencies or outputs have changed."""
    status = next(
        line for line in reversed(dvc("status", "status", "--json", *targets)) if line.startswith("{")
    )
    return {target.rpartition(":")[2] for target in json.loads(status)}
