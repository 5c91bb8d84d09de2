"""Completes a study's runs in MLflow with its scores, files and models.

Runs that were opened live are found by a hash of their work, and the others are made from that work. Each
result carries a hash too, so that nothing is ever logged twice.
"""

import tempfile
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import pandas as pd
from filelock import FileLock

from afiblab.engine.closing_stages import report_is_pending, wait_for_report
from afiblab.engine.progress import progress_counter
from afiblab.evaluation.tables import read_csv, write_csv
from afiblab.files import hash_path, hash_values, read_json, write_json
from afiblab.services.forwarding import WRITER_LOCK
from afiblab.services.job_runs import HEADLINE, Work, fit_params, read_work, trial_work
from afiblab.services.job_times import read_times, save_times
from afiblab.services.live_runs import LiveRuns
from afiblab.services.model_log import ModelLog, describe_scores
from afiblab.services.result_runs import Result
from afiblab.services.run_facts import SECTIONS, datasets_of, entry_tags
from afiblab.services.standings import log_standings
from afiblab.services.study_runs import NOTE, StudyRuns
from afiblab.services.tracking import log_values, mlflow_client
from afiblab.studies.graph import logged_mark
from afiblab.studies.outputs import Outputs, read_trials
from afiblab.studies.provenance import read_provenance

_OF_ANSWERS = ("verdict_f1", "af_cleared", "inconclusive")


def log_study(
    results: Path,
    experiments: dict[str, Outputs],
    pretrainings: dict[str, Path],
    wrapper: Path,
    models: Mapping[str, str],
) -> dict[str, str]:
    """Gives the hash under which each is logged. `models` has the lab's import strings, by name."""
    with FileLock(WRITER_LOCK), mlflow_client() as client, tempfile.TemporaryDirectory() as scratch:
        LiveRuns().forward(client)
        runs = StudyRuns(client, read_json(results / "study.json")["study"])
        log = _Log(runs, results, ModelLog(runs, wrapper, Path(scratch)), models)
        logged, count = {}, progress_counter(len(pretrainings) + len(experiments), "results logged to MLflow")
        for name, work in (pretrainings | experiments).items():
            logged[name] = (
                log.pretraining(name, work) if isinstance(work, Path) else log.experiment(name, work)
            )
            if not report_is_pending():
                log.finish_results()
            count(len(logged))
        wait_for_report()
        log.finish_results()
        log_standings(runs, results)
        LiveRuns().close_open_runs(client)
    logged_mark(runs.study).parent.mkdir(parents=True, exist_ok=True)
    logged_mark(runs.study).write_text("logged\n")
    print(f"Logging took {time.process_time():.1f} CPU seconds.")
    return logged


class _Log:
    def __init__(self, runs: StudyRuns, results: Path, models: ModelLog, paths: Mapping[str, str]) -> None:
        self.runs, self.client, self.results = runs, runs.client, results
        self.models, self.paths, self.folder = models, paths, results.parent
        self.study = read_json(results / "study.json")
        self.scores = read_csv(results / "scores.csv")
        self._unfinished: list[tuple[Result, str]] = []  # each with its card

    def pretraining(self, name: str, folder: Path) -> str:
        work = read_work("pretrained", folder / "pretrained")
        works = [*_trial_works(read_trials(folder / "search")), work]
        result = Result(
            self.runs,
            "pretraining",
            name,
            hash_values(name, hash_path(folder)),
            works,
            read_times(self.folder, name),
        )
        if not result.is_logged():
            with self._completing(result, {}) as (run_id, entry):
                scores = read_json(folder / "pretrained/summary.json")["scores"]
                log_values(self.client, run_id, entry, scores, work.curve)
                if (weights := folder / "pretrained/weights").exists():
                    self.client.log_artifacts(run_id, weights, "weights")
        save_times(self.folder, name, result.times())
        return result.fingerprint

    def experiment(self, name: str, outputs: Outputs) -> str:
        about, scores = self.study["experiments"][name], self.scores[self.scores["experiment"] == name]
        made = [hash_path(fit) for fit in [*outputs.fits(), *([outputs.bundle()] if outputs.judged else [])]]
        # A clone that lacks the weights logs the scores alone, and logs the result anew once it has them.
        made += [] if (bundle := outputs.bundle_with_weights()) else ["without weights"]
        fingerprint = hash_values(name, made, outputs.trials(), scores.to_csv(index=False), about)
        works = [*_trial_works(outputs.trials()), *(read_work(fit.name, fit) for fit in outputs.fits())]
        result = Result(self.runs, "experiment", name, fingerprint, works, read_times(self.folder, name))
        save_times(self.folder, name, result.times())
        if result.is_logged():
            return fingerprint

        card = describe_scores(scores, about["notes"])
        with self._completing(result, {"split_hash": about["split_hash"]}, card) as (run_id, entry):
            settings = {key: value for key, value in entry.items() if key not in ("model", "view", "params")}
            fitted = fit_params(read_json(outputs.bundle() / "manifest.json"))
            metrics = _headline(scores, result.tags["dataset"])
            versions = read_provenance(self.folder, name).get("libraries", {})
            params = settings | fitted | {"seed": self.study["seed"], "versions": versions}
            log_values(self.client, run_id, params, {} if bundle else metrics)
            self._log_files(run_id, name, outputs, scores)
            if bundle:
                if final := result.own_run("final"):  # now with its weights and its answer rule
                    self.client.log_artifacts(final, bundle, "bundle")
                self.models.log(result, bundle, metrics, card)
        return fingerprint

    @contextmanager
    def _completing(
        self, result: Result, tags: dict[str, str], card: str = ""
    ) -> Iterator[tuple[str, dict[str, Any]]]:
        """Gives the result's run and its entry in params.yaml. After the block, the run can be finished."""
        entry = self.study["parameters"][SECTIONS[result.kind]][result.name]
        hashes = {key: about["hash"] for key, about in self.study["data"].items()}
        datasets = datasets_of(self.runs.study, entry, hashes)
        path = self.paths.get(entry["model"], entry["model"])
        tags = tags | entry_tags(result.name, result.kind, entry, path)
        tags |= {f"data_hash.{one['name']}": hashes[one["name"]] for one in datasets if one["name"] in hashes}
        yield result.open(tags, datasets), entry
        self._unfinished.append((result, card))

    def finish_results(self) -> None:
        """Adds the report and its figures, which may have been drawn while the rest was logged."""
        while self._unfinished:
            result, card = self._unfinished.pop(0)
            run_id = result.root.info.run_id
            has_report = result.kind == "experiment" and (self.results / "report.html").exists()
            if has_report:
                self.client.log_artifact(run_id, self.results / "report.html")
            for figures, place in ((result.name, "figures"), ("_study", "figures/study")):
                if result.kind == "experiment" and (self.results / "figures" / figures).exists():
                    self.client.log_artifacts(run_id, self.results / "figures" / figures, place)
            report = f"**[Open the report]({self.runs.page(run_id, '/artifacts/report.html')})**"
            parts = [report if has_report else "", card, result.describe_shared_jobs()]
            self.runs.tag(run_id, {NOTE: "\n\n".join(filter(None, parts))})
            result.finish()

    def _log_files(self, run_id: str, name: str, outputs: Outputs, scores: pd.DataFrame) -> None:
        with tempfile.TemporaryDirectory() as folder:
            for file in ("predictions.parquet", "answers.parquet"):
                if (self.results / file).exists():
                    rows = pd.read_parquet(self.results / file, filters=[("experiment", "=", name)])
                    if len(rows):
                        rows.dropna(axis="columns", how="all").to_parquet(Path(folder, file))
            write_csv(scores, Path(folder, "scores.csv"))
            write_json(Path(folder, "split.json"), read_json(outputs.split))
            self.client.log_artifacts(run_id, folder)
        if not any(file.path == "scores.json" for file in self.client.list_artifacts(run_id)):  # it appends
            self.client.log_table(run_id, scores.drop(columns=["experiment", "model"]), "scores.json")


def _trial_works(trials: list[dict[str, Any]]) -> list[Work]:
    return [trial_work(f"{trial['fold']} trial {trial['number']}", trial) for trial in trials]


def _headline(scores: pd.DataFrame, dataset: str) -> dict[str, float]:
    """Those of the first scored set, under the same names in every run. The rest is in the run's table."""
    shown = scores[(scores["dataset"] == dataset) & scores["metric"].isin([*HEADLINE, *_OF_ANSWERS])]
    metrics: dict[str, Any] = {"f1": None}  # the page that compares runs plots the first
    metrics |= zip(shown["metric"], shown["value"], strict=True)
    for row in shown[shown["metric"] == "f1"].itertuples():
        metrics |= {"f1_low": row.low, "f1_high": row.high}
    metrics["f1_worst_set"] = scores["value"][scores["metric"] == "f1"].min()
    return {name: float(value) for name, value in metrics.items() if pd.notna(value)}
