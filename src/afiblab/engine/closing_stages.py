"""Runs the stages that sum up a study without DVC, and logs to MLflow while the report is being drawn."""

import os
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from threading import Event

from afiblab.engine.dvc_calls import run_without_dvc
from afiblab.engine.lab import JOBS
from afiblab.engine.stage import Stage

_PENDING = "AFIBLAB_REPORT_PENDING"  # for the stage `track`: a file that exists until the report is done


def run_closing(stages: list[Stage]) -> Iterator[Stage]:
    """Gives each stage when it is done."""
    side_by_side = [stage.step for stage in stages[-2:]] == ["report", "track"]
    for stage in stages[:-2] if side_by_side else stages:
        run_without_dvc(stage)
        yield stage
    if side_by_side:
        yield from _side_by_side(*stages[-2:])


def _side_by_side(report: Stage, track: Stage) -> Iterator[Stage]:
    pending, given_up = JOBS.resolve() / "report_pending", Event()
    pending.parent.mkdir(parents=True, exist_ok=True)
    pending.touch()
    options = {"unwanted": given_up.is_set, "environment": os.environ | {_PENDING: str(pending)}}
    with ThreadPoolExecutor(1) as pool:
        tracking = pool.submit(run_without_dvc, track, **options)
        try:
            run_without_dvc(report)
            pending.unlink()  # only now, so that an earlier report is never logged in place of a failed one
            yield report
            tracking.result()
        finally:
            given_up.set()
    yield track


def report_is_pending() -> bool:
    """In the stage `track`: whether the report's files are still being written."""
    return _PENDING in os.environ and Path(os.environ[_PENDING]).exists()


def wait_for_report() -> None:
    while report_is_pending():
        time.sleep(0.1)
