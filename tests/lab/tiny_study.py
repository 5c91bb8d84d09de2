"""Makes a tiny study in this process, which is far quicker than through DVC."""

import pickle
from importlib import import_module
from pathlib import Path

import pytest
from pydantic import validate_call

from afiblab.engine.dvc_file import plan_file, write_arguments
from afiblab.engine.dvc_lock import dvc_hash
from afiblab.engine.lab import create_lab, study_folder
from afiblab.files import read_json, write_json
from afiblab.studies.provenance import record_provenance
from tasks.stages import resolve_study, study_stages

PARAMS = """
keep: true
data:
  rr: {source: simulated, kind: rr, subjects: 8, minutes: 3}
views:
  beats: {view: interval_features}
experiments:
  searched: {data: [rr], view: beats, model: rmssd, folds: 2, search: {trials: 2}}
  plain: {data: [rr], view: beats, model: rmssd, folds: 2}
"""
PRETRAINED = (
    PARAMS.partition("experiments:")[0]
    + """
pretraining:
  weight: {model: "tests.lab.tiny_family:Weight"}
experiments:
  one: {data: [rr], view: beats, model: "tests.lab.tiny_family:Weighted", pretraining: weight, folds: 2}
"""
)
STUDY = Path("studies/tiny")


def run_here(name, words, **options):
    if words[0] == "tasks":
        planned = read_json(words[2])
        validate_call(import_module(f"tasks.{words[1]}").run)(**planned["arguments"])
        if "provenance" in planned:
            record_provenance(planned["study"], **planned["provenance"])
    else:
        pickle.loads(words[1].read_bytes()).run()


def make_study(folder, params):
    """Leaves results/, work/, and a dvc.lock with the hashes alone."""
    create_lab(folder)
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        patch.setenv("AFIBLAB_WORKERS", "1")
        STUDY.mkdir()
        (STUDY / "params.yaml").write_text(params)
        run_and_lock("tiny")
    return folder


def run_and_lock(study):
    """All stages but the report and the log to MLflow."""
    lock = {}
    for stage in study_stages(resolve_study(study))[:-2]:
        planned = write_arguments(stage, plan_file(study, stage).parent)
        run_here(stage.name, ["tasks", stage.step, planned])
        lock[stage.name] = {
            side: [{"path": str(path), "md5": dvc_hash(path)} for path in paths]
            for side, paths in (("deps", [planned, *stage.deps]), ("outs", stage.outs + stage.plain_outs))
        }
    write_json(study_folder(study) / "dvc.lock", {"stages": lock})


def edit(path, old, new):
    assert old in Path(path).read_text()
    Path(path).write_text(Path(path).read_text().replace(old, new))
