"""A study's graph and its closing stages. The lab's `tasks/stages.py` adds the science."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from afiblab.datasets.cohort import note_of
from afiblab.engine.lab import STORE, lab_format
from afiblab.engine.stage import Stage, with_ancestors
from afiblab.errors import AfiblabError
from afiblab.studies.outputs import Outputs
from afiblab.studies.published import published_outputs
from afiblab.studies.resolve import ResolvedStudy
from afiblab.studies.status import ResultStatus, code_behind, scoring_code

CLOSING_STEPS = ("evaluate", "report", "track")


class Graph:
    def __init__(self, study: ResolvedStudy) -> None:
        self.study, self.settings = study, study.settings
        self._stages: dict[str, Stage] = {}
        self._finished: dict[str, Any] = {}  # each experiment's outputs, and each pretraining's folder
        self._owned: dict[str, list[str]] = {}  # the stages named after each of them

    def add(
        self, step: str, subject: str, suffix: str = "", loads: Collection[str] = (), **arguments: Any
    ) -> Path:
        """Adds a stage, unless it is there already, and gives its output."""
        out = self.study.folder / "work" / step / f"{subject}{suffix}"
        self._add(Stage(step, subject, arguments | {"out": out}, [out], loads=loads))
        return out

    def find(self, step: str, arguments: dict[str, Any]) -> Path | None:
        """The output of a stage that has these arguments."""
        same = (
            own
            for own in self._stages.values()
            if own.step == step and arguments.items() <= own.arguments.items()
        )
        return next((stage.outs[0] for stage in same), None)

    def finish(self, name: str, work: Outputs | Path) -> None:
        """Names the last outputs of an experiment or a pretraining, and publishes them under `keep: true`."""
        own = [
            stage.name for stage in self._stages.values() if stage.subject == name and stage.step != "ingest"
        ]
        self._finished[name], self._owned[name] = work, own
        if not self.settings.keep:
            return
        behind, out = with_ancestors(self._stages.values(), own), self.study.folder / "finished" / name
        parameters = self.settings.parameters_of(name)
        arguments = {"work": work, "parameters": parameters, "recordings": _recordings(behind), "out": out}
        if lab_format() < 3:  # their tasks/keep.py still asks for these
            arguments |= {"raw": {}, "code": {}}
        publish = Stage("keep", name, arguments, [], [out], persists=True)
        made = {name: {"parameters": parameters, "code": code_behind([*behind, publish])}}
        own.append(self._add(replace(publish, about={"provenance": {"made": made, "scored": {}}})).name)
        self._finished[name] = published_outputs(work, out) if isinstance(work, Outputs) else out

    def status(self) -> dict[str, ResultStatus]:
        """For each pretraining and experiment."""
        return {name: ResultStatus(self.study, name, self._behind) for name in self._finished}

    def outputs_of(self, experiment: str) -> Outputs:
        return self._finished[experiment]

    def stages(self, experiments: Collection[str] | None) -> list[Stage]:
        """The stages behind these experiments, or behind the whole study, each after those that it needs."""
        names = self._with_pretrainings(experiments)
        behind = with_ancestors(
            self._stages.values(), [stage for name in names for stage in self._owned[name]]
        )
        return [*behind, *self._closing(names, _recordings(behind))]

    def closing_of_finished(self, stale: set[str]) -> list[Stage]:
        """The closing stages for the experiments that are published, or else up to date."""
        if self.settings.keep:
            return self.closing_of_published()
        fresh = [
            name
            for name in self.settings.experiments
            if stale.isdisjoint(
                stage.name for stage in self.stages([name]) if stage.step not in CLOSING_STEPS
            )
        ]
        return self.stages(fresh)[-len(CLOSING_STEPS) :]

    def closing_of_published(self) -> list[Stage]:
        """The closing stages for the published results, where params.yaml still describes them."""
        statuses = self.status() if self.settings.keep else {}
        names = [name for name, status in statuses.items() if status.exists and not status.changed_settings]
        if all(map(self._is_pretraining, names)):
            raise AfiblabError(
                f"{self.study.folder / 'finished'} holds no experiment that was made as params.yaml says. "
                "Set `keep: true` there, and run the study."
            )
        stores = {key: own for key, own in _recordings(self._stages.values()).items() if own.exists()}
        return self._closing(names, stores, [name for name in names if statuses[name].training_changes])

    def _behind(self, name: str) -> list[Stage]:
        return with_ancestors(self._stages.values(), self._owned[name])

    def _is_pretraining(self, name: str) -> bool:
        return name in self.settings.pretraining

    def _with_pretrainings(self, experiments: Collection[str] | None) -> list[str]:
        if experiments is None:
            return list(self._finished)
        wanted = {
            *experiments,
            *(own.pretraining for name, own in self.settings.experiments.items() if name in experiments),
        }
        return [name for name in self._finished if name in wanted]

    def _add(self, stage: Stage) -> Stage:
        return self._stages.setdefault(stage.name, self._described(stage))

    def _described(self, stage: Stage) -> Stage:
        kind = (
            "pretraining" if "pretrain" in stage.step or self._is_pretraining(stage.subject) else "experiment"
        )
        about = {"study": self.study.name, "kind": kind, "portable": self.settings.portable}
        return replace(stage, about=about | dict(stage.about))

    def _closing(
        self, names: list[str], recordings: dict[str, Path], outdated: Sequence[str] = ()
    ) -> list[Stage]:
        study, results = self.study, self.study.folder / "results"
        finished = {name: self._finished[name] for name in names}
        shared = {
            "experiments": {name: work for name, work in finished.items() if not self._is_pretraining(name)},
            "pretrainings": {name: work for name, work in finished.items() if self._is_pretraining(name)},
        }
        has_answers = any(outputs.judged for outputs in shared["experiments"].values())
        rows = [results / "predictions.parquet", *([results / "answers.parquet"] if has_answers else [])]
        tables = [results / name for name in ("scores.csv", "metrics.json", "study.json")]
        pictures = [results / "report.html", results / "figures", results / "tables"]
        plots = [results / "plots" / f"{name}.csv" for name in ("roc", "calibration", "head_to_head")]
        about = {name: dataset.create().describe() for name, dataset in study.datasets.items()}
        for name, dataset in study.datasets.items():
            if dataset.name == "cohort":
                about[name]["note"] = note_of(dataset.create(), study.files_of(name))
        hashed = {} if self.settings.keep else recordings
        evaluate = {"name": study.name, "study": self.settings, "recordings": hashed, "about": about}
        covariates = self.settings.covariates and study.folder / self.settings.covariates
        report: dict[str, Any] = {
            "results": [*rows, *tables],
            "recordings": recordings,
            "covariates": covariates,
        }
        report |= {"outdated": list(outdated)} if outdated and lab_format() >= 3 else {}
        receipt = STORE / "logged" / f"{study.name}.json"
        track = {"results": [*rows, *tables, *pictures], "wrapper": Path("mlflow/bundle_model.py")}
        # Under `keep: true`, each result has recorded its own provenance as it was published.
        made = {
            name: {"parameters": self.settings.parameters_of(name), "code": code_behind(self._behind(name))}
            for name in names
            if not self.settings.keep
        }
        provenance = {"made": made, "scored": dict.fromkeys(shared["experiments"], scoring_code())}
        closing = [
            Stage(
                "evaluate",
                "",
                shared | evaluate | {"out": results},
                rows,
                tables,
                about={"provenance": provenance},
            ),
            Stage("report", "", shared | report | {"out": results}, pictures, plots),
            Stage("track", "", shared | track | {"out": receipt}, [], [logged_mark(study.name)]),
        ]
        published = [study.folder / "finished" / name for name in names]
        return [self._described(replace(stage, persists=True, folders=published)) for stage in closing]


def logged_mark(study: str) -> Path:
    """The `track` stage's output. It lies in the store, so that a new clone or an emptied store is logged to.

    Its text is always the same, since the ids of MLflow's runs would make every dvc.lock differ.
    """
    return STORE / "logged" / f"{study}.done"


def _recordings(stages: Collection[Stage]) -> dict[str, Path]:
    return {stage.subject: stage.outs[0] for stage in stages if stage.step == "ingest"}
