"""Runs DVC and the stages as child processes."""

import json
from collections.abc import Collection, Sequence
from pathlib import Path
from typing import Any

from afiblab.engine.dvc_file import dvc_file, write_arguments, write_dvc_file
from afiblab.engine.lab import JOBS
from afiblab.engine.processes import run_module
from afiblab.engine.stage import Stage
from afiblab.errors import AfiblabError


def run_logged(name: str, words: Sequence[str | Path], **options: Any) -> list[str]:
    """`name` is that of the log, and leads the message of an error."""
    try:
        return run_module(words, JOBS / "logs" / f"{name}.log", **options)
    except AfiblabError as error:
        raise type(error)(f"{name}: {error}") from error


def dvc(name: str, *words: str | Path, **options: Any) -> list[str]:
    return run_logged(name, ["afiblab.engine.quick_start", "dvc", "--wait-for-lock", *words], **options)


def version_data(raw: list[Path]) -> None:
    if raw:
        dvc("add", "add", "--no-relink", *raw)  # relinking removes each file for a moment


def find_stale(study: str, stages: list[Stage], raw: list[Path], watched: Collection[Path]) -> set[str]:
    """Versions the raw data, and gives the stages that DVC finds stale, with all that follow from them."""
    write_dvc_file(study, stages, watched)
    version_data(raw)
    dvc("plan", "repro", "--single-item", f"{dvc_file(study)}:plan")
    stale = _stale_targets(dvc_file(study))
    for stage in stages:
        if any(other.name in stale and stage.needs(other) for other in stages):
            stale.add(stage.name)
    return stale


def run_without_dvc(stage: Stage, **options: Any) -> None:
    """For a stage that sums up part of a study. DVC's own needs all of it."""
    words: list[str | Path] = ["tasks", stage.step, write_arguments(stage, JOBS / "partial")]
    run_logged(stage.name, words, show=lambda text: print(f"  {stage.step:<16}{text}", flush=True), **options)


def _stale_targets(*targets: Path) -> set[str]:
    """The stages, and the .dvc files, whose own dependencies or outputs have changed."""
    status = next(
        line for line in reversed(dvc("status", "status", "--json", *targets)) if line.startswith("{")
    )
    return {target.rpartition(":")[2] for target in json.loads(status)}
