"""The recordings in a folder."""

from collections.abc import Iterator
from pathlib import Path

from afiblab.readers import limits
from afiblab.readers.archive import is_export
from afiblab.readers.wfdb_record import segments_of

ENDINGS = (".hea", ".edf", ".bdf", ".csv", ".tsv", ".txt", ".json", ".xml", ".zip", ".fit", ".tcx", ".hrm")


def recordings_in(folder: Path, depth: int = 0) -> Iterator[Path]:
    """By name, and through subfolders. An unpacked export is one recording, as are a record's segments."""
    limits.require_within(depth, limits.NESTING, "folders within folders")
    if is_export(folder):
        yield folder
        return
    paths = sorted(folder.iterdir())
    segments = {part for path in paths if path.suffix.lower() == ".hea" for part in segments_of(path)}
    for path in paths:
        if path.name.startswith(".") or path in segments:
            continue
        if not path.is_dir():
            yield from [path] if path.suffix.lower() in ENDINGS else []
        elif not path.is_symlink():  # a link could lead round in a circle
            yield from recordings_in(path, depth + 1)
