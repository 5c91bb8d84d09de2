"""The compose file's own commands and settings, as real processes on 127.0.0.1."""

import json
import os
import re
import secrets
import shutil
import signal
import subprocess
import tempfile
from contextlib import ExitStack, contextmanager
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import requests
from filelock import FileLock
from ruamel.yaml import YAML

from afiblab.bundle import Bundle
from afiblab.cli import main
from afiblab.prediction.predictor import Predictor
from afiblab.services.tracking import mlflow_client
from afiblab.simulation.heart import simulate_heart
from afiblab.window_store import open_windows

DOCKER = Path(__file__).parents[2] / "docker"
CHAMPION, FINAL_BUNDLE = "models:/demo-af@champion", "work/fit/af/final/bundle"
PORTS = ("5432", "5000", "4200", "8786")


class Compose:
    """Starts services, with containers' names, ports and folders changed to this machine's."""

    def __init__(self, lab, stack, free_port):
        self.lab, self.stack = lab, stack
        self.ports = {port: str(free_port()) for port in PORTS}
        self.settings = {
            f"{name}_PASSWORD": secrets.token_hex() + "@/:%'"
            for name in ("POSTGRES", "MLFLOW_DB", "PREFECT_DB")
        }
        self.settings |= {"AFIBLAB_STUDY": "demo", "AFIBLAB_CRON": "* * * * *", "AFIBLAB_CPU_WORKERS": "1"}
        self.services = YAML(typ="safe").load(DOCKER / "compose.yaml")["services"]

    def local(self, text):
        text = re.sub(r"\b(5432|5000|4200|8786)\b", lambda port: self.ports[port[0]], text)
        text = re.sub(r"(?<=[@/])(postgres|mlflow|prefect|dask)(?=:\d)|(?<=--host=).*", "127.0.0.1", text)
        text = re.sub(
            r"/(data|artifacts|home/afiblab.*)$", lambda path: f"{self.lab.folder.parent}{path[0]}", text
        )
        return re.sub(r"\$\{(\w+):([-?])(.*?)\}", self._setting, text)

    def _setting(self, found):
        return self.settings.get(found[1], found[3]) if found[2] == "-" else self.settings[found[1]]

    def environment(self, name):
        return {key: self.local(value) for key, value in self.services[name].get("environment", {}).items()}

    def start(self, name, *more):
        service, home = self.services[name], self.lab.folder.parent / "home" / name
        home.mkdir(parents=True)
        words = [*map(self.local, service["command"]), *more]
        folder = self.lab.folder if "/lab" in str(service.get("volumes")) else home
        running = self.lab.running(*words, folder=folder, PREFECT_HOME=str(home), **self.environment(name))
        return self.stack.enter_context(running)

    def is_healthy(self, name):
        check = [self.local(word) for word in self.services[name]["healthcheck"]["test"][1:]]
        return subprocess.run(check, env=self.lab.environment, capture_output=True).returncode == 0


@contextmanager
def postgres(programs, port, environment):
    """A throwaway cluster, set up as the postgres image sets up its own. It will not run as root."""
    user = {"user": "postgres"} if os.geteuid() == 0 else {}
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "password").write_text(environment["POSTGRES_PASSWORD"])
        for path in (folder, f"{folder}/password") if user else ():
            shutil.chown(path, **user)

        def call(program, *words, **options):
            done = subprocess.run([programs / program, *words], cwd=folder, capture_output=True, **options)
            assert done.returncode == 0, done.stderr
            return done.stdout.decode()

        def sql(database, *words):
            variables = environment | {"PGPASSWORD": environment["POSTGRES_PASSWORD"]}
            server = ["-h", "127.0.0.1", "-p", port, "-U", "postgres", "-d", database]
            return call("psql", *server, "-XAt", "-v", "ON_ERROR_STOP=1", *words, env=variables)

        login = ["-U", "postgres", "--pwfile=password", "--auth=scram-sha-256"]
        call("initdb", "-D", "cluster", *login, "--no-sync", "--encoding=UTF8", "--locale=C", **user)
        options = f"-h 127.0.0.1 -p {port} -k '' -c fsync=off"
        call("pg_ctl", "start", "-D", "cluster", "-l", "log", "-t", "600", "-o", options, **user)
        try:
            sql("postgres", "-f", DOCKER / "databases.sql")
            yield lambda database, query: sql(database, "-c", query).split()
        finally:
            call("pg_ctl", "stop", "-D", "cluster", "-m", "immediate", **user)


@pytest.fixture(scope="module")
def compose(new_lab, needs, free_port):
    found = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb")) or [shutil.which("initdb")]
    programs = Path(needs(found[-1], "PostgreSQL 15 or later, as from Debian's package postgresql")).parent
    with ExitStack() as stack:
        compose = Compose(new_lab(), stack, free_port)
        cluster = postgres(programs, compose.ports["5432"], compose.environment("postgres"))
        compose.query = stack.enter_context(cluster)
        assert compose.is_healthy("postgres")
        servers = {name: compose.start(name) for name in ("mlflow", "prefect")}
        compose.start("dask")
        compose.worker = compose.start("worker", "--host=127.0.0.1", "--dashboard-address=127.0.0.1:0")
        for name, server in servers.items():
            server.wait_for(lambda name=name: compose.is_healthy(name))
        yield compose


def answer_of(lab, file):
    """What the newest final model says."""
    (answer,) = Predictor(None, None, None, str(lab.folder / FINAL_BUNDLE)).each([str(file)])
    return answer.as_json() | {"model": CHAMPION}


def check_serving(lab, port):
    x = open_windows([lab.folder / "work/prepare/cohort-beats"], None).x(slice(30))
    serve = ("mlflow", "models", "serve", "-m", CHAMPION, "--env-manager", "local", "--port", port)
    with lab.running(*serve) as served:
        served.wait_to_print("Uvicorn running")
        answer = requests.post(
            f"http://127.0.0.1:{port}/invocations", json={"inputs": x.tolist()}, timeout=300
        )
    expected = Bundle(lab.folder / FINAL_BUNDLE).predict(x)["p_af"]
    assert np.allclose([row["p_af"] for row in answer.json()["predictions"]], expected)


def review_new_recordings(lab):
    """`predict` finds an episode in each of two recordings, and one is corrected. Gives its new limits."""
    (lab.cohort / "new").mkdir()
    for seed, name in enumerate(("reviewed", "waiting")):
        rng = np.random.default_rng(seed)
        hearts = [simulate_heart(condition, 200, rng) for condition in ("sinus", "persistent_af", "sinus")]
        intervals_ms = 1000 * np.concatenate([np.diff(heart.beats_s) for heart in hearts])
        np.savetxt(lab.cohort / f"new/{name}.csv", intervals_ms, "%.1f", header="rr_ms", comments="")
    path = lab.cohort / "review/episodes.csv"
    assert main(["predict", str(lab.cohort / "new"), "--episodes", str(path)]) == 0
    table = pd.read_csv(path, dtype=str)
    assert [Path(file).stem for file in table["file"]] == ["reviewed", "waiting"]
    table["subject"] = ["patient-a", "patient-b"]
    table.loc[0, ["start_s", "end_s", "confirmed"]] = ["260", "390", "yes"]
    table.to_csv(path, index=False)
    return 260, 390


def check_the_loop_is_closed(lab, corrected, webhook):
    """The scheduled run took the correction and nothing unconfirmed, and its alert leads to its decision."""
    windows = pd.read_parquet(lab.folder / "work/prepare/cohort-beats/windows.parquet")
    new = windows[windows["subject"].str.startswith("patient") & (windows["rhythm"] != "")]
    assert set(zip(new["subject"], new["rhythm"], strict=True)) == {("patient-a", "af")}
    assert ((new["start_s"] + new["end_s"]) / 2).between(corrected[0] - 3, corrected[1] + 3).all()
    (alert,) = (one for one in webhook.alerts if "version 2" in one["message"])
    assert alert["title"] == "afiblab: demo-af: promoted" and "patient" not in str(webhook.alerts)
    with mlflow_client() as client:
        tags = client.get_run(re.search(r"run (\w{32})", alert["message"])[1]).data.tags
        split = client.download_artifacts(client.get_model_version("demo-af", "2").run_id, "split.json")
    assert (tags["kind"], tags["decision"], tags["challenger"]) == ("decision", "promoted", "2")
    assert "cohort/patient-a" in Path(split).read_text()


def test_the_schedule_promotes_a_better_model_and_not_a_worse_and_the_champion_is_served(
    compose, monkeypatch, free_port, webhook
):
    lab, manual_run = compose.lab, FileLock(compose.lab.folder / ".jobs/run.lock")
    compose.settings["AFIBLAB_ALERTS"] = webhook.address
    lab.environment |= compose.environment("scheduler")
    monkeypatch.setenv("MLFLOW_TRACKING_URI", lab.environment["MLFLOW_TRACKING_URI"])
    ectopy = lab.cohort / "sim0-005.csv"
    lab.choose("weak")
    with manual_run:  # all this fills the wait for the next full minute
        scheduler = compose.start("scheduler")
        lab.enrol(70)
        assert "version 1 promoted" in lab.retrain()
        first_answer = answer_of(lab, ectopy)
        check_serving(lab, free_port())
        scheduler.wait_to_print("waiting for another run")
        lab.enrol(10, seed=1)
        corrected = review_new_recordings(lab)
        lab.choose("strong")
    scheduler.wait_to_print("version 2 promoted")
    with manual_run:
        scheduler.wait_to_print("the run has ended: Completed")
        scheduler.process.send_signal(signal.SIGTERM)
        assert scheduler.process.wait(300) == 0, scheduler.printed()
    check_the_loop_is_closed(lab, corrected, webhook)
    assert (lab.folder / ".jobs/sent").exists(), "no job went to Dask"
    assert compose.query("prefect", "select paused from deployment") == ["t"]
    better_answer = answer_of(lab, ectopy)

    lab.choose("weak")
    assert "version 3 refused" in lab.call("afiblab", "schedule", "--once", "--data", lab.data)
    runs = compose.query("mlflow", "select count(*) from runs")
    assert "nothing has changed. Champion: 2" in lab.retrain()
    assert compose.query("mlflow", "select count(*) from runs") == runs
    printed = lab.call("afiblab", "predict", ectopy, "--json", "--model", CHAMPION)
    assert json.loads(printed) == better_answer != first_answer

    assert "version 1 is the champion again" in lab.call("afiblab", "schedule", "--rollback", "demo-af")
    assert compose.query("mlflow", "select alias, version from registered_model_aliases") == ["champion|1"]
    assert compose.query("prefect", "select count(*) from flow_run where state_type = 'RUNNING'") == ["0"]


def test_mlflow_answers_to_its_name_among_the_containers_and_to_no_other(compose):
    url = compose.local("http://127.0.0.1:5000/api/2.0/mlflow/experiments/get?experiment_id=0")
    named = compose.services["scheduler"]["environment"]["MLFLOW_TRACKING_URI"].removeprefix("http://")
    statuses = [
        requests.get(url, headers={"Host": host}, timeout=300).status_code for host in (named, "other")
    ]
    assert statuses == [200, 403]
