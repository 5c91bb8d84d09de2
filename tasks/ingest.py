"""A data set's files become recordings."""

from pathlib import Path

from afiblab.engine.work import Component
from afiblab.recording_store import write_recordings


def run(dataset: Component, files: Path | None, out: Path) -> None:
    write_recordings(out, dataset.create().read_checked(files or Path()))
