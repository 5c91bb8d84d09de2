"""Optuna's search: inside each fold, or once on the development subjects. It never opens a test side."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from afiblab.evaluation.metrics import window_scores
from afiblab.evaluation.resampling import no_resampling
from afiblab.labels import AF_INDEX
from afiblab.model import DivergedError, Model
from afiblab.splits import DEVELOPMENT
from afiblab.study import Search
from afiblab.training.fits import finite_probabilities
from afiblab.training.trials import Objective, Report, run_searches
from afiblab.windows import Windows
from tasks.recipe import Recipe


def run(recipe: Recipe, settings: Search, code: str, out: Path) -> None:
    def objective(part: str) -> Objective:
        key = recipe.key("search", code, part, settings.metric)
        return Objective(key, recipe.seed_of, _ValidationLoss(recipe, part, settings.metric))

    search_parts(recipe, settings, objective, out)


def search_parts(recipe: Recipe, settings: Search, objective: Callable[[str], Objective], out: Path) -> None:
    parts = [part for part in recipe.checked_split().parts if part != DEVELOPMENT]
    searched = parts if settings.mode == "nested" else [DEVELOPMENT]
    run_searches(recipe.model, settings, {part: objective(part) for part in searched}, recipe.device, out)


@dataclass(frozen=True)
class _ValidationLoss:
    recipe: Recipe
    part: str
    metric: str

    def __call__(self, model: Model, report: Report, checkpoints: Path) -> float:
        train, validation, _ = self.recipe.sides(self.part)
        model.fit(train, validation, self.recipe.context(self.part, report, checkpoints))
        probabilities = finite_probabilities(model, validation)
        if self.metric == "log_loss":
            return _balanced_log_loss(probabilities, validation.y)
        return 1 - _window_score(probabilities, validation, self.metric)


def _balanced_log_loss(probabilities: np.ndarray, y: np.ndarray) -> float:
    """Every class weighs the same."""
    losses = -np.log(np.maximum(probabilities[np.arange(len(y)), y], 1e-7))
    return float(np.mean([losses[y == label].mean() for label in np.unique(y)]))


def _window_score(probabilities: np.ndarray, windows: Windows, metric: str) -> float:
    table = pd.DataFrame({"label": windows.table["label"], "p_af": probabilities[:, AF_INDEX]})
    score = float(window_scores(table, no_resampling(len(table)))[metric][0])
    if np.isnan(score):
        raise DivergedError(f"{metric} is undefined on the validation subjects.")
    return score
