"""Runs a study: its DVC stages as Prefect tasks, with independent ones side by side."""

import os
import time
from functools import partial
from pathlib import Path
from typing import Any

from prefect import flow, get_run_logger, task
from prefect.artifacts import create_table_artifact
from prefect.cache_policies import NO_CACHE
from prefect.futures import wait

from afiblab.errors import AfiblabError, unknown
from afiblab.leaderboard import leaderboard
from flows import raw_data
from flows.commands import dvc, run_module, stale_targets
from flows.cores import Cores
from tasks.jobs import JOBS, available_workers
from tasks.plan import dvc_file, write_arguments, write_dvc_file
from tasks.resolve import ResolvedStudy, resolve_study
from tasks.stages import Stage, study_stages

# All of the first phase ends before any training starts, so that bad data is found early.
_PHASES = (
    ("ingest", "prepare", "split"),
    ("pretrain", "search", "cross_validate", "fit", "stress"),
    ("evaluate", "report", "track"),
)
_WITH_JOBS = ("search", "cross_validate")


def check_study(study: str, data: Path | None, only: list[str] | None) -> ResolvedStudy:
    """Finds what can be found wrong without reading any data."""
    resolved = resolve_study(study)
    for name in only or ():
        if name not in resolved.settings.experiments:
            raise AfiblabError(f"--only: {unknown('experiment', name, resolved.settings.experiments)}")
    raw_data.find_sources(resolved, _datasets(study_stages(resolved, only)), data)
    available_workers()
    return resolved


@flow(name="study", flow_run_name="{study}")
def run_study(study: str = "demo", data: Path | None = None, only: list[str] | None = None) -> Path:
    """Gives the folder of results."""
    resolved = check_study(study, data, only)
    everything, wanted = study_stages(resolved), study_stages(resolved, only)
    stale = _plan(resolved, everything, raw_data.bring(resolved, _datasets(wanted), data))
    if os.environ.get("MLFLOW_TRACKING_URI"):
        stale.add("track")  # DVC cannot see what a server holds; the stage itself logs nothing twice
    due = [stage for stage in wanted if stage.name in stale]
    print(f"{study}: {len(due)} of {len(wanted)} stages to run", flush=True)

    cores = Cores(available_workers())
    for steps in _PHASES[:-1] if only else _PHASES:
        _run_phase(resolved, [stage for stage in due if stage.step in steps], cores)
    if only:
        _conclude_partly(resolved, stale - {stage.name for stage in wanted})

    results = resolved.folder / "results"
    create_table_artifact(leaderboard(results).to_dict("records"), "leaderboard", f"Scores of {study}")
    return results


def _datasets(stages: list[Stage]) -> list[str]:
    return [stage.subject for stage in stages if stage.step == "ingest"]


@task(name="plan", cache_policy=NO_CACHE)
def _plan(study: ResolvedStudy, stages: list[Stage], raw: list[Path]) -> set[str]:
    """Versions the raw data, and gives the stages that DVC finds stale, with all that follow from them."""
    write_dvc_file(study, stages)
    if raw:
        dvc("add", "add", *raw)
    dvc("plan", "repro", "--single-item", f"{dvc_file(study)}:plan")
    stale = stale_targets(dvc_file(study))
    for stage in stages:
        if any(other.name in stale and stage.needs(other) for other in stages):
            stale.add(stage.name)
    return stale


def _run_phase(study: ResolvedStudy, stages: list[Stage], cores: Cores) -> None:
    futures: dict[str, Any] = {}
    faults: list[AfiblabError] = []

    def reproduce(stage: Stage, rank: int) -> None:
        with cores.take(rank, stage.step in _WITH_JOBS) as workers:
            try:
                _reproduce(study, stage, workers)
            except AfiblabError as error:
                faults.append(error)
                cores.stop()
                raise

    # Single long fits go first, and short ones last, so that no core is left idle at the end.
    steps = [step for phase in _PHASES for step in phase]
    try:
        for rank, stage in enumerate(sorted(stages, key=lambda stage: steps.index(stage.step))):
            before = [futures[other.name] for other in stages if stage.needs(other)]
            as_task = task(
                partial(reproduce, stage, rank),
                name=stage.step,
                task_run_name=stage.name,
                cache_policy=NO_CACHE,
            )
            futures[stage.name] = as_task.submit(wait_for=before)
        wait(list(futures.values()))
    except BaseException:
        cores.stop()
        raise
    if faults:
        raise faults[0]
    for future in futures.values():
        future.result()


def _reproduce(study: ResolvedStudy, stage: Stage, workers: int) -> None:
    started, logger = time.monotonic(), get_run_logger()

    def show(text: str) -> None:
        logger.info(text)
        print(f"  {stage.step:<15}{stage.subject + ': ' if stage.subject else ''}{text}", flush=True)

    force = ["--force"] if stage.step == "track" else []
    target = f"{dvc_file(study)}:{stage.name}"
    lines = dvc(stage.name, "repro", "--single-item", *force, target, workers=workers, show=show)
    ran = any(line.startswith("Running stage") for line in lines)
    show(f"done in {time.monotonic() - started:.0f} s" if ran else "up to date")


@task(name="conclude", cache_policy=NO_CACHE)
def _conclude_partly(study: ResolvedStudy, stale: set[str]) -> None:
    """Sums up the experiments that are up to date. DVC's own closing stages need all of them."""
    closing = _PHASES[-1]
    fresh = [
        name
        for name in study.settings.experiments
        if not any(stage.name in stale for stage in study_stages(study, [name]) if stage.step not in closing)
    ]
    for stage in study_stages(study, fresh):
        if stage.step in closing:
            run_module(
                stage.name,
                ["tasks", stage.step, write_arguments(stage, JOBS / "partial")],
                show=lambda _: None,
            )
            print(f"  {stage.step:<15}done for {len(fresh)} of {len(study.settings.experiments)} experiments")
