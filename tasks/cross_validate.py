"""One model for each fold, which scores the subjects that it never saw."""

from pathlib import Path

from tasks.fitting import Recipe, fit_job
from tasks.jobs import run_jobs


def run(recipe: Recipe, search: Path | None, out: Path) -> None:
    folds = recipe.checked_split().folds
    run_jobs("folds", {fold: fit_job(recipe, fold, search, []) for fold in folds}, out, recipe.device)
