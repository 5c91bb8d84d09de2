"""Builds the view that a bundle's manifest names, without letting the bundle choose code to run."""

import sys
from dataclasses import fields
from pathlib import Path
from typing import Any, Literal, get_args, get_origin, get_type_hints

from afiblab.errors import AfiblabError, unknown
from afiblab.settings import build, find_class
from afiblab.views import VIEWS, View

FOR_TRAINING_ONLY = ("stride_s", "short_copies", "other_leads")
_LARGEST_PARAMETER = 10_000


def build_view(name: str, params: dict[str, Any]) -> View:
    cls = view_class(name)
    if name not in VIEWS:
        return build(cls, params)
    types, allowed = get_type_hints(cls), [field.name for field in fields(cls)]
    for key, value in params.items():
        if key not in allowed:
            raise AfiblabError(unknown("parameter", key, allowed))
        if key not in FOR_TRAINING_ONLY and not _fits(value, types[key]):
            raise AfiblabError(f"its view cannot have {key} = {value!r}.")
    return cls(**{key: value for key, value in params.items() if key not in FOR_TRAINING_ONLY})


def view_class(name: str) -> type[View]:
    """One of afiblab's, or one that a study of the lab around the working directory names."""
    if name not in VIEWS:
        if ":" not in name:
            raise AfiblabError(unknown("view", name, VIEWS))
        if str(root := _lab_with_view(name)) not in sys.path:
            sys.path.insert(0, str(root))
    cls = find_class(name, VIEWS, "view")
    if not (isinstance(cls, type) and issubclass(cls, View)):
        raise AfiblabError(f"{name} is no view: it must subclass View.")
    return cls


def _lab_with_view(name: str) -> Path:
    from afiblab.engine.lab import find_lab

    if root := find_lab():
        from afiblab.engine.yaml_files import read_yaml

        for path in [*root.glob("params.yaml"), *root.glob("studies/*/params.yaml")]:
            if name in path.read_text(encoding="utf-8", errors="replace"):
                views = read_yaml(path).get("views") or {}
                if any(entry.get("view") == name for entry in views.values()):
                    return root
    raise AfiblabError(
        f"its view, {name[:200]!r}, is a lab's own code, and a bundle runs no code. "
        "Use it inside a lab that has this view under `views` in a study's params.yaml."
    )


def _fits(value: Any, annotation: Any) -> bool:
    if get_origin(annotation) is Literal:
        return value in get_args(annotation)
    if get_origin(annotation) is tuple:
        return isinstance(value, list | tuple) and all(_fits(item, get_args(annotation)[0]) for item in value)
    if isinstance(value, int | float) and not abs(value) <= _LARGEST_PARAMETER:
        return False
    options = get_args(annotation) or (annotation,)
    return type(value) in options or (type(value) is int and float in options)
