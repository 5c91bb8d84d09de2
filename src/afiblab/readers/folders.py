"""The recordings in a folder."""

import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from afiblab.errors import AfiblabError
from afiblab.readers import limits
from afiblab.readers.archive import is_export
from afiblab.readers.formats import ENDINGS, reader_modules
from afiblab.readers.signatures import UNISENS_FILE, bids_sidecar_of, wfdb_header_of
from afiblab.readers.wfdb_header import read_header, segments_of

__all__ = ["ENDINGS", "files_of", "recordings_in"]

# For each maker: the names of its files with a heart signal, and of those that come with them.
_EXPORT_FILES = (
    (
        r"signal\.csv|raw_(tracker|hr)_hr\.csv",  # Withings
        r"(raw_|aggregates_).*\.csv|readme\.txt"
        r"|(account|activities|bp|devices|height|manual_spo2|note|other|pwv|sleep|user|weight)\.csv",
    ),
    (r"com\.samsung\..*\.heart_rate\.\d+\.csv", r"com\.samsung\..*"),
    (r"polar_.*_(ecg|ppg|ppi|rr|hr)\.txt", r"polar_.*_(acc|gyro|magn)\.txt|marker.*\.txt"),
    (r".*_physio\.tsv(\.gz)?", r".*\.nii\.gz|sub-.*\.(json|tsv)(\.gz)?"),  # BIDS
    (r"unisens\.xml", r".*\.csv"),
)
_E4_FILE = re.compile(r"(acc|bvp|eda|hr|ibi|tags|temp)\.csv|info\.txt", re.IGNORECASE)


def recordings_in(folder: Path, depth: int = 0) -> Iterator[Path]:
    """By name, and through subfolders.

    An unpacked export is one recording, as are an E4 session and a WFDB record with all its files.
    """
    limits.require_within(depth, limits.NESTING, "folders within folders")
    if is_export(folder):
        yield folder
        return
    if (folder / "dataset_description.json").is_file():  # BIDS, whose other files are images and notes
        yield from sorted(folder.glob("sub-*/**/*_physio.tsv*"))
        return
    paths = sorted(path for path in folder.iterdir() if not path.name.startswith("."))
    skipped = _parts_of_records(paths) | _companions(paths)
    if session := _e4_session(paths):
        skipped |= session
        yield folder
    for path in paths:
        if not path.is_dir():
            yield from [path] if path.suffix.lower() in ENDINGS and path not in skipped else []
        elif not path.is_symlink():  # a link could lead round in a circle
            yield from recordings_in(path, depth + 1)


def files_of(recording: Path) -> list[Path]:
    """The files whose change could change what is read from a recording. Some may not exist."""
    with suppress(AfiblabError, OSError, ValueError):  # reading it will say what is wrong
        if recording.is_dir() or recording.name.lower() == UNISENS_FILE:
            folder = recording if recording.is_dir() else recording.parent
            return sorted(path for path in folder.rglob("*") if path.is_file())
        if header := wfdb_header_of(recording):
            headers = [header, *segments_of(header)]
            return [
                *headers,
                *sorted({signal.file for each in headers for signal in read_header(each).signals}),
            ]
        return [recording, *filter(None, [bids_sidecar_of(recording)])]
    return [recording]


def _e4_session(paths: list[Path]) -> set[Path]:
    files = {path for path in paths if _E4_FILE.fullmatch(path.name)}
    return (
        files
        if len(files) > 1 and any("afiblab.readers.e4" in reader_modules(path) for path in files)
        else set()
    )


def _parts_of_records(paths: list[Path]) -> set[Path]:
    headers = [path for path in paths if path.suffix.lower() == ".hea"]
    beside = {header.with_suffix(ending) for header in headers for ending in (".mat", ".ecg")}
    beside |= {path for path in paths if path.name.endswith(".af.edf")}  # annotations that `predict` wrote
    return beside | {part for header in headers for part in segments_of(header)}


def _companions(paths: list[Path]) -> set[Path]:
    """An export's files about other things than the heart."""
    companions = set(filter(None, map(bids_sidecar_of, paths)))
    for heart, others in _EXPORT_FILES:
        if wanted := {path for path in paths if re.fullmatch(heart, path.name, re.I)}:
            companions |= {path for path in paths if re.fullmatch(others, path.name, re.I)} - wanted
    return companions
