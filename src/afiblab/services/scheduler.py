"""Serves a Prefect deployment: runs each flow run as it falls due, in a process of its own.

Prefect's own runner would work off every missed run, give up on a server that is down for a while, and
let its child live on when it is killed. Runs are kept apart by the lab's lock, which no crash can leave
taken, so the deployment needs no concurrency slot.
"""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Mapping
from contextlib import ExitStack, suppress
from datetime import UTC, datetime, timedelta
from typing import Any
from uuid import UUID

from prefect import get_client
from prefect.client.schemas.filters import DeploymentFilter
from prefect.context import TagsContext
from prefect.exceptions import ObjectNotFound
from prefect.flow_engine import run_flow
from prefect.schedules import Cron
from prefect.states import Cancelled, Crashed

from afiblab.engine.lab import lab_id, one_run_at_a_time
from afiblab.engine.processes import guarded
from afiblab.errors import AfiblabError, without_password
from afiblab.services.alerts import SEE_THE_LOG, alert, alerting_on_failure
from afiblab.services.flow_runs import sole_run

_POLL_S = 3
_LATE = timedelta(minutes=15)


def serve(
    flow: Any, parameters: Mapping[str, Any], cron: str, timezone: str, keep_server_up: Callable[[], None]
) -> None:
    """Until it is interrupted. The deployment is then paused."""
    try:
        schedule = Cron(cron, timezone=timezone)
    except ValueError as error:
        raise AfiblabError(f"--cron: Prefect cannot read {cron!r}.") from error
    name = f"{parameters['study']}-{lab_id()}"  # labs may share a server
    deployment = flow.to_deployment(
        name, schedule=schedule, parameters=dict(parameters), paused=False
    ).apply()
    place = without_password(os.environ["PREFECT_API_URL"])
    _say(f"serving {flow.name}/{name} at {place}")
    with get_client(sync_client=True) as client:
        try:
            with alerting_on_failure(parameters["study"], "The scheduler has stopped."):
                _poll(client, deployment, parameters["study"], keep_server_up)
        finally:
            with suppress(Exception):  # the server may be gone
                client.pause_deployment(deployment)
                _end_abandoned_runs()


def run_scheduled(flow: Any, run_id: UUID) -> None:
    """In the child process. It waits for a manual run to end, since the next chance may be a week away."""
    with ExitStack() as stack, get_client(sync_client=True) as client:
        if not _take_lock(stack):
            _say("waiting for another run in this lab")
            while not _take_lock(stack):
                time.sleep(1)
        stack.enter_context(sole_run())
        run = client.read_flow_run(run_id)
        if run.state.is_scheduled():
            # Only now, as `sole_run` takes every open run with its tag for an abandoned one.
            client.update_flow_run(run_id, tags=[*run.tags, *TagsContext.get().current_tags])
            run_flow(flow, client.read_flow_run(run_id))


def _take_lock(stack: ExitStack) -> bool:
    try:
        stack.enter_context(one_run_at_a_time())
    except AfiblabError:
        return False
    return True


def _poll(client: Any, deployment: UUID, study: str, keep_server_up: Callable[[], None]) -> None:
    failing_since, alerted, tidy = None, False, False
    while True:
        keep_server_up()
        try:
            if not client.read_deployments(deployment_filter=DeploymentFilter(id={"any_": [deployment]})):
                break
            tidy = tidy or _end_abandoned_runs()
            run = _newest_due(client, deployment, study)
            failing_since, alerted = None, False
            if run:
                tidy = False
                _run_in_child(client, run.id, study, keep_server_up)
                continue
        except Exception as error:  # the server or the network may recover
            if failing_since is None:
                failing_since = datetime.now(UTC)
                _say(f"cannot reach the schedule, and will keep trying: {type(error).__name__}")
            elif not alerted and datetime.now(UTC) - failing_since > _LATE:
                alerted = True
                alert("missed", study, "The Prefect server does not answer, so no run can start.")
        time.sleep(_POLL_S)
    raise AfiblabError("the deployment has been deleted from the Prefect server.")


def _end_abandoned_runs() -> bool:
    with suppress(AfiblabError), sole_run():
        return True
    return False


def _newest_due(client: Any, deployment: UUID, study: str) -> Any | None:
    """One run takes in all that is new, so those before it are cancelled."""
    count = 0
    while len(due := client.get_scheduled_flow_runs_for_deployments([deployment], datetime.now(UTC))) > 1:
        for missed in sorted(due, key=lambda run: run.next_scheduled_start_time)[:-1]:
            skipped = Cancelled(name="Skipped", message="A later run was due as well.")
            client.set_flow_run_state(missed.id, skipped, force=True)
            count += 1
    if due and (count or datetime.now(UTC) - due[0].next_scheduled_start_time > _LATE):
        when = f"{due[0].next_scheduled_start_time.astimezone(UTC):%Y-%m-%d %H:%M} UTC"
        alert("missed", study, f"The run that was due at {when} starts now. Earlier runs skipped: {count}.")
    return due[0] if due else None


def _run_in_child(client: Any, run_id: UUID, study: str, keep_server_up: Callable[[], None]) -> None:
    """A new process reads the lab's code and parameters anew, and gives its memory back."""
    _say("a run starts")
    with guarded([sys.executable, "-m", "afiblab", "schedule", "--flow-run", str(run_id)]) as child:
        while not (cancelled := _is_cancelled(client, run_id)) and child.poll() is None:
            with suppress(subprocess.TimeoutExpired):
                child.wait(_POLL_S)
            keep_server_up()
    if child.returncode and not cancelled:  # first, since the server may be what failed
        alert(
            "failed", study, f"The scheduled run {run_id} failed. The next run will try again. {SEE_THE_LOG}"
        )
    with suppress(ObjectNotFound):
        if cancelled:
            client.set_flow_run_state(run_id, Cancelled(), force=True)
        elif not client.read_flow_run(run_id).state.is_final():
            lost = Crashed(message=f"Its process ended with status {child.returncode}.")
            client.set_flow_run_state(run_id, lost, force=True)
        _say(f"the run has ended: {client.read_flow_run(run_id).state.name}")


def _is_cancelled(client: Any, run_id: UUID) -> bool:
    with suppress(Exception):  # a server that is down is no reason to stop training
        state = client.read_flow_run(run_id).state
        return state.is_cancelling() or state.is_cancelled()
    return False


def _say(text: str) -> None:
    print(f"{datetime.now().astimezone():%Y-%m-%d %H:%M:%S %Z}  {text}", flush=True)
