"""Checks one fold or the final fit, from the recorded split, search result and pretrained weights."""

import shutil
from pathlib import Path
from typing import Any

from afiblab.engine.lab import lab_module
from afiblab.engine.stage import Stage, with_ancestors
from afiblab.errors import AfiblabError, unknown
from afiblab.splits import FINAL
from afiblab.studies.published import RECORD
from afiblab.studies.verify.differences import compare_outputs
from afiblab.studies.verify.records import Records
from afiblab.studies.verify.scratch import run_job, run_stage

_TAKEN_AS_RECORDED = ("split", "search", "search_answers", "pretrain")


def recorded_fits(records: Records, name: str, stages: list[Stage]) -> dict[str, tuple[Stage, Path]]:
    """The stage and the recorded folder of each fit of the first seed, by its fold."""
    fits: dict[str, tuple[Stage, Path]] = {}
    for stage in stages:
        # A publisher's split may leave no folds, and git keeps no empty folder.
        has_folds = stage.step == "cross_validate" and records.output_of(stage, name)
        if has_folds or stage.step == "fit":
            folders = _recorded(records, stage, name).iterdir()
            fits |= {one.name: (stage, one) for one in folders if one.name.isdigit() or one.name == FINAL}
    return fits


def check_fold(records: Records, name: str, stages: list[Stage], fold: str) -> None:
    if fold not in (fits := recorded_fits(records, name, stages)):
        raise AfiblabError(f"--fold: {name}: {unknown('fold', fold, fits)}")


def fit_and_compare(records: Records, name: str, stages: list[Stage], fold: str) -> list[str]:
    fitting, recorded = recorded_fits(records, name, stages)[fold]
    arguments: dict[str, Any] = fitting.arguments | {"repeats": []}
    first_seed = Stage(fitting.step, name, arguments)
    for stage in (stage for stage in stages if first_seed.needs(stage)):
        if stage.step not in _TAKEN_AS_RECORDED:
            for needed in with_ancestors(stages, [stage.name]):
                run_stage(needed)
        elif not stage.outs[0].exists():
            _copy(_recorded(records, stage, name), stage.outs[0])
    job = lab_module("tasks.training").fit_job(
        arguments["recipe"], fold, arguments["search"], arguments.get("external", [])
    )
    return compare_outputs(recorded, run_job(fitting, *job))


def _recorded(records: Records, stage: Stage, name: str) -> Path:
    if not (path := records.output_of(stage, name)):
        raise AfiblabError(
            f"--fold needs the files of {stage.name}, which are not here. Run `dvc pull`, give "
            "--own-commit, or drop --fold."
        )
    return path


def _copy(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    if source.is_dir():
        shutil.copytree(source, target, ignore=shutil.ignore_patterns(RECORD))
    else:
        shutil.copyfile(source, target)
