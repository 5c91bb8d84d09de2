"""What a command needs around a Prefect flow: a server to report to, and no runs left open on it."""

import os
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from afiblab.engine.disk import needing_space
from afiblab.engine.lab import lab_id, one_run_at_a_time
from afiblab.errors import AfiblabError, without_password
from afiblab.services.forwarding import running_a_study
from afiblab.services.servers import configure_prefect, prefect_server
from afiblab.settings import find_class


def run_now(first: str, flow: str, *arguments: Any) -> Any:
    """Both are import strings in the lab. `first` gets the arguments while the server starts."""
    with needing_space(), one_run_at_a_time(), flow_server() as wait_for_server:
        find_class(first, {}, "flow")(*arguments)
        wait_for_server()
        with sole_run():
            return find_class(flow, {}, "flow")(*arguments)


@contextmanager
def flow_server() -> Iterator[Callable[[], None]]:
    """Starts the lab's server, unless PREFECT_API_URL names one. Call the result to wait until it answers."""
    configure_prefect()
    with ExitStack() as stack:
        ready: Callable[[], None] = _check_given_server
        if not os.environ.get("PREFECT_API_URL"):
            server = stack.enter_context(prefect_server())
            os.environ["PREFECT_API_URL"] = f"{server.url}/api"
            ready = server.wait_until_ready
        stack.callback(deliver_events)
        yield ready


def _check_given_server() -> None:
    from prefect import get_client

    with get_client(sync_client=True) as client:
        if error := client.api_healthcheck():
            place = without_password(os.environ["PREFECT_API_URL"])
            raise AfiblabError(f"PREFECT_API_URL: no Prefect server answers at {place} ({error}).")


def deliver_events() -> None:
    """Prefect sends logs and task states from threads, which must end before the server does."""
    from prefect.events.worker import EventsWorker
    from prefect.logging.handlers import APILogWorker

    for worker in (APILogWorker, EventsWorker):
        worker.drain_all(timeout=30)


@contextmanager
def sole_run() -> Iterator[None]:
    """Holds the lab's lock, ends the runs that a killed holder left open, and marks new ones as the lab's."""
    from prefect import tags

    tag = f"lab:{lab_id()}"
    with one_run_at_a_time():
        _end_abandoned(tag)
        with tags(tag), running_a_study():
            yield


def _end_abandoned(tag: str) -> None:
    from prefect import get_client
    from prefect.client.schemas.filters import FlowRunFilter, TaskRunFilter
    from prefect.states import Crashed

    ours: dict[str, Any] = {"tags": {"all_": [tag]}}
    left: dict[str, Any] = {"state": {"type": {"any_": ["PENDING", "RUNNING", "SCHEDULED"]}}}
    why = "Its process was killed."
    with get_client(sync_client=True) as client:
        for run in client.read_task_runs(
            flow_run_filter=FlowRunFilter(**ours), task_run_filter=TaskRunFilter(**left)
        ):
            client.set_task_run_state(run.id, Crashed(message=why), force=True)
        for run in client.read_flow_runs(flow_run_filter=FlowRunFilter(**ours, **left)):
            client.set_flow_run_state(run.id, Crashed(message=why), force=True)
