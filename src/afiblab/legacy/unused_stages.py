"""Released functions that afiblab no longer calls. Unlike `unused_names`, these need the train extra."""

from collections.abc import Iterator
from pathlib import Path

from afiblab.engine.dvc_lock import plan_hash
from afiblab.engine.lab import DEMO
from afiblab.engine.stage import Stage
from afiblab.studies.shipping import ship_models
from afiblab.study import Study


def is_planned_as_locked(stage: Stage, locked_deps: dict[Path, str]) -> bool:
    return plan_hash(stage) in locked_deps.values()


def ship_study(study: Study, folder: Path, package: Path, replace: bool = False) -> Iterator[str]:
    """The settings are read from `folder` again, since only those can be checked against its lock."""
    return ship_models(folder.name if folder.resolve() != Path.cwd() else DEMO, package, replace)
