"""Verifies a result with the code and settings of the commit that made it, by that commit's own `verify`."""

import io
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

from afiblab.engine.provenance import git_output
from afiblab.errors import AfiblabError
from afiblab.studies.provenance import Origin

_RESULTS = ("finished", "results", "dvc.lock")  # in a study's folder


def verify_at(origin: Origin, folder: Path, data: Path | None, words: list[str]) -> int:
    """Call in the lab's root. `folder` is the study's. Gives the exit status of `verify` with `words`."""
    results = [(folder / name).as_posix() for name in _RESULTS]
    with tempfile.TemporaryDirectory(prefix="afiblab-commit-") as scratch:
        lab = Path(scratch)
        _unpack(origin.commit, [".", ":!*/finished/*", *(f":!{path}" for path in results)], lab)
        if origin.published_in:
            held = git_output("ls-tree", "--name-only", origin.published_in, "--", *results)
            _unpack(origin.published_in, held.splitlines(), lab)
        else:
            for path in filter(os.path.exists, results):
                (shutil.copytree if Path(path).is_dir() else shutil.copyfile)(path, lab / path)
        for own in Path("data/raw").glob("*/"):  # the lab's copies, for the sets that `data` lacks
            if own.is_dir():
                (lab / own).parent.mkdir(parents=True, exist_ok=True)
                (lab / own).symlink_to(own.resolve())
        # afiblab's own repository holds the library too. Another lab's commit runs with the installed one.
        library = {"PYTHONPATH": str(lab / "src")} if (lab / "src/afiblab").is_dir() else {}
        command = [
            sys.executable,
            "-m",
            "afiblab",
            "verify",
            *words,
            *(["--data", str(data)] if data else []),
        ]
        return subprocess.run(command, cwd=lab, env=os.environ | library).returncode


def _unpack(commit: str, paths: list[str], lab: Path) -> None:
    archive = subprocess.run(["git", "archive", commit, "--", *paths], capture_output=True)
    if archive.returncode:
        raise AfiblabError(
            f"git cannot give commit {commit[:7]}: {archive.stderr.decode(errors='replace').strip()}"
        )
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(lab, filter="data")
