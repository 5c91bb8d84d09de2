"""What reaches the store. Stages run in this process, and each test forwards their events itself."""

import json
import os
import pickle
import shutil
import subprocess
import sys
from contextlib import chdir
from functools import partial
from importlib import import_module
from pathlib import Path
from unittest import mock

import numpy as np
import pandas as pd
import pytest
from mlflow.pyfunc.scoring_server import invocations
from pydantic_core import to_jsonable_python

import afiblab
import mlflow
from afiblab.bundle import Bundle
from afiblab.engine import job_events, jobs
from afiblab.errors import TransientError
from afiblab.files import read_json, write_json
from afiblab.prediction.serving import MOST_VALUES
from afiblab.services.live_runs import LiveRuns
from afiblab.services.stage_process import track_jobs
from afiblab.services.tracking import download_bundle, download_predictions, mlflow_client
from tasks.stages import resolve_study, study_stages

pytestmark = pytest.mark.filterwarnings("ignore:::mlflow")

SEARCHED = """
pretraining:
  idle:
    model: "stepping:Idle"
    search: {trials: 5, at_once: 1, space: {level: {low: 0.1, high: 1}}}
"""


def run_stages(*steps):
    """By default all but the report, whose time would tell nothing here."""
    for stage in study_stages(resolve_study("demo")):
        if stage.step in steps or (not steps and stage.step != "report"):
            planned = {**stage.about, "step": stage.step, "subject": stage.subject}
            planned["arguments"] = to_jsonable_python(stage.arguments)
            with mock.patch.dict(jobs.planned_stage), mock.patch.dict(vars(jobs.tracking)):
                track_jobs(planned)
                import_module(f"tasks.{stage.step}").run(**stage.arguments)


def forward(close=False):
    with mlflow_client() as client:
        LiveRuns().forward(client)
        if close:
            LiveRuns().close_open_runs(client)


def runs(query=""):
    with mlflow_client() as client:
        return client.search_runs([client.get_experiment_by_name("demo").experiment_id], query)


def named(name):
    return runs(f"attributes.run_name = '{name}'")


def edit_params(old, new):
    text = Path("params.yaml").read_text()
    assert old in text
    Path("params.yaml").write_text(text.replace(old, new, 1))


@pytest.fixture(scope="module")
def finished(new_lab):
    folder = new_lab()
    with (
        chdir(folder),
        mock.patch("sys.path", [str(folder), *sys.path]),
        mock.patch("afiblab.services.forwarding.keep_forwarding"),
    ):
        edit_params("experiments:", f"{SEARCHED}experiments:")
        run_stages()
        yield folder


@pytest.fixture
def lab(finished, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(finished, tmp_path / "lab"))


@pytest.fixture(scope="module")
def model(finished):
    with chdir(finished), mlflow_client():
        return mlflow.pyfunc.load_model("models:/demo-rmssd/1")


def request(model, **content):
    return json.loads(invocations(json.dumps(content), "application/json", model, None).response)[
        "predictions"
    ]


def test_a_search_is_a_parent_of_its_trials_with_the_pruned_and_diverged_marked(lab):
    (root,), (search,) = named("idle"), named("idle search development")
    trials = {run.data.tags["job"]: run for run in runs(f"tags.mlflow.parentRunId = '{search.info.run_id}'")}
    recorded = read_json(Path("work/pretrain/idle/search/development/search.json"))["trials"]
    assert search.data.tags["mlflow.parentRunId"] == root.info.run_id and len(trials) == 5
    assert {trial["state"] for trial in recorded} >= {"COMPLETE", "PRUNED"}
    for trial in recorded:
        run = trials[f"development trial {trial['number']}"]
        assert float(run.data.params["model.params.level"]) == trial["params"]["level"]
        assert run.data.metrics.get("objective") == trial["value"]
        assert run.info.run_name.endswith("(pruned)") == (trial["state"] == "PRUNED")
        assert run.info.status == ("FAILED" if trial["state"] == "FAIL" else "FINISHED")
    assert search.data.metrics["objective"] == root.data.metrics["level"]
    assert search.info.end_time == max(run.info.end_time for run in trials.values())


def test_a_failed_fit_shows_its_error_and_goes_on_in_the_same_run(lab):
    edit_params("folds: 2}", "folds: 2, params: {epochs: 3}}")
    Path(".jobs/fail").touch()
    with pytest.raises(ZeroDivisionError):
        run_stages("cross_validate")
    forward(close=True)
    (fold, _), (root, earlier) = named("steps fold 0"), named("steps")
    assert (fold.info.status, root.info.status, earlier.info.status) == ("FAILED", "FAILED", "FINISHED")
    assert root.data.tags["error"] == "steps fold 0: ZeroDivisionError: as ordered"
    assert "stepping.py" in Path(fold.info.artifact_uri.removeprefix("file://"), "error.txt").read_text()
    assert {"split_hash", "mlflow.source.git.commit"} <= fold.data.tags.keys()

    Path(".jobs/fail").unlink()
    run_stages("cross_validate", "fit", "evaluate", "track")
    assert [run.info.run_id for run in named("steps fold 0")][0::2] == [fold.info.run_id]
    now, before = named("steps")
    assert now.info.run_id == root.info.run_id and now.info.status == "FINISHED"
    assert not runs("tags.error LIKE '%ordered'")
    assert "superseded" in before.data.tags and "superseded" not in now.data.tags


def test_events_outlast_an_outage_and_sending_them_again_changes_nothing(lab, monkeypatch, free_port):
    edit_params("folds: 2}", "folds: 2, params: {epochs: 3}}")
    run_stages("fit")
    (file,) = job_events.event_files()
    written, (start, *_, end) = file.read_bytes(), job_events.read_events(file)[0]
    with monkeypatch.context() as down, pytest.raises(TransientError):
        down.setenv("MLFLOW_TRACKING_URI", f"http://127.0.0.1:{free_port()}")
        down.setenv("MLFLOW_HTTP_REQUEST_MAX_RETRIES", "0")
        forward()
    for _ in range(2):
        file.write_bytes(written)
        forward()
    final, _ = named("steps final")
    assert (final.info.start_time, final.info.end_time) == (
        int(1000 * start["time"]),
        int(1000 * end["time"]),
    )
    with mlflow_client() as client:
        assert len(client.get_metric_history(final.info.run_id, "val_loss")) == 3
    assert not job_events.event_files()


def test_a_job_sent_to_a_worker_records_its_events_and_a_damaged_file_stops_no_other(lab):
    label = {"study": "demo", "step": "fit", "kind": "experiment", "stage": "fit-far", "subject": "far"}
    label |= {"name": "final", "suffix": "", "tags": {}, "entry": {}, "datasets": []}
    Path("job").write_bytes(pickle.dumps(jobs.Job("key", partial(write_json, content=1 + 1j), {}, label)))
    subprocess.run([sys.executable, "-m", "afiblab.engine.job_process", "job"], capture_output=True)
    (job_events.EVENTS / "1-torn.jsonl").write_bytes(b"\0\0\0\n{")
    forward()
    assert "not JSON serializable" in named("far final")[0].data.tags["error"]
    assert not job_events.event_files()


def test_scoring_answers_logs_no_fit_again_and_published_results_fill_a_clones_store(
    lab, monkeypatch, tmp_path
):
    fits = len(runs("tags.work LIKE '%'"))
    edit_params("model: rmssd,", "model: rmssd, judge: {rule: {threshold: 0.6}},")
    edit_params("views:", "keep: true\nviews:")
    run_stages("judge", "keep", "evaluate", "track")
    newest, earlier = named("rmssd")
    assert len(runs("tags.work LIKE '%'")) == fits and "verdict_f1" in newest.data.metrics
    assert earlier.info.run_id in newest.data.tags["mlflow.note.content"]

    def times_of_jobs():
        return {
            run.info.run_name: (run.info.start_time, run.info.end_time) for run in runs("tags.work LIKE '%'")
        }

    true_times = times_of_jobs()
    ignored = shutil.ignore_patterns("store", "work", ".jobs")
    monkeypatch.chdir(shutil.copytree(".", tmp_path / "clone", ignore=ignored))
    for _ in range(2):
        run_stages("track")
    assert len(runs("tags.work LIKE '%'")) == fits and len(runs("tags.root IS NULL")) == 3
    assert times_of_jobs() == true_times and not runs("tags.times = 'unknown'")
    own = [ends for name, ends in true_times.items() if name.startswith("rmssd")]
    assert (named("rmssd")[0].info.start_time, named("rmssd")[0].info.end_time) == (min(own)[0], max(own)[1])
    assert named("rmssd")[0].data.metrics["f1"] == newest.data.metrics["f1"]
    shutil.copytree(tmp_path / "lab/work", "work")  # published results come without their weights
    run_stages("track")
    with mlflow_client() as client:
        (version,) = client.search_model_versions("name = 'demo-rmssd'")
        logged = client.get_logged_model(version.tags["model_id"])
        bundle = Bundle(download_bundle(version, Path("fetched")))
    assert bundle.manifest["rule"]["threshold"] == 0.6
    assert {(score.key, score.dataset_name) for score in logged.metrics} >= {("verdict_f1", "beats")}
    assert set(download_predictions(version.run_id)["experiment"]) == {"rmssd"}


def test_a_completion_that_was_cut_short_is_taken_up_with_nothing_twice(lab):
    before = len(runs())
    shutil.rmtree("mlflow/store/artifacts")
    Path("results/made_by.json").unlink()  # as for results whose times were never recorded
    with mlflow_client() as client:
        for run in runs():
            client.delete_run(run.info.run_id)
    for step in ("log_artifacts", "log_table", "finalize_logged_model", "set_logged_model_tags"):
        with mock.patch.object(mlflow.MlflowClient, step, side_effect=SystemExit), pytest.raises(SystemExit):
            run_stages("track")
    run_stages("track")
    assert len(runs()) == before and not runs("attributes.status = 'RUNNING'")
    assert {(run.data.tags["times"], run.info.end_time) for run in runs()} == {("unknown", None)}
    with mlflow_client() as client:
        assert len(client.search_model_versions("name = 'demo-steps'")) == 2


def test_a_served_model_answers_a_recording_as_predict_does(model, lab):
    example = model.input_example
    np.savetxt("beats.csv", example["samples"], "%d", header="rr_ms", comments="")
    run_id = named("rmssd")[0].info.run_id
    expected = afiblab.predict("beats.csv", model=f"runs:/{run_id}/model").as_json()
    same = ("verdict", "p_af", "episodes", "heart_rate_bpm")
    for answer in (request(model, inputs=example), request(model, dataframe_records=[example])):
        assert answer.keys() == expected.keys() and answer["p_af"] is not None
        assert [answer[key] for key in same] == [expected[key] for key in same]


def test_a_served_model_takes_windows_in_each_of_mlflows_forms(model, finished):
    bundle = Bundle(finished / "work/fit/rmssd/final/bundle")
    x = np.random.default_rng(0).random((3, *bundle.manifest["input_shape"]), np.float32)
    expected = list(bundle.predict(x)["p_af"])
    for given in (x, pd.DataFrame(x), pd.DataFrame({"x": list(x)})):
        assert list(model.predict(given)["p_af"]) == expected
    for form in (
        {"inputs": x.tolist()},
        {"instances": x.tolist()},
        {"dataframe_split": {"data": x.tolist()}},
    ):
        assert [row["p_af"] for row in request(model, **form)] == expected


@pytest.mark.parametrize(
    ("inputs", "cause"),
    [
        ({"samples": [800, 810]}, "lacks kind"),
        ({"samples": [800], "kind": "eeg"}, "Did you mean 'ecg'"),
        ({"samples": [1, 2], "kind": "ecg"}, "needs its sampling rate"),
        ({"samples": [1, 2], "kind": "ecg", "rate": "fast"}, "a number above 0, not 'fast'"),
        ({"samples": [1, 2], "kind": "ecg", "rate": [1, 2]}, "rate must be one value"),
        ({"sample": [1, 2], "kind": "rr"}, "Did you mean 'samples'"),
        ({"samples": ["a"], "kind": "rr"}, "must be numbers"),
        ({"samples": [], "kind": "rr"}, "not an empty one"),
        ([{"samples": [800], "kind": "rr"}] * 2, "one recording, not 2"),
        ([[1, 2, 3]], r"shape \[\d+\], not \(1, 3\)"),
    ],
)
def test_a_wrong_request_gets_its_cause(model, inputs, cause):
    with pytest.raises(mlflow.MlflowException, match=cause) as raised:
        request(model, inputs=inputs)
    assert raised.value.get_http_status_code() == 400 and "Traceback" not in raised.value.serialize_as_json()


def test_too_large_a_request_is_refused(model):
    with pytest.raises(mlflow.MlflowException, match="may have 5,000,000"):
        model.predict({"samples": np.zeros(MOST_VALUES + 1), "rate": 250, "kind": "ecg"})


def test_a_job_on_a_gpu_records_its_use(tmp_path, monkeypatch):
    (tmp_path / "nvidia-smi").write_text('#!/bin/sh\n[ "$1" = --id=GPU-7 ] && echo "83, 2048"')
    (tmp_path / "nvidia-smi").chmod(0o755)
    monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.chdir(tmp_path)
    with job_events.recording_events("key", {"name": "final"}):
        job_events.watch_gpu("GPU-7")
        (file,) = job_events.event_files()
        assert job_events.is_alive(file)
    used = job_events.read_events(file)[0][-2]["measures"]
    assert (used["gpu_utilization_percentage"], used["gpu_memory_megabytes"]) == (83, 2048)
    assert used["memory_megabytes"] > 10 and not job_events.is_alive(file)


def test_results_are_finished_only_with_the_report_that_was_being_drawn(lab, monkeypatch, tmp_path):
    with mlflow_client() as client:
        for run in runs():
            client.delete_run(run.info.run_id)
    pending = tmp_path / "pending"
    pending.touch()
    monkeypatch.setenv("AFIBLAB_REPORT_PENDING", str(pending))
    Path("results/report.html").write_text("earlier")

    def finish_drawing():
        assert named("rmssd")[0].info.status == "RUNNING" and named("rmssd fold 0")
        Path("results/report.html").write_text("new")
        pending.unlink()

    with mock.patch("afiblab.services.study_log.wait_for_report", finish_drawing):
        run_stages("track")
    (root,) = named("rmssd")
    assert root.info.status == "FINISHED" and "Open the report" in root.data.tags["mlflow.note.content"]
    with mlflow_client() as client:
        assert Path(client.download_artifacts(root.info.run_id, "report.html", tmp_path)).read_text() == "new"
