"""`afiblab schedule` on the server that it starts. The lab's flow is a stand-in that fails on request."""

import re
import signal
from datetime import UTC, datetime, timedelta

import psutil
import pytest
import requests

from afiblab.cli import main

STAND_IN = """
import time
from pathlib import Path

from prefect import flow

from afiblab.errors import AfiblabError


def check_retraining(study, data):
    pass


@flow(name="retrain")
def retrain(study: str, data: Path | None = None):
    while not (order := Path("order")).exists():
        time.sleep(0.1)
    order.unlink()
    raise AfiblabError("bad data")
"""


class Api:
    def __init__(self, scheduler):
        self.scheduler = scheduler
        found = scheduler.wait_for(lambda: re.search(r"serving (\S+) at (\S+)", scheduler.printed()))
        self.url = found[2]
        self.deployment = requests.get(f"{self.url}/deployments/name/{found[1]}", timeout=300).json()

    def post(self, path, **content):
        answer = requests.post(self.url + path, json=content, timeout=300)
        if answer.status_code == 503:  # its SQLite is busy, and Prefect's own client tries again too
            return self.post(path, **content)
        answer.raise_for_status()
        return answer.json()

    def add_due_run(self, days_ago=0):
        due = (datetime.now(UTC) - timedelta(days=days_ago)).isoformat()
        state = {"type": "SCHEDULED", "state_details": {"scheduled_time": due}}
        return self.post(f"/deployments/{self.deployment['id']}/create_flow_run", state=state)["id"]

    def state(self, run):
        try:
            return requests.get(f"{self.url}/flow_runs/{run}", timeout=300).json().get("state_name")
        except requests.ConnectionError:
            return None

    def wait_for(self, run, state):
        self.scheduler.wait_for(lambda: self.state(run) == state)


def descendants(command, word=""):
    children = psutil.Process(command.process.pid).children(recursive=True)
    return [child for child in children if alive(child) and word in " ".join(child.cmdline())]


def alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_the_schedule_outlasts_failures_missed_runs_and_being_killed(new_lab, until, webhook):
    lab = new_lab()
    lab.environment["AFIBLAB_ALERTS"] = webhook.address
    (lab.folder / "flows/retrain.py").write_text(STAND_IN)
    far_off = (datetime.now(UTC) + timedelta(hours=12)).hour
    command = ("afiblab", "schedule", "--cron", f"7 {(far_off + 9) % 24} * * *", "--timezone", "Asia/Tokyo")

    with lab.running(*command) as scheduler:
        api = Api(scheduler)
        failing = api.add_due_run()
        api.wait_for(failing, "Running")
        *missed, newest = (api.add_due_run(days_ago) for days_ago in (3, 2, 1))
        (lab.folder / "order").touch()
        api.wait_for(newest, "Running")
        assert [api.state(run) for run in (failing, *missed)] == ["Failed", "Skipped", "Skipped"]
        assert "afiblab: bad data" in scheduler.printed() and "Traceback" not in scheduler.printed()
        assert webhook.events() == ["failed", "missed"] and "bad data" not in str(webhook.alerts)
        assert "skipped: 2" in webhook.alerts[1]["message"]

        planned = scheduler.wait_for(
            lambda: [run for run in api.post("/flow_runs/filter") if run["auto_scheduled"]]
        )
        times = {datetime.fromisoformat(run["expected_start_time"]).astimezone(UTC) for run in planned}
        assert {(time.hour, time.minute) for time in times} == {(far_off, 7)}
        assert "on a schedule already" in lab.call(*command, status=2)

        started = descendants(scheduler)
        descendants(scheduler, "--flow-run")[0].suspend()  # so that it cannot report its own end
        scheduler.process.kill()
        until(lambda: not any(map(alive, started)))

    with lab.running(*command) as scheduler:
        api = Api(scheduler)
        api.wait_for(newest, "Crashed")
        descendants(scheduler, "uvicorn")[0].kill()
        api.wait_for(newest, "Crashed")
        unwanted = api.add_due_run()
        api.wait_for(unwanted, "Running")
        api.post(f"/flow_runs/{unwanted}/set_state", state={"type": "CANCELLING"})
        scheduler.wait_to_print("the run has ended: Cancelled")
        assert len(webhook.alerts) == 2

        started = descendants(scheduler)
        scheduler.process.send_signal(signal.SIGTERM)
        assert scheduler.process.wait(300) == 0, scheduler.printed()
        until(lambda: not any(map(alive, started)))


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--cron", "nightly"], "--cron: 'nightly' needs five fields"),
        (["--cron", "0 25 * * *"], "--cron: '0 25 * * *': bad hour"),
        (["--cron", "0 0 31 2 *"], "bad day-of-month"),
        (["--cron", "0 2 * * *", "--timezone", "Europe/Olso"], "--timezone: unknown zone 'Europe/Olso'"),
        (["--cron", "0 2 * * *", "--study", "quik"], "Did you mean 'quick'"),
    ],
)
def test_bad_arguments_get_a_message(new_lab, monkeypatch, capsys, words, cause):
    monkeypatch.chdir(new_lab().folder)
    monkeypatch.syspath_prepend(".")  # so that the command's change to the path is undone
    assert main(["schedule", *words]) == 2
    assert cause in capsys.readouterr().err
