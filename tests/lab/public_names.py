"""As a script, prints the public names of the afiblab that it finds, with their arguments, and the flags."""

import ast
import inspect
import json
import pkgutil
from argparse import ArgumentParser
from importlib import import_module
from pathlib import Path

import afiblab


def arguments_of(value):
    """The name and kind of each, and whether it must be given. None for what takes no arguments."""
    try:
        found = inspect.signature(value).parameters.values()
    except (TypeError, ValueError):
        return None
    return [
        [one.name, one.kind.name, one.default is one.empty and "VAR_" not in one.kind.name] for one in found
    ]


def flags_of(module):
    parser = ArgumentParser()
    module.add_arguments(parser)
    return sorted(_words_of(parser))


def _words_of(parser):
    """Each flag, each of its choices, and each subcommand with its own flags."""
    for action in parser._actions:
        yield from action.option_strings
        for choice in action.choices or ():
            yield f"{action.option_strings} {choice}"
            if isinstance(action.choices, dict):
                yield from (f"{choice} {word}" for word in _words_of(action.choices[choice]))


def _own_names(module):
    """What it defines or re-exports, and what a package passes on from its modules."""
    yield from getattr(module, "__all__", ())
    for node in ast.parse(Path(module.__file__).read_text()).body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            for target in getattr(node, "targets", None) or [node.target]:
                yield from (part.id for part in ast.walk(target) if isinstance(part, ast.Name))
        elif isinstance(node, ast.ImportFrom) and hasattr(module, "__path__") and "afiblab" in node.module:
            yield from (alias.asname or alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (alias.name for alias in node.names if alias.asname == alias.name)


def _describe(module):
    for name in _own_names(module):
        if name.startswith("_"):
            continue
        yield name, arguments_of(value := getattr(module, name))
        if inspect.isclass(value):
            ours = [base for base in value.__mro__ if base.__module__.startswith("afiblab")]
            for member in {key for base in ours for key in vars(base) if not key.startswith("_")}:
                yield f"{name}.{member}", arguments_of(getattr(value, member, None))


if __name__ == "__main__":
    found = [entry.name for entry in pkgutil.walk_packages(afiblab.__path__, "afiblab.")]
    modules = [afiblab, *(import_module(name) for name in found if "._" not in name)]
    names = {module.__name__: dict(_describe(module)) for module in modules}
    flags = {module.__name__: flags_of(module) for module in modules if hasattr(module, "add_arguments")}
    print(json.dumps({"file": afiblab.__file__, "names": names, "flags": flags}))
