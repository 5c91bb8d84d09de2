"""A lab of each release is made and run by its own library, run by this one, upgraded, and run again."""

import re
import sys
from types import SimpleNamespace
from unittest import mock

import numpy as np
import pandas as pd
import pytest
from mlflow.pyfunc import load_model

from afiblab.engine.template import BASE, read_template
from afiblab.evaluation.results import read_answers
from afiblab.files import hash_path, read_json
from afiblab.legacy.first_labs import FIRST_BASE
from mlflow import MlflowClient

PARAMS = """
data:
  rr: {source: simulated, kind: rr, subjects: 40, minutes: 2}
views:
  beats: {view: interval_features}
experiments:
  own: {data: [rr], view: beats, model: "models.own:Own", split: stable, validation_share: 0.3}
"""
OWN_MODEL = """
from models.baselines.single_feature import Rmssd


class Own(Rmssd):
    def fit(self, train, validation, context):
        {imports}

        with checkpoint_folder("own"):
            super().fit(train, validation, context)
"""
# What differs between the releases: the file that the user edits, their own imports, their settings, settings
# that the lab's tasks lack, and the stages that DVC may skip after the upgrade as their inputs are the same.
RELEASES = {
    "23f692f": SimpleNamespace(
        edited="tasks/fitting.py",
        imports="from tasks.checkpoints import checkpoint_folder",
        params=PARAMS,
        too_new=PARAMS.replace("split: stable", "seeds: 2, split: stable"),
        skipped=set(),
    ),
    "a6ecfa6": SimpleNamespace(
        edited="tasks/training.py",
        imports="from afiblab.engine.checkpoints import checkpoint_folder; "
        "from afiblab.pipeline.training_progress import Progress; from tasks.judge import Hearing",
        params=PARAMS.replace("split: stable", "judge: true, split: stable"),
        too_new=f"records: published{PARAMS}",
        skipped={"split-own"},
    ),
}
UNTOUCHED_FILES = ("params.yaml", "dvc.yaml", "dvc.lock", "results", "work")


def snapshot(lab):
    client = MlflowClient(f"sqlite:///{lab.folder}/mlflow/store/mlflow.db")
    champion = client.get_model_version_by_alias("demo-own", "champion")
    with mock.patch("sys.path", list(sys.path)):  # MLflow adds the model's own, released afiblab to it
        model = load_model(client.get_model_version_download_uri("demo-own", champion.version))
    manifest = read_json(lab.folder / "work/fit/own/final/bundle/manifest.json")
    x = np.random.default_rng(0).random((5, *manifest["input_shape"]), np.float32)
    runs = client.search_runs([client.get_experiment_by_name("demo").experiment_id])
    answers = read_answers(lab.folder / "results")
    return SimpleNamespace(
        runs={run.info.run_id: (run.info.status, run.data.metrics, run.data.params) for run in runs},
        versions={(version.version, version.run_id) for version in client.search_model_versions()},
        champion=(champion.version, list(model.predict(x)["p_af"])),
        p_af=list(pd.read_parquet(lab.folder / "results/predictions.parquet")["p_af"]),
        verdicts=None if answers is None else answers[["record", "verdict", "p_af"]].to_csv(),
        manifest=manifest,
    )


@pytest.fixture(scope="module")
def life(released, shell_in, tmp_path_factory):
    folder = tmp_path_factory.mktemp("old") / "lab"
    shell_in(folder.parent, released / "src")("afiblab", "init", "lab")
    old, lab = shell_in(folder, released / "src"), shell_in(folder)
    made = {
        path.relative_to(folder).as_posix(): path.read_bytes()
        for path in folder.rglob("*")
        if path.is_file() and ".git" not in path.parts
    }
    base = read_template(folder / BASE if (folder / BASE).exists() else FIRST_BASE)
    release = RELEASES[released.name]
    (folder / "params.yaml").write_text(release.params)
    (folder / "models/own.py").write_text(OWN_MODEL.format(imports=release.imports))
    lab.edit(release.edited, '"threshold": 0.5,\n', '"threshold": 0.5,\n            "site": "ours",\n')
    old("afiblab", "schedule", "--once")
    before = snapshot(lab)

    ran = lab("afiblab", "run")
    unchanged = snapshot(lab)
    (folder / "params.yaml").write_text(release.too_new)
    refused = lab("afiblab", "run", status=2)
    (folder / "params.yaml").write_text(release.params)

    files = [hash_path(folder / name) for name in UNTOUCHED_FILES]
    said = lab("afiblab", "upgrade")
    assert [hash_path(folder / name) for name in UNTOUCHED_FILES] == files
    ran_upgraded = lab("afiblab", "schedule", "--once")
    upgraded = snapshot(lab)
    return SimpleNamespace(**locals())


def assert_whole(before, after):
    assert before.runs.items() <= after.runs.items()
    assert before.versions <= after.versions
    assert (after.champion, after.p_af, after.verdicts) == (before.champion, before.p_af, before.verdicts)


def test_the_base_of_an_upgrade_is_the_very_files_that_the_lab_got(life):
    assert life.base.files == {name: text for name, text in life.made.items() if ".afiblab/" not in name}


def test_it_runs_unchanged_with_its_runs_models_and_champion_whole(life):
    assert_whole(life.before, life.unchanged)
    assert "afiblab upgrade" in life.ran


def test_a_setting_that_its_tasks_would_ignore_is_refused(life):
    assert re.search(r"too old for `(seeds|records)`.*afiblab upgrade", life.refused)


def test_it_runs_upgraded_with_its_edit_and_its_own_model(life):
    assert_whole(life.before, life.upgraded)
    assert life.upgraded.manifest["site"] == "ours"
    assert not (life.folder / "tasks/fitting.py").exists()
    assert "afiblab upgrade" not in life.ran_upgraded


def test_the_upgrade_names_the_stages_that_then_run(life):
    named = life.said.partition("stages will run again")[2].split()
    ran = re.findall(r"^  (\w+) +(?:(\S+): )?done in", life.ran_upgraded, re.M)
    assert "fit-own" in named
    ran = {"-".join(filter(None, stage)) for stage in ran}
    assert set(named) - life.release.skipped <= ran <= set(named)
