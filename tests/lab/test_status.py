"""One function says whether a result is current. These labs have a lock, but neither data nor work."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from afiblab.cli import main
from afiblab.files import read_json, write_json
from afiblab.studies.status import study_status
from tasks.stages import StudyGraph, resolve_study
from tests.lab.tiny_study import PARAMS, STUDY, edit, make_study, run_and_lock

MODEL = "models/baselines/single_feature.py"
SHIPS = PARAMS.replace("folds: 2}", "folds: 2, judge: true, ship: {name: mine}, promotion: {min_auroc: 0}}")


def git(*words):
    command = ["git", "-c", "user.name=test", "-c", "user.email=test@localhost", *words]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout.strip()


def commit():
    git("add", "--all")
    git("commit", "-m", "Test")
    return git("rev-parse", "HEAD")


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    return make_study(tmp_path_factory.mktemp("published"), SHIPS)


@pytest.fixture(autouse=True)
def published(made, tmp_path, monkeypatch):
    """The commit that holds the results."""
    monkeypatch.setattr(sys, "path", list(sys.path))
    monkeypatch.setattr(os, "environ", os.environ | {"AFIBLAB_WORKERS": "1"})
    monkeypatch.chdir(shutil.copytree(made, tmp_path / "lab", ignore=shutil.ignore_patterns("work", ".jobs")))
    return commit()


@pytest.fixture
def afiblab(capfd):
    def command(*words, status=0):
        found, printed = main([*words, "--study", "tiny"]), "".join(capfd.readouterr())
        assert found == status, printed
        return printed

    return command


def test_current_results_name_the_commit_that_published_them(afiblab, published):
    Path("notes.txt").write_text("later")
    edit("models/bayesbeat/model.py", "\nclass ", "\n# A comment.\nclass ")
    commit()
    printed = afiblab("status")
    assert f"  searched, plain\n      current; commit {published[:7]} reproduces it\n" in printed
    assert printed.endswith("2 of 2 results are current.\n")


@pytest.mark.parametrize(
    ("change", "kind", "words"),
    [
        (lambda: edit(MODEL, "\nclass Rmssd", "\n# A comment.\nclass Rmssd"), "code", "single_feature"),
        (lambda: edit(STUDY / "params.yaml", "minutes: 3", "minutes: 4"), "settings", "minutes 3 -> 4"),
        (
            lambda: edit("tasks/evaluate.py", "\ndef run(", "\n# A comment.\ndef run("),
            "scoring code",
            "trains nothing",
        ),
        (lambda: (STUDY / "finished/plain/folds/0/curve.json").write_text("[1]"), "stages", "keep-plain"),
        (lambda: (STUDY / "dvc.lock").unlink(), "stages", "there is no dvc.lock"),
    ],
    ids=["code", "settings", "scoring", "files", "lock"],
)
def test_a_change_is_named_and_the_result_does_not_ship(afiblab, published, change, kind, words):
    change()
    commit()
    status = study_status("tiny")["plain"]
    assert list(status.changes) == [kind] and words in status.changes[kind]
    assert f"not current; commit {published[:7]} reproduces it\n      {kind}: " in afiblab("status", status=1)
    assert f"plain: not shipped: it is not current ({kind}: " in afiblab("ship", "--to", "shipped")
    assert not Path("shipped").exists()


def test_a_current_result_ships_once_its_weights_are_here(afiblab, made):
    assert "its weights are not here" in afiblab("ship", "--to", "shipped")
    shutil.copytree(made / STUDY / "work", STUDY / "work")
    assert "plain: shipped as " in afiblab("ship", "--to", "shipped")


def test_a_refactor_changes_only_the_lock_and_the_provenance():
    edit(MODEL, "\nclass Rmssd", "\n# A comment.\nclass Rmssd")
    commit()
    run_and_lock("tiny")
    assert git("diff", "--name-only").split() == [f"{STUDY}/dvc.lock", f"{STUDY}/results/made_by.json"]
    assert all(status.is_current for status in study_status("tiny").values())


def test_an_older_result_is_reproduced_at_its_own_commit(afiblab, published):
    edit(STUDY / "params.yaml", "minutes: 3", "minutes: 4")
    edit(MODEL, "\nclass Rmssd", "\n# A comment.\nclass Rmssd")
    commit()
    printed = afiblab("verify", "--only", "plain", "--fold", "0", "--own-commit")
    assert f"At commit {published[:7]}" in printed and "as recorded: data, code, settings" in printed
    assert "1 of 1 experiments give the same bytes" in printed


def test_a_record_of_format_1_still_tells_its_code_and_its_commit(published):
    made_by = read_json(STUDY / "results/made_by.json")["plain"]
    record = read_json(path := STUDY / "finished/plain/record.json")
    machine = {key: made_by[key] for key in ("commit", "dirty", "libraries", "processor", "kernels")}
    write_json(path, record | {"format": 1, "code": made_by["code"], "machine": machine})
    (STUDY / "results/made_by.json").unlink()
    older = commit()
    edit(MODEL, "\nclass Rmssd", "\n# A comment.\nclass Rmssd")
    status = study_status("tiny")["plain"]
    assert (status.changes, status.origin.commit) == ({"code": "models.baselines.single_feature"}, older)


def test_the_report_is_told_which_results_are_not_current():
    def outdated():
        return StudyGraph(resolve_study("tiny")).closing_of_published()[1].arguments.get("outdated")

    assert outdated() is None
    edit("tasks/search.py", "\ndef run(", "\n# A comment.\ndef run(")
    assert outdated() == ["searched"]
