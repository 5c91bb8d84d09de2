"""How far stages have come: on their pages in Prefect, and for the whole phase on the console."""

import time
from contextlib import suppress
from threading import Lock
from uuid import UUID

from prefect import get_client
from prefect.artifacts import create_progress_artifact, update_progress_artifact
from prefect.client.schemas.actions import ArtifactCreate
from prefect.runtime import flow_run, task_run

from afiblab.engine.progress import seconds_left_in, share_in, time_left
from afiblab.engine.stage import Stage
from afiblab.services.stage_links import link_file, read_link

_MANY_JOBS = {"cross_validate": 10, "search": 10, "search_pretrain": 10}  # against a stage of one fit
_ONE_JOB = dict.fromkeys(("pretrain", "fit", "judge"), 1)
_QUIET_S = 120

# The stages whose MLflow runs had not opened when they last looked, with their flow and task runs.
_unlinked: dict[str, tuple[str, str]] = {}


class StagePage:
    """Make and use it inside the stage's task. A page that cannot be written stops nothing."""

    def __init__(self, stage: Stage) -> None:
        self._name, self._bar = stage.name, None
        if stage.step in _MANY_JOBS | _ONE_JOB:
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
    """A rough guess at the time left, which takes every fit to be as long as those so far."""

    def __init__(self, stages: list[Stage]) -> None:
        self._weights = {stage.name: (_MANY_JOBS | _ONE_JOB).get(stage.step, 0.1) for stage in stages}
        self._shares = dict.fromkeys(self._weights, 0.0)
        self._began = self._last_line = time.monotonic()
        self._lock = Lock()

    def note(self, stage: Stage, line: str) -> str | None:
        """Takes a line of a stage's progress. Now and then it gives one for the whole phase."""
        with self._lock:
            if line == "up to date":
                self._weights[stage.name] = 0
            share = 1.0 if line.startswith(("done in", "up to date")) else share_in(line)
            self._shares[stage.name] = max(share or 0, self._shares[stage.name])
            reached = sum(weight * self._shares[name] for name, weight in self._weights.items())
            left, now = sum(self._weights.values()) - reached, time.monotonic()
            if now - self._last_line < _QUIET_S or not reached or left < 0.01 or len(self._shares) < 2:
                return None
            self._last_line, done = now, list(self._shares.values()).count(1)
            # Quick stages come first, so their pace alone would promise less than this stage still needs.
            left_s = max((now - self._began) * left / reached, seconds_left_in(line))
            return f"{done} of {len(self._shares)} stages; {time_left(left_s)}"
