"""`afiblab upgrade` between two small made-up releases, and from the first real one."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from filelock import FileLock

from afiblab.cli import main, upgrade
from afiblab.engine import lab
from afiblab.engine.template import BASE, Template, installed_template, read_template
from afiblab.legacy.first_labs import FIRST_BASE
from afiblab.legacy.upgrade import journal, moves

CHECKOUT = Path(__file__).parents[2]


def function(name):
    return f"def {name}():\n" + "".join(f"    step_{number}_of_{name} = {number}\n" for number in range(8))


OLD = {
    "afiblab.toml": "format = 2\n",
    ".gitignore": "work/\n",
    "params.yaml": "seed: 0\n",
    "dvc.yaml": "stages: old\n",
    "studies/a/params.yaml": "seed: 0\n",
    "studies/b/params.yaml": "seed: 0\n",
    "tasks/stays.py": function("stays"),
    "tasks/splits.py": function("first") + function("second") + function("renamed"),
    "models/weights.bin": "\0old",
}
NEW = {name: text for name, text in OLD.items() if name != "tasks/splits.py"} | {
    ".gitignore": "work/\nnew/\n",
    "params.yaml": "seed: 1\n",
    "dvc.yaml": "stages: new\n",
    "studies/a/params.yaml": "seed: 1\n",
    "studies/b/params.yaml": "seed: 1\n",
    "studies/c/params.yaml": "seed: 1\n",
    "tasks/stays.py": function("stays").replace("= 0", "= 'new'"),
    "tasks/one.py": function("first").replace("= 0", "= 'new'")
    + function("renamed").replace("def re", "def un"),
    "tasks/two.py": function("second"),
    "models/weights.bin": "\0new",
    "models/presets/a.yaml": "paper: {}\n",
}
MOVED = {"tasks.splits": {"first": "tasks.one", "renamed": "tasks.one:unnamed", "second": "tasks.two"}}


def files():
    found = (path for path in Path().rglob("*") if path.is_file())
    return {
        str(path): path.read_text() for path in found if path.parts[0] not in (".git", ".afiblab", ".jobs")
    }


def edit(name, old, new):
    text = Path(name).read_text()
    assert old in text
    Path(name).write_text(text.replace(old, new, 1))


@pytest.fixture
def install(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))
    monkeypatch.setenv("PATH", os.environ["PATH"])

    def use(version, texts):
        template = Template(version, {name: text.encode() for name, text in texts.items()})
        for module in (lab, upgrade):
            monkeypatch.setattr(module, "installed_template", lambda: template)

    return use


@pytest.fixture
def run(capsys):
    def command(status=0):
        found, printed = main(["upgrade"]), "".join(capsys.readouterr())
        assert found == status, printed
        return printed

    return command


@pytest.fixture
def behind(install, monkeypatch):
    """A lab without commits, of the release before the installed one."""
    monkeypatch.setattr(moves, "MOVED_FROM_LABS", MOVED)
    install("1.9.0", OLD)
    lab.create_lab(Path())
    assert lab.upgrade_notice() is None
    install("1.10.0", NEW)


@pytest.fixture
def first_release(install):
    for name, content in read_template(FIRST_BASE).files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_bytes(content)


def test_an_unedited_lab_becomes_a_new_one(behind, run):
    assert "afiblab upgrade" in lab.upgrade_notice()
    run()
    assert files() == NEW
    assert lab.upgrade_notice() is None
    assert "up to date" in run()
    listed = subprocess.check_output(["git", "ls-files", "-o", "--exclude-standard", ".afiblab"], text=True)
    assert listed.split() == [".afiblab/.gitignore", str(BASE)]


def test_edits_own_files_deletions_and_studies_in_use_survive_two_releases(behind, install, run):
    edit("tasks/stays.py", "= 7", "= 'mine'")
    edit("tasks/splits.py", "second = 4", "second = 'mine'")
    edit(".gitignore", "\n", "\nmine/\n")
    edit("params.yaml", "0", "5")
    Path("tasks/stays.py").chmod(0o755)
    Path("studies/a/results").mkdir()
    Path("studies/a/results/scores.csv").touch()
    Path("models/weights.bin").unlink()
    Path("models/own.py").write_text("unfinished (")
    run()
    expected = NEW | {name: OLD[name] for name in ("dvc.yaml", "studies/a/params.yaml")}
    del expected["models/weights.bin"]
    expected |= {
        "tasks/stays.py": NEW["tasks/stays.py"].replace("= 7", "= 'mine'"),
        "tasks/two.py": NEW["tasks/two.py"].replace("= 4", "= 'mine'"),
        ".gitignore": "work/\nmine/\nnew/\n",
        "params.yaml": "seed: 5\n",
        "studies/a/results/scores.csv": "",
        "models/own.py": "unfinished (",
    }
    assert files() == expected
    assert os.access("tasks/stays.py", os.X_OK)
    assert "'mine'" in next(Path(".afiblab").glob("before-*/files/tasks/splits.py")).read_text()

    install("2.0.0", NEW | {"tasks/stays.py": NEW["tasks/stays.py"].replace("'new'", "'newer'")})
    run()
    assert files() == expected | {"tasks/stays.py": expected["tasks/stays.py"].replace("'new'", "'newer'")}


@pytest.mark.parametrize(
    ("edited", "text", "conflicted"),
    [
        ("tasks/stays.py", OLD["tasks/stays.py"].replace("= 0", "= 'mine'"), "tasks/stays.py"),
        ("tasks/splits.py", OLD["tasks/splits.py"].replace("= 0", "= 'mine'", 1), "tasks/one.py"),
        ("tasks/two.py", "taken = 'mine'\n", "tasks/two.py"),
    ],
)
def test_a_conflict_changes_nothing_until_it_is_settled(behind, run, edited, text, conflicted):
    Path(edited).write_text(text)
    before, offered = files(), Path(".afiblab/conflicts", conflicted)
    for _ in range(2):
        assert str(offered) in run(status=1)
        assert files() == before
    assert "'mine'" in offered.read_text()
    offered.write_text("settled = True\n")
    run()
    assert files() == NEW | {conflicted: "settled = True\n"}


def test_a_settled_conflict_never_overwrites_a_later_edit(behind, run):
    edit("tasks/stays.py", "= 0", "= 'mine'")
    run(status=1)
    Path(".afiblab/conflicts/tasks/stays.py").write_text("settled = True\n")
    edit("tasks/stays.py", "= 7", "= 'later'")
    run(status=1)
    now, earlier = (path.read_text() for path in sorted(Path(".afiblab/conflicts/tasks").glob("stays.py*")))
    assert "'later'" in now and earlier == "settled = True\n"


def test_a_binary_file_that_both_changed_is_a_conflict(behind, run):
    Path("models/weights.bin").write_text("\0mine")
    assert "not text" in run(status=1)
    assert files()["models/weights.bin"] == "\0mine"


def test_imports_of_what_moved_are_rewritten_or_named(behind, run):
    Path("tasks/own.py").write_text(
        "from tasks.stays import stays\nfrom tasks import splits\n\n\ndef f():\n"
        "    from .splits import (\n        first as one,\n        second, renamed, gone\n    )  # ours\n"
    )
    printed = run()
    assert files()["tasks/own.py"].endswith(
        "    from tasks.one import first as one, unnamed as renamed\n    from tasks.two import second\n"
        "    from tasks.splits import gone  # ours\n"
    )
    assert "tasks/own.py:2 imports tasks.splits, which is gone. See tasks/one.py, tasks/two.py." in printed
    assert "imports tasks.splits.gone" in printed


@pytest.mark.parametrize("written", [0, 3, 11, 13])
def test_a_killed_upgrade_blocks_runs_and_the_next_one_finishes_it(behind, run, monkeypatch, capsys, written):
    edit("tasks/splits.py", "second = 4", "second = 'mine'")
    make_like, calls = journal._make_like, iter(range(written))

    def die_in_time(source, target):
        if next(calls, None) is None:
            raise KeyboardInterrupt
        make_like(source, target)

    with monkeypatch.context() as patch:
        patch.setattr(journal, "_make_like", die_in_time)
        patch.setattr(journal, "_close_journal", lambda word: die_in_time(None, None))
        run(status=130)
    assert main(["run"]) == 2 and "afiblab upgrade" in capsys.readouterr().err
    edit("tasks/stays.py", "= 7", "= 'later'")
    run()
    assert files() == NEW | {
        "tasks/two.py": NEW["tasks/two.py"].replace("= 4", "= 'mine'"),
        "tasks/stays.py": NEW["tasks/stays.py"].replace("= 7", "= 'later'"),
    }


def test_it_refuses_a_running_lab_a_newer_lab_and_a_damaged_base(behind, install, run):
    with FileLock(".jobs/run.lock"):
        assert "another run is under way" in run(status=2)
    install("1.8.0", NEW)
    assert "from afiblab 1.9.0" in run(status=2)
    BASE.write_bytes(BASE.read_bytes()[:100])
    assert f"{BASE} is missing or damaged" in run(status=2)
    assert files() == OLD


def test_the_checkout_is_never_behind(install, run):
    os.chdir(CHECKOUT)
    assert lab.upgrade_notice() is None
    assert "Nothing to do" in run()


def test_an_edit_to_a_file_that_went_into_the_library_says_where_it_went(first_release, run):
    edit("tasks/devices.py", "_RETRY_S = 0.2", "_RETRY_S = 2")
    Path("tasks/own.py").write_text("from tasks.jobs import run_jobs\nfrom flows.turns import Turns\n")
    assert "the library's afiblab.engine.devices" in run(status=1)
    assert "+_RETRY_S = 2" in Path(".afiblab/conflicts/tasks/devices.py.diff").read_text()
    assert lab.lab_format() == 1

    Path("tasks/devices.py").unlink()
    assert "flows.turns.Turns, which is gone. See the library's afiblab.engine.stage_slots." in run()
    upgraded = {name: text.encode() for name, text in files().items()}
    assert upgraded.pop("tasks/own.py").startswith(b"from afiblab.engine.dispatch import run_jobs\n")
    assert installed_template().files.items() <= upgraded.items()
    assert lab.lab_format() == lab.FORMAT
