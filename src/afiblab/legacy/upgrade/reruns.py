"""Which stages the lab's present code makes stale, found without writing to the lab or calling DVC."""

from afiblab.engine.dvc_lock import stale_stages
from afiblab.engine.lab import lab_module, study_folder, study_names


def studies_that_ran() -> list[str]:
    return [name for name in study_names() if (study_folder(name) / "dvc.lock").exists()]


def stages_to_rerun(study: str) -> tuple[list[str], int]:
    """The stages that differ from dvc.lock in code or arguments, or follow one that does; and the total."""
    graph = lab_module("tasks.stages")
    stages = graph.study_stages(graph.resolve_study(study))
    return [stage.name for stage in stale_stages(study, stages)], len(stages)
