"""Whether a result is current: whether today's code, settings and data would make it again.

The study's dvc.lock decides, and the provenance only explains. `afiblab status`, `verify`, `ship`, the
report, the restoring of pretrained weights and the docs' tables all ask here.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from afiblab.engine.dvc_lock import changed_data, dvc_hash, locked_hashes, stale_stages
from afiblab.engine.lab import lab_format, lab_module
from afiblab.engine.stage import Stage, code_of
from afiblab.errors import AfiblabError
from afiblab.files import hash_values, read_json
from afiblab.studies.changes import changed_values, list_changes, list_some
from afiblab.studies.provenance import Origin, find_origin, read_provenance
from afiblab.studies.published import RECORD
from afiblab.studies.resolve import ResolvedStudy


@dataclass
class ResultStatus:
    """Of one experiment or pretraining. `stages_behind` gives the stages that make it."""

    study: ResolvedStudy
    name: str
    stages_behind: Callable[[str], list[Stage]]

    @property
    def exists(self) -> bool:
        """Whether the lab holds a result of this name, current or not."""
        if self.study.settings.keep:
            return (self.study.folder / "finished" / self.name / RECORD).exists()
        return self.name in self._summary.get("experiments", {})

    @property
    def is_current(self) -> bool:
        return not self.changes

    @cached_property
    def changes(self) -> dict[str, str]:
        """What has changed since it was made, in words, by kind. It is empty for a current result."""
        if not self.exists:
            return {"result": "it has not been run"}
        found = self.training_changes
        if not found and self.provenance.get("scoring_code", scoring_code()) != scoring_code():
            return {"scoring code": "the scores must be computed again, which trains nothing"}
        return found

    @cached_property
    def training_changes(self) -> dict[str, str]:
        """The part of `changes` that would make it train again."""
        study, stages = self.study.name, self.stages_behind(self.name)
        if not (stale := stale_stages(study, stages) or self._from_other_weights(stages)):
            return {}
        recorded_code = self.provenance.get("code")
        found = {
            "settings": self.changed_settings,
            "code": list_some(list(changed_values(recorded_code, code_behind(stages))))
            if recorded_code
            else "",
            "data": list_some([path.name for path in changed_data(study, stages)]),
        }
        names = list_some([stage.name for stage in stale])
        lock = f"dvc.lock does not match {names}" if locked_hashes(study, "outs") else "there is no dvc.lock"
        return {kind: words for kind, words in found.items() if words} or {"stages": lock}

    @cached_property
    def changed_settings(self) -> str:
        recorded = self.provenance.get("parameters")
        return (
            list_changes(changed_values(recorded, self.study.settings.parameters_of(self.name)))
            if recorded
            else ""
        )

    @cached_property
    def provenance(self) -> dict[str, Any]:
        return read_provenance(self.study.folder, self.name)

    @cached_property
    def origin(self) -> Origin | None:
        return find_origin(self.study.folder, self.name)

    def describe(self) -> str:
        changes = "; ".join(f"{kind}: {words}" for kind, words in self.changes.items())
        return f"not current ({changes})" if changes else "current"

    @cached_property
    def _summary(self) -> dict[str, Any]:
        path = self.study.folder / "results/study.json"
        try:
            return read_json(path) if path.exists() else {}
        except ValueError:
            return {}

    def _from_other_weights(self, stages: list[Stage]) -> list[Stage]:
        """Fits read only a part of a pretraining's output, and the lock has no hash of that part."""
        weights: dict[Path, Path] = {}
        for stage in (stage for stage in stages if stage.step == "pretrain"):
            places = (self.study.folder / "finished" / stage.subject, stage.outs[0])
            if found := [path for place in places if (path := place / "pretrained/weights").exists()]:
                weights[stage.outs[0] / "pretrained/weights"] = found[0]
        return [
            stage
            for stage in stages
            for path, locked in locked_hashes(self.study.name, "deps", stage.name).items()
            if path in weights and dvc_hash(weights[path]) != locked
        ]


def study_status(study: str) -> dict[str, ResultStatus]:
    """For each pretraining and experiment of a study in this lab. It needs no data."""
    return lab_graph(study).status()


def lab_graph(study: str) -> Any:
    """The study's `Graph`, as this lab's tasks build it."""
    if lab_format() == 1:
        raise AfiblabError("this lab's tasks are too old for this command. Run `afiblab upgrade` first.")
    tasks = lab_module("tasks.stages")
    return tasks.StudyGraph(tasks.resolve_study(study))


def code_behind(stages: list[Stage]) -> dict[str, str]:
    return dict(sorted(item for stage in stages for item in stage.code.items()))


def scoring_code() -> str:
    return hash_values(code_of("evaluate"))
