"""Builds views, data sets and models, which are all dataclasses, from a name and plain values."""

import inspect
from collections.abc import Mapping
from dataclasses import fields
from importlib import import_module
from typing import Any

from afiblab.errors import AfiblabError, unknown

_FIELDS = "__dataclass_fields__"  # set by the decorator, and inherited by a class that lacks it


def import_string(name: str, known: Mapping[str, str], what: str) -> str:
    """`name` is a key of `known`, or already an import string such as `package.module:Class`."""
    if name in known:
        return known[name]
    if ":" not in name:
        hint = " Your own is named as in models.file:Class." if "." in name else ""
        raise AfiblabError(unknown(what, name, known) + hint)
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

    _check_class(cls)
    allowed = [field.name for field in fields(cls) if field.init]
    for name in values:
        if name not in allowed:
            raise AfiblabError(unknown("parameter", name, allowed))
    try:
        return TypeAdapter(cls).validate_python(dict(values))
    except ValidationError as error:
        problem = error.errors()[0]
        given = "" if problem["type"] == "missing" else f" (given {problem['input']!r})"
        raise AfiblabError(f"{'.'.join(map(str, problem['loc']))}: {problem['msg']}{given}.") from error


def with_fields(params: Mapping[str, Any], fields: Mapping[str, Any]) -> dict[str, Any]:
    """A name such as `augmentation.stretch` sets one entry of a field."""
    merged = dict(params)
    for name, value in fields.items():
        outer, dot, inner = name.partition(".")
        merged[outer] = with_fields(merged.get(outer) or {}, {inner: value}) if dot else value
    return merged


def _check_class(cls: Any) -> None:
    """Finds the slips in a user's own class that would show only after training, or never."""
    name = getattr(cls, "__name__", cls)
    if not hasattr(cls, _FIELDS) or (_FIELDS not in vars(cls) and _declared(cls, shared=False)):
        raise AfiblabError(f"{name} needs the decorator @dataclass.")
    for base in inspect.getmro(cls):
        if unset := [key for key in _declared(base, shared=True) if not hasattr(cls, key)]:
            raise AfiblabError(f"{name} must set {' and '.join(unset)}.")
    if methods := sorted(getattr(cls, "__abstractmethods__", ())):
        raise AfiblabError(f"{name} must define {' and '.join(methods)}.")
    for key in (field.name for field in fields(cls)):
        if key in vars(cls) and key not in _declared(cls, shared=False):
            raise AfiblabError(f"{name}.{key} is ignored without a type. Write `{key}: TYPE = ...`.")


def _declared(cls: Any, shared: bool) -> list[str]:
    """The class variables, or else the fields, that this class itself annotates."""
    return [key for key, kind in inspect.get_annotations(cls).items() if ("ClassVar" in str(kind)) == shared]
