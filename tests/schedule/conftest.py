"""A lab whose small simulated cohort can grow, and whose model can be made better or worse."""

import json
import os
import signal
import subprocess
import sys
import time
from contextlib import chdir, contextmanager, suppress
from http.server import BaseHTTPRequestHandler, HTTPServer
from importlib import import_module
from pathlib import Path
from threading import Thread
from unittest import mock

import numpy as np
import pytest
from ruamel.yaml import YAML

from afiblab.datasets.simulated import Simulated
from afiblab.engine.lab import create_lab
from afiblab.studies import raw_data
from tasks import promote
from tasks.stages import resolve_study, study_stages

_STEPS = ("ingest", "prepare", "split", "cross_validate", "fit", "judge", "evaluate", "track")


class Lab:
    """Its one experiment is registered as demo-af."""

    def __init__(self, root):
        self.folder, self.data = root / "lab", root / "data"
        self.cohort = self.data / "cohort"
        self.cohort.mkdir(parents=True)
        create_lab(self.folder)
        (self.cohort / "cohort.csv").write_text("file,subject,label,start_s,end_s\n")
        own = ("MLFLOW_TRACKING", "PREFECT_API", "AFIBLAB_")
        self.environment = {name: value for name, value in os.environ.items() if not name.startswith(own)}
        self.environment["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])

    def enrol(self, subjects, seed=0, pace=1.0):
        """`pace` scales every heart rate."""
        with (self.cohort / "cohort.csv").open("a") as table:
            for recording in Simulated(kind="rr", subjects=subjects, minutes=3, seed=seed).read(Path()):
                name, intervals_ms = f"{recording.record}.csv", np.diff(recording.times) * 1000 / pace
                np.savetxt(self.cohort / name, intervals_ms, "%.1f", header="rr_ms", comments="")
                for start, end, label in recording.rhythms:
                    if start / pace < intervals_ms.sum() / 1000 - 1:
                        end_s = min(end / pace, intervals_ms.sum() / 1000)
                        table.write(f"{name},{recording.subject},{label},{start / pace},{end_s}\n")

    def choose(self, model, view=None, seed=0, **settings):
        """`weak` is one statistic, which takes ectopy for AF. `strong` is boosting on all of them."""
        models = {
            "weak": {"model": "rmssd"},
            "strong": {"model": "interval_boosting", "params": {"trees": 24}},
        }
        experiment = {"data": ["cohort"], "view": "beats", "split": "stable", "held_out_share": 0.5}
        experiment["promotion"] = {"min_auroc": 0.6}  # so that the weak one can be the first champion
        study = {
            "seed": seed,
            "views": {"beats": {"view": "interval_features", **(view or {})}},
            "experiments": {"af": experiment | models[model] | settings},
        }
        YAML().dump(study, self.folder / "params.yaml")

    def train(self):
        """The stages in this process, without DVC, Prefect or the report: many times quicker than a run."""
        with chdir(self.folder):
            study = resolve_study("demo")
            raw_data.gather(study, ["cohort"], self.data)
            for stage in study_stages(study):
                if stage.step in _STEPS:
                    import_module(f"tasks.{stage.step}").run(**stage.arguments)

    def decide(self):
        with chdir(self.folder):
            return promote.run(resolve_study("demo"), "af")

    def retrain(self):
        self.train()
        return self.decide()

    def call(self, *words, status=0):
        with self.running(*words) as command:
            assert command.process.wait(900) == status, command.printed()
            return command.printed()

    @contextmanager
    def running(self, *words, folder=None, **variables):
        """The command and all that it starts end with the block."""
        log = self.folder.parent / f"{words[0]}-{time.monotonic_ns()}.log"
        with log.open("w") as file:
            process = subprocess.Popen(
                [str(word) for word in words],
                cwd=folder or self.folder,
                env=self.environment | variables,
                stdin=subprocess.DEVNULL,
                stdout=file,
                stderr=file,
                start_new_session=True,
            )
        try:
            yield Command(process, log)
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()


class Command:
    def __init__(self, process, log):
        self.process, self.log = process, log

    def printed(self):
        return self.log.read_text()

    def wait_for(self, condition, limit_s=900):
        """Gives the condition's value. The limit is only there to end a test that would hang."""
        deadline = time.monotonic() + limit_s
        while not (value := condition()):
            assert self.process.poll() is None and time.monotonic() < deadline, self.printed()
            time.sleep(0.5)
        return value

    def wait_to_print(self, text, times=1):
        self.wait_for(lambda: self.printed().count(text) >= times)


class Webhook(HTTPServer):
    """Collects the alerts that are sent to its `address`, on loopback."""

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            self.server.alerts.append(json.loads(self.rfile.read(int(self.headers["Content-Length"]))))
            self.send_response(self.server.status)
            self.end_headers()

        def log_message(self, *_):
            pass

    def __init__(self):
        super().__init__(("127.0.0.1", 0), self.Handler)
        self.alerts, self.status, self.address = [], 200, f"json://127.0.0.1:{self.server_port}/hook"

    def events(self):
        return [alert["title"].rpartition(": ")[2] for alert in self.alerts]


@pytest.fixture
def webhook(monkeypatch):
    with Webhook() as server:
        monkeypatch.setenv("AFIBLAB_ALERTS", server.address)
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture(scope="session")
def new_lab(tmp_path_factory):
    return lambda: Lab(tmp_path_factory.mktemp("schedule"))


@pytest.fixture(scope="session")
def needs():
    """CI skips nothing."""

    def require(found, what):
        if not found:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs {what}")
        return found

    return require


@pytest.fixture(scope="module", autouse=True)
def no_given_servers():
    """Also undoes what MLflow's client writes to the environment."""
    with mock.patch.dict(os.environ, AFIBLAB_WORKERS="1"):
        for name in ("MLFLOW_TRACKING_URI", "PREFECT_API_URL", "AFIBLAB_DASK_SCHEDULER", "AFIBLAB_ALERTS"):
            os.environ.pop(name, None)
        yield
