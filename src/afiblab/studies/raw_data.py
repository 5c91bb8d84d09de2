"""Brings each set's files into the lab's data/raw, where DVC versions them."""

import os
import shutil
from datetime import datetime
from pathlib import Path

from afiblab.errors import AfiblabError
from afiblab.files import replacing
from afiblab.studies.resolve import ResolvedStudy

_DISPLACED = Path("data/displaced")


def find_sources(study: ResolvedStudy, datasets: list[str], data: Path | None) -> dict[Path, Path]:
    """For each folder of data/raw that `data` supplies, the user's folder."""
    if data is None:
        return {}
    if not data.is_dir():
        raise AfiblabError(f"--data {data}: no such folder.")
    sources, missing = {}, []
    for name in datasets:
        if (folder := study.files_of(name)) is None:
            continue
        if (source := data / folder.name).is_dir():
            sources[folder] = source
        elif study.datasets[name].name != "cohort" or not folder.is_dir():
            raise AfiblabError(f"the data set {name} is missing: there is no folder {source}.")
        else:
            missing.append(source)
    if missing and not sources:  # as on a share that is not mounted
        raise AfiblabError(f"there is no folder {missing[0]}. To use the lab's own copy, drop --data.")
    return sources


def copy_given(study: ResolvedStudy, datasets: list[str], data: Path | None) -> list[Path]:
    """Gives the folders in data/raw that now match those in `data`."""
    sources = find_sources(study, datasets, data)
    for copy, source in sources.items():
        _mirror(source, copy)
    return list(sources)


def gather(study: ResolvedStudy, datasets: list[str], data: Path | None) -> list[Path]:
    """Gives the folders in data/raw that these sets are read from."""
    from afiblab.datasets.download import fetch, lacks_signals

    given = copy_given(study, datasets, data)
    folders = {name: folder for name in datasets if (folder := study.files_of(name))}
    for name, folder in folders.items():
        dataset = study.datasets[name].create()
        if folder.exists():
            if data and folder not in given:
                print(f"{name} is not in {data}, so the lab's own copy in {folder} is used.", flush=True)
            if folder in given or not lacks_signals(dataset, folder):
                continue
        elif folder.with_suffix(".dvc").exists() and not dataset.download():
            raise AfiblabError(f"{folder} is versioned but not here. Run `dvc pull`, or give --data.")
        fetch(name, dataset, folder)
    return list(dict.fromkeys(folders.values()))


def _mirror(source: Path, folder: Path) -> None:
    """A copy, not a link: DVC must never be able to change the user's own files."""
    if source.resolve() == folder.resolve():
        return
    wanted = _files(source)
    if not wanted:
        raise AfiblabError(f"{source}: the folder is empty.")
    if not folder.exists():
        _copy_whole(source, folder, wanted)
        return
    present = _files(folder)
    for name, stamp in present.items():
        if wanted.get(name) != stamp:
            _displace(folder, name)
    for name, stamp in wanted.items():
        if present.get(name) != stamp:
            with replacing(folder / name) as scratch:
                shutil.copy2(source / name, scratch)
                scratch.chmod(0o644)


def _copy_whole(source: Path, folder: Path, files: dict[Path, tuple[int, int]]) -> None:
    """One rename for the whole folder, as thousands of small files would take seconds."""
    with replacing(folder) as scratch:
        for inner in {name.parent for name in files}:
            (scratch / inner).mkdir(parents=True, exist_ok=True)
        for name, (_, modified) in files.items():
            os.utime(shutil.copyfile(source / name, scratch / name), ns=(modified, modified))


def _displace(folder: Path, name: Path) -> None:
    """DVC has a copy of all but what was put here since it last looked."""
    file, record = folder / name, folder.with_suffix(".dvc")
    if record.exists() and file.stat().st_ctime_ns <= record.stat().st_mtime_ns:
        file.unlink()
        return
    kept = _DISPLACED / f"{datetime.now():%Y-%m-%d-%H%M%S}" / folder.name / name
    kept.parent.mkdir(parents=True, exist_ok=True)
    shutil.move(file, kept)
    print(f"{file} was not versioned, and differs from --data. It is kept as {kept}", flush=True)


def _files(folder: Path) -> dict[Path, tuple[int, int]]:
    """The size and modification time of each file that is not hidden, also behind links."""
    files: dict[Path, tuple[int, int]] = {}
    for path in folder.iterdir() if folder.is_dir() else ():
        if path.name.startswith("."):
            continue
        if path.is_dir():
            files |= {path.name / inner: stamp for inner, stamp in _files(path).items()}
        else:
            status = path.stat()
            files[Path(path.name)] = (status.st_size, status.st_mtime_ns)
    return files
