"""The differences between two records, in a few words."""

from collections.abc import Iterator
from typing import Any

_SHOWN = 3


def changed_values(before: Any, after: Any) -> dict[str, tuple[Any, Any]]:
    """Of two nested JSON values, by dotted key."""
    old, new = dict(leaves(before)), dict(leaves(after))
    pairs = {key: (old.get(key), new.get(key)) for key in old | new}
    return {key: pair for key, pair in pairs.items() if repr(pair[0]) != repr(pair[1])}


def list_changes(changes: dict[str, tuple[Any, Any]]) -> str:
    return list_some([f"{key} {old} -> {new}" for key, (old, new) in changes.items()])


def list_some(items: list[str]) -> str:
    more = f", and {len(items) - _SHOWN} more" if len(items) > _SHOWN else ""
    return ", ".join(items[:_SHOWN]) + more


def leaves(value: Any, key: str = "") -> Iterator[tuple[str, Any]]:
    if isinstance(value, dict | list):
        for name, inner in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(inner, f"{key}.{name}".lstrip("."))
    else:
        yield key, value
