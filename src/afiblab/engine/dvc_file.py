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

from afiblab.engine.code_hashes import top_of
from afiblab.engine.lab import study_folder
from afiblab.engine.stage import Stage
from afiblab.errors import AfiblabError
from afiblab.files import hash_values, replacing, write_json
from afiblab.version import __version__

_HEADER = "# Generated from params.yaml by tasks/plan.py. Edits here are lost.\n"
_LIBRARY = Path("src/afiblab")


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
    entries = {stage.name: _entry(stage, _plans(study) / f"{stage.name}.json") for stage in stages}
    hashes = {module: digest for stage in stages for module, digest in stage.code.items()}
    library = {module: digest for module, digest in hashes.items() if module.partition(".")[0] == "afiblab"}
    own = {top_of(module) for module in hashes.keys() - library.keys()}
    code = sorted(own | {"models", "tasks"})
    if _LIBRARY.exists():
        graph, code = hash_values(entries), [*code, _LIBRARY.as_posix()]
    else:  # DVC cannot watch an installed library
        graph = hash_values(entries, __version__, dict(sorted(library.items())))
    plan = {
        "cmd": f"python -m tasks plan {study} {graph}",
        "deps": [*code, *sorted(path.as_posix() for path in watched)],
        "params": [{(study_folder(study) / "params.yaml").as_posix(): None}],
        "outs": [_plans(study).as_posix()],
    }
    lab = {"wdir": os.path.relpath(".", study_folder(study))} if study_folder(study) != Path() else {}
    content = {
        "stages": {name: lab | entry for name, entry in {"plan": plan, **entries}.items()},
        "metrics": ["results/metrics.json"],
        "plots": [
            {f"results/plots/{name}.csv": {"x": x, "y": y, "template": "by_experiment"}}
            for name, x, y in (("roc", "fpr", "sensitivity"), ("calibration", "predicted", "observed"))
        ],
    }
    text = io.StringIO()
    YAML().dump(content, text)
    path = dvc_file(study)
    if not path.exists() or path.read_text() != _HEADER + text.getvalue():
        with replacing(path) as scratch:
            scratch.write_text(_HEADER + text.getvalue())
    return graph


def _plans(study: str) -> Path:
    return study_folder(study) / "work" / "plan"


def _entry(stage: Stage, arguments: Path) -> dict[str, Any]:
    return {
        "cmd": f"python -m tasks {stage.step} {arguments.as_posix()}",
        "deps": [path.as_posix() for path in [arguments, *stage.deps]],
        "outs": [path.as_posix() for path in stage.outs]
        + [{path.as_posix(): {"cache": False}} for path in stage.plain_outs],
    }
