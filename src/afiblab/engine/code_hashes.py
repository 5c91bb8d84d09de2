"""The source files that a module imports, directly or not. DVC does not follow imports, so the plan does."""

import ast
import gc
from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path

from afiblab.errors import AfiblabError
from afiblab.files import hash_path
from afiblab.legacy.names import module_today, modules_behind

_LIBRARY_ROOT = Path(__file__).parents[2]
_MACHINERY = (
    "afiblab.engine.",
    "afiblab.services.",
    "afiblab.legacy.first_labs",
    "afiblab.legacy.folded_studies",
    "afiblab.legacy.import_paths",
    "afiblab.legacy.names",
    "afiblab.version",
)
_SETS_THE_ARITHMETIC = "afiblab.engine.environment"


def code_hashes(modules: Iterable[str]) -> dict[str, str]:
    """A hash for each module of the lab or the library that these need.

    A package's `__init__.py` counts only where a name is imported from it, so that a new line in a
    registry leaves other models' results fresh. The machinery does not count either: it shapes no result,
    and a fix to it must not cost a lab its training.
    """
    hashes: dict[str, str] = {}
    waiting = list(modules)
    while waiting:
        module = module_today(waiting.pop())
        if module not in hashes and shapes_results(module) and (path := _source(module)):
            hashes[module], imported = _read(module, path, path.stat().st_mtime_ns)
            waiting += imported
    return dict(sorted(hashes.items()))


def shapes_results(module: str) -> bool:
    return module == _SETS_THE_ARITHMETIC or not module.startswith(_MACHINERY)


def check_unchanged(hashes: Mapping[str, str]) -> None:
    """Work that newer code does must never be kept under the hash of the older."""
    for module, digest in hashes.items():
        if not (path := _source(module)) or hash_path(path) != digest:
            raise AfiblabError(f"{path or module} has changed since the run began. Run the command again.")


def source_files(modules: Iterable[str]) -> list[Path]:
    """From the lab's root, for the modules that lie inside the lab."""
    found = (path.resolve() for module in set(modules) if (path := _source(module)))
    return sorted(path.relative_to(Path.cwd()) for path in found if path.is_relative_to(Path.cwd()))


def top_of(module: str) -> str:
    """The folder or file in the lab's root that holds a module of the lab."""
    name = module.partition(".")[0]
    return f"{name}.py" if Path(f"{name}.py").is_file() else name


def _source(module: str) -> Path | None:
    return next((path for path in _places(module, Path.cwd()) if path.is_file()), None)


@cache
def _places(module: str, lab: Path) -> tuple[Path, Path]:
    """A large study's plan asks a hundred thousand times, and paths are slow to build."""
    base = (_LIBRARY_ROOT if module.partition(".")[0] == "afiblab" else lab) / module.replace(".", "/")
    return base.with_suffix(".py"), base / "__init__.py"


@cache
def _read(module: str, path: Path, _modified: int) -> tuple[str, list[str]]:
    package = module.split(".") if path.name == "__init__.py" else module.split(".")[:-1]
    imported, nodes = [], list(ast.walk(_parse(path)))
    for node in nodes:
        if isinstance(node, ast.Import):
            imported += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            above = package[: len(package) - node.level + 1] if node.level else []
            origin = ".".join([*above, *filter(None, [node.module])])
            for alias in node.names:
                submodule = module_today(f"{origin}.{alias.name}")
                imported.append(submodule if _source(submodule) else module_today(origin, alias.name))
    attributes = {node.attr for node in nodes if isinstance(node, ast.Attribute)}
    return hash_path(path), imported + modules_behind(imported, attributes)


def _parse(path: Path) -> ast.Module:
    """In Python 3.11, a parse fails if a garbage collection in its midst lets another thread parse."""
    source, collecting = path.read_bytes(), gc.isenabled()
    gc.disable()
    try:
        return ast.parse(source, path)
    finally:
        if collecting:
            gc.enable()
