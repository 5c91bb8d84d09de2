"""A job is one fold, trial or fit, kept in a folder that is named after all its inputs."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from filelock import FileLock

from afiblab.engine.code_hashes import check_unchanged
from afiblab.engine.lab import JOBS
from afiblab.files import replacing

Work = Callable[[Path], None]  # fills an empty folder; must be picklable

planned_code: dict[str, str] = {}  # the running stage's modules, with the hashes that its keys rest on


@dataclass(frozen=True)
class Job:
    key: str  # a hash of all its inputs
    work: Work
    code: dict[str, str]

    @property
    def folder(self) -> Path:
        return JOBS / "done" / self.key

    def run(self) -> None:
        # A worker that was given up for dead may still be at it.
        with FileLock(JOBS / "locks" / self.key):
            if not self.folder.exists():
                check_unchanged(self.code)
                with replacing(self.folder, durable=True) as scratch:
                    scratch.mkdir()
                    self.work(scratch)
