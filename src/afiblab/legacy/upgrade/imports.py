"""Rewrites a lab's imports of names that have moved, and lists the imports of names that are gone."""

import ast
import subprocess
from collections import defaultdict
from pathlib import Path

from afiblab.legacy.upgrade.merge import Merge, read_own
from afiblab.legacy.upgrade.moves import Moves, defined_names, module_of, new_place, parse


def update_imports(merge: Merge, moves: Moves) -> list[str]:
    """Adds the rewritten files to `merge`, and returns a message for each import that is left broken."""
    files = {name: read_own(name) for name in _python_files()} | merge.changes
    sources = {name: text for name, text in files.items() if name.endswith(".py") and text is not None}
    rewriter, broken = _Rewriter(moves, sources), []
    for name, text in sorted(sources.items()):
        if text != moves.new.get(name):
            rewritten, problems = rewriter.rewrite(name, text)
            broken += problems
            if rewritten != text:
                merge.changes[name] = rewritten
                merge.notes.append(f"{name} now imports from the new places.")
    return broken


def _python_files() -> list[str]:
    command = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", "*.py"]
    listed = subprocess.run(command, capture_output=True, text=True, errors="surrogateescape").stdout
    return [name for name in listed.split("\0")[:-1] if not name.startswith(".")]


class _Rewriter:
    def __init__(self, moves: Moves, sources: dict[str, bytes]) -> None:
        self.moves = moves
        self.old_files = {module_of(name): name for name in moves.base if name.endswith(".py")}
        self.modules = {module_of(name): text for name, text in sources.items()}  # after the upgrade

    def rewrite(self, file: str, text: bytes) -> tuple[bytes, list[str]]:
        lines, problems = text.splitlines(keepends=True), []
        nodes = [node for node in ast.walk(parse(text)) if isinstance(node, ast.Import | ast.ImportFrom)]
        for node in sorted(nodes, key=lambda node: (node.lineno, node.col_offset), reverse=True):
            origin = _origin(file, node) if isinstance(node, ast.ImportFrom) else ""
            by_module, has_moved = defaultdict(list), False
            for alias in node.names:
                module, name, whole = origin, alias.name, f"{origin}.{alias.name}".lstrip(".")
                if self._is_gone(origin, name, whole):
                    if place := new_place(origin, name):
                        (module, name), has_moved = place, True
                    else:
                        places = self.moves.whereabouts(self.old_files.get(whole) or self.old_files[origin])
                        hint = f" See {places}." if places else ""
                        problems.append(f"{file}:{node.lineno} imports {whole}, which is gone.{hint}")
                local_name = alias.asname or alias.name
                by_module[module].append(name if name == local_name else f"{name} as {local_name}")
            if has_moved:
                statements = [f"from {module} import {', '.join(each)}" for module, each in by_module.items()]
                _replace(lines, node, statements)
        return b"".join(lines), problems[::-1]

    def _is_gone(self, module: str, name: str, whole: str) -> bool:
        """Whether the upgrade takes away this module of the template, or this name in one."""
        if whole in self.old_files:
            return whole not in self.modules
        if module not in self.old_files:
            return False
        if module not in self.modules:
            return True
        before, after = self.moves.base[self.old_files[module]], self.modules[module]
        return name in defined_names(before, imported=True) - defined_names(after, imported=True)


def _origin(file: str, node: ast.ImportFrom) -> str:
    above = Path(file).parts[: -node.level] if node.level else ()
    return ".".join([*above, *filter(None, [node.module])])


def _replace(lines: list[bytes], node: ast.stmt, statements: list[str]) -> None:
    assert node.end_lineno
    before = lines[node.lineno - 1][: node.col_offset]
    after = lines[node.end_lineno - 1][node.end_col_offset :]
    between = b"; " if before.strip() else b"\n" + before
    lines[node.lineno - 1 : node.end_lineno] = [before + between.join(map(str.encode, statements)) + after]
