"""The process of one DVC stage: it calls the lab's step, and connects the step's jobs to MLflow."""

from functools import partial
from pathlib import Path

from afiblab.engine.code_hashes import check_unchanged
from afiblab.engine.environment import prepare_process
from afiblab.engine.job_process import with_messages
from afiblab.engine.job_use import note_stage_finished
from afiblab.engine.jobs import planned_code, planned_stage, tracking
from afiblab.engine.lab import lab_module
from afiblab.files import read_json


def run_step(step: str, *words: str) -> int:
    """Calls the lab's `tasks.<step>.run`, and gives the exit status."""
    if step == "plan":
        return with_messages(lambda: lab_module("tasks.plan").run(*words))
    return with_messages(lambda: _run_stage(step, Path(words[0])))


def _run_stage(step: str, planned: Path) -> None:
    from pydantic import validate_call

    stage = read_json(planned)
    prepare_process(stage.get("portable", False))
    if "study" in stage:
        track_jobs(stage)
    planned_code.update(stage["code"])
    check_unchanged(planned_code)
    validate_call(lab_module(f"tasks.{step}").run)(**stage["arguments"])
    note_stage_finished()
    if "provenance" in stage:
        from afiblab.studies.provenance import record_provenance

        record_provenance(stage["study"], **stage["provenance"])


def track_jobs(stage: dict) -> None:
    """From now on, this process's jobs are those of `stage`, and are logged as they run."""
    from afiblab.services.forwarding import keep_forwarding
    from afiblab.services.run_facts import describe_stage

    planned_stage.update(stage)
    tracking.describe_stage, tracking.tick = partial(describe_stage, planned_stage), keep_forwarding
