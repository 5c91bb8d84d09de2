"""The lab's Prefect and MLflow servers, as child processes on loopback."""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import dataclass
from http.client import HTTPConnection, HTTPException
from pathlib import Path

from afiblab.engine.lab import JOBS, STORE
from afiblab.engine.processes import guarded
from afiblab.errors import AfiblabError
from afiblab.services.ports import claimed_port

HOST = "127.0.0.1"
MLFLOW_PORT, PREFECT_PORT = 5000, 4200  # of `afiblab ui`, where they are free
_START_LIMIT_S = 300
_IDLE_SERVICES = (
    "CANCELLATION_CLEANUP",
    "CLEANUP_RECONCILER",
    "FOREMAN",
    "LATE_RUNS",
    "PAUSE_EXPIRATIONS",
    "REPOSSESSOR",
)


@dataclass(frozen=True)
class Server:
    port: int
    process: subprocess.Popen[bytes]
    health: str
    log: Path

    @property
    def url(self) -> str:
        return f"http://{HOST}:{self.port}"

    def wait_until_ready(self) -> None:
        deadline = time.monotonic() + _START_LIMIT_S
        while self.process.poll() is None and time.monotonic() < deadline:
            connection = HTTPConnection(HOST, self.port, timeout=5)
            with suppress(OSError, HTTPException), closing(connection):
                connection.request("GET", self.health)
                if connection.getresponse().status == 200:
                    return
            time.sleep(0.2)
        raise AfiblabError(f"the server for {self.url} did not start. Its output is in {self.log}")


def configure_prefect() -> None:
    """Call before Prefect is imported. It keeps its files in the lab, and its logs off the console."""
    home = Path(".prefect").resolve()
    home.mkdir(exist_ok=True)
    os.environ.update(
        PREFECT_HOME=str(home),
        PREFECT_LOGGING_HANDLERS_CONSOLE_LEVEL="CRITICAL",
        PREFECT_LOGGING_INTERNAL_LEVEL="CRITICAL",
        PREFECT_SERVER_UI_STATIC_DIRECTORY=str(home / "ui"),
        PREFECT_SERVER_UI_SHOW_PROMOTIONAL_CONTENT="false",
        NO_PROXY=",".join(filter(None, [os.environ.get("NO_PROXY") or os.environ.get("no_proxy"), HOST])),
    )


@contextmanager
def prefect_server(port: int = 0, pages: bool = False, schedules: bool = False) -> Iterator[Server]:
    command = ["uvicorn", "--factory", "prefect.server.api.server:create_app", "--no-access-log"]
    settings = {f"PREFECT_SERVER_SERVICES_{service}_ENABLED": "false" for service in _IDLE_SERVICES} | {
        "PREFECT_SERVER_SERVICES_SCHEDULER_ENABLED": str(schedules),
        "PREFECT_SERVER_REGISTER_BLOCKS_ON_START": "false",  # none is used, and it takes seconds
        "PREFECT_SERVER_UI_ENABLED": str(pages),
        "PREFECT_LOGGING_HANDLERS_CONSOLE_LEVEL": "WARNING",
    }
    name = "schedule" if schedules else "prefect"
    with claimed_port(HOST, port) as port:
        settings["PREFECT_API_URL"] = f"http://{HOST}:{port}/api"
        settings["PREFECT_SERVER_API_CORS_ALLOWED_ORIGINS"] = f"http://{HOST}:{port}"
        with _serving(name, command, port, "/api/health", settings) as server:
            yield server


@contextmanager
def scheduling_server() -> Iterator[Callable[[], None]]:
    """A Prefect server that fires schedules, unless PREFECT_API_URL names one.

    Call the result to wait until it answers. If it has died, that starts it again.
    """
    configure_prefect()
    if os.environ.get("PREFECT_API_URL"):
        yield lambda: None
        return
    with ExitStack() as stack:
        server = stack.enter_context(prefect_server(schedules=True))
        os.environ["PREFECT_API_URL"], port = f"{server.url}/api", server.port

        def keep_up() -> None:
            nonlocal server
            if server.process.poll() is not None:
                stack.close()
                server = stack.enter_context(prefect_server(port, schedules=True))
            if server.port != port:
                raise AfiblabError(f"the Prefect server has ended, and its port {port} is now taken.")
            server.wait_until_ready()

        yield keep_up


@contextmanager
def mlflow_server(store: str, port: int = 0) -> Iterator[Server]:
    command = ["mlflow", "server", "--backend-store-uri", store, "--workers", "1", "--no-serve-artifacts"]
    command += ["--default-artifact-root", str(STORE.resolve() / "artifacts")]
    settings = {"MLFLOW_SERVER_ENABLE_JOB_EXECUTION": "false", "MLFLOW_ENABLE_AI_GATEWAY": "false"}
    with claimed_port(HOST, port) as port, _serving("mlflow", command, port, "/health", settings) as server:
        yield server


@contextmanager
def _serving(
    name: str, command: list[str], port: int, health: str, settings: dict[str, str]
) -> Iterator[Server]:
    log = JOBS / "logs" / f"{name}-server.log"
    log.parent.mkdir(parents=True, exist_ok=True)
    served = [
        sys.executable,
        "-P",
        "-m",
        "afiblab.engine.quick_start",
        *command,
        "--host",
        HOST,
        "--port",
        str(port),
    ]
    with (
        log.open("wb") as output,
        guarded(served, stdout=output, stderr=output, env=os.environ | settings) as process,
    ):
        yield Server(port, process, health, log)
