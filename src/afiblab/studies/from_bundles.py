"""Fills in what an experiment with `trained` or `start_from` takes from that bundle: its view and rule."""

import dataclasses
from pathlib import Path
from typing import Any

from afiblab.bundle import copy_with
from afiblab.engine.lab import JOBS
from afiblab.errors import AfiblabError, within
from afiblab.files import hash_values
from afiblab.prediction.bundle_view import FOR_TRAINING_ONLY, build_view
from afiblab.prediction.rule import RUN_RULE_FIELDS, Rule
from afiblab.shipped import shipped_folder, shipped_names
from afiblab.study import Experiment, Study, ViewEntry
from afiblab.training.named_bundle import NamedBundle
from afiblab.views import VIEWS


def completed(study: Study, place: Path) -> Study:
    """The bundle's view becomes one of the study's, as EXPERIMENT_bundle. `place` is for messages."""
    views, experiments = dict(study.views), dict(study.experiments)
    for name, entry in study.experiments.items():
        if not (source := entry.trained or entry.start_from):
            continue
        with within(f"{place}: experiments.{name}"):
            if entry.trained and entry.view:
                raise AfiblabError("a trained model has its own view. Remove `view`.")
            source = _local_name(_newest_that_fits(source, entry))
            manifest = NamedBundle.find(source).manifest
            changes: dict[str, Any] = {"trained" if entry.trained else "start_from": source}
            if not entry.view:
                if (key := f"{name}_bundle") in views:
                    raise AfiblabError(
                        f"its bundle's view needs the name {key}. Rename the view of that name."
                    )
                views[key], changes["view"] = _view_entry(manifest, trains=not entry.trained), key
            if entry.judge and (rule := NamedBundle.find(source).rule):
                changes["judge"] = entry.judge.model_copy(update={"rule": rule | entry.judge.rule})
        experiments[name] = entry.model_copy(update=changes)
    return study.model_copy(update={"views": views, "experiments": experiments})


def _view_entry(manifest: dict[str, Any], trains: bool) -> ViewEntry:
    name, params = manifest["view"]["name"], manifest["view"]["params"]
    build_view(name, params)  # which refuses a view that is not afiblab's or this lab's
    if name in VIEWS and not trains:
        params = {key: value for key, value in params.items() if key not in FOR_TRAINING_ONLY}
    return ViewEntry(view=name, **params)


def _newest_that_fits(name: str, entry: Experiment) -> str:
    """A study that was written for an earlier `ecg`, with its model or its rule's fields, gets `ecg-2`."""
    if (Path(name) / "manifest.json").is_file() or not (folder := shipped_folder(name)):
        return name
    judge = entry.judge
    fields = {*judge.rule, *(judge.search.space if judge.search else ())} if judge else set()
    needs_first_rule = fields & ({each.name for each in dataclasses.fields(Rule)} - {*RUN_RULE_FIELDS})

    def fits(bundle: NamedBundle) -> bool:
        # A bundle of format 1 holds no trainable weights.
        can_start = bundle.manifest["format"] > 1 and bundle.manifest["model"]["name"] == entry.model
        return bool(entry.trained or can_start) and not (needs_first_rule and bundle.rule.get("version") == 2)

    earlier = [own for own in reversed(shipped_names()) if own.startswith(f"{folder.name}-")]
    return next((own for own in [name, *earlier] if fits(NamedBundle.find(own))), name)


def _local_name(model: str) -> str:
    """Whatever else `--model` takes, such as an MLflow URI, is copied into the lab, so that it stays put."""
    if (Path(model) / "manifest.json").is_file() or shipped_folder(model):
        return model
    from afiblab.prediction.detector import load_detector

    detector = load_detector(model)
    folder = JOBS / "bundles" / hash_values(detector.manifest)
    if not folder.exists():
        copy_with(detector.folder, folder)
    return folder.as_posix()
