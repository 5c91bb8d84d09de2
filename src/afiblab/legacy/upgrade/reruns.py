"""Which stages the lab's present code makes stale, found without writing to the lab or calling DVC."""

from pathlib import Path

from afiblab.engine.dvc_lock import is_planned_as_locked, locked_hashes
from afiblab.engine.lab import DEMO, lab_module, study_folder
from afiblab.engine.stage import Stage


def studies_that_ran() -> list[str]:
    names = [DEMO, *sorted(path.parent.name for path in Path("studies").glob("*/params.yaml"))]
    return [name for name in names if (study_folder(name) / "dvc.lock").exists()]


def stages_to_rerun(study: str) -> tuple[list[str], int]:
    """The stages that differ from dvc.lock in code or arguments, or follow one that does; and the total."""
    graph = lab_module("tasks.stages")
    stages = graph.study_stages(graph.resolve_study(study))
    locked, stale = locked_hashes(study, "deps"), list[Stage]()
    for stage in stages:
        if not is_planned_as_locked(stage, locked) or any(stage.needs(other) for other in stale):
            stale.append(stage)
    return [stage.name for stage in stale], len(stages)
