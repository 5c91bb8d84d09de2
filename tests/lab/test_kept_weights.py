"""A clone without `work/` takes a kept pretraining, unless that is not what training would give."""

import shutil

import pytest

from afiblab.engine.dvc_file import write_arguments
from afiblab.files import read_json, write_json
from afiblab.studies.pretrained_weights import restore_pretrained_weights
from tasks.stages import resolve_study, study_stages
from tests.lab.tiny_study import PRETRAINED, STUDY, edit, make_study

WEIGHT = "weight/pretrained/weights/weight"


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    return make_study(tmp_path_factory.mktemp("kept"), PRETRAINED)


@pytest.fixture(autouse=True)
def clone(made, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(made, tmp_path / "lab", ignore=shutil.ignore_patterns(".git", "work")))


def left_out():
    stages = study_stages(resolve_study("tiny"), ["one"])
    for stage in stages:
        write_arguments(stage, STUDY / "work/plan")
    return {stage.name for stage in stages} - {
        stage.name for stage in restore_pretrained_weights("tiny", stages)
    }


def test_the_kept_weights_take_the_place_of_pretraining():
    assert left_out() == {"pretrain-weight", "keep-weight"}
    assert (STUDY / "work/pretrain" / WEIGHT).read_text() == "3"


def keep_from_an_earlier_pretraining():
    lock = read_json(STUDY / "dvc.lock")
    lock["stages"]["pretrain-weight"]["outs"][0]["md5"] = "later"
    write_json(STUDY / "dvc.lock", lock)


@pytest.mark.parametrize(
    "change",
    [
        lambda: edit(STUDY / "params.yaml", "keep: true", "keep: true\nseed: 1"),
        lambda: edit("tasks/pretrain.py", "\ndef run(", "\n# A comment.\ndef run("),
        lambda: (STUDY / "finished" / WEIGHT).write_text("9"),
        lambda: (STUDY / "dvc.lock").unlink(),
        keep_from_an_earlier_pretraining,
    ],
    ids=["settings", "code", "weights", "no lock", "kept earlier"],
)
def test_it_pretrains_again_after_a_change(change):
    change()
    assert left_out() == set()
    assert not (STUDY / "work/pretrain").exists()
