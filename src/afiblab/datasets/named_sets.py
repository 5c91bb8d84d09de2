"""From the command line's names, folder and options to data sets. The plain install has no pydantic."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import MISSING, fields
from pathlib import Path
from types import NoneType, UnionType
from typing import Any, Literal, NamedTuple, Union, get_args, get_origin, get_type_hints

from afiblab.datasets import DATASETS, Dataset
from afiblab.datasets.cohort import Cohort
from afiblab.errors import AfiblabError, unknown
from afiblab.settings import find_class

_TRUTHS = {"true": True, "yes": True, "false": False, "no": False}


class NamedSet(NamedTuple):
    name: str  # as the user called it
    source: str  # the name of its reader, under which a study would know its people
    dataset: Dataset
    folder: Path
    options: Mapping[str, str]  # those that it took


def find_sets(
    names: Sequence[str], data: Path, options: Mapping[str, str], model_takes: Sequence[str] = ()
) -> list[NamedSet]:
    """Each option goes to every set that has it. `model_takes` picks the signal of a set that has several."""
    if not data.is_dir():
        raise AfiblabError(f"--data {data}: there is no such folder.")
    names = list(dict.fromkeys(names))
    sources = {name: _source(name, data, options.get("table", Cohort.table)) for name in names}
    classes = {name: _class(source) for name, source in sources.items()}
    allowed = {field.name for cls in classes.values() for field in fields(cls)}
    for option in options:
        if option not in allowed:
            raise AfiblabError(f"{' and '.join(names)}: {unknown('option', option, allowed)}")
    found = []
    for name, cls in classes.items():
        own = {field.name: options[field.name] for field in fields(cls) if field.name in options}
        own = _signal_for(cls, model_takes) | own
        dataset = _create(name, cls, own)
        found.append(
            NamedSet(name, sources[name], dataset, _folder(name, dataset, data, len(names) == 1), own)
        )
    return found


def _source(name: str, data: Path, table: str) -> str:
    """Any other name is a cohort, if it is that of a folder."""
    if name not in DATASETS and ((data / name).is_dir() or data.resolve().name == name):
        return "cohort"
    if name not in DATASETS and ":" not in name:
        raise AfiblabError(f"{unknown('data set', name, DATASETS)} A cohort needs {data / name / table}.")
    return name


def _class(source: str) -> type[Dataset]:
    cls = find_class(source, DATASETS, "data set")
    if not (isinstance(cls, type) and issubclass(cls, Dataset)):
        raise AfiblabError(f"{source} is no data set: it must subclass Dataset.")
    return cls


def _signal_for(cls: type[Dataset], model_takes: Sequence[str]) -> dict[str, str]:
    offered = get_type_hints(cls).get("signal")
    if get_origin(offered) is not Literal:
        return {}
    return next(({"signal": kind} for kind in get_args(offered) if kind in model_takes), {})


def _create(name: str, cls: type[Dataset], options: Mapping[str, str]) -> Dataset:
    values, types = {}, get_type_hints(cls)
    for field in fields(cls):
        if field.name in options:
            try:
                values[field.name] = _parse(options[field.name], types[field.name])
            except ValueError as error:
                raise AfiblabError(
                    f"{name}: {field.name} cannot be {options[field.name]!r}: {error}"
                ) from error
        elif field.default is MISSING and field.default_factory is MISSING:
            raise AfiblabError(f"{name} needs --option {field.name}=VALUE.")
    try:
        return cls(**values)
    except AfiblabError as error:
        raise AfiblabError(f"{name}: {error}") from error


def _parse(text: str, annotation: Any) -> Any:
    """Lists are written with commas."""
    origin, inner = get_origin(annotation), get_args(annotation)
    if origin in (Union, UnionType):
        *earlier, last = (choice for choice in inner if choice is not NoneType)
        for choice in earlier:
            with suppress(ValueError):
                return _parse(text, choice)
        return _parse(text, last)
    if origin in (tuple, list):
        return origin(_parse(item.strip(), inner[0]) for item in text.split(","))
    if origin is Literal or annotation is bool:
        choices = _TRUTHS if annotation is bool else {str(choice).lower(): choice for choice in inner}
        if text.lower() not in choices:
            raise ValueError(f"it takes {', '.join(choices)}.")
        return choices[text.lower()]
    if annotation not in (int, float):
        return text
    try:
        return annotation(text)
    except ValueError:
        raise ValueError(f"it takes {'whole numbers' if annotation is int else 'a number'}.") from None


def _folder(name: str, dataset: Dataset, data: Path, alone: bool) -> Path:
    """`data` holds the set's folder, or is it."""
    if not dataset.has_files:
        return data
    own = name.rpartition(":")[2].lower() if ":" in name else name
    if isinstance(dataset, Cohort):
        places = [data / own, data] if alone or data.resolve().name == own else [data / own]
        with_table = (place for place in places if dataset.table_in(place))
        return next(with_table, places[0] if places[0].is_dir() else places[-1])
    # A derived set is read from the folder of its source.
    for folder in (own, getattr(dataset, "database", own), getattr(dataset, "beats_of", own)):
        if (data / folder).is_dir():
            return data / folder
    # A search of a folder of other sets could take their files for this one's: MITDB's names are LTAFDB's.
    if data.resolve().name == own or (alone and not any((data / other).is_dir() for other in DATASETS)):
        return data
    remedy = f"Run `afiblab data fetch {name} --data {data}`" if dataset.download() else dataset.how_to_get
    raise AfiblabError(f"{data / own}: there is no such folder. {remedy[0].upper()}{remedy[1:]}.")
