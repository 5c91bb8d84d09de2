"""`afiblab verify` on a tiny study. Most tests run its stages in this process, which is far quicker."""

import json
import os
import shutil
import sys
from pathlib import Path

import pandas as pd
import pytest

from afiblab.cli import main
from afiblab.files import hash_path, read_json, write_json
from afiblab.studies.verify import scratch
from afiblab.studies.verify.differences import compare_outputs
from tests.lab.tiny_study import PARAMS, PRETRAINED, STUDY, edit, make_study, run_here

FOLD = STUDY / "finished/searched/folds/1"


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    labs = {"kept": PARAMS, "locked": PARAMS.replace("keep: true", "")}
    return {kind: make_study(tmp_path_factory.mktemp(kind), params) for kind, params in labs.items()}


@pytest.fixture
def enter(made, tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "path", list(sys.path))
    monkeypatch.setattr(os, "environ", os.environ | {"AFIBLAB_WORKERS": "1"})

    def copy(kind, with_work=False):
        left_out = shutil.ignore_patterns(".git", *([] if with_work else ["work", ".jobs"]))
        monkeypatch.chdir(shutil.copytree(made[kind], tmp_path / "lab", ignore=left_out))

    return copy


@pytest.fixture
def verify(capsys, monkeypatch):
    def command(*words, status=0, here=True):
        lab, before = Path.cwd(), hash_path(Path())
        with monkeypatch.context() as patch:
            if here:
                patch.setattr(scratch, "run_logged", run_here)
            found, printed = main(["verify", "--study", "tiny", *words]), "".join(capsys.readouterr())
        assert found == status, printed
        assert (Path.cwd(), hash_path(Path())) == (lab, before)
        return printed

    return command


@pytest.mark.parametrize("kind", ["kept", "locked"])
def test_a_fresh_clone_gives_the_same_bytes(enter, verify, kind):
    enter(kind)
    printed = verify()
    assert "running search-searched" in printed and "than recorded" not in printed
    assert printed.endswith("2 of 2 experiments give the same bytes.\n")


def test_one_fold_is_fitted_as_its_search_chose_with_no_search(enter, verify):
    enter("kept")
    assert read_json(FOLD / "bundle/manifest.json")["model"]["params"]["af_weight"] != 1
    printed = verify("--only", "searched", "--fold", "1", here=False)
    assert "as recorded: data, code, settings, libraries, processor, kernels" in printed
    assert "running search" not in printed


def test_a_fold_starts_from_the_kept_pretraining_and_a_whole_check_repeats_that(enter, verify, tmp_path):
    enter("kept")
    os.chdir(make_study(tmp_path / "pretrained", PRETRAINED))
    assert "running pretrain" not in verify("--fold", "0")
    (STUDY / "finished/weight/pretrained/weights/weight").write_text("9")
    assert "other weights" in verify("--fold", "0", status=1)
    assert "weight: pretrained/weights/weight: other bytes" in verify(status=1)


def test_a_difference_is_given_with_its_size_though_the_labs_cache_has_the_fit(enter, verify):
    enter("kept", with_work=True)
    table = pd.read_parquet(FOLD / "predictions.parquet")
    table.loc[0, "p_af"] += 0.625 if table["p_af"][0] < 0.5 else -0.625
    table.to_parquet(FOLD / "predictions.parquet")
    manifest = read_json(FOLD / "bundle/manifest.json")
    write_json(FOLD / "bundle/manifest.json", manifest | {"graph": "other", "threshold": 0.25})
    printed = verify("--fold", "1", status=1)
    assert f"p_af moves by up to 0.62; 1 of {len(table)} calls change; f1 " in printed
    assert "other weights; 1 numbers move, by up to 0.25 (threshold)" in printed
    assert printed.endswith("1 of 2 experiments differ: searched\n")


def test_a_setting_that_the_record_predates_is_no_difference_but_a_changed_one_is(tmp_path):
    for name, params in {"old": {"a": 1}, "added": {"a": 1, "b": False}, "changed": {"a": 2}}.items():
        write_json(tmp_path / name / "manifest.json", {"model": {"params": params}})
    assert compare_outputs(tmp_path / "old", tmp_path / "added") == []
    assert compare_outputs(tmp_path / "old", tmp_path / "changed") == ["manifest.json: model.params.a 1 -> 2"]


def test_other_code_libraries_and_processor_are_named_but_are_no_difference(enter, verify):
    enter("kept")
    edit("models/baselines/single_feature.py", "\nclass Rmssd", "\n# A comment.\nclass Rmssd")
    record = read_json(path := STUDY / "results/made_by.json")
    record["plain"]["libraries"]["numpy"], record["plain"]["processor"]["name"] = "1.0", "Abacus"
    path.write_text(json.dumps(record))
    printed = verify("--only", "plain")
    assert "other code than recorded: models.baselines.single_feature\n" in printed
    assert "other libraries than recorded: numpy 1.0 -> " in printed
    assert "other processor than recorded: name Abacus -> " in printed


@pytest.mark.parametrize(
    ("kind", "size"), [("kept", "folds/0/predictions.parquet: "), ("locked", "rr, brier: ")]
)
def test_other_data_is_named_and_measured(enter, verify, kind, size):
    enter(kind)
    edit(STUDY / "params.yaml", "minutes: 3", "minutes: 4")
    printed = verify("--only", "plain", status=1)
    assert "other data than recorded: rr" in printed and size in printed


def test_without_kept_files_a_fold_needs_the_work_and_without_a_lock_scores_are_compared(enter, verify):
    enter("locked", with_work=True)
    verify("--only", "searched", "--fold", "final")
    shutil.rmtree(STUDY / "work")
    assert "dvc pull" in verify("--fold", "0", status=2)
    (STUDY / "dvc.lock").unlink()
    assert "the same scores" in verify("--only", "plain")


def test_what_cannot_be_verified_is_refused_before_any_work(enter, verify):
    enter("kept")
    assert "Did you mean 'plain'" in verify("--only", "plane", status=2)
    assert "Did you mean 'plain'" in verify("--only", "plane", "--only", "plain", status=2)
    assert "Allowed: 0, 1, final" in verify("--fold", "2", status=2)
    assert "no such folder" in verify("--data", "nowhere", status=2)
    shutil.rmtree(STUDY / "finished/plain")
    assert "no recorded results of plain" in verify("--only", "plain", status=2)
