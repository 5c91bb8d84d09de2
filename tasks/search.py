"""Optuna's search: inside each fold, or once on the development subjects. It never opens a test side."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import optuna
from optuna.storages.journal import JournalFileBackend, JournalStorage
from optuna.trial import TrialState

from afiblab.files import write_json
from afiblab.splits import DEVELOPMENT
from afiblab.windows import Windows
from tasks.fitting import Recipe
from tasks.jobs import JOBS, run_jobs

_FINISHED = (TrialState.COMPLETE, TrialState.PRUNED)
_RANDOM_TRIALS = 5  # TPE's own ten would leave a small search wholly random
_UNPRUNED_TRIALS = 2


def run(recipe: Recipe, trials: int, code: str, out: Path) -> None:
    parts = list(recipe.checked_split().parts)
    jobs = {
        part: (recipe.key("search", code, part, trials), _Search(recipe, part, trials, code))
        for part in ([DEVELOPMENT] if DEVELOPMENT in parts else parts)
    }
    run_jobs("searches", jobs, out)


@dataclass(frozen=True)
class _Search:
    recipe: Recipe
    part: str
    trials: int
    code: str

    def __call__(self, out: Path) -> None:
        train, validation, _ = self.recipe.sides(self.part)
        study = self._open_journal()
        while (number := len(study.get_trials(states=_FINISHED))) < self.trials:
            # A seed for each trial, so that a resumed search goes on as an undisturbed one would.
            seed = self.recipe.seed_of(f"{self.part} trial {number}")
            study.sampler = optuna.samplers.TPESampler(seed=seed, n_startup_trials=_RANDOM_TRIALS)
            study.optimize(lambda trial: self._objective(trial, train, validation), n_trials=1)

        trials = study.get_trials(states=_FINISHED)[: self.trials]
        best = min((trial for trial in trials if trial.state == TrialState.COMPLETE), key=lambda t: t.value)
        records = [_describe(number, trial) for number, trial in enumerate(trials)]
        write_json(out / "search.json", {"best": best.user_attrs["fields"], "trials": records})

    def _open_journal(self) -> optuna.Study:
        optuna.logging.set_verbosity(optuna.logging.ERROR)
        journal = JOBS / "journals" / f"{self.recipe.key('search', self.code, self.part)}.log"
        journal.parent.mkdir(parents=True, exist_ok=True)
        study = optuna.create_study(
            study_name=self.part,
            storage=JournalStorage(JournalFileBackend(str(journal))),
            pruner=optuna.pruners.MedianPruner(n_startup_trials=_UNPRUNED_TRIALS, n_warmup_steps=1),
            load_if_exists=True,
        )
        for dead in study.get_trials(states=[TrialState.RUNNING]):
            study.tell(dead.number, state=TrialState.FAIL)
        return study

    def _objective(self, trial: optuna.Trial, train: Windows, validation: Windows) -> float:
        """Log loss on the validation subjects, with every class weighing the same."""
        fields = self.recipe.model.cls.search_space(trial)
        trial.set_user_attr("fields", fields)

        def report(epoch: int, measures: Mapping[str, float]) -> None:
            if "val_loss" in measures:
                trial.report(measures["val_loss"], epoch)
                if trial.should_prune():
                    raise optuna.TrialPruned

        model = self.recipe.fit(self.part, fields, train, validation, report)
        y = validation.y
        right = model.predict(validation.unlabelled())["probabilities"][np.arange(len(y)), y]
        losses = -np.log(np.maximum(np.nan_to_num(right), 1e-7))
        return float(np.mean([losses[y == label].mean() for label in np.unique(y)]))


def _describe(number: int, trial: optuna.trial.FrozenTrial) -> dict[str, Any]:
    return {
        "number": number,
        "state": trial.state.name,
        "value": trial.value if trial.state == TrialState.COMPLETE else None,
        "params": trial.params,
        "curve": [{"epoch": epoch, "val_loss": loss} for epoch, loss in trial.intermediate_values.items()],
    }
