"""A data set, view or model as stages pass it to each other."""

import re
from dataclasses import dataclass
from typing import Any

from afiblab.settings import build, find_class


@dataclass(frozen=True)
class Component:
    name: str  # as params.yaml calls it
    path: str  # its import string
    params: dict[str, Any]  # every field, defaults too

    @property
    def cls(self) -> Any:
        return find_class(self.path, {}, "class")

    @property
    def modules(self) -> list[str]:
        """Its own, and those that its parameters name in import strings."""
        named = [value for value in self.params.values() if re.fullmatch(r"\w+(\.\w+)*:\w+", str(value))]
        return [path.partition(":")[0] for path in (self.path, *named)]

    def create(self, **changes: Any) -> Any:
        return build(self.cls, self.params | changes)
