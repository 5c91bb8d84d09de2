"""The final model, fitted on all subjects but those that validate it. It scores the external sets."""

from pathlib import Path

from afiblab.engine.dispatch import run_jobs
from afiblab.leakage import check_disjoint
from afiblab.splits import FINAL
from tasks.recipe import Recipe
from tasks.training import fit_job


def run(recipe: Recipe, search: Path | None, external: list[Path], out: Path) -> None:
    recipe.checked_split()
    if external:
        trained, scored = recipe.open(recipe.windows).table, recipe.open(external).table
        check_disjoint({"training": trained, "the external test": scored})
    run_jobs("fits", {FINAL: fit_job(recipe, FINAL, search, external)}, out, recipe.device)
