"""`encoders` was a study of its own. Its name now stands for its experiments in `full`."""

from itertools import product
from pathlib import Path

_PAIRS = [
    (f"{variant}_d{d}", variant if d == 32 else f"{variant}_d{d}", aggregation)
    for variant, d, aggregation in product(("dhb", "pace", "shape"), (8, 16, 32, 64), ("mean", "lstm"))
]
# Each experiment's name in `encoders`, and in `full`.
_EXPERIMENTS = {
    **{f"cinc_{old}_{head}": f"cinc_normal_{new}_{head}" for old, new, head in _PAIRS},
    **{f"mitdb_{old}_{head}": f"mitdb_{new}_{head}_by_window" for old, new, head in _PAIRS},
}


def todays_study(name: str) -> str:
    """A lab that still has the study keeps it."""
    return "full" if name == "encoders" and not Path("studies", name, "params.yaml").exists() else name


def todays_experiments(study: str, only: list[str] | None) -> list[str] | None:
    if todays_study(study) == study:
        return only
    return [_EXPERIMENTS.get(name, name) for name in (_EXPERIMENTS if only is None else only)]
