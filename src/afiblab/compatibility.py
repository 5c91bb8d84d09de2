"""Serves modules under the paths at which they were released, for the labs and programs that use those."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from types import CodeType, ModuleType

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
