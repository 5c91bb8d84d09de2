"""Builds views, data sets and models, which are all dataclasses, from a name and plain values."""

from collections.abc import Mapping
from dataclasses import fields
from importlib import import_module
from typing import Any

from afiblab.errors import AfiblabError, unknown


def import_string(name: str, known: Mapping[str, str], what: str) -> str:
    """`name` is a key of `known`, or already an import string such as `package.module:Class`."""
    if name in known:
        return known[name]
    if ":" not in name:
        raise AfiblabError(unknown(what, name, known))
    return name


def find_class(name: str, known: Mapping[str, str], what: str) -> Any:
    module, _, attribute = import_string(name, known, what).partition(":")
    try:
        return getattr(import_module(module), attribute)
    except (ImportError, AttributeError, SyntaxError, ValueError) as error:
        raise AfiblabError(f"cannot load {what} {name!r}: {error}") from error


def build(cls: Any, values: Mapping[str, Any]) -> Any:
    """An instance of the dataclass `cls`, with each value checked against its field's type."""
    from pydantic import TypeAdapter, ValidationError

    allowed = [field.name for field in fields(cls) if field.init]
    for name in values:
        if name not in allowed:
            raise AfiblabError(unknown("parameter", name, allowed))
    try:
        return TypeAdapter(cls).validate_python(dict(values))
    except ValidationError as error:
        fault = error.errors()[0]
        given = "" if fault["type"] == "missing" else f" (given {fault['input']!r})"
        raise AfiblabError(f"{'.'.join(map(str, fault['loc']))}: {fault['msg']}{given}.") from error
