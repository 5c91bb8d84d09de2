"""Serves released modules and names under their old paths, so that today's modules need not mention them."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import find_spec
from pkgutil import resolve_name
from types import CodeType, ModuleType
from typing import Any

from afiblab.legacy.names import DISSOLVED, MOVED, RENAMED


def serve_released_paths() -> None:
    sys.meta_path.insert(0, _ReleasedPaths())
    _add_released_names(sys.modules[__name__])


class _ReleasedPaths:
    """A finder and loader. Both paths give the very same module, and so the same classes and state."""

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        if name in DISSOLVED:
            return ModuleSpec(name, None, is_package=True)
        if name in MOVED:
            return ModuleSpec(name, self)  # type: ignore[arg-type]
        if name in RENAMED and (spec := PathFinder.find_spec(name, path)) and spec.origin:
            spec.loader = _WithReleasedNames(name, spec.origin)
            return spec
        return None

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(MOVED[module.__name__])

    def get_code(self, name: str) -> CodeType:
        """For `python -m`."""
        return find_spec(MOVED[name]).loader.get_code(MOVED[name])  # type: ignore[union-attr]


class _WithReleasedNames(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        _add_released_names(module)


def _add_released_names(module: ModuleType) -> None:
    renamed = RENAMED[module.__name__]
    for old, new in renamed.items():
        if "." in old:  # a method or a property
            owner, _, member = old.partition(".")
            setattr(vars(module)[owner], member, vars(vars(module)[owner])[new])

    def find(name: str) -> Any:
        if name not in renamed:
            raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")
        return resolve_name(renamed[name]) if ":" in renamed[name] else getattr(module, renamed[name])

    vars(module)["__getattr__"] = find
