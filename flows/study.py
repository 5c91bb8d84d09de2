"""Runs a study: its DVC stages as Prefect tasks, with independent ones side by side."""

import os
from pathlib import Path

from prefect import flow, task
from prefect.artifacts import create_table_artifact
from prefect.cache_policies import NO_CACHE
from prefect.context import TagsContext

from afiblab.engine.dvc_calls import dvc, run_logged, stale_targets
from afiblab.engine.dvc_file import dvc_file, write_arguments, write_dvc_file
from afiblab.engine.lab import JOBS
from afiblab.engine.local_workers import available_workers
from afiblab.engine.recovery import recovering
from afiblab.engine.stage import Stage
from afiblab.errors import AfiblabError, unknown
from afiblab.evaluation.leaderboard import leaderboard
from afiblab.pipeline import raw_data
from afiblab.pipeline.resolve import ResolvedStudy
from afiblab.services.stage_tasks import Phase
from afiblab.services.store_upkeep import follow_move
from tasks.stages import resolve_study, study_stages

# All of the first phase ends before any training starts, so that bad data is found early.
# Within a phase, what others wait for goes first.
_PHASES = (
    ("ingest", "prepare", "split"),
    ("pretrain", "search", "cross_validate", "fit", "stress"),
    ("evaluate", "report", "track"),
)


def check_study(study: str, data: Path | None, only: list[str] | None) -> ResolvedStudy:
    """Finds what can be found wrong without reading any data."""
    resolved = resolve_study(study)
    for name in only or ():
        if name not in resolved.settings.experiments:
            raise AfiblabError(f"--only: {unknown('experiment', name, resolved.settings.experiments)}")
    raw_data.find_sources(resolved, _datasets(study_stages(resolved, only)), data)
    available_workers()
    return resolved


def get_ready(study: str, data: Path | None, only: list[str] | None) -> None:
    """The part of `run_study` that can be done while Prefect's server starts."""
    resolved = check_study(study, data, only)
    with recovering(resolved.folder):
        raw_data.copy_given(resolved, _datasets(study_stages(resolved, only)), data)


@flow(name="study", flow_run_name="{study}")
def run_study(study: str = "demo", data: Path | None = None, only: list[str] | None = None) -> Path:
    """Gives the folder of results."""
    resolved = check_study(study, data, only)
    follow_move()
    # A task with tags waits for the server's leave to start, at times for seconds.
    with recovering(resolved.folder), TagsContext():
        _run_stages(resolved, data, only)
    results = resolved.folder / "results"
    create_table_artifact(leaderboard(results).to_dict("records"), "leaderboard", f"Scores of {study}")
    return results


def _run_stages(study: ResolvedStudy, data: Path | None, only: list[str] | None) -> None:
    everything, wanted = study_stages(study), study_stages(study, only)
    stale = _plan(study, everything, raw_data.gather(study, _datasets(wanted), data))
    if os.environ.get("MLFLOW_TRACKING_URI"):
        stale.add("track")  # DVC cannot see what a server holds; the stage itself logs nothing twice
    due = [stage for stage in wanted if stage.name in stale]
    print(f"{study.name}: {len(due)} of {len(wanted)} stages to run", flush=True)
    for steps in _PHASES[:-1] if only else _PHASES:
        Phase(dvc_file(study.name)).run([stage for step in steps for stage in due if stage.step == step])
    if only:
        _conclude_partly(study, stale - {stage.name for stage in wanted})


def _datasets(stages: list[Stage]) -> list[str]:
    return [stage.subject for stage in stages if stage.step == "ingest"]


@task(name="plan", cache_policy=NO_CACHE)
def _plan(study: ResolvedStudy, stages: list[Stage], raw: list[Path]) -> set[str]:
    """Versions the raw data, and gives the stages that DVC finds stale, with all that follow from them."""
    write_dvc_file(study.name, stages)
    if raw:
        dvc("add", "add", "--no-relink", *raw)  # relinking removes each file for a moment
    dvc("plan", "repro", "--single-item", f"{dvc_file(study.name)}:plan")
    stale = stale_targets(dvc_file(study.name))
    for stage in stages:
        if any(other.name in stale and stage.needs(other) for other in stages):
            stale.add(stage.name)
    return stale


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
            run_logged(
                stage.name,
                ["tasks", stage.step, write_arguments(stage, JOBS / "partial")],
                show=lambda _: None,
            )
            print(f"  {stage.step:<15}done for {len(fresh)} of {len(study.settings.experiments)} experiments")
