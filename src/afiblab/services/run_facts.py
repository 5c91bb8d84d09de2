"""What MLflow records of an experiment or a pretraining: its tags and its data sets. It imports no MLflow."""

import logging
import subprocess
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML, YAMLError

from afiblab.engine.lab import study_folder
from afiblab.files import hash_path
from afiblab.study import load_study

SECTIONS = {"experiment": "experiments", "pretraining": "pretraining"}  # of params.yaml, by kind


def describe_stage(stage: Mapping[str, Any]) -> dict[str, Any]:
    """The label of a stage's jobs. It is made as they start, since MLflow may receive them days later."""
    subject, _, seed = stage["subject"].partition("-")  # a pretraining has a stage for each seed
    recipe = stage["arguments"].get("recipe", {})
    model = recipe.get("model", {})
    epochs = model.get("params", {}).get("epochs")
    label = {key: stage[key] for key in ("study", "step", "kind")} | {
        "stage": f"{stage['step']}-{stage['subject']}",
        "subject": subject,
        "suffix": seed and f"-{seed}",
        "epochs": epochs if isinstance(epochs, int) else None,
    }
    try:
        entry = _parameters(stage["study"])[SECTIONS[stage["kind"]]][subject]
        tags = entry_tags(subject, stage["kind"], entry, model.get("path", entry["model"]))
        if split := recipe.get("split"):
            tags["split_hash"] = hash_path(Path(split))
        return label | {"tags": tags, "entry": entry, "datasets": datasets_of(stage["study"], entry, {})}
    except Exception as error:  # such as a params.yaml that is being edited; the track stage adds the tags
        logging.getLogger(__name__).info("%s goes to MLflow undescribed: %r", subject, error)
        return label | {"tags": {}, "entry": {}, "datasets": []}


def entry_tags(name: str, kind: str, entry: Mapping[str, Any], model_path: str) -> dict[str, str]:
    """`entry` is as in params.yaml, and `model_path` its model's import string."""
    package = model_path.partition(":")[0].removeprefix("models.").partition(".")[0]
    tags = {"family": "trained" if entry.get("trained") else package, "model": entry["model"], **_git_tags()}
    if kind == "pretraining":
        return tags | {"dataset": "+".join(entry.get("data", [])) or "simulated"}
    protocol = entry.get("protocol", "subject")
    sets = entry["external" if protocol == "external" else "data"]
    return tags | {
        "experiment": name,
        "dataset": next(key for key in sets if key not in entry.get("unscored", [])),
        "protocol": protocol,
        "labels": entry.get("labels", "af_vs_all"),
    }


def datasets_of(study: str, entry: Mapping[str, Any], otherwise: Mapping[str, str]) -> list[dict[str, str]]:
    """Each set's name, role, path and hash. `otherwise` has hashes for those that DVC has no record of."""
    found = []
    for name, role in _roles(entry).items():
        path, digest = _dvc_record(study, name) or (name, otherwise.get(name, ""))
        if digest:
            found.append({"name": name, "role": role, "path": path, "hash": digest})
    return found


def _roles(entry: Mapping[str, Any]) -> dict[str, str]:
    judge = entry.get("judge") or {}
    scored = entry.get("protocol") != "external"
    named = {
        "noise": [entry["noise"]["data"]] if entry.get("noise") else [],
        "answer test": judge.get("data", []),
        "rule search": (judge.get("search") or {}).get("data", []),
        "external test": entry.get("external", []),
        "train and test" if scored else "train": entry.get("data", []),
    }
    roles = {
        name: role for role, names in named.items() for name in names
    }  # a later role outranks an earlier one
    roles |= dict.fromkeys(entry.get("unscored", []), "train")
    if entry.get("trained"):
        roles = {name: role.replace("train and ", "") for name, role in roles.items() if role != "train"}
    return dict(sorted(roles.items(), key=lambda item: item[0] not in entry.get("data", [])))


def _dvc_record(study: str, dataset: str) -> tuple[str, str] | None:
    """Of the set's own files, or for a generated one, of its recordings."""
    lock = study_folder(study) / "dvc.lock"
    try:
        stage = _read_yaml(lock, lock.stat().st_mtime_ns)["stages"][f"ingest-{dataset}"]
        record = next((dep for dep in stage["deps"] if dep["path"].startswith("data/")), stage["outs"][0])
        return record["path"], record["md5"]
    except (OSError, YAMLError, LookupError, TypeError):  # DVC rewrites the file in place
        return None


@cache
def _read_yaml(path: Path, _modified: int) -> Any:
    return YAML(typ="safe").load(path)


def _parameters(study: str) -> dict[str, Any]:
    return load_study(study_folder(study) / "params.yaml").model_dump(mode="json", exclude_unset=True)


def _git_tags() -> dict[str, str]:
    def git(*words: str) -> str:
        done = subprocess.run(["git", "--no-optional-locks", *words], capture_output=True, text=True)
        return done.stdout.strip() if done.returncode == 0 else ""

    changed = git("status", "--porcelain", "--", "*.py", "*params.yaml")
    return {"mlflow.source.git.commit": git("rev-parse", "HEAD") or "none", "git_dirty": str(bool(changed))}
