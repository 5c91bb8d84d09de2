"""Named settings of a model: from the lab's models/presets/, or as another study's search found them."""

from pathlib import Path
from typing import Any

from afiblab.engine.lab import study_folder
from afiblab.engine.yaml_files import read_yaml
from afiblab.errors import AfiblabError, unknown
from afiblab.files import read_json

_PRESETS = Path("models/presets")


def load_preset(name: str, model: str) -> tuple[dict[str, Any], Path]:
    """The parameters, and the file that holds them. A search's are named STUDY/EXPERIMENT."""
    study, slash, experiment = name.partition("/")
    if slash:
        path = study_folder(study) / "results/study.json"
        return _found_by_search(path, experiment, model), path
    path = _PRESETS / f"{model}.yaml"
    presets = read_yaml(path) if path.is_file() else {}
    if not isinstance(presets, dict) or not all(isinstance(one or {}, dict) for one in presets.values()):
        raise AfiblabError(f"{path}: expected each preset's name, with its parameters below it.")
    if name not in presets:
        raise AfiblabError(f"{unknown('preset', name, map(str, presets))} Those of {model} are in {path}.")
    return presets[name] or {}, path


def _found_by_search(path: Path, experiment: str, model: str) -> dict[str, Any]:
    try:
        found = read_json(path).get("presets", {})
    except (OSError, ValueError) as error:
        raise AfiblabError(f"preset: {path} cannot be read. Run that study first.") from error
    if experiment not in found:
        raise AfiblabError(f"preset: {path}: {unknown('searched experiment', experiment, found)}")
    if found[experiment]["name"] != model:
        raise AfiblabError(f"preset: {experiment} searched {found[experiment]['name']}, not {model}.")
    return found[experiment]["params"]
