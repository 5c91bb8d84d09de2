"""What a lab records of a study: its finished/ folder, or else dvc.lock and results/."""

from abc import ABC, abstractmethod
from pathlib import Path
from typing import Any

import pandas as pd

from afiblab.engine.dvc_lock import dvc_hash, is_planned_as_locked, locked_hashes
from afiblab.engine.provenance import describe_machine
from afiblab.engine.stage import Stage
from afiblab.errors import AfiblabError
from afiblab.files import hash_path, read_json
from afiblab.studies.graph import CLOSING_STEPS
from afiblab.studies.published import RECORD, read_record
from afiblab.studies.resolve import ResolvedStudy
from afiblab.studies.verify.differences import (
    changed_values,
    compare_outputs,
    compare_scores,
    list_changes,
    list_some,
)
from afiblab.studies.verify.scratch import run_stage

Conditions = dict[str, str | None]  # how each differs: empty for the same, and None for not recorded

_TRAINING = (
    "search_pretrain",
    "pretrain",
    "search",
    "search_answers",
    "cross_validate",
    "fit",
    "stress",
    "judge",
)
_KEPT_AS = {
    "split": "split.json",
    "search": "search",
    "search_answers": "search",
    "cross_validate": "folds",
    "fit": "final",
    "pretrain": "",
}


class Records(ABC):
    """Made in the lab's root, and then used in the scratch lab's."""

    compared = "bytes"

    def __init__(self, study: ResolvedStudy) -> None:
        self.study, self.lab = study, Path.cwd()
        self.folder = self.lab / study.folder

    @abstractmethod
    def has(self, name: str) -> bool: ...

    @abstractmethod
    def output_of(self, stage: Stage, name: str) -> Path | None:
        """The recorded output of one of an experiment's stages, if its files are here."""

    @abstractmethod
    def conditions(self, name: str, stages: list[Stage]) -> Conditions:
        """Call once the experiment's sets are ingested."""

    @abstractmethod
    def train_and_compare(self, name: str, stages: list[Stage]) -> list[str]: ...

    def _data(self, recorded: dict[str, str], stages: list[Stage]) -> str | None:
        read = {stage.subject: stage.outs[0] for stage in stages if stage.step == "ingest"}
        changed = [name for name, folder in read.items() if recorded.get(name) != hash_path(folder)]
        return list_some(changed) if recorded else None

    def _machine(self, recorded: dict[str, Any]) -> Conditions:
        here = describe_machine(self.study.settings.portable)
        return {
            key: list_changes(changed_values(recorded[key], here[key])) if key in recorded else None
            for key in ("libraries", "processor", "kernels")
        }


class PublishedRecords(Records):
    def has(self, name: str) -> bool:
        return (self.folder / "finished" / name / RECORD).exists()

    def output_of(self, stage: Stage, name: str) -> Path | None:
        path = self.folder / "finished" / (stage.subject if stage.step == "pretrain" else name)
        return path / _KEPT_AS[stage.step] if (path / _KEPT_AS[stage.step]).exists() else None

    def conditions(self, name: str, stages: list[Stage]) -> Conditions:
        record = read_record(self.folder / "finished" / name / RECORD)
        now = next(stage.arguments for stage in stages if stage.name == f"keep-{name}")
        return {
            "data": self._data(record["recordings"], stages),
            "code": list_some(list(changed_values(record["code"], now["code"]))),
            "settings": list_changes(changed_values(record["parameters"], now["parameters"])),
            **self._machine(record["machine"]),
        }

    def train_and_compare(self, name: str, stages: list[Stage]) -> list[str]:
        lines = []
        for stage in stages:
            if stage.step not in CLOSING_STEPS:
                run_stage(stage)
            if stage.step == "keep":
                out, prefix = stage.plain_outs[0], "" if stage.subject == name else f"{stage.subject}: "
                lines += [prefix + line for line in compare_outputs(self.lab / out, out)]
        return lines


class LockedRecords(Records):
    def __init__(self, study: ResolvedStudy) -> None:
        super().__init__(study)
        self._outs, self._deps = locked_hashes(study.name, "outs"), locked_hashes(study.name, "deps")
        self._scores = self.folder / "results/scores.csv"
        self.compared = "bytes" if self._outs else "scores (there is no dvc.lock to compare bytes with)"

    def has(self, name: str) -> bool:
        if not self._scores.exists():
            return False
        try:
            return name in set(pd.read_csv(self._scores, dtype=str)["experiment"])
        except (ValueError, KeyError) as error:
            raise AfiblabError(f"{self._scores} is damaged. Restore it from git.") from error

    def output_of(self, stage: Stage, name: str) -> Path | None:
        path = self.lab / stage.outs[0]
        return path if path.exists() and dvc_hash(path) == self._outs.get(stage.outs[0]) else None

    def conditions(self, name: str, stages: list[Stage]) -> Conditions:
        own = [stage for stage in stages if stage.step not in CLOSING_STEPS]
        changed = [stage.name for stage in own if not is_planned_as_locked(stage, self._deps)]
        sets = self._result("study.json").get("data", {})
        return {
            "data": self._data({key: about["hash"] for key, about in sets.items()}, stages),
            "code or settings": list_some(changed) if self._deps else None,
            **self._machine(self._result("made_by.json").get(name, {})),
        }

    def train_and_compare(self, name: str, stages: list[Stage]) -> list[str]:
        lines, scores = [], self.study.folder / "results/scores.csv"
        scores.unlink(missing_ok=True)  # of the experiment before
        for stage in stages:
            if stage.step not in ("report", "track"):
                run_stage(stage)
            if self._outs and stage.step in ("split", *_TRAINING):
                lines += [f"{stage.name}: {line}" for line in self._compare(stage, name)]
        return lines + compare_scores(self._scores, scores, name)

    def _compare(self, stage: Stage, name: str) -> list[str]:
        if dvc_hash(stage.outs[0]) == self._outs.get(stage.outs[0]):
            return []
        if recorded := self.output_of(stage, name):
            return compare_outputs(recorded, stage.outs[0])
        return ["other bytes than dvc.lock records"]

    def _result(self, name: str) -> dict[str, Any]:
        path = self.folder / "results" / name
        try:
            return read_json(path) if path.exists() else {}
        except ValueError as error:
            raise AfiblabError(f"{path} is damaged. Restore it from git.") from error


def records_of(study: ResolvedStudy) -> Records:
    return PublishedRecords(study) if study.settings.keep else LockedRecords(study)
