"""Fetches a public set. Its folder appears only when every file has arrived and passed its check."""

import os
import re
import shutil
import zlib
from collections.abc import Collection
from pathlib import Path, PureWindowsPath
from urllib.parse import quote
from zipfile import BadZipFile, ZipFile

import requests
from filelock import FileLock
from rich.console import Console
from rich.progress import BarColumn, DownloadColumn, Progress, TextColumn, TransferSpeedColumn

from afiblab.datasets.base import Dataset, Download
from afiblab.datasets.folders import CHECKSUMS, parse_checksums, sha256
from afiblab.datasets.transfer import TransferError, Transfers
from afiblab.errors import AfiblabError
from afiblab.files import remove


def fetch(name: str, dataset: Dataset, folder: Path, only: Collection[str] | None = None) -> None:
    """Downloads into `folder`. If that exists, it gains the files it lacks, and none of its own changes.

    With `only`, the files of other names are left out, unless they come in an archive.
    """
    if not dataset.has_files:
        return
    download = dataset.download()
    if download is None:
        raise AfiblabError(f"{name} cannot be downloaded: {dataset.how_to_get}, and put them in {folder}.")
    work = folder.with_name(f"{folder.name}.partial")
    try:
        folder.parent.mkdir(parents=True, exist_ok=True)
        was_there = folder.exists()
        with FileLock(folder.with_name(f".{folder.name}.lock")):
            if folder.exists() and not was_there and not lacks_signals(dataset, folder):
                return  # another process fetched it while we waited
            arrived = _get_files(name, download, work / "arriving", folder, only)
            _assemble(arrived, work / "ready")
            _move_in(work / "ready", folder)
            remove(work)
    except TransferError as error:
        if not any(path.is_file() for path in work.rglob("*")):
            remove(work)
        files = "its files" if download.listed else " and ".join(download.files)
        raise AfiblabError(
            f"cannot download {name} ({error}): try again, or get {files} from {_address(download)} "
            f"and put them, unzipped, in {folder}."
        ) from error
    except OSError as error:
        raise AfiblabError(f"{error.filename or folder}: cannot store {name}: {error.strerror}.") from error


def lacks_signals(dataset: Dataset, folder: Path) -> bool:
    """Whether `folder` was fetched with fewer files for each record than these options need. Asks no server.

    Records that are wholly absent do not count: their owner may have wanted only part of the set.
    """
    download, listing = dataset.download(), folder / CHECKSUMS
    if download is None or not download.listed or not listing.is_file():
        return False
    wanted = re.compile("|".join(download.files))
    paths = (folder / file for file in _listed(listing) if wanted.fullmatch(file))
    return any(not path.exists() and path.with_suffix(".hea").exists() for path in paths)


def _listed(listing: Path) -> dict[str, str]:
    return parse_checksums(listing.read_text("utf-8", errors="replace"))


def _address(download: Download) -> str:
    mirror = os.environ.get("AFIBLAB_MIRROR")
    return f"{mirror.rstrip('/')}/{download.address.partition('://')[2]}" if mirror else download.address


def _get_files(
    name: str, download: Download, arriving: Path, folder: Path, only: Collection[str] | None
) -> dict[str, Path]:
    """Where each checked file now lies, by its path at the publisher."""
    columns = (
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        DownloadColumn(),
        TransferSpeedColumn(),
    )
    arriving.mkdir(parents=True, exist_ok=True)
    with (
        requests.Session() as session,
        Progress(*columns, console=Console(stderr=True), transient=True) as bar,
    ):
        task = bar.add_task(name, total=None)
        transfers = Transfers(session, lambda done, size: bar.update(task, completed=done, total=size))
        wanted: dict[str, str | None] = dict.fromkeys(download.files)
        arrived = {}
        if download.listed:
            listing = arrived[CHECKSUMS] = arriving / CHECKSUMS
            remove(listing)  # nothing could vouch for a resumed one
            transfers.get(_address(download) + CHECKSUMS, listing)
            wanted = _choose(download.files, _listed(listing))
        needed = (file for file in wanted if only is None or file.endswith(".zip") or Path(file).name in only)
        missing = [file for file in needed if not (folder / file).exists()]
        for number, file in enumerate(missing, 1):
            bar.reset(task, description=f"{name} {number}/{len(missing)} {file}")
            arrived[file] = _inside(arriving, file)
            _get_checked(transfers, _address(download) + quote(file), arrived[file], wanted[file])
    return arrived


def _choose(patterns: tuple[str, ...], listed: dict[str, str]) -> dict[str, str | None]:
    chosen: dict[str, str | None] = {}
    for pattern in patterns:
        matches = {file: digest for file, digest in listed.items() if re.fullmatch(pattern, file)}
        if not matches:
            raise TransferError(f"{CHECKSUMS} does not list the set's files")
        chosen |= matches
    return chosen


def _get_checked(transfers: Transfers, address: str, path: Path, digest: str | None) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    if digest and path.exists() and sha256(path) == digest:
        return
    for _ in range(2):  # what was resumed may have been the damaged part
        transfers.get(address, path)
        if sha256(path) == digest if digest else (path.suffix != ".zip" or _is_sound_zip(path)):
            return
        path.unlink()
    raise TransferError(f"{path.name} fails its checksum")


def _is_sound_zip(path: Path) -> bool:
    try:
        with ZipFile(path) as archive:
            return archive.testzip() is None
    except (BadZipFile, zlib.error, EOFError, RuntimeError):
        return False


def _inside(root: Path, name: str) -> Path:
    as_windows = PureWindowsPath(name)  # which splits at both kinds of slash
    if as_windows.anchor or ".." in as_windows.parts:
        raise TransferError(f"the path {name!r} leads out of the set's folder")
    return root / name


def _assemble(arrived: dict[str, Path], ready: Path) -> None:
    remove(ready)
    ready.mkdir()
    # Archives go first: should one fail, the other files stay where the next attempt looks for them.
    for file in sorted(arrived, key=lambda file: not file.endswith(".zip")):
        if file.endswith(".zip"):
            _unzip(arrived[file], ready)
        else:
            _move_in(arrived[file], ready / file)


def _unzip(path: Path, root: Path) -> None:
    try:
        with ZipFile(path) as archive:
            names = [name for name in archive.namelist() if not name.startswith("__MACOSX/")]
            for name in names:
                _inside(root, name)
            if sum(member.file_size for member in archive.infolist()) > shutil.disk_usage(root).free:
                raise TransferError(f"there is no room on the disk to unzip {path.name}")
            in_own_folder = all(name.startswith(f"{path.stem}/") for name in names)
            archive.extractall(root if in_own_folder else root / path.stem, names)
    except (BadZipFile, zlib.error) as error:
        raise TransferError(f"{path.name} is not a sound zip file") from error


def _move_in(source: Path, target: Path) -> None:
    if not target.exists():
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.move(source, target)
    elif source.is_dir():
        for inner in source.iterdir():
            _move_in(inner, target / inner.name)
