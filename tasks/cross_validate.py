"""One model for each fold, which scores the subjects that it never saw."""

from pathlib import Path

from afiblab.engine.dispatch import run_jobs
from tasks.recipe import Recipe
from tasks.training import fit_job


def run(recipe: Recipe, search: Path | None, out: Path) -> None:
    folds = recipe.checked_split().folds
    run_jobs("folds", {fold: fit_job(recipe, fold, search, []) for fold in folds}, out, recipe.device)
