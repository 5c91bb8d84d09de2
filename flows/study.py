"""Runs a study: its DVC stages as Prefect tasks, with independent ones side by side."""

import os
from pathlib import Path

from prefect import flow, task
from prefect.artifacts import create_table_artifact
from prefect.cache_policies import NO_CACHE
from prefect.context import TagsContext

from afiblab.errors import AfiblabError, unknown
from afiblab.evaluation.leaderboard import leaderboard
from afiblab.services.flow_steps import (
    CLOSING_STEPS,
    RETRIES,
    Phase,
    ResolvedStudy,
    Stage,
    available_workers,
    check_gpus,
    dvc_file,
    find_stale,
    follow_move,
    raw_data,
    recovering,
    restore_pretrained_weights,
    run_closing,
)
from tasks.stages import StudyGraph, resolve_study, study_stages

# All preparing ends before any training starts, so that bad data is found early.
_PREPARING = ("ingest", "prepare", "split")
_TRAINING = (
    "search_pretrain",
    "pretrain",
    "search",
    "search_answers",
    "cross_validate",
    "fit",
    "score_trained",
    "stress",
    "judge",
    "keep",
)

_planned: dict[str, set[str]] = {}  # the stages that `get_ready` found stale, until the flow takes them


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
    if only != []:
        with recovering(resolved.folder):
            _planned[study] = _find_stale(resolved, data, only)
    else:
        print(f"{study}: scoring, reporting and logging the published experiments", flush=True)


@flow(name="study", flow_run_name="{study}")
def run_study(study: str = "demo", data: Path | None = None, only: list[str] | None = None) -> Path:
    """Gives the folder of results. An empty `only` trains nothing, and sums up the published results."""
    resolved = check_study(study, data, only)
    follow_move()
    # A task with tags waits for the server's leave to start, at times for seconds.
    with recovering(resolved.folder), TagsContext():
        if only == []:
            _conclude(resolved, StudyGraph(resolved).closing_of_published())
        else:
            _run_stages(resolved, data, only)
    results = resolved.folder / "results"
    create_table_artifact(leaderboard(results).to_dict("records"), "leaderboard", f"Scores of {study}")
    return results


def _run_stages(study: ResolvedStudy, data: Path | None, only: list[str] | None) -> None:
    stale = _plan(study, data, only)
    study = resolve_study(study.name)
    graph = StudyGraph(study)
    wanted = graph.stages(only)
    if os.environ.get("MLFLOW_TRACKING_URI"):
        stale.add("track")  # DVC cannot see what a server holds; the stage itself logs nothing twice
    due = [stage for stage in wanted if stage.name in stale]
    print(f"{study.name}: {len(due)} of {len(wanted)} stages to run", flush=True)
    training = [stage.subject for stage in due if stage.step in ("pretrain", "fit")]
    check_gpus(
        study.settings.device, {study.models[name].cls.framework for name in training if name in study.models}
    )
    _run_phase(study, due, _PREPARING)
    _run_phase(study, restore_pretrained_weights(study.name, due) if only else due, _TRAINING)
    if only:
        _conclude(study, graph.closing_of_finished(stale - {stage.name for stage in wanted}))
    else:
        _run_phase(study, due, CLOSING_STEPS)


def _run_phase(study: ResolvedStudy, due: list[Stage], steps: tuple[str, ...]) -> None:
    """Pretrainings go first, since others wait for them. Then experiments finish one after another."""
    stages = [stage for stage in due if stage.step in steps]
    Phase(dvc_file(study.name)).run(sorted(stages, key=lambda stage: stage.about["kind"] != "pretraining"))


def _datasets(stages: list[Stage]) -> list[str]:
    return [stage.subject for stage in stages if stage.step == "ingest"]


@task(name="plan", cache_policy=NO_CACHE)
def _plan(study: ResolvedStudy, data: Path | None, only: list[str] | None) -> set[str]:
    return _planned.pop(study.name) if study.name in _planned else _find_stale(study, data, only)


def _find_stale(study: ResolvedStudy, data: Path | None, only: list[str] | None) -> set[str]:
    raw = raw_data.gather(study, _datasets(study_stages(study, only)), data)
    study = resolve_study(study.name)  # the files tell which readers a stage runs
    return find_stale(study.name, study_stages(study), raw, study.watched)


@task(name="conclude", cache_policy=NO_CACHE, **RETRIES)
def _conclude(study: ResolvedStudy, closing: list[Stage]) -> None:
    """Sums up the experiments that are finished."""
    for stage in run_closing(closing):
        finished, planned = stage.arguments["experiments"], study.settings.experiments
        print(f"  {stage.step:<16}done for {len(finished)} of {len(planned)} experiments", flush=True)
