"""Turns a study's names into data sets, views and models, and refuses what cannot work, before any work."""

import sys
from collections.abc import Mapping
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, get_args

from pydantic import TypeAdapter

from afiblab.datasets import DATASETS, Dataset
from afiblab.datasets.record_lists import PUBLISHED, RecordList
from afiblab.engine.component import Component
from afiblab.engine.lab import study_folder
from afiblab.errors import AfiblabError, unknown, within
from afiblab.legacy.folded_studies import todays_study
from afiblab.model import Framework, Model, Pretraining
from afiblab.settings import build, find_class, import_string, with_fields
from afiblab.studies.answer_settings import bundles_beside, check_answer_settings
from afiblab.studies.from_bundles import completed
from afiblab.study import Experiment, PretrainingEntry, Search, Study, Trials, load_study
from afiblab.training.named_bundle import NamedBundle
from afiblab.training.presets import load_preset
from afiblab.views import VIEWS
from afiblab.views.base import View

RAW = Path("data/raw")
_BASES = {"source": Dataset, "data set": Dataset, "view": View, "model": Model, "pretraining": Pretraining}


@dataclass
class ResolvedStudy:
    name: str
    folder: Path
    settings: Study
    datasets: dict[str, Component] = field(default_factory=dict)
    views: dict[str, Component] = field(default_factory=dict)
    models: dict[str, Component] = field(
        default_factory=dict
    )  # by the experiment's or the pretraining's name
    watched: set[Path] = field(default_factory=set)  # what was read, besides code and params.yaml

    def files_of(self, dataset: str) -> Path | None:
        """Where the lab keeps a set's files; nowhere if the set is generated."""
        if not self.datasets[dataset].cls.has_files:
            return None
        entry = self.settings.data_entry(dataset)
        public = entry.source in DATASETS and entry.source != "cohort"
        return RAW / (entry.folder or (entry.source if public else dataset))

    def records_of(self, dataset: str) -> RecordList | None:
        """The list of the set's records, where the study has one for its folder."""
        lists, folder = self.settings.records, self.files_of(dataset)
        if not (lists and folder):
            return None
        return RecordList.find(lists if lists == PUBLISHED else (self.folder / lists).as_posix(), folder.name)

    def readers_of(self, dataset: str) -> set[str]:
        """The modules that reading a set's files will load."""
        folder = self.files_of(dataset)
        return self.datasets[dataset].create().loaded_modules(folder) if folder and folder.exists() else set()


def resolve(name: str, models: Mapping[str, str], pretrainings: Mapping[str, str]) -> ResolvedStudy:
    """`models` and `pretrainings` are the lab's import strings, by name."""
    folder = study_folder(name)
    settings = completed(load_study(folder / "params.yaml"), folder / "params.yaml")
    study = ResolvedStudy(todays_study(name), folder, settings)
    for key, entry in settings.data.items():
        with _at(study, f"data.{key}"):
            study.datasets[key] = _component(entry.source, DATASETS, "source", entry.model_extra)
    for key, view in settings.views.items():
        with _at(study, f"views.{key}"):
            study.views[key] = _component(view.view, VIEWS, "view", view.model_extra)
    for key, pretraining in settings.pretraining.items():
        with _at(study, f"pretraining.{key}"):
            study.models[key] = _model(study, pretraining, pretrainings, "pretraining")
            _check_pretraining(study, pretraining, study.models[key])
    for key, experiment in settings.experiments.items():
        with _at(study, f"experiments.{key}"):
            if key in study.models:
                raise AfiblabError("a pretraining has the same name.")
            if experiment.trained:
                _add_datasets(study, experiment.datasets)
                check_answer_settings(experiment, study.views[experiment.view])
                continue
            study.models[key] = _model(study, experiment, models, "model")
            _check_experiment(study, experiment, study.models[key])
            study.watched.update(study.models[key].create().files())
    if settings.covariates and not (folder / settings.covariates).is_file():
        raise AfiblabError(f"{folder / 'params.yaml'}: covariates: no file {folder / settings.covariates}.")
    if settings.records not in (None, PUBLISHED) and not (folder / str(settings.records)).is_dir():
        raise AfiblabError(
            f"{folder / 'params.yaml'}: records: there is no folder {folder / str(settings.records)}. "
            f"Give `{PUBLISHED}`, or a folder that `afiblab data pin` has filled."
        )
    lists = (study.records_of(name) for name in study.datasets)
    bundles = (bundle for entry in settings.experiments.values() for bundle in _bundles_of(study, entry))
    read = [*(one.path for one in lists if one), *(bundle.folder / "manifest.json" for bundle in bundles)]
    inside = (path.resolve() for path in read if path.resolve().is_relative_to(Path.cwd()))
    # An installed library may lie inside the lab too, in its environment.
    study.watched.update(
        path.relative_to(Path.cwd()) for path in inside if not path.is_relative_to(sys.prefix)
    )
    # A cohort's files decide which readers its stage runs.
    cohorts = [study.files_of(name) for name, own in study.datasets.items() if own.name == "cohort"]
    study.watched.update(folder for folder in cohorts if folder and folder.exists())
    return study


def _bundles_of(study: ResolvedStudy, entry: Experiment) -> list[NamedBundle]:
    """The trained models that the experiment's stages run beside its own."""
    beside = bundles_beside(entry.judge, study.views[entry.view]) if entry.judge else []
    return [*beside, *(NamedBundle.find(name) for name in (entry.start_from, entry.trained) if name)]


def _at(study: ResolvedStudy, key: str) -> AbstractContextManager[None]:
    return within(f"{study.folder / 'params.yaml'}: {key}")


def _component(name: str, known: Mapping[str, str], what: str, values: Mapping[str, Any] | None) -> Component:
    cls = find_class(name, known, what)
    if not (isinstance(cls, type) and issubclass(cls, base := _BASES[what])):
        raise AfiblabError(f"{name} is no {what}: it must subclass {_BASES[what].__name__}.")
    instance = build(cls, values or {})
    if base in (Model, Pretraining) and instance.framework not in get_args(Framework):
        raise AfiblabError(f"{name}: {unknown('framework', instance.framework, get_args(Framework))}")
    params = TypeAdapter(cls).dump_python(instance, mode="json")
    return Component(name, import_string(name, known, what), params)


def _model(
    study: ResolvedStudy, entry: Experiment | PretrainingEntry, known: Mapping[str, str], what: str
) -> Component:
    preset: dict[str, Any] = {}
    if entry.preset:
        import_string(entry.model, known, what)  # an unknown model is the error to name first
        if entry.preset.startswith(f"{study.name}/"):
            raise AfiblabError("preset: a study cannot take its own search's result. Use another study.")
        preset, path = load_preset(entry.preset, entry.model)
        study.watched.add(path)
    if isinstance(entry, Experiment) and entry.start_from:
        preset = _sizes_of(entry.start_from, entry.model, known) | preset
    model = _component(entry.model, known, what, with_fields(preset, entry.params))
    if entry.search:
        _check_search(entry.search, model)
    return model


def _check_search(search: Trials, model: Component) -> None:
    has_own_space = isinstance(search, Search) and "build" not in model.params
    if "build" in search.space | search.params:
        raise AfiblabError("search: `build` cannot be searched. Give each network an experiment of its own.")
    if search.space or search.params or search.whole_space or not has_own_space:
        from afiblab.training.search_space import sample_space

        for fields in sample_space(search.space, None if search.whole_space else model.cls.search_space):
            if not fields:
                raise AfiblabError("search: there is nothing to search. Give a `space`.")
            with within("search"):
                model.create(**with_fields(model.params, fields | search.params))


def _add_datasets(study: ResolvedStudy, names: list[str]) -> None:
    for name in names:
        if name not in study.datasets:
            if name not in DATASETS:
                raise AfiblabError(unknown("data set", name, {*DATASETS, *study.datasets}))
            study.datasets[name] = _component(name, DATASETS, "data set", {})


def _check_view(study: ResolvedStudy, name: str | None, model: Component) -> None:
    if name is None or name not in study.views:
        raise AfiblabError(unknown("view", name, study.views))
    if model.cls.views and study.views[name].name not in model.cls.views:
        takes = " or ".join(model.cls.views)
        raise AfiblabError(f"{model.name} takes {takes}, but {name} is {study.views[name].name}.")


def _check_pretraining(study: ResolvedStudy, entry: PretrainingEntry, model: Component) -> None:
    if not model.cls.views:
        if entry.data or entry.view:
            raise AfiblabError(f"{model.name} makes its own examples, and takes no data or view.")
        return
    if not entry.data:
        raise AfiblabError(f"{model.name} needs data.")
    _add_datasets(study, entry.data)
    _check_view(study, entry.view, model)


def _sizes_of(bundle: str, model: str, known: Mapping[str, str]) -> dict[str, Any]:
    cls, made = find_class(model, known, "model"), NamedBundle.find(bundle).manifest["model"]
    if not getattr(cls, "starts_from_bundles", False):
        raise AfiblabError(f"{model} cannot start from a bundle's weights.")
    if made["name"] != model:
        raise AfiblabError(f"{model} cannot start from {bundle}, whose model is {made['name']}.")
    return cls.sizes_in(made["params"])


def _check_experiment(study: ResolvedStudy, entry: Experiment, model: Component) -> None:
    _add_datasets(study, entry.datasets)
    _check_view(study, entry.view, model)
    check_answer_settings(entry, study.views[entry.view])
    with within("fold_params"):
        model.create(**with_fields(model.params, entry.fold_params))
    if entry.labels == "four_class" and not model.cls.multiclass:
        raise AfiblabError(f"{model.name} tells two classes apart, not four.")
    if entry.pretraining is None:
        if model.cls.needs_pretraining:
            raise AfiblabError(f"{model.name} needs a pretraining.")
    elif entry.pretraining not in study.settings.pretraining:
        raise AfiblabError(unknown("pretraining", entry.pretraining, study.settings.pretraining))
    elif (pretraining := study.models[entry.pretraining]).path.split(".")[:-1] != model.path.split(".")[:-1]:
        raise AfiblabError(f"{model.name} cannot start from {pretraining.name}, which is of another family.")
    elif entry.split == "stable":
        unlabelled = {
            study.datasets[name].name for name in study.settings.pretraining[entry.pretraining].data
        }
        if shared := [name for name in entry.data if study.datasets[name].name in unlabelled]:
            raise AfiblabError(
                f"split stable holds out subjects of {shared[0]}, whom {entry.pretraining} would see. "
                "Pretrain on another source."
            )
