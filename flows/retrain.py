"""Brings a study up to date with its data, and lets each new model challenge its champion."""

from pathlib import Path

from prefect import flow, get_run_logger, task
from prefect.cache_policies import NO_CACHE

from afiblab.errors import AfiblabError
from afiblab.services.flow_steps import RETRIES, ResolvedStudy
from flows.study import check_study, run_study
from tasks import promote


def check_retraining(study: str, data: Path | None) -> ResolvedStudy:
    resolved = check_study(study, data, None)
    if not _with_champions(resolved):
        raise AfiblabError(
            f"{resolved.folder / 'params.yaml'}: no experiment has `split: stable`, which a champion needs."
        )
    return resolved


@flow(name="retrain", flow_run_name="retrain {study}")
def retrain(study: str = "demo", data: Path | None = None) -> None:
    """Trains on what is new, and promotes the models that beat their champions."""
    resolved = check_retraining(study, data)
    run_study(study, data)
    for experiment in _with_champions(resolved):
        _promote(resolved, experiment)


def _with_champions(study: ResolvedStudy) -> list[str]:
    experiments = study.settings.experiments.items()
    return [name for name, entry in experiments if entry.split == "stable" and not entry.trained]


@task(name="promote", task_run_name="promote-{experiment}", cache_policy=NO_CACHE, **RETRIES)
def _promote(study: ResolvedStudy, experiment: str) -> None:
    outcome = promote.run(study, experiment)
    get_run_logger().info(outcome)
    print(outcome, flush=True)
