"""Runs DVC stages as Prefect tasks, side by side, and tries again after a transient error."""

import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from threading import Event, Lock
from typing import Any

from prefect import get_run_logger, task
from prefect.cache_policies import NO_CACHE
from prefect.futures import wait
from prefect.runtime import task_run

from afiblab.engine.dvc_calls import dvc
from afiblab.engine.local_workers import available_workers
from afiblab.engine.stage import Stage
from afiblab.engine.stage_slots import StageSlots
from afiblab.errors import AfiblabError, TransientError
from afiblab.services.retries import RETRY_AFTER_S
from afiblab.services.stage_pages import PhaseProgress, StagePage

_FLAGS = {"track": ["--force"]}


class Phase:
    def __init__(self, dvc_file: Path) -> None:
        self._dvc_file, self._slots = dvc_file, StageSlots(available_workers())
        self._interrupted, self._counting = Event(), Lock()
        self._errors: list[AfiblabError] = []

    def run(self, stages: list[Stage]) -> None:
        """Earlier stages go first. After an error, those under way finish and no more start."""
        futures: dict[str, Any] = {}
        self._progress = PhaseProgress(stages, available_workers())
        self._unmet = [{other.name for other in stages if stage.needs(other)} for stage in stages]
        needed = [sorted(names) for names in self._unmet]
        try:
            for rank, stage in enumerate(stages):
                if not needed[rank]:
                    self._slots.expect(rank)
                as_task = task(
                    partial(self._attempt, stage, rank),
                    name=stage.step,
                    task_run_name=stage.name,
                    cache_policy=NO_CACHE,
                    retries=len(RETRY_AFTER_S),
                    retry_condition_fn=self._may_pass,
                )
                futures[stage.name] = as_task.submit(wait_for=[futures[name] for name in needed[rank]])
            wait(list(futures.values()))
        except BaseException:
            self._interrupted.set()
            self._slots.stop()
            raise
        if self._errors:
            raise self._errors[0]
        for future in futures.values():
            future.result()

    def _may_pass(self, _task: Any, _run: Any, state: Any) -> bool:
        return isinstance(state.data, TransientError) and not self._interrupted.is_set()

    def _attempt(self, stage: Stage, rank: int) -> None:
        logger, retries = get_run_logger(), task_run.run_count - 1
        page = StagePage(stage)

        def show(text: str) -> None:
            logger.info(text)
            print(f"  {stage.step:<16}{stage.subject + ': ' if stage.subject else ''}{text}", flush=True)
            page.show(text)
            if overall := self._progress.note(stage, text):
                print(f"  {'in all':<16}{overall}", flush=True)

        with self._slots.take(rank):
            try:
                self._reproduce(stage, show)
            except AfiblabError as error:
                if self._interrupted.is_set():  # we ended it ourselves
                    raise
                if isinstance(error, TransientError) and retries < len(RETRY_AFTER_S):
                    cause = str(error).removeprefix(f"{stage.name}: ")
                    show(f"{cause} Trying again in {RETRY_AFTER_S[retries]} s.")
                    self._interrupted.wait(RETRY_AFTER_S[retries])  # Prefect's own delay outlasts Ctrl-C
                else:
                    self._errors.append(error)
                    self._slots.stop()
                raise
            self._expect_successors(stage)

    def _expect_successors(self, done: Stage) -> None:
        with self._counting:
            for rank, unmet in enumerate(self._unmet):
                if unmet == {done.name}:
                    self._slots.expect(rank)
                unmet.discard(done.name)

    def _reproduce(self, stage: Stage, show: Callable[[str], None]) -> None:
        started = time.monotonic()
        words = [*_FLAGS.get(stage.step, ()), "--single-item", f"{self._dvc_file}:{stage.name}"]
        lines = dvc(stage.name, "repro", *words, show=show, unwanted=self._interrupted.is_set)
        ran = any(line.startswith("Running stage") for line in lines)
        show(f"done in {time.monotonic() - started:.0f} s" if ran else "up to date")
