"""Recordings become the windows of a view."""

from pathlib import Path

from afiblab.engine.work import Component
from afiblab.recording_store import StoredRecordings
from afiblab.window_store import write_windows


def run(dataset: str, population: str, recordings: Path, view: Component, out: Path) -> None:
    write_windows(out, dataset, StoredRecordings(recordings), view.create(), population)
