"""A stranger checks a published study with plain DVC, in a clone of a repository like afiblab's own."""

import json
import re
import shutil
import sys
from types import SimpleNamespace

import pytest

PARAMS = """
records: records
keep: true
views:
  beats: {view: interval_features}
experiments:
  rmssd: {data: [cohort], view: beats, model: rmssd, folds: 2, params: {af_weight: 1}}
"""
PIPELINE, MADE_BY = "studies/small/dvc.yaml", "studies/small/results/made_by.json"
LOOKS = ["status", "repro --dry", f"repro --dry {PIPELINE}", "exp show", "metrics diff", "plots show", "dag"]
# One process for all, since DVC takes seconds to start.
RUN_EACH = "import sys; from dvc.cli import main; sys.exit(max(main(one.split()) for one in sys.argv[1:]))"


def look(lab, commands=LOOKS):
    printed = lab(sys.executable, "-c", RUN_EACH, *commands)
    assert not re.search("ERROR|failed to", printed), printed
    return printed


@pytest.fixture(scope="module")
def story(home, cohort, shell_in):
    def clone(origin, name):
        home("git", "clone", origin, name)
        shell = shell_in(home.folder / name, home.folder / name / "src")
        shell.environment["AFIBLAB_WORKERS"] = "1"  # these fits take less time than a worker's start
        return shell

    author = clone("source", "author")
    (author.folder / "studies/small").mkdir()
    (author.folder / "studies/small/params.yaml").write_text(PARAMS)
    author("afiblab", "data", "pin", "cohort", "--data", cohort.parent, "--out", "studies/small/records")
    author("afiblab", "data", "fetch", "--study", "small", "--data", cohort.parent)
    author(sys.executable, "-m", "tasks", "plan", "demo")
    author("dvc", "repro", PIPELINE)
    with (author.folder / "src/afiblab/cli/ui.py").open("a") as unrelated:
        unrelated.write("# A later edit, which the study never runs.\n")
    author.commit()

    whole = shutil.copytree(cohort, home.folder / "whole download/cohort/nested").parents[1]
    (whole / "cohort/nested/further.csv").write_text("rr_ms\n800\n")
    stranger = clone("author", "stranger")
    before = look(stranger)
    stranger("afiblab", "data", "fetch", "--study", "small", "--data", whole)
    trained = stranger("dvc", "repro", PIPELINE)
    changed = stranger("git", "status", "--porcelain")
    return SimpleNamespace(**locals())


def test_two_commands_train_the_study_and_change_only_its_provenance(story):
    assert "Running stage 'studies/small/dvc.yaml:cross_validate-rmssd'" in story.trained
    assert list((story.stranger.folder / ".jobs/done").iterdir())
    assert story.changed == f" M {MADE_BY}\n"  # which holds each fit's start and end
    differing = re.findall(r"^[-+] .*", story.stranger("git", "diff", MADE_BY), re.MULTILINE)
    assert differing and all(re.search(r'": "[-\dT:.+]+/[-\dT:.+]+",?$', line) for line in differing)
    assert "1 of 1 results are current" in story.stranger("afiblab", "status")


def test_dvcs_own_commands_work_before_and_after_the_run(story):
    assert "python -m tasks fit studies/small/work/plan/fit-rmssd.json" in story.before
    look(story.stranger)
    assert "rmssd" in (story.stranger.folder / "dvc_plots/index.html").read_text()
    assert json.loads(story.stranger("dvc", "status", "--json", PIPELINE)) == {}


def test_an_experiment_of_dvcs_changes_a_parameter(story):
    change = "studies/small/params.yaml:experiments.rmssd.params.af_weight=30"
    story.author("dvc", "exp", "run", PIPELINE, "--name", "heavier", "-S", change)
    shown = look(story.author, ["exp show --only-changed", "metrics diff"])
    assert "heavier" in shown and "rmssd.cohort.specificity" in shown


def test_they_work_in_a_new_lab_before_any_run(home):
    home("afiblab", "init", "new")
    (lab := home.within("new")).commit()
    assert "python -m tasks evaluate" in look(lab, [one for one in LOOKS if PIPELINE not in one])
