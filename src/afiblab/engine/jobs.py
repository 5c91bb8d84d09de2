"""A job is one fold, trial or fit, kept in a folder that is named after all its inputs."""

import logging
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from filelock import FileLock

from afiblab.engine.code_hashes import check_unchanged
from afiblab.engine.job_events import recording_events
from afiblab.engine.lab import JOBS
from afiblab.files import hash_path, remove, replacing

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
    label: dict[str, Any] = field(default_factory=dict)  # what MLflow records of it; no part of the key

    @property
    def folder(self) -> Path:
        return JOBS / "done" / self.key

    def is_finished(self) -> bool:
        """A finished job whose files have since been damaged is removed, and so runs again."""
        checksum = checksum_file(self.key)
        if self.folder.exists() and checksum.exists() and checksum.read_bytes() != _checksum(self.folder):
            logging.getLogger("afiblab").warning(f"{self.folder} is damaged, so its job runs again.")
            remove(self.folder)
        return self.folder.exists()

    def run(self) -> None:
        # A worker that was given up for dead may still be at it.
        with FileLock(JOBS / "locks" / self.key):
            if not self.folder.exists():
                check_unchanged(self.code)
                with recording_events(self.key, self.label), replacing(self.folder, durable=True) as scratch:
                    scratch.mkdir()
                    self.work(scratch)
                    with replacing(checksum_file(self.key)) as checksum:
                        checksum.write_bytes(_checksum(scratch))


def checksum_file(key: str) -> Path:
    return JOBS / "checksums" / key


def _checksum(folder: Path) -> bytes:
    return hash_path(folder).encode()
