"""The tree of a study's runs in MLflow.

Each result of an experiment or pretraining is a root. Under it are its fits and searches, and under a search
its trials. Runs are found again by their tags, so no run id is kept anywhere else.
"""

import json
import re
import time
from collections.abc import Iterable, Mapping
from typing import Any

from afiblab.engine.job_events import FINISHED
from afiblab.engine.lab import lab_id
from afiblab.services.forwarding import RUNS_OPEN
from afiblab.services.runs_table import FOR_TRAINING, SUPERSEDED, save_views
from afiblab.services.store_calls import set_status
from afiblab.services.tracking import experiment_id

RUNNING = "RUNNING"
PARENT, NOTE = "mlflow.parentRunId", "mlflow.note.content"
_LONGEST_TAG = 5000


class StudyRuns:
    def __init__(self, client: Any, study: str) -> None:
        self.client, self.study, self.lab = client, study, lab_id()
        self.experiment_id = experiment_id(client, study)
        self._searches: dict[
            tuple[str, str], Any
        ] = {}  # by root and fold, since every trial asks for its own
        save_views(client, self.experiment_id)

    def find(self, **tags: str) -> list[Any]:
        """Newest first."""
        return self.search(" and ".join(f"tags.{key} = '{value}'" for key, value in tags.items()))

    def search(self, query: str) -> list[Any]:
        page = self.client.search_runs([self.experiment_id], query)
        found = list(page)
        while page.token:
            page = self.client.search_runs([self.experiment_id], query, page_token=page.token)
            found += page
        return found

    def roots(self, kind: str, subject: str) -> list[Any]:
        return self.search(f"tags.kind = '{kind}' and attributes.run_name = '{subject}'")

    def open_roots(self, kind: str, subject: str) -> list[Any]:
        """This lab's, which are running or were cut short."""
        roots = self.roots(kind, subject)
        return [run for run in roots if run.info.status != FINISHED and run.data.tags.get("lab") == self.lab]

    def create(self, name: str, tags: Mapping[str, str], started: float | None) -> Any:
        """Without `started` the work was done elsewhere, or its events are lost: its times are unknown."""
        RUNS_OPEN.parent.mkdir(parents=True, exist_ok=True)
        RUNS_OPEN.touch()
        own = {"study": self.study, "lab": self.lab, "mlflow.source.name": "afiblab"}
        own |= {} if started else {"times": "unknown"}
        all_tags = {key: value[:_LONGEST_TAG] for key, value in {**own, **tags}.items()}
        return self.client.create_run(self.experiment_id, to_ms(started or time.time()), all_tags, name)

    def search_under(self, root: Any, part: str, tags: Mapping[str, str], started: float | None) -> Any:
        own = {"kind": "search", "root": root.info.run_id, "fold": part}
        key, name = (root.info.run_id, part), f"{root.info.run_name} search {part}"
        if key not in self._searches:
            found = self.find(**own) or [
                self.create(name, {**tags, **own, PARENT: root.info.run_id}, started)
            ]
            self._searches[key] = found[0]
        return self._searches[key]

    def reopen(self, run: Any) -> None:
        if run.info.status != RUNNING:
            RUNS_OPEN.touch()
            self.client.update_run(run.info.run_id, RUNNING)
        self.untag(run, "error")

    def tag(self, run_id: str, tags: Mapping[str, str]) -> None:
        from mlflow.entities import RunTag

        self.client.log_batch(run_id, tags=[RunTag(key, text[:_LONGEST_TAG]) for key, text in tags.items()])

    def untag(self, run: Any, key: str) -> None:
        if key in run.data.tags:
            self.client.delete_tag(run.info.run_id, key)

    def end(self, run: Any, status: str, end_ms: int | None, error: str = "") -> None:
        if error:
            self.tag(run.info.run_id, {"error": error})
        if end_ms or "times" not in run.data.tags:
            self.client.set_terminated(run.info.run_id, status, end_ms or run.info.start_time)
        else:  # without an end, MLflow shows no duration, where it would show a false one of 0 ms
            set_status(self.client, run.info.run_id, status)

    def supersede(self, earlier: Iterable[Any], root: Any) -> None:
        """The first table shows `root` in place of the earlier ones."""
        self.untag(root, SUPERSEDED)
        for run in earlier:
            if run.info.run_id != root.info.run_id and SUPERSEDED not in run.data.tags:
                self.tag(run.info.run_id, {SUPERSEDED: "true"})

    def name_datasets(self, run_id: str, datasets: list[dict[str, str]]) -> None:
        from mlflow.entities import Dataset, DatasetInput, InputTag

        inputs = [
            DatasetInput(
                Dataset(one["name"], one["hash"], "local", json.dumps({"uri": one["path"]})),
                [InputTag("mlflow.data.context", one["role"])],
            )
            for one in datasets
        ]
        if inputs:
            self.client.log_inputs(run_id, inputs)

    def page(self, run_id: str, tab: str = "") -> str:
        """Relative to the server's address."""
        return f"#/experiments/{self.experiment_id}/runs/{run_id}{tab}?{FOR_TRAINING}"


def last_end(runs: Iterable[Any]) -> int | None:
    """Of those whose times are known."""
    return max((run.info.end_time or 0 for run in runs if "times" not in run.data.tags), default=None)


def to_ms(seconds: float) -> int:
    return int(seconds * 1000 + 0.001)  # a time that came from milliseconds keeps them


def as_text(text: str) -> str:
    """For a description, which MLflow reads as Markdown."""
    escaped = re.sub(r"[\\`*_\[\]|#!]", r"\\\g<0>", " ".join(text.split()))
    return escaped.replace("&", "&amp;").replace("<", "&lt;")
