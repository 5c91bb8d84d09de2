"""Restores a published pretraining in a clone that lacks its work, so that it is not trained again."""

import shutil
from pathlib import Path

from afiblab.engine.stage import Stage
from afiblab.files import replacing
from afiblab.studies.status import study_status

_WEIGHTS = "pretrained/weights"


def restore_pretrained_weights(study: str, due: list[Stage]) -> list[Stage]:
    """Gives the stages that are still due. Call it once the windows are prepared."""
    publishing = [stage for stage in due if stage.step == "keep" and stage.about["kind"] == "pretraining"]
    statuses = study_status(study) if publishing else {}
    for publish in publishing:
        name, published = publish.subject, publish.plain_outs[0]
        own = {stage.step: stage for stage in due if stage.subject == name and "pretrain" in stage.step}
        if "pretrain" not in own or not statuses[name].is_current:
            continue
        _copy(published / _WEIGHTS, own["pretrain"].outs[0] / _WEIGHTS)
        if "search_pretrain" in own:  # further seeds pretrain with the settings that it found
            _copy(published / "search", own["search_pretrain"].outs[0])
        print(f"  {'pretrain':<16}{name}: taken from {published}", flush=True)
        due = [stage for stage in due if stage is not publish and stage not in own.values()]
    return due


def _copy(source: Path, target: Path) -> None:
    with replacing(target) as scratch:
        shutil.copytree(source, scratch)
