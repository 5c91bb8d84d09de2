"""Logs to MLflow: a parent run for each experiment, and a child for each fold, trial and the final fit.

Runs are written from finished work, and carry a hash of it, so that nothing is ever logged twice.
"""

import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import afiblab
from afiblab.engine.lab import lab_id
from afiblab.engine.progress import progress_counter
from afiblab.evaluation.scores import point_scores
from afiblab.evaluation.tables import read_csv, write_csv
from afiblab.files import hash_path, hash_values, read_json, write_json
from afiblab.pipeline.outputs import Outputs
from afiblab.services.tracking import experiment_id, log_values, mlflow_client

_WITH_INTERVALS = {"f1", "auroc", "auprc", "sensitivity", "specificity", "ppv", "mcc", "challenge_f1"}


def log_study(
    results: Path, experiments: dict[str, Outputs], pretrainings: dict[str, Path], wrapper: Path
) -> dict[str, str]:
    """Gives the hash under which each experiment and pretraining is logged."""
    with mlflow_client() as client:
        log = _Log(client, results, wrapper)
        logged = {name: log.pretraining(name, folder) for name, folder in pretrainings.items()}
        count = progress_counter(len(experiments), "experiments")
        for done, (name, outputs) in enumerate(experiments.items(), 1):
            logged[name] = log.experiment(name, outputs)
            count(done)
    return logged


class _Log:
    def __init__(self, client: Any, results: Path, wrapper: Path) -> None:
        self.client, self.results, self.wrapper = client, results, wrapper
        self.study = read_json(results / "study.json")
        self.scores = read_csv(results / "scores.csv")
        self.experiment_id = experiment_id(client, self.study["study"])
        self.tags = {"study": self.study["study"], "lab": lab_id(), **_git_tags()}
        self._clear_interrupted()

    def pretraining(self, name: str, folder: Path) -> str:
        fingerprint = hash_values(name, hash_path(folder))
        if not self._is_logged(fingerprint):
            summary, entry = (
                read_json(folder / "pretrained/summary.json"),
                self.study["parameters"]["pretraining"][name],
            )
            with self._run(name, {"kind": "pretraining", "fingerprint": fingerprint}) as run_id:
                log_values(self.client, run_id, entry, summary["scores"], summary["curve"])
                self.client.log_artifacts(run_id, folder / "pretrained/weights", "weights")
        return fingerprint

    def experiment(self, name: str, outputs: Outputs) -> str:
        about, scores = self.study["experiments"][name], self.scores[self.scores["experiment"] == name]
        work = [hash_path(fit) for fit in outputs.fits()]
        fingerprint = hash_values(name, work, outputs.trials(), scores.to_csv(index=False), about)
        if self._is_logged(fingerprint):
            return fingerprint

        entry = self.study["parameters"]["experiments"][name]
        sets = [*entry["data"], *entry.get("external", [])]
        protocol = entry.get("protocol", "subject")
        headline = entry["external" if protocol == "external" else "data"][0]
        tags = {
            "experiment": name,
            "model": about["model"],
            "dataset": headline,
            "protocol": protocol,
            "labels": scores["labels"].iloc[0],
            "split_hash": about["split_hash"],
            **{f"data_hash.{key}": self.study["data"][key]["hash"] for key in sets},
        }
        own = {
            "kind": "experiment",
            "fingerprint": fingerprint,
            "mlflow.note.content": "; ".join(about["notes"]),
        }
        with self._run(name, tags | own) as run_id:
            settings = {key: value for key, value in entry.items() if key not in ("model", "view", "params")}
            params = settings | _fit_params(outputs.fits()[-1]) | {"seed": self.study["seed"]}
            log_values(self.client, run_id, params, _metrics(scores, headline))
            self._log_files(run_id, name, outputs, scores)
            self._log_children(name, outputs, tags | {"mlflow.parentRunId": run_id})
            self._log_model(run_id, name, outputs.fits()[-1] / "bundle")
        return fingerprint

    def _is_logged(self, fingerprint: str) -> bool:
        query = f"tags.fingerprint = '{fingerprint}' and attributes.status = 'FINISHED'"
        return bool(self.client.search_runs([self.experiment_id], query))

    def _clear_interrupted(self) -> None:
        """Removes this lab's unfinished runs, with their children and models. They are logged anew."""
        ids = [experiment.experiment_id for experiment in self.client.search_experiments()]
        query = f"tags.lab = '{self.tags['lab']}' and attributes.status != 'FINISHED'"
        for broken in self.client.search_runs(ids, query):
            run_id = broken.info.run_id
            for model in self.client.search_model_versions(f"run_id = '{run_id}'"):
                self.client.delete_model_version(model.name, model.version)
            children = self.client.search_runs(ids, f"tags.mlflow.parentRunId = '{run_id}'")
            for run in [*children, broken]:
                if self.client.get_run(run.info.run_id).info.lifecycle_stage == "active":
                    self.client.set_terminated(run.info.run_id, "KILLED")
                    self.client.delete_run(run.info.run_id)

    @contextmanager
    def _run(self, name: str, tags: dict[str, str]) -> Iterator[str]:
        run_id = self.client.create_run(self.experiment_id, tags=self.tags | tags, run_name=name).info.run_id
        status = "FAILED"
        try:
            yield run_id
            status = "FINISHED"
        finally:
            self.client.set_terminated(run_id, status)

    def _log_children(self, name: str, outputs: Outputs, tags: dict[str, str]) -> None:
        for fit in outputs.fits():
            is_fold = fit.name.isdigit()
            title = f"{name} fold {fit.name}" if is_fold else f"{name} final"
            with self._run(
                title, tags | {"kind": "fold" if is_fold else "final", "fold": fit.name}
            ) as run_id:
                scores = point_scores(pd.read_parquet(fit / "predictions.parquet")) if is_fold else {}
                log_values(self.client, run_id, _fit_params(fit), scores, read_json(fit / "curve.json"))
                self.client.log_artifacts(run_id, fit / "bundle", "bundle")
        for trial in outputs.trials():
            title = f"{name} fold {trial['fold']} trial {trial['number']}"
            with self._run(
                title, tags | {"kind": "trial", "fold": trial["fold"], "state": trial["state"]}
            ) as run_id:
                objective = {} if trial["value"] is None else {"objective": trial["value"]}
                log_values(
                    self.client, run_id, {"model": {"params": trial["params"]}}, objective, trial["curve"]
                )

    def _log_files(self, run_id: str, name: str, outputs: Outputs, scores: pd.DataFrame) -> None:
        predictions = pd.read_parquet(
            self.results / "predictions.parquet", filters=[("experiment", "=", name)]
        )
        with tempfile.TemporaryDirectory() as folder:
            predictions.dropna(axis="columns", how="all").to_parquet(Path(folder, "predictions.parquet"))
            write_csv(scores, Path(folder, "scores.csv"))
            write_json(Path(folder, "split.json"), read_json(outputs.split))
            self.client.log_artifacts(run_id, folder)
        for figures, place in ((name, "figures"), ("_study", "figures/study")):
            if (self.results / "figures" / figures).exists():
                self.client.log_artifacts(run_id, self.results / "figures" / figures, place)

    def _log_model(self, run_id: str, name: str, bundle: Path) -> None:
        from mlflow.types import Schema, TensorSpec

        import mlflow

        shape = (-1, *read_json(bundle / "manifest.json")["input_shape"])
        with tempfile.TemporaryDirectory() as folder:
            mlflow.pyfunc.save_model(
                Path(folder, "model"),
                python_model=str(self.wrapper),
                artifacts={"bundle": str(bundle)},
                code_paths=[str(Path(afiblab.__file__).parent)],  # so that it loads where afiblab is not
                pip_requirements=[f"{p}=={version(p)}" for p in ("mlflow", "numpy", "onnxruntime", "pandas")],
                signature=mlflow.models.ModelSignature(Schema([TensorSpec(np.dtype(np.float32), shape)])),
            )
            self.client.log_artifacts(run_id, Path(folder, "model"), "model")
        registered = f"{self.study['study']}-{name}"
        if not self.client.search_registered_models(f"name = '{registered}'"):
            self.client.create_registered_model(
                registered, description="Research software, not a medical device."
            )
        source = f"{self.client.get_run(run_id).info.artifact_uri}/model"
        self.client.create_model_version(registered, source, run_id)


def _fit_params(fit: Path) -> dict[str, Any]:
    manifest = read_json(fit / "bundle/manifest.json")
    lineage = {key: manifest["lineage"][key] for key in ("seed", "device", "precision", "versions")}
    lineage["versions"]["code"] = manifest["lineage"]["code"]
    return {"model": manifest["model"], "view": manifest["view"], **lineage}


def _metrics(scores: pd.DataFrame, headline: str) -> dict[str, float]:
    """The first scored set's metrics have bare names, so that they line up across runs."""
    metrics = {"f1": np.nan}  # the compare view plots the first one
    for row in scores.itertuples():
        name = row.metric if row.dataset == headline else f"{row.dataset}/{row.metric}"
        metrics[name] = row.value
        if row.metric in _WITH_INTERVALS:
            metrics |= {f"{name}_low": row.low, f"{name}_high": row.high}
    return metrics


def _git_tags() -> dict[str, str]:
    def git(*words: str) -> str:
        done = subprocess.run(["git", *words], capture_output=True, text=True)
        return done.stdout.strip() if done.returncode == 0 else ""

    changed = git("status", "--porcelain", "--", "*.py", "*params.yaml")
    return {"mlflow.source.git.commit": git("rev-parse", "HEAD") or "none", "git_dirty": str(bool(changed))}
