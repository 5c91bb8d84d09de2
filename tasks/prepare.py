"""Recordings become the windows of a view."""

from pathlib import Path

from afiblab.recording_store import StoredRecordings
from afiblab.window_store import write_windows
from tasks.parts import Part


def run(dataset: str, population: str, recordings: Path, view: Part, out: Path) -> None:
    write_windows(out, dataset, StoredRecordings(recordings), view.create(), population)
