"""Writes a study's dvc.yaml, and for each stage a file with its arguments and code hashes.

A stage depends on that file, so a changed parameter or source file makes stale just the stages that use it.
"""

import io
import os
from collections.abc import Collection
from pathlib import Path
from typing import Any

from pydantic_core import to_jsonable_python
from ruamel.yaml import YAML

from afiblab.engine.code_hashes import code_hashes, source_files, top_of
from afiblab.engine.lab import DEMO, is_checkout, study_folder
from afiblab.engine.stage import Stage
from afiblab.errors import AfiblabError
from afiblab.files import hash_values, replacing, write_json
from afiblab.version import __version__

_HEADER = "# Generated from params.yaml by tasks/plan.py. Edits here are lost.\n"
_METRICS = "metrics.json"
_PLOTS = {
    "roc.csv": {"x": "fpr", "y": "sensitivity"},
    "calibration.csv": {"x": "predicted", "y": "observed"},
}
_NO_RUN_CACHE = "ds://no-run-cache"
_DATASET_FOLDER = Path("flows/no_run_cache")
_DATASET = "name: no-run-cache, type: url, url: afiblab.toml"
_WHY_A_DATASET = """\
# Every stage names this dataset, which never changes, as its first dependency. That turns DVC's run cache off
# for the stage, and DVC has no setting that does. With the run cache on, `dvc repro --dry` fails at the first
# input that an earlier stage has yet to make. Finished fits are cached in .jobs instead.
"""


def write_plan(study: str, stages: list[Stage], graph: str = "", watched: Collection[Path] = ()) -> None:
    """`graph` is the hash of the stages that DVC has read. Without it, only dvc.yaml is written."""
    current = write_dvc_file(study, stages, watched)
    if not graph:
        return
    if graph != current:
        raise AfiblabError(
            f"the stages have changed, and {dvc_file(study)} now has them. Run the command again."
        )
    with replacing(_plans(study)) as scratch:
        for stage in stages:
            write_arguments(stage, scratch)


def write_arguments(stage: Stage, folder: Path) -> Path:
    path = folder / f"{stage.name}.json"
    about = {**stage.about, "step": stage.step, "subject": stage.subject}
    write_json(path, about | {"arguments": to_jsonable_python(stage.arguments), "code": stage.code})
    return path


def dvc_file(study: str) -> Path:
    return study_folder(study) / "dvc.yaml"


def write_dvc_file(study: str, stages: list[Stage], watched: Collection[Path] = ()) -> str:
    """Gives the hash of the stages in it. `watched` is what the plan has read, besides code and params."""
    entries = {stage.name: _entry(stage, plan_file(study, stage)) for stage in stages}
    hashes = {module: digest for stage in stages for module, digest in stage.code.items()}
    library = {name: digest for name, digest in hashes.items() if name.partition(".")[0] == "afiblab"}
    code = [*map(Path, {top_of(module) for module in hashes.keys() - library.keys()} | {"models", "tasks"})]
    if not is_checkout():  # DVC cannot watch an installed library, so its hashes go into the command
        graph = hash_values(entries, __version__, dict(sorted(library.items())))
    elif study == DEMO:
        graph, code = hash_values(entries), [*code, Path("src/afiblab")]
    else:  # file by file, so that a published lock stays fresh through an edit that its study never runs
        graph, code = hash_values(entries), source_files([*hashes, *code_hashes(["tasks.plan"])])
    read = [path for path in watched if not any(path.is_relative_to(folder) for folder in code)]
    plan = {
        "cmd": f"python -m tasks plan {study} {graph}",
        "deps": [_NO_RUN_CACHE, *sorted(path.as_posix() for path in {*code, *read})],
        "params": [{(study_folder(study) / "params.yaml").as_posix(): None}],
        "outs": [_plans(study).as_posix()],
    }
    lab = {"wdir": os.path.relpath(".", study_folder(study))} if study_folder(study) != Path() else {}
    text, yaml = io.StringIO(), YAML()
    yaml.width = 1000
    yaml.dump({"stages": {name: lab | entry for name, entry in {"plan": plan, **entries}.items()}}, text)
    path = dvc_file(study)
    if not path.exists() or path.read_text() != _HEADER + text.getvalue():
        _write(path, _HEADER + text.getvalue())
    _write_what_dvc_expects(stages)
    return graph


def plan_file(study: str, stage: Stage) -> Path:
    return _plans(study) / f"{stage.name}.json"


def _plans(study: str) -> Path:
    return study_folder(study) / "work" / "plan"


def _entry(stage: Stage, arguments: Path) -> dict[str, Any]:
    entry: dict[str, Any] = {
        "cmd": f"python -m tasks {stage.step} {arguments.as_posix()}",
        "deps": [_NO_RUN_CACHE, *(path.as_posix() for path in [arguments, *stage.deps])],
    }
    for path in stage.outs + stage.plain_outs:
        options: dict[str, Any] = {"cache": False} if path in stage.plain_outs else {}
        options |= {"persist": True} if stage.persists else {}
        options |= _PLOTS[path.name] | {"template": "by_experiment"} if path.name in _PLOTS else {}
        kind = "plots" if path.name in _PLOTS else "metrics" if path.name == _METRICS else "outs"
        entry.setdefault(kind, []).append({path.as_posix(): options} if options else path.as_posix())
    return entry


def _write_what_dvc_expects(stages: list[Stage]) -> None:
    """DVC reports declared metrics and plots that are absent as failures, so a new study gets empty ones."""
    files = {
        _DATASET_FOLDER / "dvc.yaml": f"{_WHY_A_DATASET}datasets:\n- {{{_DATASET}}}\n",
        _DATASET_FOLDER
        / "dvc.lock": f"schema: '2.0'\nstages: {{}}\ndatasets:\n- {{{_DATASET}, meta: {{}}}}\n",
    }
    for path in (path for stage in stages for path in stage.plain_outs):
        if path.name == _METRICS:
            files[path] = "{}\n"
        elif path.name in _PLOTS:
            files[path] = ",".join(["experiment", *_PLOTS[path.name].values()]) + "\n"
    for path, text in files.items():
        if not path.exists():
            _write(path, text)


def _write(path: Path, text: str) -> None:
    with replacing(path) as scratch:
        scratch.write_text(text)
