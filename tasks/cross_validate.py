"""One model for each fold, which scores the subjects that it never saw."""

from pathlib import Path

from afiblab.engine.work import run_jobs
from tasks.recipe import Recipe
from tasks.training import fit_job


def run(recipe: Recipe, repeats: list[Recipe], search: Path | None, out: Path) -> None:
    """`repeats` are the same recipe with further seeds."""
    folds = recipe.checked_split().folds
    jobs = {one.name_of(fold): fit_job(one, fold, search, []) for one in (recipe, *repeats) for fold in folds}
    out.mkdir(parents=True, exist_ok=True)  # a publisher's split may leave no folds
    if jobs:
        run_jobs("folds", jobs, out, recipe.device)
