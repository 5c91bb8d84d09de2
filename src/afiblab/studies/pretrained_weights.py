"""Lends a kept pretraining to a clone that lacks its work, so that an hour's training is not repeated."""

import shutil
from pathlib import Path

from afiblab.engine.dvc_lock import dvc_hash, locked_hashes
from afiblab.engine.stage import Stage
from afiblab.files import replacing

_WEIGHTS = "pretrained/weights"


def restore_pretrained_weights(study: str, due: list[Stage]) -> list[Stage]:
    """Gives the stages that are still due. Call it once the windows are prepared."""
    for keep in [stage for stage in due if stage.step == "keep" and stage.about["kind"] == "pretraining"]:
        own = {
            stage.step: stage for stage in due if stage.subject == keep.subject and "pretrain" in stage.step
        }
        if "pretrain" not in own or not _is_as_locked(study, [*own.values(), keep]):
            continue
        kept = keep.plain_outs[0]
        _copy(kept / _WEIGHTS, own["pretrain"].outs[0] / _WEIGHTS)
        if "search_pretrain" in own:  # further seeds pretrain as it found
            _copy(kept / "search", own["search_pretrain"].outs[0])
        print(f"  {'pretrain':<16}{keep.subject}: taken from {kept}", flush=True)
        due = [stage for stage in due if stage is not keep and stage not in own.values()]
    return due


def _is_as_locked(study: str, stages: list[Stage]) -> bool:
    """Whether these stages made the kept files, one from the other, and from today's code and windows."""
    *training, keep = stages
    made: dict[Path, str] = {}
    for stage in training:
        inputs = locked_hashes(study, "deps", stage.name)
        if not inputs or any(own != (made.get(path) or _hash(path)) for path, own in inputs.items()):
            return False
        made |= locked_hashes(study, "outs", stage.name)
    kept, work = keep.plain_outs[0], keep.arguments["work"]
    is_copy = locked_hashes(study, "deps", keep.name).get(work) == made[work]
    return is_copy and locked_hashes(study, "outs", keep.name) == {kept: _hash(kept)}


def _hash(path: Path) -> str | None:
    return dvc_hash(path) if path.exists() else None


def _copy(source: Path, target: Path) -> None:
    with replacing(target) as scratch:
        shutil.copytree(source, scratch)
