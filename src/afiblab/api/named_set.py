"""From a function's arguments to a data set, as the command line would find it."""

from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any, get_args

from afiblab.datasets import DATASETS
from afiblab.datasets.named_sets import NamedSet, find_sets
from afiblab.errors import AfiblabError, unknown


def named_set(
    name: str, data: str | PathLike[str] | None, options: Mapping[str, Any], kinds: Sequence[str]
) -> NamedSet:
    if not isinstance(name, str):
        raise AfiblabError(unknown("data set", name, DATASETS))
    if not isinstance(data, str | PathLike) and (data is not None or name != "simulated"):
        raise AfiblabError(f"{name} needs data, the folder that holds its files.")
    texts = {
        key: ",".join(map(str, value)) if isinstance(value, list | tuple | range) else str(value)
        for key, value in options.items()
        if value is not None
    }
    return find_sets([name], Path(data or ".").expanduser(), texts, kinds)[0]


def require_choice(name: str, value: object, choices: Any) -> None:
    if value not in get_args(choices):
        raise AfiblabError(unknown(name, value, get_args(choices)))
