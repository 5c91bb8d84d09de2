"""Finds the one recording or export in a zip, a gzip file or a folder."""

import re
from dataclasses import replace
from pathlib import Path
from typing import cast

from afiblab.errors import AfiblabError
from afiblab.readers import formats, signatures
from afiblab.readers.members import member_at, members_of, named
from afiblab.readers.request import Member, Request
from afiblab.readers.text import HEAD_BYTES, head_lines
from afiblab.readers.waveform import Waveform
from afiblab.recording import Kind, Recording

_MOST_OPENED = 100  # files whose heads are looked at
# Exports of many files: the name of a typical one, and a function of the request and all the members.
_EXPORTS = {
    signatures.GOOGLE_HEART_FILE: "devices.takeout:read_archive",
    signatures.FITBIT_HEART_FILE: "fitbit:read_archive",
}
# Exports with a file for each kind of signal: its name, its kind and its reader, the most informative first.
_PARTS = (
    (r"signal\.csv", "ecg", "devices.withings:read_ecgs"),
    (r"bvp\.csv", "ppg", "e4:read"),
    (r"ibi\.csv", "rr", "e4:read"),
    (r"hr\.csv", "hr", "e4:read"),
    (r"raw_(tracker|hr)_hr\.csv", "hr", "devices.withings:read_heart_rate"),
    (r"com\.samsung\..*\.heart_rate\.\d+\.csv", "hr", "devices.samsung:read"),
)
_NOTES = re.compile(r"(read_?me|licen[cs]e|info|notes?)\b.*", re.IGNORECASE)
_ECG_FILE = re.compile(r"(ecg_\d{4}-|afib_ecg_reading).*\.csv", re.IGNORECASE)


def read(request: Request) -> Waveform | Recording:
    members = members_of(request.path)
    if export := _export_reader(request, members):
        content, read_one = formats.load(export)(request, members), None
    else:
        read_one = _part(request, members) or _only_recording(members)
        content = formats.read_any(replace(request, member=read_one))
    if count := sum(member is not read_one for member in named(members, _ECG_FILE)):
        request.remark(f"Its ECG files ({count}) were not read. Give their folder, unpacked, to read them.")
    return content


def readers_inside(request: Request) -> list[str]:
    members = members_of(request.path)
    if export := _export_reader(request, members):
        return [export]
    if parts := _parts(request, members):  # --signal may pick any
        return [reader for _, _, reader in parts]
    return [formats.reader_of(replace(request, member=_only_recording(members)))]


def is_export(folder: Path) -> bool:
    """Whether the folder's own files are the parts of one Apple Health export or Fitbit archive."""
    members = [member_at(path) for path in folder.iterdir() if path.is_file()]
    days = len(named(members, signatures.FITBIT_HEART_FILE) + named(members, signatures.GOOGLE_HEART_FILE))
    steps = len(named(members, signatures.FITBIT_STEPS_FILE) + named(members, signatures.GOOGLE_STEPS_FILE))
    return (days > 0 and days + steps > 1) or any(map(_is_apple_health, _ending(members, ".xml")))


def _export_reader(request: Request, members: list[Member]) -> str | None:
    if request.ending == ".npz" and members and _ending(members, ".npy") == members:
        return "arrays.numpy_files:read_archive"
    return next((reader for name, reader in _EXPORTS.items() if named(members, name)), None)


def _parts(request: Request, members: list[Member]) -> list[tuple[Member, str, str]]:
    parts = []
    for name, kind, reader in _PARTS:
        for member in named(members, re.compile(name, re.IGNORECASE))[:_MOST_OPENED]:
            with member.open() as file:
                has_rows = sum(bool(line.strip()) for line in head_lines(file)) > 1
            if has_rows and formats.reader_of(replace(request, member=member)) == reader:
                parts.append((member, kind, reader))
    return parts


def _part(request: Request, members: list[Member]) -> Member | None:
    if not (parts := _parts(request, members)):
        return None
    kinds = list(dict.fromkeys(kind for _, kind, _ in parts))
    wanted = request.kind_among(*cast(list[Kind], kinds))
    if len(kinds) > 1 and request.signal is None:
        request.remark(f"It also holds {' and '.join(kinds[1:])}, which --signal picks.")
    return _only([member for member, kind, _ in parts if kind == wanted])


def _only(found: list[Member]) -> Member:
    if len(found) > 1:
        raise AfiblabError(f"it holds {len(found)} separate recordings or exports. Give them one by one.")
    return found[0]


def _only_recording(members: list[Member]) -> Member:
    xml = sorted(_ending(members, ".xml"), key=lambda member: -(member.size or 0))[:_MOST_OPENED]
    plain = [member for member in members if not member.name.lower().endswith((".zip", ".gz"))]
    if _ending(members, ".hea"):
        raise AfiblabError("it holds WFDB records. Unpack it if it is packed, and give each .hea file.")
    for found in (
        [member for member in xml if _is_apple_health(member)],
        [member for member in xml if member.name.lower() == signatures.UNISENS_FILE],
        _ending(members, ".fit"),
        _ending(members, ".tcx"),
        [member for member in _ending(plain, *formats.ENDINGS) if not _NOTES.fullmatch(member.name)],
        plain if len(plain) == 1 else [],
    ):
        if found:
            return _only(found)
    raise AfiblabError(
        "it holds no Apple Health export or other recording that can be read. Give its files one by one."
    )


def _ending(members: list[Member], *endings: str) -> list[Member]:
    return [member for member in members if member.name.lower().endswith(endings)]


def _is_apple_health(member: Member) -> bool:
    with member.open() as file:
        return signatures.root_name(file.read(HEAD_BYTES)) == signatures.APPLE_HEALTH_ROOT
