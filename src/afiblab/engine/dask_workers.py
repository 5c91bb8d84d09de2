"""Sends jobs to a Dask cluster, whose workers see the lab at the same path."""

import pickle
import uuid
from collections import Counter
from collections.abc import Callable
from pathlib import Path

from distributed import Client, Future, KilledWorker, as_completed
from distributed.client import FutureCancelledError

from afiblab.engine.dask_job import run_job_file
from afiblab.engine.environment import is_portable
from afiblab.engine.jobs import Job
from afiblab.engine.lab import JOBS
from afiblab.engine.progress import show_progress
from afiblab.errors import AfiblabError, TransientError
from afiblab.files import replacing

_CONNECT_S = 10
_GPU = "GPU"
_KILLS_ALLOWED = 3  # of a job's own process; Dask allows as many of its worker


def run_on_dask(address: str, jobs: list[Job], device: str, one_done: Callable[[], None]) -> None:
    with _connect(address) as client:
        resources = _resources(client, device)
        sent: dict[Future, Job] = {}
        finished, kills = as_completed(), Counter[str]()

        def send(job: Job) -> None:
            key = f"afiblab-{uuid.uuid4().hex}"  # what is done is known from the disk alone
            future = client.submit(
                run_job_file, Path.cwd(), _write(job), is_portable(), key=key, resources=resources
            )
            sent[future] = job
            finished.add(future)

        for job in jobs:
            send(job)
        try:
            for future in finished:
                job = sent[future]
                if isinstance(future.exception(), TransientError) and kills[job.key] < _KILLS_ALLOWED:
                    kills[job.key] += 1
                    show_progress("a job was killed on its worker, and starts again")
                    send(job)
                else:
                    future.result()
                    one_done()
        except KilledWorker as error:
            raise AfiblabError(
                "several Dask workers died on one job, perhaps for lack of memory. Finished jobs are kept."
            ) from error
        except FutureCancelledError as error:
            raise TransientError(
                f"the Dask scheduler at {address} is gone. Finished jobs are kept."
            ) from error


def _connect(address: str) -> Client:
    try:
        return Client(address, timeout=_CONNECT_S)
    except ValueError as error:
        raise AfiblabError(f"{address!r} is no address of a Dask scheduler, like tcp://HOST:8786.") from error
    except OSError as error:
        raise TransientError(f"no Dask scheduler answers at {address}.") from error


def _resources(client: Client, device: str) -> dict[str, int]:
    if not client.nthreads():
        show_progress("waiting for a Dask worker")
        if device != "auto":  # an adaptive cluster starts workers only once it has jobs
            return {_GPU: 1} if device == "cuda" else {}
        client.wait_for_workers(1)
    workers = client.scheduler_info(n_workers=-1)["workers"].values()
    any_gpu = any(worker["resources"].get(_GPU) for worker in workers)
    if device == "cuda" and not any_gpu:
        raise AfiblabError(
            f"device is cuda, but no Dask worker has a GPU. Start them with --resources {_GPU}=1."
        )
    return {_GPU: 1} if any_gpu and device != "cpu" else {}


def _write(job: Job) -> Path:
    path = JOBS / "sent" / job.key
    with replacing(path) as scratch:
        scratch.write_bytes(pickle.dumps(job))
    return path
