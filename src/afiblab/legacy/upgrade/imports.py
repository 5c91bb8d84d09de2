"""Mends the lab's imports of names that have moved, and names those that it cannot mend."""

import ast
import subprocess
from collections import defaultdict
from functools import cache
from pathlib import Path

from afiblab.legacy.upgrade.merge import Merge, read_own
from afiblab.legacy.upgrade.moves import Moves, module_of


def mend_imports(merge: Merge, moves: Moves) -> list[str]:
    """Adds the mended files to `merge`, and gives a text for each import that is left broken."""
    files = {name: read_own(name) for name in _python_files()} | merge.changes
    mender, broken = _Mender(moves, {name: text for name, text in files.items() if text is not None}), []
    for name, text in sorted(mender.files.items()):
        if name.endswith(".py") and text != moves.new.get(name):
            mended, faults = mender.mend(name, text)
            broken += faults
            if mended != text:
                merge.changes[name] = mended
                merge.notes.append(f"{name} now imports from the new places.")
    return broken


def _python_files() -> list[str]:
    command = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", "*.py"]
    listed = subprocess.run(command, capture_output=True, text=True, errors="surrogateescape").stdout
    return [name for name in listed.split("\0")[:-1] if not name.startswith(".")]


class _Mender:
    def __init__(self, moves: Moves, files: dict[str, bytes]) -> None:
        self.moves, self.files = moves, files  # the lab's, as they will be
        self.old_files = {module_of(name): name for name in moves.base if name.endswith(".py")}
        self.modules = {module_of(name): text for name, text in files.items() if name.endswith(".py")}

    def mend(self, name: str, text: bytes) -> tuple[bytes, list[str]]:
        lines, faults = text.splitlines(keepends=True), []
        nodes = [node for node in ast.walk(_parse(text)) if isinstance(node, ast.Import | ast.ImportFrom)]
        for node in sorted(nodes, key=lambda node: (node.lineno, node.col_offset), reverse=True):
            origin = _origin(name, node) if isinstance(node, ast.ImportFrom) else ""
            homes = defaultdict(list)
            for alias in node.names:
                whole = f"{origin}.{alias.name}".lstrip(".")
                home = None if self._has_left(whole) else self._home(origin, alias.name)
                homes[home or origin].append(ast.unparse(alias))
                if home is None:
                    places = self.moves.whereabouts(self.old_files.get(whole) or self.old_files[origin])
                    hint = f" See {places}." if places else ""
                    faults.append(f"{name}:{node.lineno} imports {whole}, which is gone.{hint}")
            if list(homes) != [origin]:
                _rewrite(lines, node, [f"from {home} import {', '.join(homes[home])}" for home in homes])
        return b"".join(lines), faults[::-1]

    def _has_left(self, module: str) -> bool:
        return module in self.old_files and module not in self.modules

    def _home(self, module: str, name: str) -> str | None:
        """The module to import `name` from now, if there is one."""
        if not (file := self.old_files.get(module)) or f"{module}.{name}" in self.old_files:
            return module
        if module in self.modules and (
            name in _names(self.modules[module], imported=True)
            or name not in _names(self.moves.base[file], imported=True)
        ):
            return module
        heirs = self.moves.heirs(file, main=False)  # a name alone may be a stranger's
        return next(
            (module_of(one) for one in heirs if name in _names(self.moves.sources.get(one, b""))), None
        )


def _origin(file: str, node: ast.ImportFrom) -> str:
    above = Path(file).parts[: -node.level] if node.level else ()
    return ".".join([*above, *filter(None, [node.module])])


def _rewrite(lines: list[bytes], node: ast.stmt, statements: list[str]) -> None:
    assert node.end_lineno
    before = lines[node.lineno - 1][: node.col_offset]
    after = lines[node.end_lineno - 1][node.end_col_offset :]
    between = b"; " if before.strip() else b"\n" + before
    lines[node.lineno - 1 : node.end_lineno] = [before + between.join(map(str.encode, statements)) + after]


@cache
def _names(text: bytes, imported: bool = False) -> set[str]:
    """What a module defines at its top, and with `imported` also what it imports."""
    names = set()
    for node in _parse(text).body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            names.add(node.name)
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            inside = (part for part in ast.walk(node) if isinstance(part, ast.Name))
            names |= {part.id for part in inside if isinstance(part.ctx, ast.Store)}
        elif imported and isinstance(node, ast.Import | ast.ImportFrom):
            names |= {alias.asname or alias.name for alias in node.names}
    return names


def _parse(text: bytes) -> ast.Module:
    """A draft that does not parse imports nothing."""
    try:
        return ast.parse(text)
    except (SyntaxError, ValueError):
        return ast.Module([], [])
