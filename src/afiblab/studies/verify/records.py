"""What a lab records of a study: its finished/ folder, or else dvc.lock and results/."""

from abc import ABC, abstractmethod
from pathlib import Path

from afiblab.engine.dvc_lock import dvc_hash, locked_hashes
from afiblab.engine.provenance import describe_machine
from afiblab.engine.stage import Stage
from afiblab.files import hash_path, read_json
from afiblab.studies.changes import changed_values, list_changes, list_some
from afiblab.studies.graph import CLOSING_STEPS
from afiblab.studies.provenance import read_provenance
from afiblab.studies.published import RECORD, read_record
from afiblab.studies.resolve import ResolvedStudy
from afiblab.studies.status import ResultStatus
from afiblab.studies.verify.differences import compare_outputs, compare_scores
from afiblab.studies.verify.scratch import run_stage

Conditions = dict[str, str | None]  # how each differs: empty for the same, and None for not recorded

_TRAINING = (
    "search_pretrain",
    "pretrain",
    "search",
    "search_answers",
    "cross_validate",
    "fit",
    "score_trained",
    "stress",
    "judge",
)
_PUBLISHED_AS = {
    "split": "split.json",
    "search": "search",
    "search_answers": "search",
    "cross_validate": "folds",
    "fit": "final",
    "score_trained": "final",
}


class Records(ABC):
    """Made in the lab's root, and then used in the scratch lab's."""

    compared = "bytes"

    def __init__(self, study: ResolvedStudy, statuses: dict[str, ResultStatus]) -> None:
        self.study, self.statuses, self.lab = study, statuses, Path.cwd()
        self.folder = self.lab / study.folder

    @abstractmethod
    def output_of(self, stage: Stage, name: str) -> Path | None:
        """The recorded output of one of an experiment's stages, if its files are here."""

    @abstractmethod
    def recordings_of(self, name: str) -> dict[str, str]:
        """The recorded hash of each set's recordings."""

    @abstractmethod
    def train_and_compare(self, name: str, stages: list[Stage]) -> list[str]: ...

    def changed_sources(self, name: str) -> Conditions:
        """Call in the lab's root."""
        changes, recorded = self.statuses[name].training_changes, self.statuses[name].provenance
        return {
            "code": changes.get("code", "") if "code" in recorded else None,
            "settings": changes.get("settings", "") if "parameters" in recorded else None,
        }

    def changed_data(self, name: str, stages: list[Stage]) -> str | None:
        """Call once the experiment's sets are ingested."""
        recorded = self.recordings_of(name)
        read = {stage.subject: stage.outs[0] for stage in stages if stage.step == "ingest"}
        changed = [key for key, folder in read.items() if recorded.get(key) != hash_path(folder)]
        return list_some(changed) if recorded else None

    def changed_machine(self, name: str) -> Conditions:
        recorded, here = read_provenance(self.folder, name), describe_machine(self.study.settings.portable)
        return {
            key: list_changes(changed_values(recorded[key], here[key])) if key in recorded else None
            for key in ("libraries", "processor", "kernels")
        }


class PublishedRecords(Records):
    def output_of(self, stage: Stage, name: str) -> Path | None:
        if stage.step == "pretrain":
            path = self.folder / "finished" / stage.subject
            return path if (path / "pretrained/weights").exists() else None
        path = self.folder / "finished" / name / _PUBLISHED_AS[stage.step]
        return path if path.exists() else None

    def recordings_of(self, name: str) -> dict[str, str]:
        return read_record(self.folder / "finished" / name / RECORD)["recordings"]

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
    def __init__(self, study: ResolvedStudy, statuses: dict[str, ResultStatus]) -> None:
        super().__init__(study, statuses)
        self._outs, self._scores = locked_hashes(study.name, "outs"), self.folder / "results/scores.csv"
        self.compared = "bytes" if self._outs else "scores (there is no dvc.lock to compare bytes with)"

    def output_of(self, stage: Stage, name: str) -> Path | None:
        path = self.lab / stage.outs[0]
        return path if path.exists() and dvc_hash(path) == self._outs.get(stage.outs[0]) else None

    def recordings_of(self, name: str) -> dict[str, str]:
        return {
            key: about["hash"] for key, about in read_json(self.folder / "results/study.json")["data"].items()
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


def records_of(study: ResolvedStudy, statuses: dict[str, ResultStatus]) -> Records:
    return (PublishedRecords if study.settings.keep else LockedRecords)(study, statuses)
