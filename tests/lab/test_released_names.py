"""A program written against the released library keeps working."""

import json
import sys
from functools import reduce
from importlib import import_module
from pathlib import Path

import pytest

from tests.lab.public_names import arguments_of, flags_of


@pytest.fixture(scope="module")
def promised(released, shell_in):
    printed = shell_in(released, released / "src")(
        sys.executable, Path(__file__).with_name("public_names.py")
    )
    described = json.loads(printed.splitlines()[-1])
    assert Path(described["file"]).is_relative_to(released)
    return described


def broken_calls(old, new):
    kinds = {kind for _, kind, _ in new}
    places = [name for name, kind, _ in new if kind.startswith("POSITIONAL")]
    keywords = {name for name, kind, _ in new if kind in ("POSITIONAL_OR_KEYWORD", "KEYWORD_ONLY")}
    for at, (name, kind, _) in enumerate(old):
        if kind.startswith("VAR_"):
            kept = kind in kinds
        else:
            by_place = places[at : at + 1] == [name] or (at >= len(places) and "VAR_POSITIONAL" in kinds)
            kept = (by_place or kind == "KEYWORD_ONLY") and (name in keywords or "VAR_KEYWORD" in kinds)
        if not kept:
            yield f"no longer takes {name} as it did"
    needed = {name for name, _, required in old if required}
    yield from (f"now needs {name}" for name, _, required in new if required and name not in needed)


def test_a_changed_signature_is_noticed():
    old = arguments_of(lambda a, b=1: None)
    assert not list(broken_calls(old, arguments_of(lambda a=0, b=1, c=2: None)))
    for changed in (lambda a: None, lambda a, b: None, lambda a, c=0, b=1: None, lambda a, *, b=1: None):
        assert list(broken_calls(old, arguments_of(changed)))


def test_every_public_name_imports_by_its_old_path_and_takes_its_old_arguments(promised):
    faults = []
    assert sum(map(len, promised["names"].values())) > 500
    for module, names in promised["names"].items():
        for name, old in names.items():
            try:
                value = reduce(getattr, name.split("."), import_module(module))
            except (ImportError, AttributeError):
                faults.append(f"{module}.{name} is gone")
                continue
            if old is not None:
                faults += [
                    f"{module}.{name} {fault}" for fault in broken_calls(old, arguments_of(value) or [])
                ]
    assert not faults, "\n".join(faults)


def test_every_command_keeps_its_flags(promised):
    assert "--study" in promised["flags"]["afiblab.cli.run"]
    for module, flags in promised["flags"].items():
        assert set(flags) <= set(flags_of(import_module(module))), module
