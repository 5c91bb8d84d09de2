"""Turns jobs' events into runs, as they come.

A file of events is deleted once MLflow has its end. Sending one again changes nothing, so a forwarder that
was killed, or could not reach MLflow, needs no record of how far it had come.
"""

import io
import traceback
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML

from afiblab.engine import job_events
from afiblab.engine.job_events import FAILED, FINISHED, KILLED
from afiblab.engine.lab import JOBS, lab_id
from afiblab.files import replacing
from afiblab.services.forwarding import RUNS_OPEN
from afiblab.services.job_runs import JobRun, is_trial, place_of, read_work, run_name
from afiblab.services.stage_links import link_file
from afiblab.services.study_runs import NOTE, PARENT, RUNNING, StudyRuns, last_end, to_ms

_FITTING_STEPS = ("cross_validate", "fit", "pretrain")
_CUT_SHORT = "The study stopped before this was finished. Run it again, and it goes on."


@dataclass
class _Attempt:
    """One file of events."""

    start: dict[str, Any]
    runs: StudyRuns
    job_run: JobRun | None  # the scoring of answers has none, nor has work that MLflow holds already
    offset: int = 0
    last_time: float = 0


class LiveRuns:
    """Call its methods with the writer's lock held."""

    def __init__(self) -> None:
        self._attempts: dict[Path, _Attempt] = {}
        self._studies: dict[str, StudyRuns] = {}

    def forward(self, client: Any) -> None:
        from mlflow.exceptions import MlflowException

        for path in job_events.event_files():
            try:
                self._forward_file(client, path)
            except (MlflowException, LookupError, ValueError, FileNotFoundError) as error:
                if isinstance(error, MlflowException) and error.get_http_status_code() not in (400, 404):
                    raise
                # Its run was deleted, or the file is damaged. The track stage logs the work all the same.
                traceback.print_exc()
                self._attempts.pop(path, None)
                path.replace(path.with_name(f"unsent-{path.name}"))

    def close_open_runs(self, client: Any) -> None:
        """Once the study has stopped, marks the experiments and searches that it left unfinished."""
        ids = [experiment.experiment_id for experiment in client.search_experiments()]
        left = client.search_runs(ids, f"tags.lab = '{lab_id()}' and attributes.status = '{RUNNING}'")
        for run in left:
            runs = self._study(client, run.data.tags["study"])
            below = runs.find(root=run.info.run_id) or runs.search(f"tags.{PARENT} = '{run.info.run_id}'")
            # A trial that diverged has done its work.
            failed = [one for one in below if one.info.status == FAILED and "work" not in one.data.tags]
            error = f"{failed[0].info.run_name}: {failed[0].data.tags.get('error')}" if failed else _CUT_SHORT
            runs.end(run, FAILED if failed else KILLED, last_end(below), error)
        RUNS_OPEN.unlink(missing_ok=True)

    def _study(self, client: Any, name: str) -> StudyRuns:
        if name not in self._studies:
            self._studies[name] = StudyRuns(client, name)
        return self._studies[name]

    def _forward_file(self, client: Any, path: Path) -> None:
        alive = job_events.is_alive(path)  # before the reading, or an end written in between would be lost
        attempt = self._attempts.get(path)
        events, offset = job_events.read_events(path, attempt.offset if attempt else 0)
        if not attempt:
            start = events[0]
            if start["format"] > job_events.FORMAT:
                raise ValueError(f"{path} is of a newer afiblab")
            runs = self._study(client, start["study"])
            attempt = self._attempts[path] = _Attempt(start, runs, _open_job(runs, start))
        if attempt.job_run:
            attempt.job_run.log_events(events)
        attempt.offset, attempt.last_time = offset, events[-1]["time"] if events else attempt.last_time
        end = next((event for event in events if event["event"] == "end"), None)
        if end or not alive:
            _end_job(attempt, end or {"status": KILLED})
            path.unlink()
            del self._attempts[path]


def _open_job(runs: StudyRuns, start: dict[str, Any]) -> JobRun | None:
    job = start["name"] + start["suffix"]
    if not is_trial(job) and start["step"] not in _FITTING_STEPS:
        for root in runs.open_roots(start["kind"], start["subject"])[:1]:
            _reopen_root(runs, root, start["stage"])
        return None
    earlier = runs.find(job_key=start["key"], subject=start["subject"], lab=runs.lab)
    if earlier and "work" in earlier[0].data.tags:
        return None
    root = _open_root(runs, start, job)
    place = place_of(runs, root, job, start["tags"], start["time"])
    if is_trial(job):
        runs.reopen(runs.client.get_run(place[PARENT]))
    else:  # the fits wait for the searches
        query = (
            f"tags.root = '{place['root']}' and tags.kind = 'search' and attributes.status != '{FINISHED}'"
        )
        for search in runs.search(query):
            finish_search(runs, search)
    if earlier:
        run = earlier[0]
        runs.reopen(run)
        runs.tag(run.info.run_id, place)
    else:
        tags = start["tags"] | place | {"job_key": start["key"]}
        run = runs.create(run_name(start["subject"], job), tags, start["time"])
    runs.name_datasets(run.info.run_id, start["datasets"])
    return JobRun(runs, run)


def finish_search(runs: StudyRuns, search: Any) -> None:
    runs.untag(search, "error")
    runs.end(search, FINISHED, last_end(runs.search(f"tags.{PARENT} = '{search.info.run_id}'")))


def _open_root(runs: StudyRuns, start: dict[str, Any], job: str) -> Any:
    """The newest unfinished one, unless it has this job with other inputs: then it is of other work."""
    unfinished = runs.open_roots(start["kind"], start["subject"])
    root = unfinished[0] if unfinished and "fingerprint" not in unfinished[0].data.tags else None
    same_job = runs.find(root=root.info.run_id, job=job) if root else []
    if not root or any(run.data.tags.get("job_key") != start["key"] for run in same_job):
        own = {"kind": start["kind"], NOTE: _describe(start["entry"])}
        root = runs.create(start["subject"], start["tags"] | own, start["time"])
        runs.name_datasets(root.info.run_id, start["datasets"])
    runs.supersede(unfinished, root)
    _reopen_root(runs, root, start["stage"])
    return root


def _reopen_root(runs: StudyRuns, root: Any, stage: str) -> None:
    runs.reopen(root)
    with replacing(link_file(stage)) as scratch:
        scratch.write_text(runs.page(root.info.run_id))


def _describe(entry: dict[str, Any]) -> str:
    """The entry as a description. It is not logged as parameters yet, which MLflow never lets change."""
    text = io.StringIO()
    YAML().dump(entry, text)
    block = "".join(f"    {line}\n" for line in text.getvalue().splitlines())
    return f"Its curves are in the runs under it. Its scores come at the study's end.\n\n{block}"


def _end_job(attempt: _Attempt, end: dict[str, Any]) -> None:
    start, runs, job_run, end_ms = attempt.start, attempt.runs, attempt.job_run, to_ms(attempt.last_time)
    folder = JOBS / "done" / start["key"]
    if job_run and end["status"] != FAILED and folder.exists():
        job_run.complete(read_work(start["name"] + start["suffix"], folder), end_ms)
    elif job_run:
        if "traceback" in end:
            runs.client.log_text(job_run.id, end["traceback"], "error.txt")
        runs.end(job_run.run, end["status"], end_ms, end.get("error", ""))
    elif end["status"] == FAILED:
        for root in runs.open_roots(start["kind"], start["subject"])[:1]:
            runs.end(root, FAILED, end_ms, f"{start['step']} {start['name']}: {end['error']}")
