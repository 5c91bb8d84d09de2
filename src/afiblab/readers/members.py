"""The files in a zip, a gzip file or a folder. They are read in place: nothing is unpacked."""

import gzip
import io
import os
import re
import zipfile
from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, Any, cast

from afiblab.errors import AfiblabError
from afiblab.readers import limits
from afiblab.readers.request import Member


def members_of(path: Path) -> list[Member]:
    """By name, without the hidden ones: macOS adds ._ twins."""
    members = []
    for count, member in enumerate(_listed(path), 1):
        limits.require_within(count, limits.ARCHIVE_MEMBERS, "files in an archive")
        if not member.name.startswith("."):
            members.append(member)
    return sorted(members, key=lambda member: member.name)


def member_at(path: Path) -> Member:
    return Member(path.name, path.stat().st_size, partial(_open_file, path))


def named(members: list[Member], name: re.Pattern[str]) -> list[Member]:
    return [member for member in members if name.fullmatch(member.name)]


def opened(members: list[Member]) -> Iterator[IO[bytes]]:
    limits.require_within(sum(member.size or 0 for member in members), limits.STREAMED_FILE_BYTES, "bytes")
    for member in members:
        with member.open() as file:
            yield file


def _listed(path: Path) -> Iterable[Member]:
    if path.is_dir():
        paths = (Path(folder, name) for folder, _, names in os.walk(path) for name in names)
        return (member_at(path) for path in paths if path.is_file())
    with path.open("rb") as file:
        if file.read(2) == b"\x1f\x8b":
            return [Member(path.stem.lstrip("."), None, partial(_open_gzip, path))]
    try:
        archive = zipfile.ZipFile(path)  # closes with the last of its members, which a stream may outlive
    except (NotImplementedError, ValueError):
        raise zipfile.BadZipFile from None
    return (
        Member(PurePosixPath(name).name, info.file_size, partial(_open_zipped, archive, info))
        for info in archive.infolist()
        if not (name := info.filename.replace("\\", "/")).endswith("/")
    )


def _open_file(path: Path) -> IO[bytes]:
    return path.open("rb")


def _open_zipped(archive: zipfile.ZipFile, info: zipfile.ZipInfo) -> IO[bytes]:
    # zipfile gives no more than the stated size, but holds to that in small steps only for these two methods.
    if info.flag_bits & 1 or info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise AfiblabError("it has a password or an unusual compression. Unpack it, and give the folder.")
    limits.require_unpacked_within(info.file_size, info.compress_size)
    try:
        return archive.open(info)
    except (NotImplementedError, ValueError):
        raise zipfile.BadZipFile from None


def _open_gzip(path: Path) -> IO[bytes]:
    return cast(IO[bytes], io.BufferedReader(_Unpacking(path)))


class _Unpacking(io.RawIOBase):
    """A gzip file states no size that can be trusted, so the limits are checked as it is read."""

    def __init__(self, path: Path) -> None:
        self._packed = path.stat().st_size
        self._file = gzip.GzipFile(path)

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        count = self._file.readinto(memoryview(buffer)[: limits.MB])
        limits.require_unpacked_within(self._file.tell(), self._packed)
        return count

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        if whence == io.SEEK_END:
            scratch = bytearray(limits.MB)
            while self.readinto(scratch):
                pass
        position = offset if whence == io.SEEK_SET else self._file.tell() + offset
        limits.require_unpacked_within(position, self._packed)
        return self._file.seek(position)

    def close(self) -> None:
        if hasattr(self, "_file"):
            self._file.close()
        super().close()
