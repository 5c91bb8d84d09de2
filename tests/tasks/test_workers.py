"""Jobs in local processes and on a real Dask cluster, with workers that die."""

import os
import shutil
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from functools import partial
from importlib import import_module
from pathlib import Path

import dask
import psutil
import pytest
from distributed import Client, LocalCluster
from filelock import FileLock

from afiblab.engine import dask_workers, dvc_file, local_workers
from afiblab.engine.devices import OnDevice
from afiblab.engine.dispatch import DASK_SCHEDULER, run_jobs
from afiblab.engine.jobs import Job
from afiblab.engine.lab import JOBS
from afiblab.engine.processes import guarded
from afiblab.errors import AfiblabError, TransientError
from afiblab.files import hash_path, remove

CHECKOUT = Path(__file__).parents[2]
PAUSED = JOBS / "paused"
QUIET = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


@pytest.fixture
def stages(stages_of, run, tmp_path, monkeypatch):
    for package in ("tasks", "models"):
        (tmp_path / package).symlink_to(CHECKOUT / package)
    shutil.copy(CHECKOUT / "tests/pausing.py", tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    entry = {"model": "pausing:PausingBoosting", "params": {"trees": 4}, "folds": 2}
    stages = stages_of({"one": entry, "searched": entry | {"search": {"trials": 2, "mode": "development"}}})
    run(stages, "ingest", "prepare", "split")
    return stages


def only(stages, *names):
    return {name: stages[name] for name in names}


def forget_jobs_and_pause():
    remove(JOBS)
    JOBS.mkdir()
    (JOBS / "pause-fit").write_text("1")


def has_ended(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@contextmanager
def cluster(port, *workers):
    """Gives the address and the workers' processes. Each of `workers` is a list of further flags."""
    address = f"tcp://127.0.0.1:{port}"

    def start(*words):
        return stack.enter_context(guarded([sys.executable, "-m", "dask", *words, *QUIET], cwd="/"))

    with ExitStack() as stack:
        start("scheduler", "--port", str(port))
        started = [start("worker", address, "--nthreads", "1", "--no-nanny", *flags) for flags in workers]
        with Client(address, timeout=300) as client:
            client.wait_for_workers(len(workers), timeout=300)
        yield address, started


def test_a_dead_worker_is_replaced_and_the_bytes_are_those_of_one_process(stages, run, monkeypatch, until):
    folds = only(stages, "cross_validate-one")
    alone = hash_path(run(folds, "cross_validate"))
    forget_jobs_and_pause()
    monkeypatch.setenv("AFIBLAB_WORKERS", "2")
    with ThreadPoolExecutor() as thread:
        running = thread.submit(run, folds, "cross_validate")
        until(PAUSED.exists)
        os.kill(int(PAUSED.read_text()), signal.SIGKILL)
        assert hash_path(running.result()) == alone
    assert (JOBS / "calls").read_text().split().count("fit") == 2 + 1


def test_a_job_that_kills_every_worker_ends_in_a_message_and_the_others_are_kept(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("AFIBLAB_WORKERS", "2")
    fatal = partial(os.execl, "/bin/false")
    jobs = {"good": ("good", Path.exists), "fatal": ("fatal", fatal)}
    with pytest.raises(AfiblabError, match="a worker died twice"):
        run_jobs("fits", jobs, tmp_path / "out")
    assert (JOBS / "done/good").exists() and not (tmp_path / "out").exists()


def test_a_stage_waits_for_a_core_and_takes_it_when_it_comes_free(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("AFIBLAB_WORKERS", "1")
    with ThreadPoolExecutor() as thread:
        with FileLock(JOBS / "cores/0"):
            running = thread.submit(run_jobs, "fits", {"one": ("key", Path.exists)}, tmp_path / "out")
            with pytest.raises(TimeoutError):
                running.result(timeout=0.5)
        running.result()
    assert (tmp_path / "out/one").exists()


def test_a_stage_with_many_jobs_gives_a_core_to_one_that_has_none(tmp_path, monkeypatch, until):
    def job(key, script):
        return Job(key, partial(os.spawnlp, os.P_WAIT, "sh", "sh", "-c", script), {})

    def after(file, key):
        return job(
            key, f"touch {key}; for _ in $(seq 600); do [ -e {file} ] && exec touch $0/saw; sleep .1; done"
        )

    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("AFIBLAB_WORKERS", "2")
    many = [after("go", "a"), after("go", "b"), after("lone", "c"), after("lone", "d")]
    with ThreadPoolExecutor() as threads:
        running = [threads.submit(local_workers.run_locally, many)]
        until(lambda: Path("a").exists() and Path("b").exists())
        running.append(threads.submit(local_workers.run_locally, [job("lone", "touch lone")]))
        until(local_workers._another_stage_waits)
        Path("go").touch()
        assert [each.result() for each in running] == [None, None]
    assert all((each.folder / "saw").exists() for each in many)


def test_dask_gives_the_local_bytes_also_when_a_worker_is_killed(stages, run, monkeypatch, until, free_port):
    folds, search = only(stages, "cross_validate-one"), only(stages, "search-searched")
    local = [hash_path(run(folds, "cross_validate")), hash_path(run(search, "search"))]
    with cluster(free_port(), [], []) as (address, workers), ThreadPoolExecutor() as thread:
        monkeypatch.setenv(DASK_SCHEDULER, address)
        forget_jobs_and_pause()
        running = thread.submit(run, folds, "cross_validate")
        until(PAUSED.exists)
        job = psutil.Process(int(PAUSED.read_text()))
        assert job.ppid() in [worker.pid for worker in workers]
        job.parent().kill()
        assert [hash_path(running.result()), hash_path(run(search, "search"))] == local

        forget_jobs_and_pause()
        running = thread.submit(run, folds, "cross_validate")
        until(PAUSED.exists)
        os.kill(int(PAUSED.read_text()), signal.SIGKILL)  # the job alone, as for lack of memory
        assert hash_path(running.result()) == local[0]

        with pytest.raises(AfiblabError, match="no Dask worker has a GPU"):
            run_jobs("fits", {"one": ("key", Path.exists)}, Path("out"), "cuda")
        with pytest.raises(AfiblabError, match="Is a directory"):
            run_jobs("fits", {"one": ("key", Path.read_text)}, Path("out"))

        forget_jobs_and_pause()
        arguments = dvc_file.write_arguments(stages["fit-one"], Path("plan"))
        with subprocess.Popen([sys.executable, "-m", "tasks", "fit", arguments]) as stage:
            until(PAUSED.exists)
            stage.send_signal(signal.SIGINT)
        until(lambda: has_ended(int(PAUSED.read_text())), 120)


def test_jobs_that_want_a_gpu_go_to_the_worker_that_has_one(tmp_path, monkeypatch, free_port):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "tasks").symlink_to(CHECKOUT / "tasks")
    note_worker = partial(shutil.copy, "/proc/self/stat")
    with cluster(free_port(), [], ["--resources", "GPU=1"]) as (address, workers):
        monkeypatch.setenv(DASK_SCHEDULER, address)
        run_jobs("fits", {name: (name, note_worker) for name in "abcd"}, Path("out"), "auto")
    assert {int(stat.read_text().split()[3]) for stat in Path("out").glob("*/stat")} == {workers[1].pid}


def test_a_scheduler_that_is_not_there_is_named(tmp_path, monkeypatch, free_port):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(dask_workers, "_CONNECT_S", 0.2)
    faults = {f"tcp://127.0.0.1:{free_port()}": TransientError, "tpc://127.0.0.1": AfiblabError}
    for address, fault in faults.items():
        monkeypatch.setenv(DASK_SCHEDULER, address)
        with pytest.raises(fault, match=address):
            run_jobs("fits", {"one": ("key", Path.exists)}, Path("out"))


@pytest.fixture
def own_cluster(tmp_path, monkeypatch):
    """Without workers at first. They are threads of this process, and the first death fails their tasks."""
    monkeypatch.chdir(tmp_path)
    Path("shell_job.py").write_text("import os\ndef run(script, out): os.system(script)")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(dask_workers, "_LOOK_S", 0.05)
    local = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": "127.0.0.1:0"}
    with (
        dask.config.set({"distributed.scheduler.allowed-failures": 0}),
        LocalCluster(n_workers=0, threads_per_worker=1, processes=False, **local) as cluster,
    ):
        monkeypatch.setenv(DASK_SCHEDULER, cluster.scheduler_address)
        yield cluster


def shell(script):
    """A job's work. `$PPID` is the job's process."""
    return partial(import_module("shell_job").run, script)


def test_a_job_is_killed_again_and_again_only_while_its_checkpoint_advances(own_cluster):
    own_cluster.scale(1)
    advancing = "mkdir -p .jobs/checkpoints/a; echo >> .jobs/checkpoints/a/0.npz"
    sixth = "[ $(wc -l < .jobs/checkpoints/a/0.npz) = 6 ]"
    run_jobs("fits", {"a": ("a", shell(f"{advancing}; {sixth} || kill -9 $PPID"))}, Path("out"))
    with pytest.raises(AfiblabError, match="ended 4 times on Dask without reaching a new checkpoint"):
        run_jobs("fits", {"b": ("b", shell("echo >> starts; kill -9 $PPID"))}, Path("out"))
    assert len(Path("starts").read_text()) == 4


def test_a_job_does_not_inherit_the_nannys_slow_allocation(own_cluster, monkeypatch):
    monkeypatch.setenv("MALLOC_TRIM_THRESHOLD_", "65536")
    own_cluster.scale(1)
    run_jobs("fits", {"a": ("a", shell("env > variables"))}, Path("out"))
    assert "PATH=" in Path("variables").read_text() and "MALLOC_TRIM" not in Path("variables").read_text()


def test_jobs_outlive_a_dead_worker_and_the_wait_for_the_next_has_a_limit(own_cluster, monkeypatch, until):
    jobs = {name: (name, shell("touch began; [ -e second ] || sleep 600")) for name in "ab"}
    monkeypatch.setenv("AFIBLAB_DASK_WAIT_S", "0.2")
    for device in ("cpu", "auto", "cuda"):
        with pytest.raises(AfiblabError, match=r"no Dask worker .*for 0\.2 s.*AFIBLAB_DASK_WAIT_S"):
            run_jobs("fits", jobs, Path("out"), device)

    def kill_worker_in_a_job(limit):
        monkeypatch.setenv("AFIBLAB_DASK_WAIT_S", limit)
        remove(Path("began"))
        words = ["worker", own_cluster.scheduler_address, "--nthreads", "1", "--no-nanny", *QUIET]
        with guarded([sys.executable, "-m", "dask", *words]) as worker:
            until(lambda: own_cluster.scheduler.workers)
            running = thread.submit(run_jobs, "fits", jobs, Path("out"))
            until(Path("began").exists)
            worker.kill()
        return running

    with ThreadPoolExecutor() as thread:
        with pytest.raises(AfiblabError, match="no Dask worker for"):
            kill_worker_in_a_job("0.2").result()
        running = kill_worker_in_a_job("inf")
        Path("second").touch()
        own_cluster.scale(1)
        running.result()
    assert sorted(path.name for path in Path("out").iterdir()) == ["a", "b"]


@pytest.mark.parametrize("faulty", [False, True])
def test_under_auto_only_a_framework_that_can_use_it_asks_for_a_workers_gpu(own_cluster, monkeypatch, faulty):
    monkeypatch.setattr(dask_workers, "has_only_unusable_gpus", lambda framework: faulty)
    own_cluster.new_spec["options"]["resources"] = {"GPU": 1}
    own_cluster.scale(1)
    job = Job("a", OnDevice("auto", Path.exists, "keras"), {})
    with Client(own_cluster) as client:
        assert dask_workers._resources(client, "auto", [job]) == ({} if faulty else {"GPU": 1})
