"""Reads what a study's dvc.lock records."""

from pathlib import Path
from typing import Literal

from ruamel.yaml import YAML, YAMLError

from afiblab.engine.lab import study_folder
from afiblab.errors import AfiblabError


def locked_hashes(study: str, side: Literal["deps", "outs"]) -> dict[Path, str]:
    """DVC's hash of every stage's inputs or outputs, by path from the lab's root. Empty without a lock."""
    lock = study_folder(study) / "dvc.lock"
    if not lock.exists():
        return {}
    try:
        stages = YAML(typ="safe").load(lock)["stages"].values()
        return {Path(entry["path"]): entry["md5"] for stage in stages for entry in stage.get(side, ())}
    except (YAMLError, KeyError, TypeError, AttributeError) as error:
        raise AfiblabError(f"{lock} is damaged. Restore it from git, or run the study again.") from error
