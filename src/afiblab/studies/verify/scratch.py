"""A throwaway lab that sees the real one's code, settings and data, and none of its results or caches."""

import os
import pickle
import tempfile
from collections.abc import Iterator
from contextlib import chdir, contextmanager
from dataclasses import replace
from pathlib import Path

from afiblab.engine.dispatch import DASK_SCHEDULER
from afiblab.engine.dvc_calls import run_logged
from afiblab.engine.dvc_file import write_arguments
from afiblab.engine.jobs import Job, Work
from afiblab.engine.lab import JOBS
from afiblab.engine.stage import Stage
from afiblab.studies import raw_data
from afiblab.studies.resolve import RAW, ResolvedStudy

_MADE = ("work", "results", "finished", "dvc.lock", "dvc.yaml")  # in a study's folder
_STATE = ("data", "mlflow")  # in the lab's root, like all that is hidden


@contextmanager
def scratch_lab(study: ResolvedStudy, datasets: list[str], data: Path | None) -> Iterator[None]:
    """Call in the lab's root. The block runs in the scratch lab's."""
    lab, given = Path.cwd(), raw_data.find_sources(study, datasets, data)
    folders = {name: folder for name in datasets if (folder := study.files_of(name))}
    for name in (DASK_SCHEDULER, "MLFLOW_TRACKING_URI"):
        os.environ.pop(name, None)
    with tempfile.TemporaryDirectory(prefix="afiblab-verify-") as scratch, chdir(scratch):
        _link_all_but_state(lab, Path(), study.folder)
        RAW.mkdir(parents=True)
        sources = {folder: given.get(folder, lab / folder) for folder in folders.values()}
        for folder, source in sources.items():
            if source.is_dir():
                folder.parent.mkdir(parents=True, exist_ok=True)
                folder.symlink_to(source)
        raw_data.gather(study, [name for name, folder in folders.items() if not folder.exists()], None)
        yield


def _link_all_but_state(lab: Path, folder: Path, study: Path) -> None:
    for path in (folder / entry.name for entry in (lab / folder).iterdir()):
        if path.name.startswith(".") or str(path) in _STATE or (folder == study and path.name in _MADE):
            continue
        if study.is_relative_to(path):
            path.mkdir()
            _link_all_but_state(lab, path, study)
        else:
            path.symlink_to(lab / path)


def run_stage(stage: Stage) -> None:
    """Unless it has run."""
    if not all(path.exists() for path in stage.outs + stage.plain_outs):
        print(f"  running {stage.name}", flush=True)
        untracked = replace(stage, about={"portable": stage.about["portable"]})  # MLflow logs by study
        words: list[str | Path] = ["tasks", stage.step, write_arguments(untracked, JOBS / "planned")]
        run_logged(stage.name, words, show=lambda _: None)


def run_job(stage: Stage, key: str, work: Work) -> Path:
    """One of the stage's jobs, in a process of its own. Gives its folder."""
    job, file = Job(key, work, stage.code), JOBS / "sent" / key
    print(f"  running one fit of {stage.name}", flush=True)
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_bytes(pickle.dumps(job))
    portable = ["portable"] if stage.about["portable"] else []
    run_logged(stage.name, ["afiblab.engine.job_process", file, *portable], show=lambda _: None)
    return job.folder
