import json
import re
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from ruamel.yaml import YAML

from afiblab.engine import dispatch, dvc_file
from afiblab.engine.code_hashes import shapes_results
from afiblab.engine.lab import study_folder
from afiblab.errors import AfiblabError
from afiblab.study import load_study
from tasks import plan
from tasks.stages import resolve_study, study_stages

CHECKOUT = Path(__file__).parents[2]
STUDIES = ["demo", *sorted(path.parent.name for path in CHECKOUT.glob("studies/*/params.yaml"))]
SMALLEST = "views: {v: {view: interval_features}}\nexperiments:\n  e: {data: [afdb], view: v, model: rmssd}\n"


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ({"fold": 3}, "experiments.one: unknown parameter 'fold'. Did you mean 'folds'"),
        ({"folds": 1}, "experiments.one.folds: .*given 1"),
        ({"model": "rmsd"}, "unknown model 'rmsd'. Did you mean 'rmssd'"),
        ({"params": {"af_wieght": 2}}, "unknown parameter 'af_wieght'. Did you mean 'af_weight'"),
        ({"params": {"af_weight": "much"}}, "af_weight: .*given 'much'"),
        ({"data": ["mitbd"]}, "unknown data set 'mitbd'. Did you mean 'mitdb'"),
        ({"view": "beat"}, "unknown view 'beat'"),
        ({"model": "bayesbeat"}, "bayesbeat takes ppg_windows"),
        ({"model": "models.absent:Model"}, "cannot load model"),
        ({"model": "afiblab.datasets.mitdb:Mitdb"}, "is no model: it must subclass Model"),
        ({"protocol": "external"}, "needs the sets to score"),
        ({"external": ["sim"]}, "sim is listed twice"),
        ({"labels": "four_class"}, "two classes"),
        ({"search": {"trails": 5}}, "Did you mean 'trials'"),
    ],
)
def test_a_bad_parameter_is_named_with_its_file(stages_of, entry, message):
    with pytest.raises(AfiblabError, match=f"^params.yaml: .*{message}"):
        stages_of({"one": entry})


def test_a_name_cannot_become_a_path_or_a_command(stages_of):
    with pytest.raises(AfiblabError, match="is not a name"):
        stages_of({"../a; b": {}})


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "expected a mapping"),
        (b"views:\n\tv: 1\n", "line 2: not valid YAML"),
        (f"seed: 1\nseed: 2\n{SMALLEST}".encode(), "line 2: .*duplicate"),
        (SMALLEST.encode("utf-16"), "only UTF-8"),
        (f"format: 2\n{SMALLEST}".encode(), "format"),
    ],
)
def test_an_unreadable_file_is_named(tmp_path, content, message):
    (tmp_path / "params.yaml").write_bytes(content)
    with pytest.raises(AfiblabError, match=f"params.yaml.*{message}"):
        load_study(tmp_path / "params.yaml")


def test_a_file_from_notepad_reads_the_same(tmp_path):
    (tmp_path / "plain.yaml").write_text(SMALLEST)
    (tmp_path / "notepad.yaml").write_text(SMALLEST, encoding="utf-8-sig", newline="\r\n")
    assert load_study(tmp_path / "notepad.yaml") == load_study(tmp_path / "plain.yaml")


@pytest.mark.parametrize("name", STUDIES)
def test_every_shipped_study_is_valid(monkeypatch, name):
    monkeypatch.chdir(CHECKOUT)
    stages = study_stages(resolve_study(name))
    made = [out for stage in stages for out in stage.outs + stage.plain_outs]
    assert len(set(made)) == len(made)


@pytest.mark.parametrize(
    "name", [name for name in STUDIES if (CHECKOUT / "studies" / name / "dvc.yaml").exists()] + ["demo"]
)
def test_the_committed_dvc_file_is_current(monkeypatch, tmp_path, name):
    monkeypatch.chdir(CHECKOUT)
    monkeypatch.setattr(dvc_file, "dvc_file", lambda study: tmp_path / "dvc.yaml")
    plan.run(name)
    committed = (study_folder(name) / "dvc.yaml").read_text()
    assert (tmp_path / "dvc.yaml").read_text() == committed, "run: make plans"


_RUN_AND_LIST_IMPORTS = """
import json, sys
from afiblab.services.stage_process import run_step
assert run_step(*sys.argv[1:]) == 0
print(json.dumps([name for name, module in sys.modules.items() if not hasattr(module, "__path__")]))
"""


def test_each_stage_depends_on_all_the_code_that_it_runs(stages_of, tmp_path, monkeypatch):
    for package in ("tasks", "models"):
        (tmp_path / package).symlink_to(CHECKOUT / package)
    stages = stages_of(
        {"one": {"model": "interval_boosting", "params": {"trees": 4}, "search": {"trials": 1}}}
    )
    for stage in (stage for stage in stages.values() if stage.step not in ("report", "track")):
        untracked = replace(stage, about={})  # what the log to MLflow imports shapes no result
        words = [stage.step, dvc_file.write_arguments(untracked, tmp_path / "plan")]
        done = subprocess.run([sys.executable, "-c", _RUN_AND_LIST_IMPORTS, *words], capture_output=True)
        assert done.returncode == 0, done.stderr
        imported = set(json.loads(done.stdout.splitlines()[-1]))
        ours = {name for name in imported if name.partition(".")[0] in ("afiblab", "tasks", "models")}
        assert set(filter(shapes_results, ours)) - stage.code.keys() == set(), stage.name
        assert not {name.partition(".")[0] for name in imported} & {"dvc", "prefect"}


def test_code_anywhere_in_the_lab_is_watched_and_an_edit_during_a_run_stops_it(stages_of, run, monkeypatch):
    code = "from models.baselines.single_feature import Rmssd\n"
    Path("own_model.py").write_text(code)
    monkeypatch.syspath_prepend(Path.cwd())
    stages = stages_of({"one": {"model": "own_model:Rmssd"}})
    plan.run("demo")
    assert "own_model.py" in YAML().load(Path("dvc.yaml"))["stages"]["plan"]["deps"]

    run(stages, "ingest", "prepare", "split")
    monkeypatch.setattr(dispatch, "planned_code", stages["fit-one"].code)
    Path("own_model.py").write_text(code + "# edited")
    with pytest.raises(AfiblabError, match=r"own_model\.py has changed since the run began"):
        run(stages, "fit")


def test_only_the_registries_and_the_calls_into_a_lab_import_by_name():
    """Any other import by name would be hidden from the code hashes and from import-linter."""
    by_name = re.compile(r"\b(import_module|resolve_name|__import__|run_module|run_path)\(")
    sources = [path for top in ("src", "tasks", "flows", "models") for path in (CHECKOUT / top).rglob("*.py")]
    found = {
        path.relative_to(CHECKOUT).as_posix().removeprefix("src/afiblab/")
        for path in sources
        if by_name.search(re.sub(r"(?<!runpy\.)run_module\(", "", path.read_text()))
    }
    assert found == {
        "cli/__init__.py",  # the table of commands
        "engine/lab.py",  # the lab's own tasks
        "engine/quick_start.py",  # DVC
        "legacy/import_paths.py",  # the table of released names, which the code hashes follow
        "readers/formats.py",  # the table of formats; a stage lists those that it loads
        "settings.py",  # the tables of data sets, views and models; a stage hashes those that it is given
    }
