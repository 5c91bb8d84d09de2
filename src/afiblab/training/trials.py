"""Runs Optuna's trials as jobs, in rounds.

A round's trials are asked for together, pruned against earlier rounds only, and recorded in order. A search
is the same whatever the number of workers, and is resumed by replaying its finished jobs.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import optuna
from optuna.trial import TrialState

from afiblab.engine.checkpoints import checkpoint_folder
from afiblab.engine.component import Component
from afiblab.engine.curves import Curve
from afiblab.engine.devices import OnDevice
from afiblab.engine.dispatch import finish_jobs
from afiblab.engine.local_workers import reusing_workers
from afiblab.errors import AfiblabError
from afiblab.files import hash_values, read_json, replacing, write_json
from afiblab.model import DivergedError
from afiblab.settings import with_fields
from afiblab.study import Trials
from afiblab.training.search_space import quiet_study, suggest

_RANDOM_TRIALS = 5  # TPE's own ten would leave a small search wholly random
_UNPRUNED_TRIALS = 2
_AT_ONCE = 4  # of a lone search; searches inside folds are side by side already

Report = Callable[[int, Mapping[str, float]], None]


@dataclass(frozen=True)
class Objective:
    key: str  # a hash of all that shapes a trial's loss, but for the model's parameters
    seed_of: Callable[[str], int]
    loss: Callable[[Any, Report, Path], float]  # fits a model, given where to report and keep checkpoints


@reusing_workers()
def run_searches(
    model: Component, settings: Trials, objectives: Mapping[str, Objective], device: str, out: Path
) -> None:
    """Writes `search.json`, with the best fields and every trial, into a folder for each objective."""
    searches = [_Search(name, model, settings, objective) for name, objective in objectives.items()]
    at_once = settings.at_once or (_AT_ONCE if len(searches) == 1 else 1)
    for first in range(0, settings.trials, at_once):
        numbers = range(first, min(first + at_once, settings.trials))
        asked = {f"{search.name} trial {n}": (search, search.ask()) for search in searches for n in numbers}
        jobs = {
            name: (trial.key, OnDevice(device, trial, model.cls.framework))
            for name, (_, trial) in asked.items()
        }
        before, after = (len(searches) * count for count in (first, settings.trials - numbers.stop))
        for name, folder in finish_jobs("trials", jobs, device, before, after).items():
            asked[name][0].tell(read_json(folder / "trial.json"))
    with replacing(out) as scratch:
        for search in searches:
            write_json(scratch / search.name / "search.json", search.outcome())


@dataclass(frozen=True)
class _Trial:
    model: Component
    loss: Callable[[Any, Report, Path], float]
    params: dict[str, Any]  # as Optuna names them
    fields: dict[str, Any]
    earlier_curves: list[dict[int, float]]
    key: str

    def __call__(self, out: Path) -> None:
        pruning, curve = self._pruning_trial(), Curve()

        def report(epoch: int, measures: Mapping[str, float]) -> None:
            curve.record(epoch, measures)
            if "val_loss" in measures:
                pruning.report(measures["val_loss"], epoch)
                if pruning.should_prune():
                    raise optuna.TrialPruned

        outcome: dict[str, Any]
        with checkpoint_folder(self.key) as checkpoints:
            try:
                loss = self.loss(self.model.create(**self.fields), report, checkpoints)
                outcome = {"state": "COMPLETE", "value": loss}
            except optuna.TrialPruned:
                outcome = {"state": "PRUNED", "value": None}
            except DivergedError as error:
                outcome = {"state": "FAIL", "value": None, "error": str(error)}
        write_json(out / "trial.json", outcome | {"params": self.params, "curve": curve.points})

    def _pruning_trial(self) -> optuna.Trial:
        pruner = optuna.pruners.MedianPruner(n_startup_trials=_UNPRUNED_TRIALS, n_warmup_steps=1)
        study = quiet_study(pruner=pruner)
        for curve in self.earlier_curves:
            study.add_trial(optuna.trial.create_trial(value=0.0, intermediate_values=curve))
        return study.ask()


class _Search:
    def __init__(self, name: str, model: Component, settings: Trials, objective: Objective) -> None:
        self.name, self._model, self._settings, self._objective = name, model, settings, objective
        self._study = quiet_study()
        self._asked: list[tuple[optuna.Trial, dict[str, Any]]] = []
        self._finished: list[dict[str, Any]] = []

    def ask(self) -> _Trial:
        seed = self._objective.seed_of(f"{self.name} trial {len(self._asked)}")
        self._study.sampler = optuna.samplers.TPESampler(seed=seed, n_startup_trials=_RANDOM_TRIALS)
        trial, settings = self._study.ask(), self._settings
        found = suggest(trial, settings.space, None if settings.whole_space else self._model.cls.search_space)
        self._asked.append((trial, found))
        fields = with_fields(self._model.params, found | settings.params)
        curves = [_losses(one) for one in self._finished if one["state"] == "COMPLETE"]
        key = hash_values(self._objective.key, trial.params, fields, curves)
        return _Trial(self._model, self._objective.loss, trial.params, fields, curves, key)

    def tell(self, outcome: dict[str, Any]) -> None:
        trial, _ = self._asked[len(self._finished)]
        for epoch, loss in _losses(outcome).items():
            trial.report(loss, epoch)
        self._study.tell(trial, outcome["value"], TrialState[outcome["state"]])
        self._finished.append({"number": trial.number, **outcome})

    def outcome(self) -> dict[str, Any]:
        complete = [one for one in self._finished if one["state"] == "COMPLETE"]
        if not complete:
            raise AfiblabError(
                f"all {len(self._finished)} trials of the search for {self._model.name} failed. "
                f"In the last, {self._finished[-1]['error']}"
            )
        _, found = self._asked[min(complete, key=lambda one: one["value"])["number"]]
        merged, changed = with_fields(self._model.params, found), [name.partition(".")[0] for name in found]
        return {"best": {name: merged[name] for name in changed}, "trials": self._finished}


def _losses(trial: Mapping[str, Any]) -> dict[int, float]:
    return {int(point["epoch"]): point["val_loss"] for point in trial["curve"] if "val_loss" in point}
