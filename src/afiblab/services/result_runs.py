"""Gathers the runs of one finished result under its root: those that are live, and those that are missing."""

import json
from collections.abc import Mapping
from typing import Any
from urllib.parse import quote

from afiblab.engine.job_events import FINISHED
from afiblab.services.job_runs import JobRun, Work, place_of, run_name
from afiblab.services.job_times import Times
from afiblab.services.live_runs import finish_search
from afiblab.services.runs_table import FOR_TRAINING
from afiblab.services.store_calls import one_transaction
from afiblab.services.study_runs import NOTE, StudyRuns, last_end
from afiblab.services.tracking import log_values

_COMPARED_TRIALS = 100  # a description has no room for a link to more
_RUNS_AT_ONCE = 20  # in a transaction, which then lasts about a second
_OF_THE_TRAINING = ("mlflow.source.git.commit", "git_dirty")  # a live run has the values from training


class Result:
    def __init__(
        self,
        runs: StudyRuns,
        kind: str,
        name: str,
        fingerprint: str,
        works: list[Work],
        times: Mapping[str, Times] | None = None,
    ) -> None:
        """`times` are those of work that was done in another lab, by its hash."""
        self._times = {work.hash: times[work.hash] for work in works if times and work.hash in times}
        self.runs, self.kind, self.name, self.fingerprint, self._works = runs, kind, name, fingerprint, works
        self._roots = runs.roots(kind, name)
        self._finished = {root.info.run_id for root in self._roots if root.info.status == FINISHED}
        # The newest run of each work; another lab's only once its result is finished.
        self._earlier = runs.find(subject=name)
        logged = {
            run.data.tags.get("work"): run
            for run in reversed(self._earlier)
            if run.data.tags["lab"] == runs.lab or run.data.tags["root"] in self._finished
        }
        self._jobs = {work.name: logged[work.hash] for work in works if work.hash in logged}

    def is_logged(self) -> bool:
        """Whether MLflow holds this result already. If so, it becomes the experiment's current one again."""
        same = [root for root in self._roots if root.data.tags.get("fingerprint") == self.fingerprint]
        if logged := not self._live_root() and [root for root in same if root.info.status == FINISHED]:
            self.runs.supersede(self._roots, logged[0])
        return bool(logged)

    def open(self, tags: dict[str, str], datasets: list[dict[str, str]]) -> str:
        """Gives the root's id, once every fit and trial has a run."""
        self.tags, self.datasets = tags, datasets
        own = tags | {"kind": self.kind, "fingerprint": self.fingerprint}
        if root := self._live_root():
            self.runs.reopen(root)
            known = [key for key in _OF_THE_TRAINING if key in root.data.tags]
            self.runs.tag(root.info.run_id, {key: value for key, value in own.items() if key not in known})
        missing = (work.hash for work in self._works if work.name not in self._jobs)
        first_ms = min((self._times[key].start_ms for key in missing if key in self._times), default=0)
        self.root = root or self.runs.create(self.name, own, first_ms / 1000 or None)
        self.runs.name_datasets(self.root.info.run_id, datasets)
        for at in range(0, len(self._works), _RUNS_AT_ONCE):
            with one_transaction(self.runs.client):
                for work in self._works[at : at + _RUNS_AT_ONCE]:
                    self._gather(work)
        for search in self.runs.find(root=self.root.info.run_id, kind="search"):
            with one_transaction(self.runs.client):
                self._sum_up(search)
        return self.root.info.run_id

    def times(self) -> dict[str, Times]:
        """By the hash of each work whose times are known. Those of a live run take precedence."""
        live = {
            work.hash: Times(run.info.start_time, run.info.end_time)
            for work in self._works
            if (run := self._jobs.get(work.name)) and run.info.end_time and "times" not in run.data.tags
        }
        return dict(sorted((self._times | live).items()))

    def own_run(self, job: str) -> str | None:
        run = self._jobs[job]
        return run.info.run_id if run.data.tags["root"] not in self._finished else None

    def describe_shared_jobs(self) -> str:
        holders = [run.data.tags["root"] for run in self._jobs.values()]
        return "\n\n".join(
            f"{holders.count(root)} of its fits and trials were not run again. They are under "
            f"[an earlier result]({self.runs.page(root)})."
            for root in sorted(self._finished.intersection(holders))
        )

    def finish(self) -> None:
        self.runs.supersede(self._roots, self.runs.client.get_run(self.root.info.run_id))
        end_ms = last_end(self.runs.find(root=self.root.info.run_id))
        self.runs.end(self.root, FINISHED, end_ms and max(end_ms, self.root.info.start_time))

    def _live_root(self) -> Any | None:
        """The unfinished root that this work was done under, or whose completion was cut short."""
        holders = {run.data.tags["root"] for run in self._jobs.values()}
        for root in self._roots:
            tags = root.data.tags
            if root.info.status != FINISHED and tags.get("lab") == self.runs.lab:
                begun = tags.get("fingerprint")
                if begun == self.fingerprint or (not begun and root.info.run_id in holders):
                    return root
        return None

    def _gather(self, work: Work) -> None:
        run = self._jobs.get(work.name)
        if run and run.data.tags["root"] in {*self._finished, self.root.info.run_id}:
            return
        times = self._times.get(work.hash)
        start_ms = run.info.start_time if run and "times" not in run.data.tags else times and times.start_ms
        started = start_ms / 1000 if start_ms else None
        place = place_of(self.runs, self.root, work.name, self.tags, started)
        if run:  # of an attempt that was given up
            self.runs.tag(run.info.run_id, place)
            return
        run = self._begun(work) or self.runs.create(
            run_name(self.name, work.name) + work.name_ending, self.tags | place, started
        )
        if not work.trial:  # the root names them too, and hundreds of trials would take seconds
            self.runs.name_datasets(run.info.run_id, self.datasets)
        JobRun(self.runs, run).complete(work, times.end_ms if times else None)
        self._jobs[work.name] = run

    def _begun(self, work: Work) -> Any | None:
        """The run that an interrupted completion left for this work. A live one has a `job_key`."""
        for run in self._earlier:
            tags = run.data.tags
            is_here = (tags.get("root"), tags.get("job")) == (self.root.info.run_id, work.name)
            if is_here and "job_key" not in tags:
                return run
        return None

    def _sum_up(self, search: Any) -> None:
        part = search.data.tags["fold"]
        trials = [work for work in self._works if work.name.startswith(f"{part} trial ")]
        complete = [work for work in trials if work.trial["value"] is not None]
        if complete := sorted(complete, key=lambda work: work.trial["value"]):
            best = complete[0]
            log_values(self.runs.client, search.info.run_id, best.params, {"objective": best.trial["value"]})
            ids = [self._jobs[work.name].info.run_id for work in complete[:_COMPARED_TRIALS]]
            shown = {"runs": ids, "experiments": [self.runs.experiment_id]}
            query = "&".join(
                f"{key}={quote(json.dumps(value, separators=(',', ':')))}" for key, value in shown.items()
            )
            note = (
                f"{len(complete)} of {len(trials)} trials ran to their end. This run has the best one's "
                "parameters and objective, which is a loss. "
                f"**[Compare them](#/compare-runs?{query}&{FOR_TRAINING})**"
            )
            self.runs.tag(search.info.run_id, {NOTE: note})
        finish_search(self.runs, search)
