"""One lab is killed again and again, and must end as an undisturbed one does."""

import os
import shutil
import signal
import sqlite3
import subprocess
import sys
from collections import Counter
from contextlib import closing, contextmanager, suppress
from pathlib import Path

import psutil
import pytest

from afiblab.engine.processes import guarded
from afiblab.files import SCRATCH, hash_path
from mlflow import MlflowClient

PARAMS = """
data:
  cohort: {source: "pausing:PausingCohort"}
views:
  beats: {view: interval_features}
experiments:
  one: {data: [cohort], view: beats, model: "pausing:PausingBoosting", params: {trees: 8}, folds: 3,
        search: {trials: 3, mode: development}}
"""
ONE_WORKER = {"AFIBLAB_WORKERS": "1"}  # so that each kill costs exactly one fit


def new_lab(home, name):
    home("afiblab", "init", name)
    lab = home.within(name)
    (lab.folder / "params.yaml").write_text(PARAMS)
    shutil.copy(Path(__file__).parents[1] / "pausing.py", lab.folder)
    return lab


@contextmanager
def running(lab, cohort, **variables):
    with subprocess.Popen(
        ["afiblab", "run", "--data", cohort.parent],
        cwd=lab.folder,
        env=lab.environment | ONE_WORKER | variables,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        start_new_session=True,
    ) as process:
        try:
            yield process
        finally:
            process.kill()


def processes_in(lab):
    return [process for process in psutil.process_iter(["cwd"]) if process.info["cwd"] == str(lab.folder)]


def query(database, statement):
    """Not read-only: after a kill in mid-write, the first reader must roll the journal back."""
    with closing(sqlite3.connect(f"{database.as_uri()}?mode=rw", uri=True, timeout=60)) as connection:
        return [row[0] for row in connection.execute(statement)]


def calls(lab):
    return Counter((lab.folder / ".jobs/calls").read_text().split())


@pytest.fixture(scope="module")
def undisturbed(home, cohort, free_port):
    """Its training is undisturbed. Its tracking server comes up only after the run has missed it."""
    lab, port, served = new_lab(home, "undisturbed"), free_port(), home.folder / "served"
    served.mkdir()
    url, printed = f"http://127.0.0.1:{port}", []
    server = [sys.executable, "-m", "mlflow", "server", "--port", str(port), "--workers", "1"]
    settings = lab.environment | {"MLFLOW_SERVER_ENABLE_JOB_EXECUTION": "false"}
    with running(lab, cohort, MLFLOW_TRACKING_URI=url, MLFLOW_HTTP_REQUEST_MAX_RETRIES="0") as run:
        for line in run.stdout:
            printed.append(line)
            if "Trying again" in line:
                break
        with guarded(server, cwd=served, env=settings):
            printed.append(run.stdout.read())
            assert run.wait() == 0, printed
            client = MlflowClient(url)
            runs = client.search_runs([client.get_experiment_by_name("demo").experiment_id])
    return lab, "".join(printed), runs


@pytest.fixture(scope="module")
def battered(home, cohort, until):
    lab, said = new_lab(home, "battered"), {}
    paused, store = lab.folder / ".jobs/paused", lab.folder / "mlflow/store/mlflow.db"

    @contextmanager
    def reaching(condition):
        with running(lab, cohort) as run:
            until(lambda: condition() or run.poll() is not None)
            assert run.poll() is None, run.stdout.read()
            yield run
            until(lambda: run.poll() is not None and not processes_in(lab), 120)

    def pausing(event, call):
        paused.unlink(missing_ok=True)
        (lab.folder / f".jobs/pause-{event}").write_text(str(call))
        return paused.exists

    def kill_all(run):
        """As a power cut would: nothing gets to tidy up."""
        for process in [psutil.Process(run.pid), *processes_in(lab)]:
            with suppress(psutil.NoSuchProcess):
                process.kill()

    def is_logging():
        with suppress(sqlite3.OperationalError):  # until the store and its tables are made
            return query(store, "select count(*) from logged_models")[0]

    with reaching(pausing("read", 5)) as run:
        said["second run"] = lab("afiblab", "run", status=2)
        kill_all(run)
    lock = lab.folder / "dvc.lock"
    lock.write_bytes(lock.read_bytes()[:40])  # as a full disk leaves it
    with reaching(pausing("fit", 2)) as run:  # the second trial
        run.kill()  # the command alone, so its children must notice
    with reaching(pausing("export", 1)) as run:  # the first fold
        os.killpg(run.pid, signal.SIGINT)
        said["Ctrl-C"] = (run.stdout.read(), run.wait())
    with reaching(pausing("export", 3)) as run:  # the second fold: first its stage is killed, then all
        stage = int(paused.read_text())
        again = pausing("export", 4)
        os.kill(stage, signal.SIGKILL)
        until(again)
        kill_all(run)
    with reaching(is_logging) as run:
        kill_all(run)
    said["left"] = query(store, "select status from runs")
    said["last"] = lab("afiblab", "run", "--data", cohort.parent, **ONE_WORKER)
    return lab, said


def test_a_run_outlasts_a_tracking_server_that_is_down_for_a_while(undisturbed):
    _, printed, runs = undisturbed
    assert "does not answer. Trying again in 5 s." in printed and "Traceback" not in printed
    assert [run.info.status for run in runs] == ["FINISHED"] * (1 + 3 + 1 + 1 + 3)


def test_kills_change_no_byte(undisturbed, battered):
    results = {
        f"results/{path.name}" for lab in (battered, undisturbed) for path in lab[0].folder.glob("results/*")
    }
    for name in {*results, "work"} - {"results/made_by.json"}:  # which holds times
        assert hash_path(battered[0].folder / name) == hash_path(undisturbed[0].folder / name), name
    assert not list(battered[0].folder.rglob(SCRATCH))


def test_only_the_interrupted_fits_are_repeated(undisturbed, battered):
    assert calls(battered[0])["fit"] == calls(undisturbed[0])["fit"] + 4
    assert battered[1]["last"].startswith("demo: 1 of ")


def test_no_run_is_left_open_and_none_is_logged_twice(undisturbed, battered):
    lab, said = battered
    store, prefect = lab.folder / "mlflow/store/mlflow.db", lab.folder / ".prefect/prefect.db"
    assert "RUNNING" in said["left"]
    assert set(query(store, "select status from runs")) == {"FINISHED"}
    assert len(query(store, "select 1 from runs where lifecycle_stage = 'active'")) == len(undisturbed[2])
    assert query(store, "select version from model_versions") == [1]
    assert Counter(query(prefect, "select state_type from flow_run")) == {"CRASHED": 5, "COMPLETED": 1}
    assert "RUNNING" not in query(prefect, "select state_type from task_run")


def test_ctrl_c_and_a_second_run_each_get_one_plain_line(battered):
    printed, status = battered[1]["Ctrl-C"]
    assert status == 130 and printed.endswith("Finished work is kept.\n") and "Traceback" not in printed
    assert battered[1]["second run"].startswith("afiblab: another run is under way")


def test_a_moved_lab_reruns_nothing_and_its_models_still_load(battered, cohort):
    lab = battered[0]
    moved = lab.within(lab.folder.rename(lab.folder.with_name("moved 100%")))
    try:
        assert moved("afiblab", "run", "--data", cohort.parent).startswith("demo: 0 of ")
        script = "import mlflow; print(mlflow.artifacts.list_artifacts('models:/demo-one/1'))"
        uri = f"sqlite:///{moved.folder}/mlflow/store/mlflow.db"
        assert "MLmodel" in moved(sys.executable, "-P", "-c", script, MLFLOW_TRACKING_URI=uri)
    finally:
        moved.folder.rename(lab.folder)
