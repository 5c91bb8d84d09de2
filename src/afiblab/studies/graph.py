"""A study's graph and its closing stages. The lab's `tasks/stages.py` adds the science."""

from collections.abc import Collection
from dataclasses import replace
from pathlib import Path
from typing import Any

from afiblab.engine.lab import STORE
from afiblab.engine.stage import Stage, with_ancestors
from afiblab.errors import AfiblabError
from afiblab.studies.outputs import Outputs
from afiblab.studies.published import RECORD, published_outputs, read_record
from afiblab.studies.resolve import ResolvedStudy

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
        """Names the last outputs of an experiment or a pretraining, and keeps them if the study says so."""
        own = [
            stage.name for stage in self._stages.values() if stage.subject == name and stage.step != "ingest"
        ]
        self._finished[name], self._owned[name] = work, own
        if not self.settings.keep:
            return
        behind, out = with_ancestors(self._stages.values(), own), self.study.folder / "finished" / name
        recordings = _recordings(behind)
        arguments = {
            "work": work,
            "parameters": self.settings.parameters_of(name),
            "recordings": recordings,
            "raw": {key: folder.as_posix() for key in recordings if (folder := self.study.files_of(key))},
            "code": dict(sorted(item for stage in behind for item in stage.code.items())),
            "out": out,
        }
        own.append(self._add(Stage("keep", name, arguments, [], [out])).name)
        self._finished[name] = published_outputs(work, out) if isinstance(work, Outputs) else out

    def stages(self, experiments: Collection[str] | None) -> list[Stage]:
        """The stages behind these experiments, or behind the whole study, each after those that it needs."""
        names = self._with_pretrainings(experiments)
        behind = with_ancestors(
            self._stages.values(), [stage for name in names for stage in self._owned[name]]
        )
        return [*behind, *self._closing(names, _recordings(behind))]

    def closing_of_finished(self, stale: set[str]) -> list[Stage]:
        """The closing stages for the experiments that are kept, or else up to date."""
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
        """The closing stages for what is kept, and was made as params.yaml now says."""

        def is_kept(name: str) -> bool:
            record = self.study.folder / "finished" / name / RECORD
            return record.exists() and read_record(record)["parameters"] == self.settings.parameters_of(name)

        kept = [name for name in self.settings.experiments if is_kept(name)]
        if not kept or not self.settings.keep:
            raise AfiblabError(
                f"{self.study.folder / 'finished'} holds no experiment that was made as params.yaml says. "
                "Set `keep: true` there, and run the study."
            )
        names = self._with_pretrainings([*kept, *filter(is_kept, self.settings.pretraining)])
        stores = _recordings(self._stages.values())
        return self._closing(
            list(filter(is_kept, names)), {key: own for key, own in stores.items() if own.exists()}
        )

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
        return replace(
            stage, about={"study": self.study.name, "kind": kind, "portable": self.settings.portable}
        )

    def _closing(self, names: list[str], recordings: dict[str, Path]) -> list[Stage]:
        study, results = self.study, self.study.folder / "results"
        finished = {name: self._finished[name] for name in names}
        shared = {
            "experiments": {name: work for name, work in finished.items() if not self._is_pretraining(name)},
            "pretrainings": {name: work for name, work in finished.items() if self._is_pretraining(name)},
        }
        judged = any(outputs.judged for outputs in shared["experiments"].values())
        rows = [results / "predictions.parquet", *([results / "answers.parquet"] if judged else [])]
        tables = [results / name for name in ("scores.csv", "metrics.json", "study.json")]
        pictures = [results / name for name in ("report.html", "figures", "plots")]
        about = {
            name: {key: getattr(dataset.cls, key) for key in ("title", "credit", "note", "evaluate_only")}
            for name, dataset in study.datasets.items()
        }
        hashed = {} if self.settings.keep else recordings
        evaluate = {"name": study.name, "study": self.settings, "recordings": hashed, "about": about}
        covariates = self.settings.covariates and study.folder / self.settings.covariates
        report = {"results": [*rows, *tables], "recordings": recordings, "covariates": covariates}
        # The receipt lies in the store, so that a new clone or an emptied store is logged to again.
        receipt = STORE / "logged" / f"{study.name}.json"
        track = {"results": [*rows, *tables, *pictures], "wrapper": Path("mlflow/bundle_model.py")}
        closing = [
            Stage(
                "evaluate",
                "",
                shared | evaluate | {"out": results},
                rows,
                [*tables, results / "made_by.json"],
            ),
            Stage("report", "", shared | report | {"out": results}, pictures),
            Stage("track", "", shared | track | {"out": receipt}, [], [receipt]),
        ]
        return [self._described(stage) for stage in closing]


def _recordings(stages: Collection[Stage]) -> dict[str, Path]:
    return {stage.subject: stage.outs[0] for stage in stages if stage.step == "ingest"}
