"""An export that comes as a zip or a folder. Members are read in place: nothing is unpacked."""

import os
import zipfile
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, NamedTuple

from afiblab.errors import AfiblabError
from afiblab.readers import apple_health, fit, fitbit, limits, tcx, xml_stream
from afiblab.readers.request import Request
from afiblab.readers.text import HEAD_BYTES
from afiblab.recording import Recording

_MOST_XML_FILES = 100  # that are opened to look for Apple's root


class _Member(NamedTuple):
    name: str
    size: int
    open: Callable[[], IO[bytes]]


def read_zip(request: Request) -> Recording:
    try:
        archive = zipfile.ZipFile(request.path)
    except (NotImplementedError, ValueError):
        raise zipfile.BadZipFile from None
    with archive:
        return _read(
            request,
            (
                _Member(
                    PurePosixPath(info.filename.replace("\\", "/")).name,
                    info.file_size,
                    partial(_open, archive, info),
                )
                for info in archive.infolist()
            ),
        )


def read_folder(request: Request) -> Recording:
    paths = (Path(folder, name) for folder, _, names in os.walk(request.path) for name in names)
    return _read(
        request,
        (
            _Member(path.name, path.stat().st_size, partial(_open_file, path))
            for path in paths
            if path.is_file()
        ),
    )


def is_export(folder: Path) -> bool:
    """Whether the folder's own files are the parts of one Apple Health export or Fitbit archive."""
    files = [path for path in folder.iterdir() if path.is_file()]
    members = [_Member(path.name, 0, partial(_open_file, path)) for path in files]
    days = sum(bool(fitbit.HEART_FILE.fullmatch(member.name)) for member in members)
    steps = sum(bool(fitbit.STEPS_FILE.fullmatch(member.name)) for member in members)
    return (days > 0 and days + steps > 1) or any(map(_is_apple_health, _ending(members, ".xml")))


def _open_file(path: Path) -> IO[bytes]:
    return path.open("rb")


def _open(archive: zipfile.ZipFile, info: zipfile.ZipInfo) -> IO[bytes]:
    # zipfile gives no more than the stated size, but holds to that in small steps only for these two methods.
    if info.flag_bits & 1 or info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise AfiblabError("it has a password or an unusual compression. Unpack it, and give the folder.")
    if info.file_size > limits.MB:
        ratio = info.file_size / max(1, info.compress_size)
        limits.require_within(ratio, limits.COMPRESSION_RATIO, "times its packed size")
    try:
        return archive.open(info)
    except (NotImplementedError, ValueError):
        raise zipfile.BadZipFile from None


def _read(request: Request, listed: Iterable[_Member]) -> Recording:
    members = []
    for count, member in enumerate(listed, 1):
        limits.require_within(count, limits.ARCHIVE_MEMBERS, "files in an archive")
        if not member.name.startswith("."):  # macOS adds ._ twins
            members.append(member)
    members.sort(key=lambda member: member.name)
    if heart := [member for member in members if fitbit.HEART_FILE.fullmatch(member.name)]:
        steps = [member for member in members if fitbit.STEPS_FILE.fullmatch(member.name)]
        return fitbit.read_json(request, _opened(heart), _opened(steps))
    xml = sorted(_ending(members, ".xml"), key=lambda member: -member.size)[:_MOST_XML_FILES]
    for read, found in (
        (apple_health.read, [member for member in xml if _is_apple_health(member)]),
        (fit.read, _ending(members, ".fit")),
        (tcx.read, _ending(members, ".tcx")),
    ):
        if len(found) > 1:
            raise AfiblabError(f"it holds {len(found)} separate recordings or exports. Give them one by one.")
        for file in _opened(found):
            return read(request, file)
    raise AfiblabError(
        "it holds no Apple Health export, Fitbit archive, FIT or TCX file. Give other files one by one."
    )


def _ending(members: list[_Member], ending: str) -> list[_Member]:
    return [member for member in members if member.name.lower().endswith(ending)]


def _is_apple_health(member: _Member) -> bool:
    with member.open() as file:
        return xml_stream.root_name(file.read(HEAD_BYTES)) == apple_health.ROOT


def _opened(members: list[_Member]) -> Iterator[IO[bytes]]:
    limits.require_within(sum(member.size for member in members), limits.STREAMED_FILE_BYTES, "bytes")
    for member in members:
        with member.open() as file:
            yield file
