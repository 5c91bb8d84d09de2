"""These share one finished lab, and so one file: pytest gives each file to one worker."""

import json
import re
import shutil
import signal
import subprocess
import sys
from collections import Counter
from contextlib import contextmanager

import pandas as pd
import pytest

from afiblab.files import hash_path, read_json
from mlflow import MlflowClient

RESULTS = ["results/predictions.parquet", "results/scores.csv", "work/split/rmssd.json", "work/fit/boosting"]
FIND_STALE = """
from afiblab.engine.dvc_calls import find_stale
from tasks.stages import resolve_study, study_stages
study = resolve_study("demo")
print(*find_stale("demo", study_stages(study), [], study.watched))
"""


def hashes(lab):
    return {name: hash_path(lab.folder / name) for name in RESULTS}


def store(lab):
    return MlflowClient(f"sqlite:///{lab.folder}/mlflow/store/mlflow.db")


def runs(client, query=""):
    return client.search_runs([client.get_experiment_by_name("demo").experiment_id], query)


def stages_run(printed):
    return {" ".join(stage).strip() for stage in re.findall(r"^  (\w+) +(?:(\S+): )?done in", printed, re.M)}


@contextmanager
def pages(lab):
    """The addresses that `afiblab ui` prints, while it runs."""
    with subprocess.Popen(
        ["afiblab", "ui", "--no-browser"], cwd=lab.folder, env=lab.environment, stdout=subprocess.PIPE
    ) as ui:
        try:
            yield dict(ui.stdout.readline().decode().split() for _ in range(2))
        finally:
            ui.send_signal(signal.SIGINT)
            ui.stdout.read()


def test_a_git_url_installs_the_same_files_as_the_wheel(home):
    url = f"afiblab @ git+{(home.folder / 'source').as_uri()}"
    flags = ["--no-deps", "--no-build-isolation", "--no-cache", "--python", sys.executable]
    home("uv", "pip", "install", *flags, "-t", "from_git", url)
    assert hash_path(home.folder / "from_git/afiblab") == hash_path(home.folder / "site/afiblab")
    assert "/site/" in home(sys.executable, "-c", "import afiblab; print(afiblab.__file__)")


def test_the_console_shows_progress_and_scores_and_nothing_else(first_run):
    progress, table, *_, ending = first_run.split("\n\n")
    assert all(re.match(r"  \w+ .*(done in|\d+ of \d+)", line) for line in progress.splitlines()[1:]), (
        progress
    )
    heading, data, *experiments = (line.split()[0] for line in table.splitlines())
    assert (heading, data, sorted(experiments)) == ("Experiment", "cohort:", ["boosting", "rmssd"])
    assert "afiblab ui" in ending and ending.endswith("not a medical device.\n")


def test_results_have_the_promised_columns(lab):
    predictions = pd.read_parquet(lab.folder / "results/predictions.parquet")
    assert ",".join(predictions.columns[:8]) == "experiment,dataset,subject,record,start_s,fold,label,p_af"
    assert (predictions.groupby(["experiment", "subject"])["fold"].nunique() == 1).all()
    header = (lab.folder / "results/scores.csv").read_text().splitlines()[0]
    assert header == "experiment,model,dataset,protocol,labels,metric,value,low,high,n_subjects"


def test_mlflow_has_a_parent_with_a_child_for_each_fold_and_trial(lab):
    (parent,) = runs(store(lab), "tags.kind = 'experiment' and tags.experiment = 'boosting'")
    children = runs(store(lab), f"tags.root = '{parent.info.run_id}' and tags.kind != 'experiment'")
    kinds = Counter(child.data.tags["kind"] for child in children)
    assert kinds == {"final": 1, "fold": 3, "search": 4, "trial": 8}
    assert {run.info.status for run in [parent, *children]} == {"FINISHED"}
    f1 = read_json(lab.folder / "results/metrics.json")["boosting"]["cohort"]["f1"]
    assert parent.data.metrics["f1"] == pytest.approx(f1, abs=1e-4)
    assert {"mlflow.source.git.commit", "split_hash", "data_hash.cohort"} <= parent.data.tags.keys()
    assert {"seed", "device", "versions.numpy", "model.params.trees"} <= parent.data.params.keys()
    fold = next(child.info.run_id for child in children if child.data.tags["kind"] == "fold")
    assert len(store(lab).get_metric_history(fold, "val_loss")) == 4
    assert len(store(lab).list_artifacts(fold, "bundle")) == 2
    assert store(lab).list_artifacts(parent.info.run_id, "figures")


def test_the_registered_model_loads_outside_the_lab(lab, home):
    script = f"""
import mlflow, numpy as np
model = mlflow.pyfunc.load_model("models:/demo-boosting/1")
from afiblab.bundle import Bundle
bundle = Bundle({str(lab.folder / "work/fit/boosting/final/bundle")!r})
x = np.random.default_rng(0).random((5, *bundle.manifest["input_shape"]), np.float32)
print(list(model.predict(x)["p_af"]) == list(bundle.predict(x)["p_af"]))
"""
    printed = home(sys.executable, "-c", script, MLFLOW_TRACKING_URI=store(lab).tracking_uri, PYTHONPATH="")
    assert printed.split()[-1] == "True"


def test_an_unchanged_study_reruns_nothing_and_logs_nothing_twice(lab, cohort):
    logged = len(runs(store(lab)))
    assert lab("afiblab", "run", "--data", cohort.parent).startswith("demo: 0 of ")
    lab("dvc", "repro", "--single-item", "--force", "track")
    assert len(runs(store(lab))) == logged
    assert lab("git", "status", "--porcelain") == ""


def test_a_second_clone_pulls_the_study_and_reproduces_every_byte(lab, home, cohort):
    lab("dvc", "push")
    home("git", "clone", "lab", "clone")
    clone = home.within("clone")
    verified = clone("afiblab", "verify", "--only", "rmssd", "--data", cohort.parent)
    assert "as recorded: data, code, settings, libraries" in verified and "the same bytes" in verified
    assert clone("git", "status", "--porcelain") == ""
    clone("dvc", "pull")
    assert hashes(clone) == hashes(lab)
    assert json.loads(clone("dvc", "status", "--json")).keys() == {"track"}  # its MLflow store is empty
    shutil.rmtree(clone.folder / "work")
    clone("dvc", "repro", "--force")
    assert hashes(clone) == hashes(lab)
    assert len(runs(store(clone))) == len(runs(store(lab)))


def test_a_changed_parameter_reruns_one_experiment_and_dvc_shows_the_difference(copy_of_lab):
    lab = copy_of_lab
    lab.edit("params.yaml", "model: rmssd,", "model: rmssd, params: {af_weight: 3},")
    ran = stages_run(lab("afiblab", "run"))
    assert ran == {"cross_validate rmssd", "fit rmssd", "evaluate", "report", "track"}
    changed = json.loads(lab("dvc", "metrics", "diff", "--json"))["results/metrics.json"]
    assert {name.split(".")[0] for name in changed} == {"rmssd"}
    lab("dvc", "plots", "show")
    assert "boosting" in (lab.folder / "dvc_plots/index.html").read_text()


def test_changed_data_makes_stale_what_reads_it(copy_of_lab):
    copy_of_lab.edit("data/raw/cohort/sim0-001.csv", "\n", "\n800\n")
    stale = json.loads(copy_of_lab("dvc", "status", "--json")).keys()
    assert stale == {"plan", "ingest-cohort", "data/raw/cohort.dvc"}


def test_a_stage_goes_stale_only_through_code_that_it_runs(copy_of_lab, home, tmp_path):
    library = shutil.copytree(home.folder / "site", tmp_path / "site") / "afiblab"

    def stale_after_editing(*files):
        for file in files:
            file.write_text(file.read_text() + "# An edit.\n")
        return set(copy_of_lab(sys.executable, "-c", FIND_STALE, PYTHONPATH=str(library.parent)).split())

    own = [copy_of_lab.folder / name for name in ("models/bayesbeat/model.py", "tasks/track.py")]
    unused = [
        "readers/fitbit.py",
        "views/ppg_windows.py",
        "cli/run.py",
        "report/page.py",
        "services/tracking.py",
    ]
    stale = {"report", "track"}
    assert stale_after_editing(*own, *(library / name for name in unused)) == stale
    stale |= {"cross_validate-rmssd", "fit-rmssd", "evaluate"}
    assert stale_after_editing(copy_of_lab.folder / "models/baselines/single_feature.py") == stale
    stale |= {
        "prepare-cohort-beats",
        "split-rmssd",
        "search-boosting",
        "cross_validate-boosting",
        "fit-boosting",
    }
    assert stale_after_editing(library / "views/interval_features.py") == stale
    assert stale_after_editing(library / "readers/table.py") == stale | {"ingest-cohort"}


def test_faults_are_named_before_any_training_and_leave_results_whole(copy_of_lab, tmp_path):
    lab, before = copy_of_lab, hash_path(copy_of_lab.folder / "results")
    missing = lab("afiblab", "run", "--study", "quick", "--data", tmp_path, status=2)
    (lab.folder / "data/raw/cohort/sim0-003.csv").write_bytes(bytes(range(256)))
    damaged = lab("afiblab", "run", status=2)
    lab.edit("params.yaml", "trees", "tres")
    misspelt = lab("afiblab", "run", status=2)
    assert re.fullmatch(r"afiblab: the data set \w+ is missing.*\n", missing)
    assert re.fullmatch(r"demo: .*\nafiblab: ingest-cohort: .*sim0-003.csv.*\n", damaged)
    assert re.fullmatch(r"afiblab: params.yaml: experiments.boosting: .*Did you mean 'trees'.*\n", misspelt)
    assert hash_path(lab.folder / "results") == before


def test_a_failure_while_scoring_leaves_the_last_results_whole(copy_of_lab):
    lab, before = copy_of_lab, hash_path(copy_of_lab.folder / "results")
    lab.edit("tasks/evaluate.py", "    summaries = ", "    raise MemoryError\n    summaries = ")
    assert "MemoryError" in lab("dvc", "repro", status=255)
    assert hash_path(lab.folder / "results") == before


def test_only_runs_the_named_experiment_and_a_server_can_track_it(copy_of_lab, home):
    home("afiblab", "init", "server")
    lab = copy_of_lab
    lab.edit("params.yaml", "views:", "seed: 1\nviews:")
    with pages(home.within("server")) as at:
        printed = lab(
            *("afiblab", "run", "--only", "rmssd"),
            MLFLOW_TRACKING_URI=at["MLflow:"],
            PREFECT_API_URL=f"{at['Prefect:']}/api",
        )
        parents = runs(MlflowClient(at["MLflow:"]), "tags.kind = 'experiment'")
    assert stages_run(printed) == {"split rmssd", "cross_validate rmssd", "fit rmssd"}
    assert [parent.info.run_name for parent in parents] == ["rmssd"]


def test_mlflow_compares_runs_and_prefect_shows_the_leaderboard(lab, page):
    parents = runs(store(lab), "tags.kind = 'experiment'")
    ids, experiments = json.dumps([run.info.run_id for run in parents]), [parents[0].info.experiment_id]
    f1 = read_json(lab.folder / "results/metrics.json")["boosting"]["cohort"]["f1"]
    with pages(lab) as at:
        assert all(url.startswith("http://127.0.0.1:") for url in at.values())
        page.goto(f"{at['MLflow:']}/#/compare-runs?runs={ids}&experiments={json.dumps(experiments)}")
        page.get_by_text("f1_worst_set", exact=True).first.wait_for()
        shown = page.inner_text("body")
        assert "Comparing 2 Runs" in shown and "interval_boosting" in shown
        assert all(f"\n{round(run.data.metrics['auroc'], 3):g}\n" in shown for run in parents)
        page.goto(f"{at['Prefect:']}/artifacts/key/leaderboard")
        page.get_by_text("Scores of demo").first.wait_for()
        found = page.request.post(f"{at['Prefect:']}/api/artifacts/latest/filter").json()
    assert json.loads(found[0]["data"])[1]["F1 (95% CI)"].startswith(f"{f1:.3f}")
