"""One study as its user sees it in a browser: training, killed, resumed by DVC alone, and compared."""

import os
import re
import signal
import subprocess
from contextlib import contextmanager

import pytest
import requests

from afiblab.files import read_json
from afiblab.services.runs_table import first_page
from mlflow import MlflowClient

FOLDS_STAGE = "[cross_validate-steps in MLflow]"
POINTS = "n => document.querySelector('.js-plotly-plot')?.data?.[0]?.y?.length === n"


@contextmanager
def running(lab, *words, **options):
    with subprocess.Popen(words, cwd=lab, stdout=subprocess.PIPE, text=True, **options) as process:
        try:
            yield process
        finally:
            process.send_signal(signal.SIGINT)


@pytest.fixture(scope="module")
def served(new_lab):
    lab = new_lab()
    with running(lab, "afiblab", "ui") as ui:
        yield lab, dict(ui.stdout.readline().split() for _ in range(3))


def test_a_study_is_seen_training_killed_and_finished_and_its_models_are_compared(served, page, until):
    lab, at = served
    page.set_default_timeout(600_000)
    client = MlflowClient(at["MLflow:"])

    def runs():
        study = client.get_experiment_by_name("demo")
        found = client.search_runs([study.experiment_id]) if study else []
        assert len({run.info.run_name for run in found}) == len(found), "something is logged twice"
        return {run.info.run_name: run for run in found}

    def links():
        return requests.post(f"{at['Prefect:']}/api/artifacts/filter", timeout=300).json()

    (lab / ".jobs/epochs").write_text("2")
    with running(
        lab, "afiblab", "run", env=os.environ | {"PREFECT_API_URL": f"{at['Prefect:']}/api"}
    ) as study:
        until(lambda: study.poll() is not None or (lab / ".jobs/forwarding/links").exists())
        until(lambda: "steps fold 0" in runs())
        fold, root = runs()["steps fold 0"].info, runs()["steps"].info
        assert (fold.status, root.status) == ("RUNNING", "RUNNING")
        page.goto(f"{at['MLflow:']}/#/experiments/{fold.experiment_id}/runs/{fold.run_id}/model-metrics")
        page.get_by_placeholder("Search metric charts").fill("val_loss")
        page.wait_for_function(POINTS, arg=2, polling=500)
        (lab / ".jobs/epochs").write_text("4")
        page.wait_for_function(POINTS, arg=4, polling=500)
        page.goto("about:blank")

        printed = next(line for line in study.stdout if "epoch 4" in line)
        assert "steps: 0 of 2 folds (33%), running 0 (epoch 4 done); about " in printed
        until(lambda: any(link["type"] == "progress" and link["data"] == 33 for link in links()))
        # Other stages, which run beside this one, have links of their own.
        until(lambda: any(FOLDS_STAGE in str(link["data"]) for link in links()))
        (link,) = [link for link in links() if FOLDS_STAGE in str(link["data"])]
        assert f"/runs/{root.run_id}" in link["data"] and link["task_run_id"]
        study.kill()
    until(lambda: {run.info.status for run in runs().values()} == {"KILLED"})

    (lab / ".jobs/epochs").unlink()
    subprocess.run(["dvc", "repro", "--quiet"], cwd=lab, check=True)
    done = runs()
    assert {run.info.status for run in done.values()} == {"FINISHED"} and len(done) == 8
    assert (done["steps fold 0"].info.run_id, done["steps"].info.run_id) == (fold.run_id, root.run_id)
    assert [point.step for point in client.get_metric_history(fold.run_id, "val_loss")] == [*range(6)]
    assert done["rmssd final"].data.metrics["system/cpu_seconds"] > 0
    assert done["rmssd"].info.end_time < 1000 * (lab / "results/scores.csv").stat().st_mtime
    (beats,) = done["rmssd"].inputs.dataset_inputs
    assert beats.dataset.digest.endswith(".dir") and beats.dataset.digest in (lab / "dvc.lock").read_text()

    f1 = read_json(lab / "results/metrics.json")["rmssd"]["beats"]["f1"]
    assert done["rmssd"].data.metrics["f1"] == pytest.approx(f1, abs=1e-4)
    compare_families(page, f"{at['MLflow:']}/{first_page(client)}", done["rmssd"].data.metrics["f1"])
    open_model(page, f"{at['MLflow:']}/#/experiments/{root.experiment_id}")
    open_report(page, at["MLflow:"], f"#/experiments/{root.experiment_id}/runs/{root.run_id}")


def compare_families(page, table, f1):
    page.set_viewport_size({"width": 1800, "height": 900})  # the table draws only the columns in view
    page.goto(table)
    page.get_by_text("2 matching runs").wait_for()
    page.get_by_text("p for F1 on beats", exact=True).first.wait_for()
    for cell in ("stepping", "baselines", "leader", re.compile(rf"^{f1:.3f} \(.+ to .+\)$")):
        page.locator(".ag-cell").get_by_text(cell, exact=True).first.wait_for()
    page.locator(".ag-header-select-all input:visible").click()
    page.get_by_role("button", name="Compare", exact=True).click()
    page.get_by_text("Comparing 2 Runs").first.wait_for()
    page.get_by_text("f1_worst_set", exact=True).first.wait_for()


def open_model(page, study):
    page.goto(f"{study}/models")
    page.get_by_role("link", name="rmssd", exact=True).first.click()
    page.get_by_text("It takes one recording").wait_for()
    page.get_by_role("link", name="demo-rmssd").first.wait_for()


def open_report(page, server, run):
    page.goto(f"{server}/{run}")
    page.goto(f"{server}/{page.get_by_role('link', name='Open the report').get_attribute('href')}")
    page.frame_locator("iframe").get_by_text("not a medical device").first.wait_for()
