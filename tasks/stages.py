"""The stages of a study, defined once. `plan.py` writes them out for DVC."""

from collections.abc import Collection
from pathlib import Path
from typing import Any

from afiblab.engine.lab import STORE
from afiblab.engine.stage import Stage, code_of
from afiblab.files import hash_values
from afiblab.pipeline.outputs import Outputs
from afiblab.pipeline.resolve import ResolvedStudy, resolve
from afiblab.study import Experiment
from models import MODELS, PRETRAININGS
from tasks.recipe import Recipe


def resolve_study(name: str) -> ResolvedStudy:
    """A study's params.yaml, checked against this lab's models."""
    return resolve(name, MODELS, PRETRAININGS)


def study_stages(study: ResolvedStudy, experiments: Collection[str] | None = None) -> list[Stage]:
    """The stages behind these experiments, or behind the whole study, each after those that it needs."""
    graph = _Graph(study)
    names = [name for name in study.settings.experiments if experiments is None or name in experiments]
    outputs = {name: graph.experiment(name, study.settings.experiments[name]) for name in names}
    if experiments is None:
        for name in study.settings.pretraining:
            graph.pretrain(name)
    graph.conclude(outputs)
    return list(graph.stages.values())


class _Graph:
    """Each method adds a stage, unless it is there already, and gives its output."""

    def __init__(self, study: ResolvedStudy) -> None:
        self.study, self.settings = study, study.settings
        self.stages: dict[str, Stage] = {}

    def add(self, step: str, subject: str, suffix: str = "", **arguments: Any) -> Path:
        out = self.study.folder / "work" / step / f"{subject}{suffix}"
        stage = Stage(step, subject, arguments | {"out": out}, [out])
        self.stages.setdefault(stage.name, stage)
        return out

    def made(self, step: str) -> dict[str, Path]:
        return {stage.subject: stage.outs[0] for stage in self.stages.values() if stage.step == step}

    def ingest(self, dataset: str) -> Path:
        return self.add(
            "ingest", dataset, dataset=self.study.datasets[dataset], files=self.study.files_of(dataset)
        )

    def prepare(self, datasets: list[str], view: str) -> list[Path]:
        return [
            self.add(
                "prepare",
                f"{dataset}-{view}",
                dataset=dataset,
                population=self.study.datasets[dataset].name,
                recordings=self.ingest(dataset),
                view=self.study.views[view],
            )
            for dataset in datasets
        ]

    def pretrain(self, name: str) -> Path:
        entry, model = self.settings.pretraining[name], self.study.models[name]
        windows = self.prepare(entry.data, entry.view) if entry.view else []
        code = hash_values(code_of("pretrain", model))
        shared = self.settings.model_dump(include={"seed", "device", "precision"})
        return self.add("pretrain", name, model=model, windows=windows, code=code, **shared)

    def split(self, name: str, entry: Experiment) -> Path:
        development = entry.search and entry.search.mode == "development" and entry.search.development_share
        arguments = {
            "tables": [folder / "windows.parquet" for folder in self.prepare(entry.data, entry.view)],
            "external_tables": [
                folder / "windows.parquet" for folder in self.prepare(entry.external, entry.view)
            ],
            **entry.model_dump(include={"labels", "flutter", "protocol", "validation_share"}),
            "folds": entry.folds if entry.split == "folds" else entry.split,
            **({"held_out_share": entry.held_out_share} if entry.split == "stable" else {}),
            "development_share": development or 0.0,
            "seed": self.settings.seed,
        }
        # Experiments that would make the same split share it, under the first one's name.
        for stage in self.stages.values():
            if stage.step == "split" and arguments.items() <= stage.arguments.items():
                return stage.outs[0]
        return self.add("split", name, ".json", **arguments)

    def experiment(self, name: str, entry: Experiment) -> Outputs:
        model, view = self.study.models[name], self.study.views[entry.view]
        external = self.prepare(entry.external, entry.view)
        recipe = Recipe(
            model=model,
            view=view,
            windows=self.prepare(entry.data, entry.view),
            split=self.split(name, entry),
            pretrained=self.pretrain(entry.pretraining) / "pretrained/weights" if entry.pretraining else None,
            seed=self.settings.seed,
            device="cpu" if model.cls.framework == "sklearn" else self.settings.device,
            precision="float32" if model.cls.framework == "sklearn" else self.settings.precision,
            code=hash_values(code_of("training", model)),
            **entry.model_dump(include={"labels", "flutter", "sensitivity", "specificity"}),
        )
        search = folds = stress = None
        if entry.search:
            code = hash_values(code_of("search"))
            search = self.add("search", name, recipe=recipe, trials=entry.search.trials, code=code)
        if entry.protocol != "external":
            folds = self.add("cross_validate", name, recipe=recipe, search=search)
        final = self.add("fit", name, recipe=recipe, search=search, external=external)
        if entry.noise:
            stress = self.add(
                "stress",
                name,
                ".parquet",
                folds=folds,
                recordings={dataset: self.ingest(dataset) for dataset in entry.data},
                view=view,
                noise=self.ingest(entry.noise.data),
                snr_db=entry.noise.snr_db,
                seed=self.settings.seed,
            )
        return Outputs(recipe.windows + external, recipe.split, final, folds, search, stress)

    def conclude(self, experiments: dict[str, Outputs]) -> None:
        study, results = self.study, self.study.folder / "results"
        recordings, pretrainings = self.made("ingest"), self.made("pretrain")
        predictions = results / "predictions.parquet"
        tables = [results / name for name in ("scores.csv", "metrics.json", "study.json")]
        pictures = [results / name for name in ("report.html", "figures", "plots")]
        shared = {"experiments": experiments, "pretrainings": pretrainings}
        about = {
            name: {
                key: getattr(study.datasets[name].cls, key)
                for key in ("title", "credit", "note", "evaluate_only")
            }
            for name in recordings
        }
        evaluate = {"name": study.name, "study": self.settings, "recordings": recordings, "about": about}
        covariates = self.settings.covariates and study.folder / self.settings.covariates
        report = {"results": [predictions, *tables], "recordings": recordings, "covariates": covariates}
        # The receipt lies in the store, so that a new clone or an emptied store is logged to again.
        receipt = STORE / "logged" / f"{study.name}.json"
        track = {"results": [predictions, *tables, *pictures], "wrapper": Path("mlflow/bundle_model.py")}
        self.stages |= {
            "evaluate": Stage("evaluate", "", shared | evaluate | {"out": results}, [predictions], tables),
            "report": Stage("report", "", shared | report | {"out": results}, pictures),
            "track": Stage("track", "", shared | track | {"out": receipt}, [], [receipt]),
        }
