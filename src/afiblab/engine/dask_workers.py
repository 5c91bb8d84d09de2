"""Sends jobs to a Dask cluster, whose workers see the lab at the same path."""

import asyncio
import os
import pickle
import time
import uuid
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from tempfile import TemporaryDirectory

from distributed import Client, Future, KilledWorker
from distributed.client import FutureCancelledError

from afiblab.engine.dask_job import run_job_file
from afiblab.engine.devices import OnDevice, has_only_unusable_gpus
from afiblab.engine.environment import is_portable
from afiblab.engine.jobs import Job
from afiblab.engine.lab import JOBS
from afiblab.engine.progress import show_progress
from afiblab.errors import AfiblabError, TransientError
from afiblab.files import replacing

_CONNECT_S = 10
_GPU = "GPU"
_WAIT, _DEFAULT_WAIT_S = "AFIBLAB_DASK_WAIT_S", 3600
_LOOK_S = 1


def run_on_dask(address: str, jobs: list[Job], device: str) -> None:
    files = [_write(job) for job in jobs]
    with (
        TemporaryDirectory(dir=JOBS / "sent", ignore_cleanup_errors=True) as starts,
        _connect(address) as client,
    ):
        resources = _resources(client, device, jobs)
        watch = _WorkerWatch(client, needs_gpu=bool(resources))
        sent: dict[Future, Path] = {}
        ended = SimpleQueue[Future]()

        def send(file: Path) -> None:
            key = f"afiblab-{uuid.uuid4().hex}"  # what is done is known from the disk alone
            arguments = Path.cwd(), file, is_portable(), Path(starts, file.name)
            future = client.submit(run_job_file, *arguments, key=key, resources=resources)
            sent[future] = file
            future.add_done_callback(ended.put)

        for file in files:
            send(file)
        while sent:
            try:
                future = ended.get(timeout=_LOOK_S)
            except Empty:
                watch.has_workers()
                continue
            file = sent.pop(future)
            if not _has_finished(future, address):
                send(file)


def _has_finished(future: Future, address: str) -> bool:
    """If not, it is to be sent again. `run_job_file` ends a job that gets no further."""
    try:
        future.result()
    except KilledWorker:
        return False
    except TransientError:
        show_progress("a job was killed on its worker, and starts again")
        return False
    except FutureCancelledError as error:
        raise TransientError(f"the Dask scheduler at {address} is gone. Finished jobs are kept.") from error
    finally:
        future.release()  # or Dask would run it again when its worker ends
    return True


class _WorkerWatch:
    """Ends a wait in which no worker could take a job."""

    def __init__(self, client: Client, needs_gpu: bool) -> None:
        self._client, self._needs_gpu, self._limit_s = client, needs_gpu, _wait_limit_s()
        self._none_since: float | None = None

    def has_workers(self) -> bool:
        if _workers(self._client, self._needs_gpu):
            self._none_since = None
            return True
        wanted = "Dask worker with a GPU" if self._needs_gpu else "Dask worker"
        if self._none_since is None:
            self._none_since = time.monotonic()
            show_progress(f"waiting for a {wanted}")
        if time.monotonic() - self._none_since >= self._limit_s:
            raise AfiblabError(
                f"there has been no {wanted} for {self._limit_s:g} s. Start one, or set {_WAIT} to wait "
                "longer. Finished jobs are kept."
            )
        return False


def _wait_limit_s() -> float:
    given = os.environ.get(_WAIT) or _DEFAULT_WAIT_S
    with suppress(ValueError):
        if (seconds := float(given)) >= 0:
            return seconds
    raise AfiblabError(f"{_WAIT} must be a number of seconds from 0 up, or inf, not {given!r}.")


def _connect(address: str) -> Client:
    try:
        return Client(address, timeout=_CONNECT_S)
    except ValueError as error:
        raise AfiblabError(f"{address!r} is no address of a Dask scheduler, like tcp://HOST:8786.") from error
    except OSError as error:
        raise TransientError(f"no Dask scheduler answers at {address}.") from error


def _workers(client: Client, with_gpu: bool = False) -> list[str]:
    workers = client.scheduler_info(n_workers=-1).get("workers", {})
    return [address for address, worker in workers.items() if not with_gpu or worker["resources"].get(_GPU)]


def _resources(client: Client, device: str, jobs: list[Job]) -> dict[str, int]:
    if device == "cuda":
        if _workers(client) and not _workers(client, with_gpu=True):
            raise AfiblabError(
                f"device is cuda, but no Dask worker has a GPU. Start them with --resources {_GPU}=1."
            )
        return {_GPU: 1}
    return {_GPU: 1} if device == "auto" and _offers_gpu(client, jobs) else {}


def _offers_gpu(client: Client, jobs: list[Job]) -> bool:
    """Whether a worker has a GPU that the jobs' framework can use. One such worker speaks for all."""
    watch, demand = _WorkerWatch(client, needs_gpu=False), client.submit(int, pure=False)
    while not watch.has_workers():  # an adaptive cluster starts workers only while it has a task
        time.sleep(_LOOK_S)
    demand.release()
    asked = _workers(client, with_gpu=True)[:1]
    frameworks = [job.work.framework for job in jobs if isinstance(job.work, OnDevice)]
    if asked and frameworks:
        with suppress(OSError):  # it has just ended
            return not any(client.run(_has_only_unusable_gpus, frameworks[0], workers=asked).values())
    return bool(asked)


async def _has_only_unusable_gpus(framework: str) -> bool:
    """In a thread, so that the worker goes on answering its scheduler."""
    return await asyncio.to_thread(has_only_unusable_gpus, framework)


def _write(job: Job) -> Path:
    path = JOBS / "sent" / job.key
    with replacing(path) as scratch:
        scratch.write_bytes(pickle.dumps(job))
    return path
