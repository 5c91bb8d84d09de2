"""For released labs and programs: modules under their old paths, and the settings that old labs lack."""

import sys
from collections.abc import Iterator
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from types import CodeType, ModuleType
from typing import Any

MOVED = {
    "afiblab.champions": "afiblab.services.champions",
    "afiblab.dask_job": "afiblab.engine.dask_job",
    "afiblab.disk": "afiblab.engine.disk",
    "afiblab.environment": "afiblab.engine.environment",
    "afiblab.flow_runs": "afiblab.services.flow_runs",
    "afiblab.lab": "afiblab.engine.lab",
    "afiblab.leaderboard": "afiblab.evaluation.leaderboard",
    "afiblab.prediction.registry": "afiblab.services.registry",
    "afiblab.processes": "afiblab.engine.processes",
    "afiblab.quick_start": "afiblab.engine.quick_start",
    "afiblab.scheduler": "afiblab.services.scheduler",
    "afiblab.servers": "afiblab.services.servers",
    "afiblab.store_upkeep": "afiblab.services.store_upkeep",
    "afiblab.tracking": "afiblab.services.tracking",
}


def serve_released_paths() -> None:
    sys.meta_path.append(_MovedModules())


def keys_unknown_to_first_labs(study: Any) -> Iterator[str]:
    """Those of a `Study` that the tasks of a lab of format 1 would pass over in silence."""
    experiments = study.experiments.values()
    for sections, keys in (
        ([study], {"portable", "keep"}),
        (study.pretraining.values(), {"preset", "search"}),
        (experiments, {"preset", "fold_params", "unscored", "seeds", "judge", "ship", "start_from"}),
        ([one.search for one in experiments], {"space", "whole_space", "params", "at_once", "metric"}),
        ([one.promotion for one in experiments], {"answers"}),
    ):
        yield from (f"`{key}`" for one in sections if one for key in sorted(one.model_fields_set & keys))
    yield from ("`split: publisher`" for one in experiments if one.split == "publisher")
    yield from ("promotion on answers" for one in experiments if one.promotion.on_answers)


class _MovedModules:
    """A finder and loader. Both paths give the very same module, and so the same classes and state."""

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in MOVED else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(MOVED[module.__name__])

    def get_code(self, name: str) -> CodeType:
        """For `python -m`."""
        return find_spec(MOVED[name]).loader.get_code(MOVED[name])  # type: ignore[union-attr]
