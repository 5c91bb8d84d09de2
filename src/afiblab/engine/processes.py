"""Child processes that cannot outlive us."""

import logging
import multiprocessing
import os
import re
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from threading import Thread
from typing import Any

from afiblab.engine.environment import collect_garbage_rarely
from afiblab.errors import AfiblabError, TransientError

PROGRESS, ERROR = "afiblab: ", "afiblab error: "  # how a child's lines for the user begin
_GRACE_S = 3
# When its input closes, as it does even if we are killed outright, this interrupts and then kills its group.
_GUARD = f"""exec 3<&0 </dev/null
(trap '' INT; read -r _ <&3; kill -INT 0; sleep {_GRACE_S}; kill -KILL 0) >/dev/null 2>&1 &
exec "$@" 3<&-"""
_KILLED = {-9, -15, 128 + 9, 128 + 15}  # by SIGKILL, which Windows has no name for, or by SIGTERM


@contextmanager
def guarded(command: Sequence[str | Path], **options: Any) -> Iterator[subprocess.Popen[Any]]:
    """The process and all that it starts end with the block, or when its `stdin` is closed.

    It has a session of its own, so Ctrl-C reaches only us, and we choose the order in which things end.
    """
    with subprocess.Popen(
        ["sh", "-c", _GUARD, "afiblab", *command], stdin=subprocess.PIPE, start_new_session=True, **options
    ) as process:
        try:
            yield process
        finally:
            try:
                _interrupt(process)
                process.wait()
            finally:
                with suppress(ProcessLookupError, PermissionError):
                    os.killpg(process.pid, signal.SIGKILL)


def _interrupt(process: subprocess.Popen[Any]) -> None:
    assert process.stdin
    process.stdin.close()


def show_warnings() -> None:
    """In a child, marks the library's warnings as lines for the user."""
    warnings = logging.StreamHandler(sys.stdout)
    warnings.setFormatter(logging.Formatter(f"{PROGRESS}warning: %(message)s"))
    logging.getLogger("afiblab").addHandler(warnings)


def set_up_worker() -> None:
    """Call first in a process that `multiprocessing` has spawned. It then ends with its parent."""

    def watch() -> None:
        parent = multiprocessing.parent_process()
        assert parent
        parent.join()
        os._exit(1)

    collect_garbage_rarely()
    show_warnings()
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C ends it at once, with no traceback
    Thread(target=watch, daemon=True).start()


def run_module(
    words: Sequence[str | Path],
    log: Path,
    show: Callable[[str], None] = print,
    unwanted: Callable[[], bool] = lambda: False,
    folder: Path | None = None,
    environment: Mapping[str, str] | None = None,
) -> list[str]:
    """Runs `python -m words...` in `folder`, until it ends or is `unwanted`. Gives its output."""
    log.parent.mkdir(parents=True, exist_ok=True)
    lines = []
    output = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True, "errors": "replace"}
    with (
        log.open("w", encoding="utf-8", buffering=1) as file,
        guarded([sys.executable, "-m", *words], cwd=folder, env=environment, **output) as process,
    ):
        Thread(target=_watch, args=(process, unwanted), daemon=True).start()
        for line in process.stdout or ():
            file.write(line)
            lines.append(line.rstrip())
            if line.startswith(PROGRESS):
                show(lines[-1].removeprefix(PROGRESS))
        process.wait()
    if process.returncode:
        raise _failure(process.returncode, lines, log)
    return lines


def _watch(process: subprocess.Popen[Any], unwanted: Callable[[], bool]) -> None:
    while process.poll() is None and not unwanted():
        time.sleep(0.2)
    _interrupt(process)


def _failure(status: int, lines: list[str], log: Path) -> AfiblabError:
    last = [line for line in lines if line.strip()][-2:]
    if last and (of_stage := re.search(r"exited with (-?\d+)$", last[-1])):  # as DVC passes a status on
        status = int(of_stage[1])
    if ours := [line.removeprefix(ERROR) for line in lines if line.startswith(ERROR)]:
        return (TransientError if status == os.EX_TEMPFAIL else AfiblabError)("\n".join(ours))
    if status in _KILLED:
        return TransientError("its process was killed, perhaps for lack of memory. Finished jobs are kept.")
    return AfiblabError("\n".join(["failed.", *last, f"The whole output is in {log}"]))
