"""One GPU for each job, among all of a user's stages and labs on a machine."""

import logging
import multiprocessing
import os
import signal
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from filelock import FileLock, Timeout

from afiblab.engine.processes import set_up_worker
from afiblab.errors import TransientError

_VISIBLE = "CUDA_VISIBLE_DEVICES"
_RETRY_S = 0.2
_QUIET_TRIES = 3000  # ten minutes


@dataclass(frozen=True)
class OnDevice:
    """A job's work, given a GPU to itself where `device` asks for one and the machine has one.

    A process keeps its GPU's memory until it ends, so the work gets a new process and the lease ends with
    that. Where nvidia-smi lists no GPU, it is left to the framework to refuse `cuda`.
    """

    device: str
    work: Callable[[Path], None]
    framework: str = "torch"

    def __call__(self, out: Path) -> None:
        gpus = {} if self.device == "cpu" else visible_gpus()
        if not gpus:
            self.work(out)
            return
        spawn = multiprocessing.get_context("spawn")
        with _leased(gpus) as gpu, ProcessPoolExecutor(1, spawn, _see_only, (gpu,)) as process:
            pid = process.submit(os.getpid).result()
            try:
                process.submit(self.work, out).result()
            except (KeyboardInterrupt, SystemExit):
                os.kill(pid, signal.SIGKILL)
                raise
            except BrokenProcessPool as error:
                raise TransientError(f"the job on GPU {gpu} died, perhaps for lack of memory.") from error


def visible_gpus() -> dict[str, str]:
    """From each GPU's name in CUDA_VISIBLE_DEVICES to an id that is the same in every process."""
    command = ["nvidia-smi", "--query-gpu=uuid", "--format=csv,noheader"]
    try:
        uuids = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    except (OSError, subprocess.CalledProcessError):
        return {}
    if _VISIBLE not in os.environ:
        return {uuid: uuid for uuid in uuids}
    gpus = {}
    for name in map(str.strip, os.environ[_VISIBLE].split(",")):
        meant = [uuid for at, uuid in enumerate(uuids) if name == str(at) or (name and uuid.startswith(name))]
        if not meant and not name.startswith("MIG-"):
            break  # as CUDA does, which is how -1 hides all
        gpus[name] = meant[0] if meant else name.replace("/", "-")
    return gpus


@contextmanager
def _leased(gpus: dict[str, str]) -> Iterator[str]:
    """Waits for a free one. The system frees the lock when its process dies, however it dies."""
    folder = Path(tempfile.gettempdir(), f"afiblab-gpus-{os.getuid()}")
    folder.mkdir(mode=0o700, exist_ok=True)
    locks = {name: FileLock(folder / f"{uuid}.lock") for name, uuid in gpus.items()}
    for tries in count(1):
        for name, lock in locks.items():
            with suppress(Timeout):
                lock.acquire(blocking=False)
            if lock.is_locked:
                try:
                    yield name
                finally:
                    lock.release()
                return
        if tries == _QUIET_TRIES:
            logging.getLogger("afiblab").warning("a job is waiting for a GPU: other jobs have them all.")
        time.sleep(_RETRY_S)


def _see_only(gpu: str) -> None:
    """Runs in the new process, before it loads any framework."""
    os.environ[_VISIBLE] = gpu
    set_up_worker()
