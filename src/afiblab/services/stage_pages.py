"""How far stages have come: on their pages in Prefect, and for the whole phase on the console."""

import time
from contextlib import suppress
from statistics import median
from threading import Lock
from uuid import UUID

from prefect import get_client
from prefect.artifacts import create_progress_artifact, update_progress_artifact
from prefect.client.schemas.actions import ArtifactCreate
from prefect.runtime import flow_run, task_run

from afiblab.engine.progress import seconds_left_in, share_in, time_left
from afiblab.engine.stage import Stage
from afiblab.services.stage_links import link_file, read_link

# About how many fits' time each step with jobs takes.
_FITS = {
    "cross_validate": 10,
    "search": 10,
    "search_answers": 10,
    "search_pretrain": 10,
    "pretrain": 1,
    "fit": 1,
    "judge": 1,
}
_QUIET_S = 120

# The stages whose MLflow runs had not opened when they last looked, with their flow and task runs.
_unlinked: dict[str, tuple[str, str]] = {}


class StagePage:
    """Make and use it inside the stage's task. A page that cannot be written stops nothing."""

    def __init__(self, stage: Stage) -> None:
        self._name, self._bar = stage.name, None
        if stage.step in _FITS:
            link_file(stage.name).unlink(missing_ok=True)
            _unlinked[stage.name] = (flow_run.id, task_run.id)

    def show(self, line: str) -> None:
        with suppress(Exception):
            share = 1.0 if line.startswith("done in") and self._bar else share_in(line)
            about = f"{self._name}: {line}"
            if share is not None and self._bar:
                update_progress_artifact(self._bar, 100 * share, about)
            elif share is not None:
                self._bar = create_progress_artifact(100 * share, description=about)
            _link_runs()


def _link_runs() -> None:
    for stage in list(_unlinked):
        if (url := read_link(stage)) and (runs := _unlinked.pop(stage, None)):
            text = f"[{stage} in MLflow]({url})"
            link = {"type": "markdown", "data": text, "description": text}
            with get_client(sync_client=True) as client:
                client.create_artifact(
                    ArtifactCreate(**link, flow_run_id=UUID(runs[0]), task_run_id=UUID(runs[1]))
                )


class PhaseProgress:
    """A rough guess at the time left. Fits that wait are taken to be as long as the usual one so far."""

    def __init__(self, stages: list[Stage], at_once: int = 1) -> None:
        self._unfinished = {stage.name: stage for stage in stages}
        self._count, self._at_once = len(stages), at_once
        self._left_s: dict[str, float] = {}  # of each running stage, as it reports
        self._fit_s: dict[str, float] = {}  # for one fit of each stage that has begun
        self._last_line, self._lock = time.monotonic(), Lock()

    def note(self, stage: Stage, line: str) -> str | None:
        """Takes a line of a stage's progress. Now and then it gives one for the whole phase."""
        with self._lock:
            self._learn(stage, line)
            if time.monotonic() - self._last_line < _QUIET_S or self._count < 2:
                return None
            waiting = sum(
                _FITS.get(own.step, 0) for name, own in self._unfinished.items() if name not in self._left_s
            )
            running_s, usual_s = self._left_s.values(), median(self._fit_s.values() or [0])
            left_s = max((sum(running_s) + waiting * usual_s) / self._at_once, *running_s, 0)
            if not left_s:
                return None
            self._last_line = time.monotonic()
            unknown = ", and then those not yet timed" if waiting and not usual_s else ""
            return (
                f"{self._count - len(self._unfinished)} of {self._count} stages; {time_left(left_s)}{unknown}"
            )

    def _learn(self, stage: Stage, line: str) -> None:
        whole_s = 0.0
        if line.startswith(("done in", "up to date")):
            self._unfinished.pop(stage.name, None)
            self._left_s.pop(stage.name, None)
            whole_s = float(line.split()[2]) if line.startswith("done in") else 0.0
        elif left_s := seconds_left_in(line):
            self._left_s[stage.name] = left_s
            whole_s = left_s / max(1 - (share_in(line) or 0), 0.05)
        # A pretraining can take fifty times as long as a fit, and scoring answers next to nothing.
        if whole_s and stage.step in ("search", "search_answers", "cross_validate", "fit"):
            self._fit_s[stage.name] = whole_s / _FITS[stage.step]
