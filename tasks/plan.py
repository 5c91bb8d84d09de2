"""Checks params.yaml, and writes the study's stages out for DVC."""

from afiblab.studies.plan import write_plan
from tasks.stages import resolve_study, study_stages


def run(name: str, graph: str = "") -> None:
    study = resolve_study(name)
    write_plan(name, study_stages(study), graph, study.watched)
