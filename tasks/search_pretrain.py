"""Optuna's search for a pretraining, on its validation subjects. Those that it holds out stay unseen."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from afiblab.errors import AfiblabError, unknown
from afiblab.files import seed_from
from afiblab.model import DivergedError, Pretraining
from afiblab.splits import DEVELOPMENT
from afiblab.study import PretrainingSearch
from afiblab.training.trials import Objective, Report, run_searches
from tasks.pretrain import PretrainingRecipe


def run(recipe: PretrainingRecipe, settings: PretrainingSearch, code: str, out: Path) -> None:
    objective = Objective(
        recipe.key("search", code, settings.metric, settings.maximise),
        partial(seed_from, recipe.seed),
        _ValidationLoss(recipe, settings),
    )
    run_searches(recipe.model, settings, {DEVELOPMENT: objective}, recipe.device, out)


@dataclass(frozen=True)
class _ValidationLoss:
    recipe: PretrainingRecipe
    settings: PretrainingSearch

    def __call__(self, pretraining: Pretraining, report: Report, checkpoints: Path) -> float:
        scores, metric = dict[str, float](), self.settings.metric

        def keep_last(epoch: int, measures: Mapping[str, float]) -> None:
            scores.update(measures)
            report(epoch, measures)

        self.recipe.fit(pretraining, keep_last, checkpoints)
        if metric not in scores:
            scores |= pretraining.assess(self.recipe.sides()[1])
        if metric not in scores:
            raise AfiblabError(f"search.metric: {unknown('score', metric, scores)}")
        if not math.isfinite(score := float(scores[metric])):
            raise DivergedError(f"{metric} became {score}.")
        return 1 - score if self.settings.maximise else score
