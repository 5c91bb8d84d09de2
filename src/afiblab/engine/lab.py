"""A lab is a git and DVC repository with flows, tasks, models and studies. Commands work from its root."""

import os
import re
import shutil
import subprocess
import sys
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from afiblab.errors import AfiblabError, unknown
from afiblab.files import hash_values, replacing

if TYPE_CHECKING:
    from filelock import BaseFileLock

FORMAT = 1
DEMO = "demo"
JOBS = Path(".jobs")  # outside every stage's outputs, which DVC deletes before a rerun
STORE = Path("mlflow/store")
_MARKER = "afiblab.toml"
_LIBRARY = Path(__file__).parents[1]
_TEMPLATE_LIST = _LIBRARY / "lab_template.txt"  # hatch_build.py reads it too


def enter_lab() -> Path:
    """Changes to the root of the lab around the working directory, and makes its code importable."""
    import tomllib

    root = next((folder for folder in (Path.cwd(), *Path.cwd().parents) if (folder / _MARKER).exists()), None)
    if root is None:
        raise AfiblabError(f"{Path.cwd()} is not in a lab. Make one with: afiblab init DIR")
    try:
        newer = tomllib.loads((root / _MARKER).read_text())["format"] > FORMAT
    except (ValueError, KeyError, TypeError) as error:
        raise AfiblabError(f"{root / _MARKER}: expected the line `format = {FORMAT}`.") from error
    if newer:
        raise AfiblabError(f"{root / _MARKER}: this lab needs a newer afiblab.")
    os.chdir(root)
    sys.path.insert(0, str(root))
    # Stages start `python`, which must be this one even where its environment is not activated.
    os.environ["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", "")])
    return root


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


def study_folder(name: str) -> Path:
    """Relative to the lab's root, where the demo study lies."""
    if name == DEMO:
        return Path()
    studies = [path.parent.name for path in Path("studies").glob("*/params.yaml")]
    if name not in studies:
        raise AfiblabError(unknown("study", name, [DEMO, *studies]))
    if not re.fullmatch(r"\w[\w-]*", name, re.ASCII):
        raise AfiblabError(f"studies/{name}: a study's name may hold only letters, digits, _ and -.")
    return Path("studies") / name


def create_lab(folder: Path) -> None:
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise AfiblabError(f"{folder} already exists and is not an empty folder.")
    packaged = _LIBRARY / "lab_template"
    template = packaged if packaged.exists() else _LIBRARY.parents[1]
    for path in (path for pattern in _TEMPLATE_LIST.read_text().split() for path in template.glob(pattern)):
        target = folder / path.relative_to(template)
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(path, target)
    ensure_git(folder)


def ensure_git(folder: Path) -> None:
    """DVC needs a repository, which a new lab and an unpacked archive lack."""
    if not shutil.which("git"):
        raise AfiblabError("a lab needs git, which is not on the PATH.")
    if not (folder / ".git").exists():
        subprocess.run(["git", "init", "--quiet"], cwd=folder, check=True, capture_output=True)
