"""One small study, run for real from an installed wheel, outside the checkout."""

import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pytest

from afiblab.datasets.simulated import Simulated

CHECKOUT = Path(__file__).parents[2]
RELEASES = ("23f692f", "a6ecfa6")
PARAMS = """
views:
  beats: {view: interval_features}
experiments:
  rmssd: {data: [cohort], view: beats, model: rmssd, folds: 3}
  boosting:
    data: [cohort]
    view: beats
    model: interval_boosting
    params: {trees: 8}
    folds: 3
    search: {trials: 2}
"""


@dataclass
class Shell:
    folder: Path
    environment: dict

    def __call__(self, *words, status=0, **variables):
        done = subprocess.run(
            [str(word) for word in words],
            cwd=self.folder,
            env=self.environment | variables,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )
        assert done.returncode == status, done.stdout
        return done.stdout

    def within(self, folder):
        return Shell(self.folder / folder, self.environment)

    def edit(self, name, old, new):
        path = self.folder / name
        assert old in path.read_text()
        path.write_text(path.read_text().replace(old, new, 1))

    def commit(self):
        self("git", "add", "--all")
        self("git", "-c", "user.name=test", "-c", "user.email=test@localhost", "commit", "-m", "Test")


@pytest.fixture(scope="session")
def shell_in():
    """A shell in a folder, whose afiblab is imported from `library`."""

    def make(folder, library=CHECKOUT / "src"):
        own = ("MLFLOW_", "PREFECT_", "AFIBLAB_")
        environment = {name: value for name, value in os.environ.items() if not name.startswith(own)}
        path = os.pathsep.join([str(Path(sys.executable).parent), environment["PATH"]])
        return Shell(folder, environment | {"PATH": path, "PYTHONPATH": str(library)})

    return make


@pytest.fixture(scope="session", params=RELEASES)
def released(request, tmp_path_factory):
    """The code of each released commit, in a folder that is named after the commit."""
    commit = request.param
    archive = subprocess.run(["git", "archive", commit], cwd=CHECKOUT, capture_output=True)
    if archive.returncode:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs commit {commit} in git's history")
    folder = tmp_path_factory.mktemp(commit, numbered=False)
    subprocess.run(["tar", "-x"], cwd=folder, input=archive.stdout, check=True)
    return folder


@pytest.fixture(scope="session")
def home(tmp_path_factory, shell_in):
    """A shell whose afiblab is the wheel's, in site/. source/ is a git repository of the working tree."""
    folder = tmp_path_factory.mktemp("home dir")
    shell = shell_in(folder, folder / "site")
    patterns = (CHECKOUT / "src/afiblab/lab_template.txt").read_text().split()
    for pattern in [*patterns, "pyproject.toml", "hatch_build.py", "README.md", "src/**/*.*"]:
        for file in CHECKOUT.glob(pattern):
            copy = folder / "source" / file.relative_to(CHECKOUT)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file, copy)
    shell("git", "init", "source")
    shell.within("source").commit()
    shell("uv", "build", "--offline", "--no-build-isolation", "--python", sys.executable, "source")
    (wheel,) = folder.glob("source/dist/*.whl")
    shell("uv", "pip", "install", "--offline", "--no-deps", "--python", sys.executable, "-t", "site", wheel)
    return shell


@pytest.fixture(scope="session")
def cohort(home):
    folder = home.folder / "my data" / "cohort"
    folder.mkdir(parents=True)
    rows = ["file,subject,label,start_s,end_s"]
    for recording in Simulated(kind="rr", subjects=12, minutes=5).read(Path()):
        name = f"{recording.record}.csv"
        np.savetxt(folder / name, np.diff(recording.times) * 1000, "%d", header="rr_ms", comments="")
        rows += [
            f"{name},{recording.subject},{label},{start},{end}" for start, end, label in recording.rhythms
        ]
    (folder / "cohort.csv").write_text("\n".join(rows))
    return folder


@pytest.fixture(scope="session")
def first_run(home, cohort):
    """What the first run printed. It leaves the lab committed."""
    home("afiblab", "init", "lab")
    lab = home.within("lab")
    (lab.folder / "params.yaml").write_text(PARAMS)
    printed = lab("afiblab", "run", "--data", cohort.parent)
    lab("dvc", "remote", "add", "--default", "folder", home.folder / "remote")
    lab.commit()
    return printed


@pytest.fixture(scope="session")
def lab(home, first_run):
    return home.within("lab")


@pytest.fixture
def copy_of_lab(lab, tmp_path):
    shutil.copytree(lab.folder, tmp_path / "copy")
    return lab.within(tmp_path / "copy")
