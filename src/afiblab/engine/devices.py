"""Leases GPUs to jobs, among all of a user's stages and labs on a machine."""

import fcntl
import logging
import multiprocessing
import os
import signal
import subprocess
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import cache
from itertools import count, product
from pathlib import Path

from afiblab.engine.counts import count_from
from afiblab.engine.gpu_problems import FRAMEWORK_NAMES, VISIBLE, gpu_folder, recall_problem
from afiblab.engine.job_events import watch_gpu
from afiblab.engine.processes import set_up_worker
from afiblab.errors import AfiblabError, TransientError

FITS_PER_GPU = "AFIBLAB_FITS_PER_GPU"
_RETRY_S = 0.2
_QUIET_TRIES = 3000  # ten minutes


@dataclass(frozen=True)
class OnDevice:
    """A job's work, given a GPU where `device` asks for one and its framework can use one.

    It has the GPU to itself, unless AFIBLAB_FITS_PER_GPU lets several jobs share one.
    A process keeps its GPU's memory until it ends, so the work gets a new process and the lease ends with
    that. Where nvidia-smi lists no GPU, it is left to the framework to refuse `cuda`.
    """

    device: str
    work: Callable[[Path], None]
    framework: str = "torch"

    def __call__(self, out: Path) -> None:
        gpus = visible_gpus() if self.device != "cpu" and self.framework in FRAMEWORK_NAMES else {}
        if not gpus:
            self.work(out)
            return
        problems = find_gpu_problems(self.framework)
        if usable := {name: uuid for name, uuid in gpus.items() if not problems.get(name)}:
            with _leased(usable) as gpu:
                watch_gpu(gpus[gpu])
                self._run_seeing(gpu, out)
            return
        title, problem = FRAMEWORK_NAMES[self.framework], next(iter(problems.values()))
        if self.device == "cuda":
            raise AfiblabError(f"{title} cannot use the device 'cuda': {problem} Or set `device: cpu`.")
        _warn_once(f"{title} trains on the processor: {problem}")
        self._run_seeing("", out)  # PyTorch would take a card that it has no kernels for

    def _run_seeing(self, gpu: str, out: Path) -> None:
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), _see_only, (gpu,)) as process:
            pid = process.submit(os.getpid).result()
            try:
                process.submit(self.work, out).result()
            except (KeyboardInterrupt, SystemExit):
                os.kill(pid, signal.SIGKILL)
                raise
            except BrokenProcessPool as error:
                place = f"GPU {gpu}" if gpu else "the processor"
                raise TransientError(f"the job on {place} died, perhaps for lack of memory.") from error


def find_gpu_problems(framework: str, afresh: bool = False) -> dict[str, str]:
    """For each visible GPU, why the framework cannot use it, or nothing if it can."""
    gpus = visible_gpus()
    with ThreadPoolExecutor() as threads:
        problems = threads.map(lambda name: recall_problem(framework, name, gpus[name], afresh), gpus)
        return dict(zip(gpus, problems, strict=True))


def has_only_unusable_gpus(framework: str) -> bool:
    problems = find_gpu_problems(framework)
    return bool(problems) and all(problems.values())


@cache
def _warn_once(text: str) -> None:
    logging.getLogger("afiblab").warning(text)


def visible_gpus() -> dict[str, str]:
    """From each GPU's name in CUDA_VISIBLE_DEVICES to an id that is the same in every process."""
    if not (uuids := _query("uuid")):
        return {}
    if VISIBLE not in os.environ:
        return {uuid: uuid for uuid in uuids}
    gpus = {}
    for name in map(str.strip, os.environ[VISIBLE].split(",")):
        meant = [uuid for at, uuid in enumerate(uuids) if name == str(at) or (name and uuid.startswith(name))]
        if not meant and not name.startswith("MIG-"):
            break  # as CUDA does, which is how -1 hides all
        gpus[name] = meant[0] if meant else name.replace("/", "-")
    return gpus


def gpu_names() -> list[str]:
    """The models of the visible GPUs."""
    visible = visible_gpus().values()
    return [name for uuid, name in zip(_query("uuid"), _query("name"), strict=False) if uuid in visible]


def _query(field: str) -> list[str]:
    command = ["nvidia-smi", f"--query-gpu={field}", "--format=csv,noheader"]
    try:
        lines = subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()
    except (OSError, subprocess.CalledProcessError):
        return []
    return [line.strip() for line in lines if line.strip()]


@contextmanager
def _leased(gpus: dict[str, str]) -> Iterator[str]:
    """Waits for a free place. The system frees the locks when their process dies, however it dies.

    Jobs that share a card each lock one of its places, and hold its own lock in common. So they keep off the
    card of a job that wants it alone, and it off theirs. Every card gets one job before any gets a second.
    """
    places = count_from(FITS_PER_GPU, 1)
    for tries in count(1):
        for place, (name, uuid) in product(range(places), gpus.items()):
            wanted = {uuid: fcntl.LOCK_SH if places > 1 else fcntl.LOCK_EX, f"{uuid}-{place}": fcntl.LOCK_EX}
            with ExitStack() as held:
                try:
                    for lock, kind in wanted.items():
                        file = held.enter_context((gpu_folder() / f"{lock}.lock").open("a"))
                        fcntl.flock(file, kind | fcntl.LOCK_NB)
                except BlockingIOError:
                    continue
                yield name
                return
        if tries == _QUIET_TRIES:
            logging.getLogger("afiblab").warning("a job is waiting for a GPU: other jobs have them all.")
        time.sleep(_RETRY_S)


def _see_only(gpu: str) -> None:
    """Runs in the new process, before it loads any framework."""
    os.environ[VISIBLE] = gpu
    set_up_worker()
