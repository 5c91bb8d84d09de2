"""The final model, fitted on all but its validation and held-out subjects. It scores the external sets."""

from pathlib import Path

from afiblab.engine.work import run_jobs
from afiblab.leakage import check_disjoint
from afiblab.splits import FINAL
from tasks.recipe import Recipe
from tasks.training import fit_job


def run(recipe: Recipe, repeats: list[Recipe], search: Path | None, external: list[Path], out: Path) -> None:
    """`repeats` are the same recipe with further seeds. They are fitted only to be scored."""
    recipe.checked_split()
    if external:
        trained, scored = recipe.open(recipe.windows).table, recipe.open(external).table
        check_disjoint({"training": trained, "the external test": scored})
        if recipe.start_from:
            recipe.start_from.check_unseen(scored["person"].unique())
    jobs = {one.name_of(FINAL): fit_job(one, FINAL, search, external) for one in (recipe, *repeats)}
    run_jobs("fits", jobs, out, recipe.device)
