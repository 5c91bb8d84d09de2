"""What a lab's disk holds, and which of it no study needs."""

import os
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from filelock import FileLock, Timeout
from ruamel.yaml import YAML, YAMLError

from afiblab.engine.dvc_calls import dvc
from afiblab.engine.dvc_file import dvc_file
from afiblab.engine.job_events import event_files
from afiblab.engine.job_use import job_uses
from afiblab.engine.jobs import checksum_file
from afiblab.engine.lab import JOBS, STORE, study_folder, study_names
from afiblab.errors import AfiblabError
from afiblab.files import SCRATCH, remove

_DONE, _CHECKPOINTS = JOBS / "done", JOBS / "checkpoints"
_ENCODED = (JOBS / "mapped", JOBS / "mapped_portably")


@dataclass(frozen=True)
class Unneeded:
    paths: list[Path]
    doubtful: list[Path]  # jobs that no stage has recorded, and that an unfinished study may need
    unfinished: list[str]  # those studies


def describe_folders() -> dict[Path, str]:
    """What each of the lab's large folders holds."""
    studies = {
        study_folder(study) / part: f"{study}: {held}"
        for study in _begun_studies()
        for part, held in (
            ("work", "stages' outputs"),
            ("results", "results"),
            ("finished", "published results"),
        )
    }
    folders = {
        Path("data"): "recordings",
        Path(".dvc/cache"): "every version of data and outputs",
        **studies,
        STORE: "MLflow's runs and models",
        Path(".prefect"): "Prefect's runs",
        _DONE: "finished jobs",
        _CHECKPOINTS: "unfinished jobs",
        **dict.fromkeys(_ENCODED, "encoded windows"),
        JOBS / "logs": "logs",
    }
    return {folder: held for folder, held in folders.items() if folder.is_dir()}


def bytes_in(paths: Iterable[Path]) -> int:
    files = (Path(top, name) for path in paths for top, _, names in os.walk(path) for name in names)
    total = 0
    for file in files:
        with suppress(FileNotFoundError):
            total += file.lstat().st_size
    return total


def find_unneeded() -> Unneeded:
    """Call with the lab's lock held."""
    needed = {path.stem.partition("-")[2] for path in event_files()}  # MLflow has yet to read these
    recorded, interrupted = set[str](), (JOBS / "unfinished").exists()
    uses = list(job_uses())
    stages = {study: _stage_names(study) for study in {study for study, _, _ in uses}}
    for study, stage, use in uses:
        recorded.update(use.needed, use.outdated)
        interrupted |= not use.finished
        if not use.finished or (names := stages[study]) is None or stage in names:
            needed.update(use.needed)
    jobs = [*_DONE.glob("[!.]*"), *_CHECKPOINTS.glob("[!.]*")]
    spare = [job for job in jobs if job.name not in needed]
    unrecorded = [job for job in spare if job.name not in recorded]
    unfinished = [study for study in _begun_studies() if unrecorded and not _is_up_to_date(study)]
    unclaimed = unrecorded if unfinished else []
    encoded = [] if interrupted or unfinished else [folder for folder in _ENCODED if folder.exists()]
    return Unneeded(sorted({*spare} - {*unclaimed}) + encoded, unclaimed, unfinished)


def free_space(paths: Iterable[Path]) -> None:
    """A job is trusted by its folder's name, so it loses the name before any of its files."""
    for path in paths:
        with suppress(Timeout), FileLock(JOBS / "locks" / path.name).acquire(blocking=False):
            remove(leftover := path.with_name(SCRATCH.replace("*", "freed")))
            remove(path.rename(leftover))
            remove(JOBS / "sent" / path.name)
            remove(checksum_file(path.name))
            remove(JOBS / "logs" / f"job-{path.name}.log")


def _begun_studies() -> list[str]:
    return [study for study in study_names() if (study_folder(study) / "work").exists()]


def _stage_names(study: str) -> set[str] | None:
    """None where they cannot be determined."""
    try:
        return set(YAML(typ="safe").load(dvc_file(study))["stages"])
    except AfiblabError:  # the study is gone
        return set()
    except (OSError, YAMLError, KeyError, TypeError):
        return None


def _is_up_to_date(study: str) -> bool:
    try:
        return "{}" in dvc("status", "status", "--json", dvc_file(study))
    except AfiblabError:
        return False
