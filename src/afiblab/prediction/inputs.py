"""The recordings that the paths on a command line stand for."""

import os
from collections.abc import Iterable
from pathlib import Path

from afiblab.errors import AfiblabError
from afiblab.prediction.answer import Refusal
from afiblab.readers.folders import ENDINGS, recordings_in
from afiblab.readers.request import naming

__all__ = ["ENDINGS", "list_recordings", "recordings_in"]


def list_recordings(
    paths: Iterable[str | os.PathLike[str]], leave_out: Iterable[Path] = ()
) -> list[str | Refusal]:
    """Each file, and each folder's recordings. A folder that cannot be listed, or is empty, is refused.

    `leave_out` are files that count as no recording where a folder holds them, such as an earlier table.
    """
    unwanted = {path.resolve() for path in leave_out if path.exists()}
    found: list[str | Refusal] = []
    for path in (os.fspath(given) for given in paths):
        try:
            found += _files(path, unwanted)
        except AfiblabError as error:
            found.append(Refusal(path, str(error)))
    return found


def _files(path: str, unwanted: set[Path]) -> list[str]:
    if not path:  # as from an unset shell variable; Path would take it for this folder
        raise AfiblabError("a file's name is empty.")
    with naming(Path(path)):
        if not Path(path).is_dir():
            return [path]
        if found := [
            str(file)
            for file in recordings_in(Path(path))
            if not unwanted or Path(os.path.realpath(file)) not in unwanted
        ]:
            return found
        raise AfiblabError(f"the folder holds no file that ends in {', '.join(ENDINGS)}.")
