"""What happens in a job, as lines of JSON in a file for each attempt at it. `services` takes them to MLflow.

Each line has `event` and `time`. The first is `start`, with the format, the job's key, its name and its
stage. Then come `epoch` and `usage`, and last `end`, with a status. A job locks its file while it lives,
so an unlocked file without an end is that of a job that was killed.
"""

import fcntl
import json
import os
import time
import traceback
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

from afiblab.engine.lab import JOBS
from afiblab.engine.ticking import ticking
from afiblab.engine.usage import UsageMeter
from afiblab.errors import AfiblabError
from afiblab.files import replacing

FORMAT = 1
EVENTS = JOBS / "events"
FINISHED, FAILED, KILLED = "FINISHED", "FAILED", "KILLED"
_OPEN_FILE = "AFIBLAB_JOB_EVENTS"  # in the environment, so that a job's process on a GPU finds it too
_USAGE_EVERY_S = 10

_meter = UsageMeter()


@contextmanager
def recording_events(key: str, label: Mapping[str, Any]) -> Iterator[None]:
    """Around a job's work. Without a label it is no job of a stage, and nothing is recorded."""
    if not label:
        yield
        return
    path = EVENTS / f"{time.time_ns()}-{key}.jsonl"
    with ExitStack() as stack:
        with replacing(path) as scratch:  # so that no reader finds it unlocked or empty
            file = stack.enter_context(scratch.open("w", encoding="utf-8"))
            fcntl.flock(file, fcntl.LOCK_EX)
            print(_line("start", format=FORMAT, key=key, **label), end="", file=file, flush=True)
        os.environ[_OPEN_FILE] = str(path.resolve())
        stack.callback(os.environ.pop, _OPEN_FILE)
        _meter.restart()
        ending = {"status": KILLED}
        try:
            with ticking(_record_usage, _USAGE_EVERY_S):
                yield
            ending = {"status": FINISHED}
        except Exception as error:
            cause = str(error) if isinstance(error, AfiblabError) else f"{type(error).__name__}: {error}"
            ending = {"status": FAILED, "error": cause, "traceback": traceback.format_exc()}
            raise
        finally:
            _record_usage()
            record_event("end", **ending)


def record_event(event: str, **content: Any) -> None:
    if path := os.environ.get(_OPEN_FILE):
        # A log that cannot be written is no reason to lose a fit.
        with suppress(OSError), Path(path).open("a", encoding="utf-8") as file:
            file.write(_line(event, **content))


def watch_gpu(uuid: str) -> None:
    """From now on, the running job's usage includes this GPU's."""
    _meter.gpu = uuid


def event_files() -> list[Path]:
    """Oldest first."""
    return sorted(EVENTS.glob("[0-9]*.jsonl"))


def read_events(path: Path, offset: int = 0) -> tuple[list[dict[str, Any]], int]:
    """The whole lines after `offset`, and the offset after them. What a power cut tore is passed over."""
    with path.open("rb") as file:
        file.seek(offset)
        whole = file.read().rpartition(b"\n")
    events = []
    for line in whole[0].splitlines():
        with suppress(ValueError):
            events.append(json.loads(line))
    return events, offset + len(whole[0]) + len(whole[1])


def is_alive(path: Path) -> bool:
    """Whether the job that writes this file still runs, on whichever machine."""
    with path.open("rb") as file:
        try:
            fcntl.flock(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
        except BlockingIOError:
            return True
    return False


def _record_usage() -> None:
    record_event("usage", measures=_meter.measure())


def _line(event: str, **content: Any) -> str:
    return json.dumps({"event": event, "time": time.time(), **content}) + "\n"
