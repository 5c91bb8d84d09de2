"""Reads what a study's dvc.lock records."""

import hashlib
import json
import tempfile
from functools import lru_cache
from pathlib import Path
from typing import Any, Literal

from ruamel.yaml import YAML, YAMLError

from afiblab.engine.dvc_file import write_arguments
from afiblab.engine.lab import study_folder
from afiblab.engine.stage import Stage
from afiblab.errors import AfiblabError


def locked_hashes(study: str, side: Literal["deps", "outs"], stage: str | None = None) -> dict[Path, str]:
    """DVC's hash of the inputs or outputs of one stage or all, by path in the lab. Empty without a lock."""
    lock = study_folder(study) / "dvc.lock"
    if not lock.exists():
        return {}
    try:
        stages = _parsed(lock.read_bytes())["stages"]
        chosen = [own for name, own in stages.items() if stage in (None, name)]
        return {Path(entry["path"]): entry["md5"] for own in chosen for entry in own.get(side, ())}
    except (YAMLError, KeyError, TypeError, AttributeError) as error:
        raise AfiblabError(f"{lock} is damaged. Restore it from git, or run the study again.") from error


@lru_cache(maxsize=1)
def _parsed(content: bytes) -> Any:
    """A large study's lock takes a second to parse, and is asked about stage by stage."""
    return YAML(typ="safe").load(content)


def dvc_hash(path: Path) -> str:
    """The hash that DVC gives a file or a folder. DVC's own code would write to the lab's cache."""
    if path.is_file():
        with path.open("rb") as file:
            return hashlib.file_digest(file, lambda: hashlib.md5(usedforsecurity=False)).hexdigest()
    names = sorted(file.relative_to(path).as_posix() for file in path.rglob("*") if file.is_file())
    listing = json.dumps([{"md5": dvc_hash(path / name), "relpath": name} for name in names])
    return f"{hashlib.md5(listing.encode(), usedforsecurity=False).hexdigest()}.dir"


def is_planned_as_locked(stage: Stage, locked_deps: dict[Path, str]) -> bool:
    """Whether the stage has the arguments and the code with which it last ran."""
    with tempfile.TemporaryDirectory() as folder:
        return dvc_hash(write_arguments(stage, Path(folder))) in locked_deps.values()
