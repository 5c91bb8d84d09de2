"""A data set's files become recordings."""

from pathlib import Path

from afiblab.recording_store import write_recordings
from tasks.parts import Part


def run(dataset: Part, files: Path | None, out: Path) -> None:
    write_recordings(out, dataset.create().read_checked(files or Path()))
