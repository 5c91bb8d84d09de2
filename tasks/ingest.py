"""A data set's files become recordings. Where the study lists its records, only those are read."""

from contextlib import nullcontext
from pathlib import Path

from afiblab.datasets.record_lists import RecordList
from afiblab.engine.work import Component
from afiblab.recording_store import write_recordings


def run(dataset: Component, files: Path | None, out: Path, records: RecordList | None = None) -> None:
    source, folder = dataset.create(), files or Path()
    with records.only_listed(source, folder) if records else nullcontext(folder) as listed:
        write_recordings(out, source.read_checked(listed))
