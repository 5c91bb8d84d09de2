"""Optuna's search: inside each fold, or once on the development subjects. It never opens a test side."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import optuna
from filelock import FileLock
from optuna.storages.journal import JournalFileBackend, JournalStorage
from optuna.trial import FrozenTrial, TrialState

from afiblab.engine.checkpoints import checkpoint_folder
from afiblab.engine.devices import OnDevice
from afiblab.engine.dispatch import run_jobs
from afiblab.engine.lab import JOBS
from afiblab.errors import AfiblabError
from afiblab.files import hash_values, write_json
from afiblab.model import DivergedError
from afiblab.pipeline.model_checks import finite_probabilities
from afiblab.splits import DEVELOPMENT
from afiblab.windows import Windows
from tasks.recipe import Recipe

_RANDOM_TRIALS = 5  # TPE's own ten would leave a small search wholly random
_UNPRUNED_TRIALS = 2


def run(recipe: Recipe, trials: int, code: str, out: Path) -> None:
    parts = list(recipe.checked_split().parts)
    jobs = {
        part: (
            recipe.key("search", code, part, trials),
            OnDevice(recipe.device, _Search(recipe, part, trials, code)),
        )
        for part in ([DEVELOPMENT] if DEVELOPMENT in parts else parts)
    }
    run_jobs("searches", jobs, out, recipe.device)


@dataclass(frozen=True)
class _Search:
    recipe: Recipe
    part: str
    trials: int
    code: str

    def __call__(self, out: Path) -> None:
        train, validation, _ = self.recipe.sides(self.part)
        key = self.recipe.key("search", self.code, self.part)
        with _open_journal(JOBS / "journals" / f"{key}.log", self.part) as study:
            while (number := len(_finished(study))) < self.trials:
                # A seed for each trial, so that a resumed search goes on as an undisturbed one would.
                seed = self.recipe.seed_of(f"{self.part} trial {number}")
                study.sampler = optuna.samplers.TPESampler(seed=seed, n_startup_trials=_RANDOM_TRIALS)
                trial = study.ask()
                fields = self.recipe.model.cls.search_space(trial)
                trial.set_user_attr("fields", fields)
                with checkpoint_folder(hash_values(key, number, fields)) as checkpoints:
                    try:
                        study.tell(trial, self._score(trial, train, validation, checkpoints))
                    except optuna.TrialPruned:
                        study.tell(trial, state=TrialState.PRUNED)
                    except DivergedError as error:
                        trial.set_user_attr("diverged", str(error))
                        study.tell(trial, state=TrialState.FAIL)
            trials = _finished(study)[: self.trials]

        complete = [trial for trial in trials if trial.state == TrialState.COMPLETE]
        if not complete:
            raise AfiblabError(
                f"all {len(trials)} trials of the search for {self.recipe.model.name} failed. "
                f"In the last, {trials[-1].user_attrs['diverged']}"
            )
        best = min(complete, key=lambda trial: trial.value)
        records = [_describe(number, trial) for number, trial in enumerate(trials)]
        write_json(out / "search.json", {"best": best.user_attrs["fields"], "trials": records})

    def _score(self, trial: optuna.Trial, train: Windows, validation: Windows, checkpoints: Path) -> float:
        """Log loss on the validation subjects, with every class weighing the same."""

        def report(epoch: int, measures: Mapping[str, float]) -> None:
            if "val_loss" in measures:
                trial.report(measures["val_loss"], epoch)
                if trial.should_prune():
                    raise optuna.TrialPruned

        model = self.recipe.model.create(**trial.user_attrs["fields"])
        model.fit(train, validation, self.recipe.context(self.part, report, checkpoints))
        y = validation.y
        losses = -np.log(np.maximum(finite_probabilities(model, validation)[np.arange(len(y)), y], 1e-7))
        return float(np.mean([losses[y == label].mean() for label in np.unique(y)]))


@contextmanager
def _open_journal(journal: Path, name: str) -> Iterator[optuna.Study]:
    """Mends what a killed search left. Optuna's own lock would outlive that process; this one does not."""
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    journal.parent.mkdir(parents=True, exist_ok=True)
    with FileLock(journal.with_suffix(".lock")) as lock:
        with journal.open("a+b") as file:
            file.seek(0)
            file.truncate(file.read().rfind(b"\n") + 1)  # a last line that was cut short
        study = optuna.create_study(
            study_name=name,
            storage=JournalStorage(JournalFileBackend(str(journal), lock)),
            pruner=optuna.pruners.MedianPruner(n_startup_trials=_UNPRUNED_TRIALS, n_warmup_steps=1),
            load_if_exists=True,
        )
        for dead in study.get_trials(states=[TrialState.RUNNING]):
            study.tell(dead.number, state=TrialState.FAIL)
        yield study


def _finished(study: optuna.Study) -> list[FrozenTrial]:
    """A trial that diverged counts. One that was killed does not, and is tried again."""
    return [
        trial for trial in study.trials if trial.state != TrialState.FAIL or "diverged" in trial.user_attrs
    ]


def _describe(number: int, trial: FrozenTrial) -> dict[str, Any]:
    return {
        "number": number,
        "state": trial.state.name,
        "value": trial.value if trial.state == TrialState.COMPLETE else None,
        "params": trial.params,
        "curve": [{"epoch": epoch, "val_loss": loss} for epoch, loss in trial.intermediate_values.items()],
    }
