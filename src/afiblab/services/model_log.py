"""A result's final model in MLflow: a logged model with its scores, example and card, and its version."""

import json
import re
import shutil
import warnings
from collections.abc import Mapping
from functools import cached_property
from importlib.metadata import requires, version
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import afiblab
from afiblab.files import read_json
from afiblab.services.result_runs import Result
from afiblab.services.study_runs import NOTE, StudyRuns, as_text

_WARNING = "Research software, not a medical device."
_IN_CARD = {
    "f1": "F1",
    "auroc": "AUROC",
    "sensitivity": "Sensitivity",
    "specificity": "Specificity",
    "verdict_f1": "Verdict F1",
}
_EXAMPLE_MINUTES = {"rr": 2, "hr": 30, "ppg": 1, "ecg": 0.6}  # by kind, the smallest example first
_USE = """It takes one recording as `samples`, `rate` (Hz) and `kind` (ecg, ppg, rr or hr), and answers as \
`afiblab predict --json` does. Or it takes windows of the view {view}, each of shape {shape}, and gives each \
one's `p_af`."""


class ModelLog:
    def __init__(self, runs: StudyRuns, wrapper: Path, scratch: Path) -> None:
        self.runs, self.client, self._wrapper, self._scratch = runs, runs.client, wrapper, scratch

    def log(self, result: Result, bundle: Path, metrics: Mapping[str, float], scores: str) -> None:
        """`metrics` go to the result's run as well. What an interrupted call has done is not done again."""
        from mlflow.entities import LoggedModelOutput, Metric

        run, manifest = self.client.get_run(result.root.info.run_id), read_json(bundle / "manifest.json")
        run_id, card = run.info.run_id, _card(result, manifest, scores)
        if run.outputs.model_outputs:
            model = self.client.get_logged_model(run.outputs.model_outputs[0].model_id)
        else:
            tags = {key: result.tags[key] for key in ("experiment", "family")} | {NOTE: card}
            params = {key: text for key, text in run.data.params.items() if key.startswith(("model", "view"))}
            model = self.client.create_logged_model(
                self.runs.experiment_id, result.name, run_id, tags, params
            )
            self.client.log_outputs(run_id, [LoggedModelOutput(model.model_id, 0)])
        folder = self._save(model, bundle, manifest, card)
        self.client.log_model_artifacts(model.model_id, str(folder))
        self.client.log_artifacts(run_id, folder, "model")  # so that runs:/ID/model finds it
        self.client.finalize_logged_model(model.model_id, "READY")
        scored = next((one for one in result.datasets if one["name"] == result.tags["dataset"]), {})
        of = (model.model_id, scored.get("name"), scored.get("hash"))
        at = run.info.start_time
        self.client.log_batch(run_id, [Metric(name, value, at, 0, *of) for name, value in metrics.items()])
        self._register(f"{self.runs.study}-{result.name}", model, card)

    def _save(self, model: Any, bundle: Path, manifest: Mapping[str, Any], card: str) -> Path:
        from mlflow.types import ColSpec, Schema

        import mlflow

        folder = self._scratch / "model"
        shutil.rmtree(folder, ignore_errors=True)
        # MLflow would enforce a schema of inputs, and none admits both a recording and windows.
        outputs = [ColSpec("double", "p_af", required=False), ColSpec("string", "verdict", required=False)]
        with warnings.catch_warnings(record=True):  # it advises type hints, which would be such a schema
            mlflow.pyfunc.save_model(
                folder,
                python_model=str(self._wrapper),
                artifacts={"bundle": str(bundle)},
                code_paths=[str(self._library)],  # so that it loads where afiblab is not
                pip_requirements=_requirements(),
                signature=mlflow.models.ModelSignature(outputs=Schema(outputs)),
                input_example=_example(manifest),
                mlflow_model=mlflow.models.Model(run_id=model.source_run_id, model_id=model.model_id),
            )
        (folder / "README.md").write_text(card, encoding="utf-8")
        return folder

    @cached_property
    def _library(self) -> Path:
        """A copy of afiblab whose only shipped weights are those that the quality filters need."""

        def unused(folder: str, names: list[str]) -> list[str]:
            if Path(folder).name == "detectors":
                return [name for name in names if not name.startswith(("ecg", "ppg"))]
            return [name for name in names if name in ("__pycache__", "lab_template")]

        return Path(shutil.copytree(Path(afiblab.__file__).parent, self._scratch / "afiblab", ignore=unused))

    def _register(self, name: str, model: Any, card: str) -> None:
        if not self.client.search_registered_models(f"name = '{name}'"):
            self.client.create_registered_model(name, description=_WARNING)
        earlier = self.client.search_model_versions(f"name = '{name}' and run_id = '{model.source_run_id}'")
        own = {"tags": {"model_id": model.model_id}, "description": card, "model_id": model.model_id}
        registered = (
            earlier[0]
            if earlier
            else self.client.create_model_version(name, model.artifact_location, model.source_run_id, **own)
        )
        link = json.dumps([{"name": name, "version": registered.version}])
        self.client.set_logged_model_tags(model.model_id, {"mlflow.modelVersions": link})


def describe_scores(scores: pd.DataFrame, notes: list[str]) -> str:
    """One experiment's main scores on each set, and its notes, in Markdown."""
    lines = []
    for (dataset, protocol), group in scores.groupby(["dataset", "protocol"], sort=False):
        known = {row["metric"]: row for row in group.dropna(subset="value").to_dict("records")}
        shown = [f"{title} {_with_interval(known[key])}" for key, title in _IN_CARD.items() if key in known]
        about = f"{group['n_subjects'].max()} subjects, protocol {protocol}"
        lines.append(f"**{as_text(str(dataset))}** ({about}): {', '.join(shown)}")
    lines += ["in brackets: 95% intervals by subject", *map(as_text, notes)]
    return "\n".join(f"- {line}" for line in lines)


def _with_interval(score: Mapping[Any, float]) -> str:
    interval = "" if pd.isna(score["low"]) else f" ({score['low']:.2f}-{score['high']:.2f})"
    return f"{score['value']:.3f}{interval}"


def _card(result: Result, manifest: Mapping[str, Any], scores: str) -> str:
    trained = ", ".join(one["name"] for one in result.datasets if one["role"].startswith("train"))
    folds = (
        "Scores from folds are those of models that were fitted like this one, without the scored subjects."
    )
    origin = f"on {as_text(trained)}" if trained else "outside this study"
    parts = [
        f"**{as_text(manifest['model']['name'])}**, fitted {origin}. {_WARNING}",
        _USE.format(view=as_text(manifest["view"]["name"]), shape=tuple(manifest["input_shape"])),
        *[folds] * bool(trained),
        scores,
    ]
    return "\n\n".join(parts)[:5000]


def _requirements() -> list[str]:
    """Those of a plain install, which is all that predicting needs."""
    plain = [re.split(r"[^\w.-]", line)[0] for line in requires("afiblab") or () if ";" not in line]
    return [f"{package}=={version(package)}" for package in ("mlflow", *plain)]


def _example(manifest: Mapping[str, Any]) -> Any:
    """A simulated recording. A view of the lab's own takes none, and gets an empty window."""
    from afiblab.datasets.simulated import Simulated
    from afiblab.prediction.bundle_view import build_view
    from afiblab.views import VIEWS

    if manifest["view"]["name"] not in VIEWS:
        return np.zeros((1, *manifest["input_shape"]), np.float32)
    view = build_view(**manifest["view"])
    kind: Any = next(kind for kind in _EXAMPLE_MINUTES if kind in view.kinds)
    recording = next(Simulated(kind=kind, subjects=1, minutes=_EXAMPLE_MINUTES[kind]).read(Path()))
    assert recording.times is not None
    if kind == "rr":
        return {"kind": kind, "samples": np.round(1000 * np.diff(recording.times)).tolist()}
    samples = np.asarray(recording.samples, float).round(3).tolist()
    if (leads := len(getattr(view, "leads", ()))) > 1:
        samples = [[value] * leads for value in samples[: round(12 * (recording.fs or 1))]]
    timing = {"times_s": recording.times.round(1).tolist()} if kind == "hr" else {"rate": recording.fs}
    return {"kind": kind, "samples": samples, **timing}
