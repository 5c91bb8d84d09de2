"""A study's one file of provenance, `results/made_by.json`: what made each result, and at which commit.

It is no stage's output and no stage's input. So a change of code that moves no number changes no output,
and a reproduction changes this file alone.
"""

import hashlib
import re
import subprocess
from collections.abc import Mapping
from datetime import UTC, datetime
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from filelock import FileLock

from afiblab.engine.lab import JOBS, study_folder
from afiblab.engine.provenance import describe_machine, git_output
from afiblab.errors import AfiblabError
from afiblab.files import read_json, write_json
from afiblab.studies.published import RECORD, read_record

PROVENANCE = "results/made_by.json"


class Origin(NamedTuple):
    commit: str  # has the code and the settings that made the result
    published_in: str | None  # has the result's files; None while they are uncommitted


def record_provenance(study: str, made: Mapping[str, Any], scored: Mapping[str, str]) -> None:
    """By result, `made` has the parameters and code hashes, and `scored` the hash of the scoring code."""
    path = study_folder(study) / PROVENANCE
    with FileLock(JOBS / "provenance.lock"):
        entries = _read(path)
        for name, sources in made.items():
            finished = datetime.now(UTC).isoformat(timespec="milliseconds")
            scoring = {key: own for key, own in entries.get(name, {}).items() if key == "scoring_code"}
            entries[name] = describe_machine() | {"finished": finished} | sources | scoring
        for name, code in scored.items():
            entries[name] = entries.get(name, {}) | {"scoring_code": code}
        write_json(path, dict(sorted(entries.items())))


def add_provenance(folder: Path, name: str, **facts: Any) -> None:
    """Adds what is known only later to a result's entry."""
    with FileLock(JOBS / "provenance.lock"):
        entries = _read(folder / PROVENANCE)
        entries[name] = entries.get(name, {}) | facts
        write_json(folder / PROVENANCE, dict(sorted(entries.items())))


def read_provenance(folder: Path, name: str) -> dict[str, Any]:
    """Of an experiment or a pretraining in the study's `folder`. It is empty where nothing was recorded."""
    path = folder / "finished" / name / RECORD
    record = read_record(path) if path.exists() else {}
    # A record of format 1 held its own provenance.
    older = {"code": record["code"], **record["machine"]} if "machine" in record else {}
    settings = {"parameters": record["parameters"]} if record else {}
    return _read(folder / PROVENANCE).get(name, {}) | older | settings


def find_origin(folder: Path, name: str) -> Origin | None:
    """The commit that published the result, if it has the result's code; else the one at which it ran."""
    entry = read_provenance(folder, name)
    if "finished" in entry:
        search = ["--reverse", f"-S{entry['finished']}", "--", (folder / PROVENANCE).as_posix()]
    else:
        record = folder / "finished" / name / RECORD
        search = ["--", (record if record.exists() else folder / PROVENANCE).as_posix()]
    published_in = git_output("log", "--format=%H", *search).partition("\n")[0] or None
    ran_at = None if entry.get("dirty") else entry.get("commit")
    if published_in and "code" in entry and _has_sources(published_in, folder, name, entry):
        return Origin(published_in, published_in)
    if (
        ran_at
        and re.fullmatch("[0-9a-f]{40,64}", ran_at)
        and git_output("merge-base", ran_at, "HEAD") == ran_at
    ):
        return Origin(ran_at, published_in)
    return None


def _has_sources(commit: str, folder: Path, name: str, entry: Mapping[str, Any]) -> bool:
    modules = _module_hashes(commit)
    has_library = "afiblab" in modules  # an installed one is in no commit
    code = [item for item in entry["code"].items() if has_library or item[0].partition(".")[0] != "afiblab"]
    if any(modules.get(module) != digest for module, digest in code):
        return False
    try:
        return _study_at(commit, folder).parameters_of(name) == entry["parameters"]
    except (KeyError, ValueError):
        return False


@cache
def _module_hashes(commit: str) -> dict[str, str]:
    """As `code_hashes` would give them in a checkout of the commit."""
    paths = [
        path
        for path in git_output("ls-tree", "-r", "--name-only", commit).split("\n")
        if path.endswith(".py")
    ]
    asked = "".join(f"{commit}:./{path}\n" for path in paths).encode()
    blobs = subprocess.run(
        ["git", "cat-file", "--batch"], input=asked, capture_output=True, check=True
    ).stdout
    hashes, at = {}, 0
    for path in paths:
        start = blobs.index(b"\n", at) + 1
        end = start + int(blobs[at:start].split()[-1])
        module = path.removeprefix("src/").removesuffix(".py").removesuffix("/__init__").replace("/", ".")
        hashes[module], at = hashlib.sha256(blobs[start:end]).hexdigest()[:20], end + 1
    return hashes


@cache
def _study_at(commit: str, folder: Path) -> Any:
    from ruamel.yaml import YAML

    from afiblab.study import Study

    text = git_output("show", f"{commit}:./{(folder / 'params.yaml').as_posix()}")
    return Study.model_validate(YAML(typ="safe").load(text))


def _read(path: Path) -> dict[str, Any]:
    try:
        return dict(read_json(path)) if path.exists() else {}
    except (ValueError, TypeError) as error:
        raise AfiblabError(f"{path} is damaged. Restore it from git, or delete it.") from error
