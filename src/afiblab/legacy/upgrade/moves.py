"""Where the code of a lab's old files is today, from the table in `legacy.lab_names`."""

import ast
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from afiblab.engine.template import Files
from afiblab.legacy.lab_names import MOVED_FROM_LABS
from afiblab.legacy.names import module_today


@dataclass(frozen=True)
class Moves:
    base: Files  # the template that the lab was made from
    new: Files  # the installed template

    def destinations(self, file: str) -> list[str]:
        """The other modules that now hold code of this file, the main one first."""
        module, defined = module_of(file), defined_names(self.base.get(file, b""))
        places = (new_place(module, name) for name in MOVED_FROM_LABS.get(module, {}) if name in defined)
        return list(dict.fromkeys(place[0] for place in places if place and place[0] != module))

    def destination_files(self, file: str) -> list[str]:
        """The same as paths from the lab's root. Those in the library are no files of the lab."""
        return [_file_of(module) for module in self.destinations(file)]

    def whereabouts(self, name: str) -> str:
        """The destinations in words, or an empty text."""
        return ", ".join(
            _file_of(module) if _file_of(module) in self.new else f"the library's {module}"
            for module in self.destinations(name)
        )


def new_place(module: str, name: str) -> tuple[str, str] | None:
    """Today's module and name for a name that has left a released lab's module, if the table has it."""
    if not (target := MOVED_FROM_LABS.get(module, {}).get(name)):
        return None
    new_module, _, new_name = target.partition(":")
    return module_today(new_module), new_name or name


def module_of(name: str) -> str:
    return ".".join(Path(name).with_suffix("").parts).removesuffix(".__init__")


def _file_of(module: str) -> str:
    return f"{module.replace('.', '/')}.py"


@cache
def defined_names(source: bytes, imported: bool = False) -> set[str]:
    """The names that a module defines at its top level, and with `imported` also those that it imports."""
    names = set()
    for node in parse(source).body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            names.add(node.name)
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            inside = (part for part in ast.walk(node) if isinstance(part, ast.Name))
            names |= {part.id for part in inside if isinstance(part.ctx, ast.Store)}
        elif imported and isinstance(node, ast.Import | ast.ImportFrom):
            names |= {alias.asname or alias.name for alias in node.names}
    return names


def parse(source: bytes) -> ast.Module:
    """A user's draft that does not parse counts as an empty module."""
    try:
        return ast.parse(source)
    except (SyntaxError, ValueError):
        return ast.Module([], [])
