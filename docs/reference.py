"""The reference pages' text, made from the code. Each function finds what there is to describe by itself."""

import argparse
import dataclasses
import inspect
import json
import re
import typing
from collections.abc import Iterable, Iterator
from functools import cached_property
from pathlib import Path
from types import UnionType
from typing import Any, Literal

from numpy.typing import ArrayLike
from pydantic import BaseModel

import afiblab
from afiblab import cli
from afiblab.settings import find_class
from afiblab.study import Study
from afiblab.views import VIEWS, View

_ROOT = Path(__file__).parents[1]


def commands() -> str:
    parts = [
        _table(
            ["Command", "What it does"],
            ([_link(f"afiblab {n}"), _sentence(t)] for n, t in cli._COMMANDS.items()),
        )
    ]
    for name, summary in cli._COMMANDS.items():
        parser = argparse.ArgumentParser(add_help=False)
        cli._load(name).add_arguments(parser)
        parts += _command(f"afiblab {name}", summary, parser, "##")
    return "\n\n".join(parts).replace(f"{_ROOT}/", "")


def _command(name: str, summary: str, parser: argparse.ArgumentParser, level: str) -> Iterator[str]:
    yield f"{level} `{name}`\n\n{_sentence(summary)}"
    actions = [one for one in parser._actions if one.help != argparse.SUPPRESS and one.dest != "help"]
    groups = [one for one in actions if isinstance(one, argparse._SubParsersAction)]
    if arguments := [one for one in actions if one not in groups]:
        needed = [_argument(one) for one in arguments if one.required or not one.option_strings]
        yield f"```text\n{' '.join([name, *needed, *['[options]'] * (len(needed) < len(arguments))])}\n```"
        rows = ([f"`{_argument(one)}`", _sentence((one.help or "") % vars(one))] for one in arguments)
        yield _table(["Argument", "Meaning"], rows)
    if parser.epilog:
        yield parser.epilog
    for group in groups:
        for choice in group._choices_actions:
            yield from _command(f"{name} {choice.dest}", choice.help or "", group.choices[choice.dest], "###")


def _argument(action: argparse.Action) -> str:
    value = action.metavar or (
        "{" + ",".join(map(str, action.choices)) + "}" if action.choices else action.dest.upper()
    )
    form = {0: "", "+": f"{value}...", "*": f"[{value}...]", "?": f"[{value}]"}.get(action.nargs, value)
    return f"{', '.join(action.option_strings)} {form}".strip()


def study_keys() -> str:
    places: dict[type[BaseModel], str] = {Study: ""}
    _find_sections(Study, places)
    parts = []
    for section, place in places.items():
        rows = []
        for key, field in section.model_fields.items():
            inner = [_link(places[one]) for one in _parts_of(field.annotation) if one in places]
            default = field.get_default(call_default_factory=True)
            shown = (
                "required"
                if field.is_required()
                else ""
                if isinstance(default, BaseModel)
                else _value(default)
            )
            rows.append(
                [
                    f"`{key}`",
                    shown,
                    " ".join(
                        [
                            field.description or "",
                            _choices(field.annotation),
                            *(f"See {one}." for one in inner),
                        ]
                    ),
                ]
            )
        parts += [f"## `{place}`" if place else "## The top level", inspect.cleandoc(section.__doc__ or "")]
        parts.append(_table(["Key", "Default", "Meaning"], rows))
    return "\n\n".join(filter(None, parts))


def _find_sections(section: type[BaseModel], places: dict[type[BaseModel], str]) -> None:
    """Names each section by the first place in the file where it can stand."""
    for key, field in section.model_fields.items():
        for inner in _parts_of(field.annotation):
            if inspect.isclass(inner) and issubclass(inner, BaseModel) and inner not in places:
                named = typing.get_origin(field.annotation) is dict
                places[inner] = f"{places[section]}.{key}{'.NAME' * named}".lstrip(".")
                _find_sections(inner, places)


def views() -> str:
    found = {name: find_class(name, VIEWS, "view") for name in VIEWS}
    rows = ([_link(name), ", ".join(f"`{kind}`" for kind in _kinds(view))] for name, view in found.items())
    parts = [_table(["View", "Signals that it takes"], rows), "## Parameters of every view", _fields(View)]
    for name, view in found.items():
        about = [_own_docstring(view), inspect.getdoc(inspect.getmodule(view))]
        parts += [f"## `{name}`", *about, _fields(view, without=View)]
    return "\n\n".join(filter(None, parts))


def _kinds(view: Any) -> tuple[str, ...]:
    """Where a parameter chooses the signal, `kinds` is a property."""
    if isinstance(view.kinds, tuple):
        return view.kinds
    return typing.get_args(typing.get_type_hints(view)["signal"])


def _fields(cls: Any, without: Any = None) -> str:
    left_out = {one.name for one in dataclasses.fields(without)} if without else set()
    hints = typing.get_type_hints(cls)
    rows = [
        [
            f"`{one.name}`",
            "required" if one.default is dataclasses.MISSING else _value(one.default),
            f"{_comment(cls, one.name)} {_choices(hints[one.name])}",
        ]
        for one in dataclasses.fields(cls)
        if one.name not in left_out
    ]
    return _table(["Parameter", "Default", "Meaning"], rows)


def python_api() -> str:
    """The names that the package offers, and then the classes that its functions return."""
    offered = [(name, getattr(afiblab, name)) for name in afiblab.__all__]
    public = dict(sorted(offered, key=lambda one: inspect.isclass(one[1])))
    things = {f"afiblab.{name}": thing for name, thing in public.items()}
    returned = [
        inspect.get_annotations(one).get("return") for one in public.values() if inspect.isfunction(one)
    ]
    for cls in (part for one in returned for part in _parts_of(one)):
        if inspect.isclass(cls) and cls.__module__.startswith("afiblab") and cls not in things.values():
            things[f"{cls.__module__}.{cls.__name__}"] = cls
    parts = []
    for name, thing in things.items():
        parts.append(f"## `{name}`")
        if inspect.isfunction(thing) or (thing in public.values() and "__init__" in vars(thing)):
            parts.append(_signature(name, thing))
        parts.append(_own_docstring(thing))
        if inspect.isclass(thing):
            parts += _members(thing)
    return "\n\n".join(filter(None, parts))


def _members(cls: type) -> Iterator[str]:
    ours = [base for base in reversed(cls.__mro__) if base.__module__.startswith("afiblab")]
    attributes = {name: kind for base in ours for name, kind in inspect.get_annotations(base).items()}
    rows = [
        [f"`{name}`", f"`{_type(kind)}`", _comment(cls, name)]
        for name, kind in attributes.items()
        if name[0] != "_"
    ]
    members = {name: member for base in ours for name, member in vars(base).items() if name[0] != "_"}
    for name, member in members.items():
        if isinstance(member, property | cached_property):
            getter = member.fget if isinstance(member, property) else member.func
            kind = inspect.get_annotations(getter).get("return")
            rows.append([f"`{name}`", f"`{_type(kind)}`", inspect.getdoc(member) or ""])
    yield _table(["Attribute", "Type", "Meaning"], rows)
    for name, member in members.items():
        if inspect.isfunction(member):
            yield from (f"### `{cls.__name__}.{name}`", _signature(name, member), _own_docstring(member))


def _signature(name: str, thing: Any) -> str:
    signature = inspect.signature(thing)
    lines = []
    for one in signature.parameters.values():
        if one.kind is one.KEYWORD_ONLY and not any(line[0] == "*" for line in lines):
            lines.append("*")
        stars = {one.VAR_POSITIONAL: "*", one.VAR_KEYWORD: "**"}.get(one.kind, "")
        kind = "" if one.annotation is one.empty else f": {_type(one.annotation)}"
        default = "" if one.default is one.empty else f" = {one.default!r}"
        lines += [f"{stars}{one.name}{kind}{default}"] * (one.name != "self")
    inside = "".join(f"\n    {line}," for line in lines) + "\n" * bool(lines)
    returns = "" if inspect.isclass(thing) else f" -> {_type(signature.return_annotation)}"
    return f"```python\n{name}({inside}){returns}\n```"


def _type(kind: Any) -> str:
    """Without modules' names, and the same in every version of Python."""
    if typing.get_origin(kind) in (typing.Union, UnionType):
        parts, of_arrays = typing.get_args(kind), set(typing.get_args(ArrayLike))
        if not of_arrays <= set(parts):
            return " | ".join(map(_type, parts))
        # NumPy's alias is itself a long union. It includes str, which matters only beside paths.
        others = [_type(one) for one in parts if one not in of_arrays]
        return " | ".join(["ArrayLike", *["str"] * ("PathLike[str]" in others), *others])
    text = kind if isinstance(kind, str) else inspect.formatannotation(kind)
    return re.sub(r"\b(?:\w+\.)+", "", text).replace("NoneType", "None")


def _own_docstring(thing: Any) -> str:
    """Not an inherited one, nor the signature that a dataclass gets in place of one."""
    text = inspect.cleandoc(thing.__doc__ or "")
    return "" if text.startswith(f"{thing.__name__}(") else text


def _comment(cls: type, field: str) -> str:
    """The comment above or beside a field, in the nearest class that has one."""
    for base in cls.__mro__:
        if field in inspect.get_annotations(base):
            found = re.search(
                rf"((?:^    # .*\n)*)^    {field}: [^#\n]*(#.*)?", inspect.getsource(base), re.MULTILINE
            )
            if found and (text := " ".join(re.findall(r"# (.*)", found[1] + (found[2] or "")))):
                return _sentence(text)
    return ""


def _parts_of(kind: Any) -> list[Any]:
    return [kind, *(part for one in typing.get_args(kind) for part in _parts_of(one))]


def _choices(kind: Any) -> str:
    literals = [one for one in _parts_of(kind) if typing.get_origin(one) is Literal]
    values = [_value(value) for one in literals for value in typing.get_args(one)]
    return f"One of {', '.join(values)}." if len(values) > 1 else ""


def _value(value: Any) -> str:
    """As it is written in YAML."""
    if value in (None, "", [], {}, ()):
        return ""
    return f"`{json.dumps(value).replace(chr(34), '')}`"


def _sentence(text: str) -> str:
    """A list of values, such as "ecg, ppg or rr", keeps its first small letter."""
    return text and re.sub(r"^[a-z](?!\w*,)", lambda first: first[0].upper(), text).removesuffix(".") + "."


def _link(title: str) -> str:
    anchor = re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-")
    return f"[`{title}`](#{anchor})"


def _table(header: list[str], rows: Iterable[list[str]]) -> str:
    cells = [[" ".join(cell.split()).replace("|", r"\|") for cell in row] for row in rows]
    lines = [f"| {' | '.join(row)} |" for row in [header, ["---"] * len(header), *cells]]
    return "\n".join(lines) if cells else ""
