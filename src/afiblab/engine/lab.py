"""A lab is a git and DVC repository with flows, tasks, models and studies. Commands work from its root."""

import operator
import os
import re
import shutil
import subprocess
import sys
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING

from afiblab.engine.template import (
    BASE,
    Template,
    installed_template,
    is_settings,
    make_base_folder,
    read_template,
)
from afiblab.errors import AfiblabError, unknown
from afiblab.files import hash_values, replacing
from afiblab.legacy.first_labs import FIRST_BASE
from afiblab.legacy.folded_studies import todays_study

if TYPE_CHECKING:
    from filelock import BaseFileLock

FORMAT = 4
DEMO = "demo"
JOBS = Path(".jobs")  # outside every stage's outputs, which DVC deletes before a rerun
STORE = Path("mlflow/store")
_MARKER = "afiblab.toml"
UNFINISHED_UPGRADE = BASE.with_name("unfinished")


def find_lab() -> Path | None:
    """The root of the lab around the working directory."""
    return next((folder for folder in (Path.cwd(), *Path.cwd().parents) if (folder / _MARKER).exists()), None)


def enter_lab(upgrading: bool = False) -> Path:
    """Changes to the root of the lab around the working directory, and makes its code importable."""
    if (root := find_lab()) is None:
        raise AfiblabError(f"{Path.cwd()} is not in a lab. Make one with: afiblab init DIR")
    if lab_format(root) > FORMAT:
        raise AfiblabError(f"{root / _MARKER}: this lab needs a newer afiblab.")
    if (root / UNFINISHED_UPGRADE).exists() and not upgrading:
        raise AfiblabError("an upgrade of this lab has not ended. Finish it with: afiblab upgrade")
    os.chdir(root)
    sys.path.insert(0, str(root))
    # Stages start `python`, which must be this one even where its environment is not activated.
    os.environ["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", "")])
    return root


def lab_module(name: str) -> ModuleType:
    """The library's one way to call a lab's code, which stands above it and so is never imported."""
    return import_module(name)


def lab_format(root: Path = Path()) -> int:
    """1 to 3 where the lab's tasks are those of afiblab 0.1 to 0.3, which ignore every later setting."""
    import tomllib

    if not (marker := root / _MARKER).exists():
        return FORMAT
    try:
        return operator.index(tomllib.loads(marker.read_text())["format"])
    except (ValueError, KeyError, TypeError) as error:
        raise AfiblabError(f"{marker}: expected a line like `format = {FORMAT}`.") from error


def is_checkout() -> bool:
    """afiblab's own repository is a lab too, which git keeps up to date."""
    return Path("src/afiblab/lab_template.txt").exists()


def lab_base() -> Template:
    """The template that this lab was made from, or last upgraded to."""
    return read_template(FIRST_BASE if lab_format() == 1 else BASE)


def upgrade_notice() -> str | None:
    """A line for the user if the installed version would change this lab's copied files."""
    if is_checkout():
        return None
    try:
        base, installed = lab_base(), installed_template()
    except AfiblabError as error:
        return str(error)
    if base.is_newer_than(installed):
        return f"This lab's files are from afiblab {base.version}, but {installed.version} is installed."
    names = [name for name in base.files | installed.files if not is_settings(name)]
    if all(base.files.get(name) == installed.files.get(name) for name in names):
        return None
    return "This lab's copied files are behind the installed afiblab. `afiblab upgrade` merges the changes."


def lab_id() -> str:
    """Tells this lab's runs from other labs' on a shared server. A copy or clone of the lab gets another."""
    path = STORE / "lab_id"
    if not path.exists():
        with replacing(path) as scratch:
            scratch.write_text(uuid.uuid4().hex)
    return hash_values(path.read_text(), path.stat().st_ino)[:12]


@contextmanager
def one_run_at_a_time() -> Iterator[None]:
    """The system frees the lock when its process ends, however that comes about. Blocks may nest."""
    from filelock import Timeout

    try:
        held = _run_lock(JOBS.resolve() / "run.lock").acquire(blocking=False)
    except Timeout:
        raise AfiblabError("another run is under way in this lab. Try again when it has ended.") from None
    with held:
        yield


@cache
def _run_lock(path: Path) -> "BaseFileLock":
    from filelock import FileLock

    return FileLock(path)


def study_names() -> list[str]:
    return [DEMO, *sorted(path.parent.name for path in Path("studies").glob("*/params.yaml"))]


def study_folder(name: str) -> Path:
    """Relative to the lab's root, where the demo study lies."""
    if name == DEMO:
        return Path()
    if (name := todays_study(name)) not in study_names():
        raise AfiblabError(unknown("study", name, study_names()))
    if not re.fullmatch(r"\w[\w-]*", name, re.ASCII):
        raise AfiblabError(f"studies/{name}: a study's name may hold only letters, digits, _ and -.")
    return Path("studies") / name


def create_lab(folder: Path) -> None:
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise AfiblabError(f"{folder} already exists and is not an empty folder.")
    template = installed_template()
    make_base_folder(folder)
    for name, content in (template.files | {BASE.as_posix(): template.pack()}).items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    ensure_git(folder)


def ensure_git(folder: Path) -> None:
    """DVC needs a repository, which a new lab and an unpacked archive lack."""
    if not shutil.which("git"):
        raise AfiblabError("a lab needs git, which is not on the PATH.")
    if not (folder / ".git").exists():
        subprocess.run(["git", "init", "--quiet"], cwd=folder, check=True, capture_output=True)
