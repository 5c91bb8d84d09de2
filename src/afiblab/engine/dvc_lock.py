"""Asks a study's dvc.lock which stages are stale. Unlike `dvc status`, it needs neither data nor outputs."""

import tempfile
from functools import lru_cache
from pathlib import Path
from typing import Any, Literal

from ruamel.yaml import YAML, YAMLError

from afiblab.engine.dvc_file import plan_file, write_arguments
from afiblab.engine.lab import study_folder
from afiblab.engine.stage import Stage
from afiblab.errors import AfiblabError


def stale_stages(study: str, stages: list[Stage]) -> list[Stage]:
    """Those that would run in a lab that had all the locked files. Each comes after those that it needs."""
    stale: list[Stage] = []
    made: dict[Path, str] = {}
    for stage in stages:
        inputs, outputs = locked_hashes(study, "deps", stage.name), locked_hashes(study, "outs", stage.name)
        is_fresh = (
            inputs.pop(plan_file(study, stage), None) == plan_hash(stage)
            and all((made.get(path) or _versioned_hash(path) or own) == own for path, own in inputs.items())
            and all(path.exists() and dvc_hash(path) == outputs.get(path) for path in stage.plain_outs)
        )
        if not is_fresh or any(stage.needs(other) for other in stale):
            stale.append(stage)
        made |= outputs
    return stale


def plan_hash(stage: Stage) -> str:
    """DVC's hash of the file that holds the stage's arguments and the hashes of its code."""
    with tempfile.TemporaryDirectory() as folder:
        return dvc_hash(write_arguments(stage, Path(folder)))


def changed_data(study: str, stages: list[Stage]) -> list[Path]:
    """The folders of data whose .dvc files name another version than these stages last read."""
    inputs = (item for stage in stages for item in locked_hashes(study, "deps", stage.name).items())
    return sorted({path for path, own in inputs if (_versioned_hash(path) or own) != own})


def locked_hashes(study: str, side: Literal["deps", "outs"], stage: str | None = None) -> dict[Path, str]:
    """DVC's hash of the inputs or outputs of one stage or all, by path in the lab. Empty without a lock."""
    lock = study_folder(study) / "dvc.lock"
    if not lock.exists():
        return {}
    try:
        stages = _parsed(lock.read_bytes())["stages"]
        entries = (
            entry for name, own in stages.items() if stage in (None, name) for entry in own.get(side, ())
        )
        return {Path(entry["path"]): entry["md5"] for entry in entries if "dataset" not in entry}
    except (YAMLError, KeyError, TypeError, AttributeError) as error:
        raise AfiblabError(f"{lock} is damaged. Restore it from git, or run the study again.") from error


def dvc_hash(path: Path) -> str:
    """The hash that DVC gives a file or a folder, by DVC's own code. Nothing is written to its cache."""
    from dvc_data.hashfile.build import build
    from dvc_data.hashfile.db import HashFileDB
    from dvc_objects.fs import LocalFileSystem, MemoryFileSystem

    nowhere = HashFileDB(MemoryFileSystem(global_store=False), "unused")
    *_, built = build(nowhere, str(path.resolve()), LocalFileSystem(), "md5", dry_run=True)
    return str(built.hash_info.value)


def _versioned_hash(path: Path) -> str | None:
    """Of data that `dvc add` has versioned."""
    pointer = path.with_name(f"{path.name}.dvc")
    try:
        return YAML(typ="safe").load(pointer)["outs"][0]["md5"] if pointer.exists() else None
    except (YAMLError, LookupError, TypeError) as error:
        raise AfiblabError(f"{pointer} is damaged. Restore it from git, or run the study again.") from error


@lru_cache(maxsize=1)
def _parsed(content: bytes) -> Any:
    """A large study's lock takes a second to parse, and is asked about stage by stage."""
    return YAML(typ="safe").load(content)
