"""Keeps one forwarder running in a lab: the process that takes its jobs' events to MLflow.

A stage starts it. It outlives the study by a moment, so that it can mark what a kill left open. Whatever it
misses stays in `.jobs/` for the next one, which the next stage or `afiblab ui` starts.
"""

import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil
from filelock import FileLock, Timeout

from afiblab.engine.job_events import event_files, is_alive
from afiblab.engine.lab import JOBS
from afiblab.files import read_json, write_json

_FOLDER = JOBS / "forwarding"
WRITER_LOCK = _FOLDER / "writer.lock"  # SQLite takes one writer at a time
RUNS_OPEN = _FOLDER / "runs-open"  # there while MLflow may show one of the lab's runs as running
RUNNING_LOCK = _FOLDER / "forwarder.lock"
_OWNER = _FOLDER / "owner.json"  # the process that runs the study
_FORWARDER = "afiblab.services.forwarder"
_FINAL_WAIT_S = 20


@contextmanager
def running_a_study() -> Iterator[None]:
    """Runs stay open between the stages of this block. After it, MLflow shows how they ended."""
    _set_owner(psutil.Process())
    try:
        yield
    finally:
        _OWNER.unlink(missing_ok=True)
        _is_running(_FINAL_WAIT_S)


def keep_forwarding() -> None:
    """For a stage with jobs to call now and then. Training goes on whatever becomes of it."""
    with suppress(OSError, psutil.Error):
        if not _owner_lives():  # so this is a plain `dvc repro`
            stage = psutil.Process()
            callers = (one for one in stage.parents() if "dvc" in [Path(w).name for w in one.cmdline()[:4]])
            _set_owner(next(callers, stage))
        _start()


def catch_up() -> None:
    """Forwards, in the background, what an outage or a power cut left behind."""
    if _has_work():
        _start()


def _start() -> None:
    if not _is_running():
        (JOBS / "logs").mkdir(parents=True, exist_ok=True)
        with (JOBS / "logs/forwarder.log").open("wb") as log:
            # Through a shell that ends at once, so that it is no child of a job, and no part of its usage.
            command = ["sh", "-c", '"$@" &', "afiblab", sys.executable, "-P", "-m", _FORWARDER]
            subprocess.run(command, stdin=subprocess.DEVNULL, stdout=log, stderr=log, start_new_session=True)


def _is_running(wait_s: float = 0) -> bool:
    with suppress(Timeout), FileLock(RUNNING_LOCK, timeout=wait_s):
        return False
    return True


def _has_work() -> bool:
    return RUNS_OPEN.exists() or bool(event_files())


def _set_owner(process: psutil.Process) -> None:
    write_json(_OWNER, {"pid": process.pid, "started": process.create_time()})


def _owner_lives() -> bool:
    with suppress(OSError, ValueError, psutil.Error):
        owner = read_json(_OWNER)
        process = psutil.Process(owner["pid"])
        # Process ids are reused, and the clock may be adjusted.
        return abs(process.create_time() - owner["started"]) < 5 and process.status() != psutil.STATUS_ZOMBIE
    return False


def study_goes_on() -> bool:
    try:
        return _owner_lives() or any(map(is_alive, event_files()))
    except FileNotFoundError:  # the track stage has just taken it
        return True
