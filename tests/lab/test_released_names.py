"""A program written against a released library keeps working."""

import json
import re
import sys
from fnmatch import fnmatchcase
from functools import reduce
from importlib import import_module
from pathlib import Path

import pytest

from afiblab.engine.code_hashes import code_hashes, shapes_results
from afiblab.engine.template import installed_template
from afiblab.legacy.lab_names import MOVED_FROM_LABS
from afiblab.legacy.names import MOVED, RENAMED
from afiblab.legacy.upgrade.moves import defined_names, module_of, new_place
from tests.lab.public_names import arguments_of, flags_of

# Internals that were deleted, or replaced by code with other arguments. The release's docs/architecture.md
# must not have offered their modules to labs. Any other name that changes belongs in legacy/names.py.
DELETED = {
    "23f692f": (),
    "a6ecfa6": (
        "afiblab.upgrading.moves.Moves.heirs",
        "afiblab.upgrading.moves.Moves.sources",
        "afiblab.verifying.records.*Records",
        "afiblab.verifying.records.*Records.conditions",
        "afiblab.verifying.records.*Records.has",
        "afiblab.verifying.records.records_of",
    ),
}
# Names in labs' own files that have no successor. An upgrade lists the imports of them.
DELETED_FROM_LABS = {
    "flows.commands.stale_targets",
    "flows.raw_data.bring",
    "flows.turns.Turns",
    "models.deepbeat.network.ENCODER",
    "models.detectors.batches.drawn_pieces",
    "models.detectors.batches.drawn_rows",
    "models.detectors.ecg_batches.without_waveform",
    "models.detectors.labels.exactness",
    "models.detectors.labels.log_likelihood",
    "tasks.__main__.main",
    "tasks.job.run",
}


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
            is_taken = kind in kinds
        else:
            by_place = places[at : at + 1] == [name] or (at >= len(places) and "VAR_POSITIONAL" in kinds)
            is_taken = (by_place or kind == "KEYWORD_ONLY") and (name in keywords or "VAR_KEYWORD" in kinds)
        if not is_taken:
            yield f"no longer takes {name} as it did"
    needed = {name for name, _, required in old if required}
    yield from (f"now needs {name}" for name, _, required in new if required and name not in needed)


def test_a_changed_signature_is_noticed():
    old = arguments_of(lambda a, b=1: None)
    assert not list(broken_calls(old, arguments_of(lambda a=0, b=1, c=2: None)))
    for changed in (lambda a: None, lambda a, b: None, lambda a, c=0, b=1: None, lambda a, *, b=1: None):
        assert list(broken_calls(old, arguments_of(changed)))


def test_every_public_name_imports_by_its_old_path_and_takes_its_old_arguments(promised, released):
    problems = []
    assert sum(map(len, promised["names"].values())) > 500
    for module, names in promised["names"].items():
        for name, old in names.items():
            if any(fnmatchcase(f"{module}.{name}", gone) for gone in DELETED[released.name]):
                continue
            try:
                value = reduce(getattr, name.split("."), import_module(module))
            except (ImportError, AttributeError):
                problems.append(f"{module}.{name} is gone")
                continue
            if old is not None:
                problems += [
                    f"{module}.{name} {problem}" for problem in broken_calls(old, arguments_of(value) or [])
                ]
    assert not problems, "\n".join(problems)


def test_every_command_keeps_its_flags(promised):
    assert "--study" in promised["flags"]["afiblab.cli.run"]
    for module, flags in promised["flags"].items():
        assert set(flags) <= set(flags_of(import_module(module))), module


def test_no_deleted_name_was_offered_to_labs(released):
    page = (released / "docs/architecture.md").read_text().partition("## What a lab may import")[2]
    rows = [row.split("|")[1:3] for row in page.partition("\n## ")[0].splitlines() if row.startswith("| ")]
    offered = tuple(
        ".".join(filter(None, ["afiblab", package, module, ""])) + "."
        for packages, modules in rows[1:]
        for package in re.findall("`(.+?)`", packages) or [""]
        for module in re.findall("`(.+?)`", modules) or [""] * (modules.strip() == "all")
    )
    assert not DELETED[released.name] or {"afiblab.views.", "afiblab.pipeline.kept."} <= set(offered)
    assert [gone for gone in DELETED[released.name] if gone.startswith(offered)] == []


def test_code_hashes_follow_old_paths_to_the_code_that_runs(tmp_path, monkeypatch):
    statements = [(f"import {old}", new) for old, new in MOVED.items()]
    statements += [("from {} import {}".format(*old.rsplit(".", 1)), new) for old, new in MOVED.items()]
    for module, names in RENAMED.items():
        for old, new in names.items():
            if ":" in new and "." not in old:
                statements.append((f"from {module} import {old}", new.partition(":")[0]))
                statements.append((f"import {module} as one\none.{old}", new.partition(":")[0]))
    monkeypatch.chdir(tmp_path)
    for number, (statement, module) in enumerate(statements):
        Path(f"own_{number}.py").write_text(statement)
        assert (module in code_hashes([f"own_{number}"])) == shapes_results(module), statement


def test_an_upgrade_knows_where_each_name_of_a_released_lab_went(released):
    today, unknown = installed_template().files, set()
    for path in (path for top in ("flows", "tasks", "models") for path in (released / top).rglob("*.py")):
        file = path.relative_to(released).as_posix()
        for name in defined_names(path.read_bytes()) - defined_names(today.get(file, b""), imported=True):
            if not name.startswith("_") and not new_place(module_of(file), name):
                unknown.add(f"{module_of(file)}.{name}")
    assert unknown - DELETED_FROM_LABS == set(), "add these to legacy/lab_names.py, or to DELETED_FROM_LABS"


def test_every_place_in_the_upgrades_table_exists():
    today = installed_template().files
    for module, name in (new_place(old, name) for old, names in MOVED_FROM_LABS.items() for name in names):
        if module.startswith("afiblab."):
            assert hasattr(import_module(module), name), (module, name)
        else:  # read, as importing a model would load its framework
            assert name in defined_names(today[f"{module.replace('.', '/')}.py"], imported=True), (
                module,
                name,
            )
