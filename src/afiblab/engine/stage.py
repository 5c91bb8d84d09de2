"""A stage of a study's graph: its arguments, its files, and the code that it runs."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, is_dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from afiblab.engine.code_hashes import code_hashes
from afiblab.engine.component import Component


@dataclass(frozen=True)
class Stage:
    """A call of `tasks.<step>.run`. Every path among its arguments but `out` is a dependency."""

    step: str
    subject: str
    arguments: dict[str, Any]
    outs: list[Path] = field(default_factory=list)  # kept by DVC
    plain_outs: list[Path] = field(default_factory=list)  # left to git
    loads: Collection[str] = ()  # modules that it runs, though no import shows it
    # For the engine: study, kind and portable, and what the stage adds to the study's provenance.
    about: Mapping[str, Any] = field(default_factory=dict)
    persists: bool = False  # DVC leaves its outputs in place, so a failed run does not lose the last results
    folders: Collection[Path] = ()  # the paths inside each of these count as one dependency

    @property
    def name(self) -> str:
        return f"{self.step}-{self.subject}" if self.subject else self.step

    @cached_property
    def deps(self) -> list[Path]:
        inputs = {name: value for name, value in self.arguments.items() if name != "out"}
        paths = (next(filter(path.is_relative_to, self.folders), path) for path in _find(Path, inputs))
        return list(dict.fromkeys(paths))

    @property
    def code(self) -> dict[str, str]:
        return code_hashes(self.loads) | code_of(self.step, *_find(Component, self.arguments))

    def needs(self, other: "Stage") -> bool:
        return any(dep.is_relative_to(out) for dep in self.deps for out in other.outs + other.plain_outs)


def with_ancestors(stages: Iterable[Stage], wanted: Collection[str]) -> list[Stage]:
    """The named stages and all that they need. In `stages`, each comes after those that it needs."""
    chosen: list[Stage] = []
    needed: set[Path] = set()
    for stage in reversed(list(stages)):
        if stage.name in wanted or needed.intersection(stage.outs + stage.plain_outs):
            chosen.append(stage)
            needed.update(path for dep in stage.deps for path in (dep, *dep.parents))
    return chosen[::-1]


def code_of(task: str, *components: Component) -> dict[str, str]:
    """A hash for each module that `tasks.<task>` runs with these data sets, views or models."""
    modules = [module for component in components for module in component.modules]
    return code_hashes(["afiblab.engine.environment", "afiblab.settings", f"tasks.{task}", *modules])


def _find(kind: type, value: Any) -> Iterator[Any]:
    if isinstance(value, kind):
        yield value
    elif is_dataclass(value):
        yield from _find(kind, vars(value))
    elif isinstance(value, dict | list):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _find(kind, item)
