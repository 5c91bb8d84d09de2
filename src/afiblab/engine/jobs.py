"""A job is one fold, trial or fit, kept in a folder that is named after all its inputs."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from filelock import FileLock

from afiblab.engine.code_hashes import check_unchanged
from afiblab.engine.job_events import recording_events
from afiblab.engine.lab import JOBS
from afiblab.files import replacing

Work = Callable[[Path], None]  # fills an empty folder; must be picklable

planned_code: dict[str, str] = {}  # the running stage's modules, with the hashes that its keys rest on
planned_stage: dict[str, Any] = {}  # its study, step, subject, kind and arguments


@dataclass
class Tracking:
    """How the running stage's jobs reach MLflow. `services` fills it in, since it stands above the engine."""

    describe_stage: Callable[[], dict[str, Any]] | None = None
    tick: Callable[[], None] = lambda: None


tracking = Tracking()


@dataclass(frozen=True)
class Job:
    key: str  # a hash of all its inputs
    work: Work
    code: dict[str, str]
    label: dict[str, Any] = field(default_factory=dict)  # what MLflow is told of it; no part of the key

    @property
    def folder(self) -> Path:
        return JOBS / "done" / self.key

    def run(self) -> None:
        # A worker that was given up for dead may still be at it.
        with FileLock(JOBS / "locks" / self.key):
            if not self.folder.exists():
                check_unchanged(self.code)
                with recording_events(self.key, self.label), replacing(self.folder, durable=True) as scratch:
                    scratch.mkdir()
                    self.work(scratch)
