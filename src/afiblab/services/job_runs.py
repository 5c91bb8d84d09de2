"""The run of one fit or trial: its name and place, its curve, and what its finished work adds."""

import re
import time
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from math import isfinite
from pathlib import Path
from typing import Any

import pandas as pd

from afiblab.engine.job_events import FAILED, FINISHED
from afiblab.evaluation.scores import point_scores
from afiblab.files import hash_values, read_json
from afiblab.services.store_calls import log_folder
from afiblab.services.study_runs import PARENT, StudyRuns, to_ms
from afiblab.services.tracking import log_values

HEADLINE = ("f1", "auroc", "auprc", "sensitivity", "specificity", "ppv", "challenge_f1")
_TRIAL = re.compile(r"(.+) trial (\d+)")


@dataclass(frozen=True)
class Work:
    """What a job made."""

    name: str  # the job's
    identity: Any  # the same wherever the work is copied to, even without its weights
    params: dict[str, Any]
    curve: list[dict[str, float]]
    folder: Path | None = None
    trial: dict[str, Any] = field(default_factory=dict)

    @property
    def hash(self) -> str:
        return hash_values(self.name, self.identity)

    @property
    def name_ending(self) -> str:
        """Of its run."""
        return " (pruned)" if self.trial.get("state") == "PRUNED" else ""


def read_work(name: str, folder: Path) -> Work:
    if (folder / "trial.json").exists():
        return trial_work(name, read_json(folder / "trial.json"))
    if (folder / "summary.json").exists():
        summary = read_json(folder / "summary.json")
        return Work(name, summary, {"model": {"params": summary.get("params", {})}}, summary["curve"])
    manifest = read_json(folder / "bundle/manifest.json")
    return Work(name, manifest, fit_params(manifest), read_json(folder / "curve.json"), folder)


def trial_work(name: str, trial: dict[str, Any]) -> Work:
    identity = [trial[key] for key in ("state", "value", "params", "curve")]
    return Work(name, identity, {"model": {"params": trial["params"]}}, trial["curve"], trial=trial)


def fit_params(manifest: Mapping[str, Any]) -> dict[str, Any]:
    lineage = {
        key: value for key, value in manifest["lineage"].items() if key in ("seed", "device", "precision")
    }
    return {"model": manifest["model"], "view": manifest["view"], **lineage}


def is_trial(job: str) -> bool:
    return bool(_TRIAL.fullmatch(job))


def place_of(
    runs: StudyRuns, root: Any, job: str, tags: Mapping[str, str], started: float | None
) -> dict[str, str]:
    """The tags that put a job's run under `root`. A trial gets its search, which is made if need be."""
    own = {"subject": root.info.run_name, "root": root.info.run_id, "job": job}
    if trial := _TRIAL.fullmatch(job):
        search = runs.search_under(root, trial[1], tags, started)
        return own | {"kind": "trial", "fold": trial[1], PARENT: search.info.run_id}
    return own | {"kind": "fold" if job[0].isdigit() else "final", "fold": job, PARENT: root.info.run_id}


def run_name(subject: str, job: str) -> str:
    return f"{subject} fold {job}" if job[0].isdigit() else f"{subject} {job}"


class JobRun:
    def __init__(self, runs: StudyRuns, run: Any) -> None:
        self.runs, self.run, self.id = runs, run, run.info.run_id
        # A resumed fit reports its earlier epochs again.
        self._logged = {
            (name, point.step, point.value)
            for name in run.data.metrics
            if not name.startswith("system/")
            for point in runs.client.get_metric_history(self.id, name)
        }

    def log_events(self, events: Iterable[Mapping[str, Any]]) -> None:
        if metrics := self._metrics(events):
            self.runs.client.log_batch(self.id, metrics)

    def _metrics(self, events: Iterable[Mapping[str, Any]]) -> list[Any]:
        """Those that have not been logged yet."""
        from mlflow.entities import Metric

        metrics = []
        for event in events:
            at = to_ms(event["time"])
            for name, value in event.get("measures", {}).items():
                metrics.append(Metric(f"system/{name}", value, at, (at - self.run.info.start_time) // 1000))
            for name, value in event.get("point", {}).items():
                point = (re.sub(r"[^\w\- ]", "_", name), int(event["point"]["epoch"]), value)
                if name != "epoch" and isfinite(value) and point not in self._logged:
                    self._logged.add(point)
                    metrics.append(Metric(point[0], value, at, point[1]))
        return metrics

    def complete(self, work: Work, end_ms: int | None) -> None:
        """The hash of the work comes last: a run that has it is whole."""
        curve = self._metrics(
            {"time": (end_ms or 0) / 1000 or time.time(), "point": point} for point in work.curve
        )
        log_values(self.runs.client, self.id, work.params, _scores(work), more=curve)
        if work.folder:
            whole = (work.folder / "bundle/model.onnx").exists()  # published results lack them
            log_folder(self.runs.client, self.run, work.folder / "bundle", "bundle" if whole else None)
        tags, state = {"work": work.hash}, work.trial.get("state")
        if state:
            tags["state"] = state
        if not self.run.info.run_name.endswith(work.name_ending):
            self.runs.client.update_run(self.id, name=self.run.info.run_name + work.name_ending)
        self.runs.end(self.run, FAILED if state == "FAIL" else FINISHED, end_ms, work.trial.get("error", ""))
        self.runs.tag(self.id, tags)


def _scores(work: Work) -> dict[str, float]:
    if work.trial.get("value") is not None:
        return {"objective": work.trial["value"]}
    if work.folder and work.name[0].isdigit() and (file := work.folder / "predictions.parquet").exists():
        return {
            name: value for name, value in point_scores(pd.read_parquet(file)).items() if name in HEADLINE
        }
    return {}
