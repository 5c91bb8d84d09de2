"""Brings each set's files into the lab's data/raw, where DVC versions them."""

import os
import shutil
from dataclasses import replace
from datetime import datetime
from pathlib import Path

from afiblab.datasets import DATASETS
from afiblab.errors import AfiblabError
from afiblab.files import remove, replacing
from afiblab.settings import find_class
from afiblab.studies.resolve import ResolvedStudy

_DISPLACED, _DOWNLOADS = Path("data/displaced"), Path("data/downloads")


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
    """Gives the folders in data/raw that now match those in `data`, or their listed records."""
    sources = find_sources(study, datasets, data)
    names = {study.files_of(name): name for name in datasets}
    for copy, source in sources.items():
        if source.resolve() != copy.resolve():
            _mirror(_wanted_files(study, names[copy], source), copy)
    return list(sources)


def gather(study: ResolvedStudy, datasets: list[str], data: Path | None) -> list[Path]:
    """Gives the folders in data/raw that these sets are read from."""
    from afiblab.datasets.download import fetch, lacks_signals

    given = copy_given(study, datasets, data)
    folders = {name: folder for name in datasets if (folder := study.files_of(name))}
    for name, folder in folders.items():
        dataset, records = study.datasets[name].create(), study.records_of(name)
        if folder.exists():
            if data and folder not in given:
                print(f"{name} is not in {data}, so the lab's own copy in {folder} is used.", flush=True)
            if folder in given or records or not lacks_signals(dataset, folder):
                continue
        elif folder.with_suffix(".dvc").exists() and not dataset.download():
            raise AfiblabError(f"{folder} is versioned but not here. Run `dvc pull`, or give --data.")
        if records and dataset.download():
            # The list serves every study, so it may hold waveforms that this one does not read.
            source = find_class(folder.name, DATASETS, "source")() if folder.name in DATASETS else dataset
            whole = replace(source, signals=True) if "signals" in vars(source) else source
            fetch(name, whole, download := _DOWNLOADS / folder.name, records.file_names())
            _mirror(_wanted_files(study, name, download), folder)
            remove(download)
        else:
            fetch(name, dataset, folder)
    return list(dict.fromkeys(folders.values()))


def _wanted_files(study: ResolvedStudy, dataset: str, source: Path) -> dict[Path, Path]:
    """Where each file lies, by its path in the lab's copy."""
    if records := study.records_of(dataset):
        return records.locate(study.datasets[dataset].create(), source)
    if not (files := _files(source)):
        raise AfiblabError(f"{source}: the folder is empty.")
    return {name: source / name for name in files}


def _mirror(wanted: dict[Path, Path], folder: Path) -> None:
    """A copy, not a link: DVC must never be able to change the user's own files."""
    if not folder.exists():
        _copy_whole(wanted, folder)
        return
    present, stamps = _files(folder), {name: _stamp(path) for name, path in wanted.items()}
    for name, stamp in present.items():
        if stamps.get(name) != stamp:
            _displace(folder, name)
    for name, stamp in stamps.items():
        if present.get(name) != stamp:
            with replacing(folder / name) as scratch:
                shutil.copy2(wanted[name], scratch)
                scratch.chmod(0o644)


def _copy_whole(wanted: dict[Path, Path], folder: Path) -> None:
    """One rename for the whole folder, as thousands of small files would take seconds."""
    with replacing(folder) as scratch:
        for inner in {name.parent for name in wanted}:
            (scratch / inner).mkdir(parents=True, exist_ok=True)
        for name, path in wanted.items():
            os.utime(shutil.copyfile(path, scratch / name), ns=(path.stat().st_mtime_ns,) * 2)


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
            files[Path(path.name)] = _stamp(path)
    return files


def _stamp(path: Path) -> tuple[int, int]:
    status = path.stat()
    return status.st_size, status.st_mtime_ns
