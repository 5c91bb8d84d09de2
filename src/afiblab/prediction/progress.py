"""The answers of a run that is not finished, saved as they come, so that a second run can skip them."""

import json
import os
from dataclasses import fields
from pathlib import Path
from typing import Any

import numpy as np

from afiblab.files import hash_values
from afiblab.prediction.answer import Episode, Prediction, Timeline
from afiblab.readers.folders import files_of
from afiblab.version import __version__

_FORMAT = 1


class Progress:
    """A line of JSON for each answer. It is valid only for the same settings and the same unchanged file."""

    def __init__(self, path: Path, settings: Any) -> None:
        self.path, self._settings = path, (_FORMAT, __version__, settings)
        self._saved: dict[str, Prediction] = {}
        self._keys: dict[str, str] = {}
        if path.is_file():
            with path.open("rb") as file:
                self._saved = dict(filter(None, map(_parsed, file)))

    def saved(self, file: str) -> Prediction | None:
        """Must be asked before the file is read: one that changes meanwhile is then read again next time."""
        self._keys[file] = hash_values(self._settings, file, [_stamp(part) for part in files_of(Path(file))])
        return self._saved.get(self._keys[file])

    def save(self, answer: Prediction) -> None:
        content = {field.name: getattr(answer, field.name) for field in fields(answer)}
        line = json.dumps([self._keys[answer.file], content], default=_plain)
        self.path.parent.mkdir(parents=True, exist_ok=True)
        with self.path.open("a", encoding="ascii") as file:
            file.write(f"\n{line}")  # the line before may have been cut short

    def finish(self) -> None:
        self.path.unlink(missing_ok=True)


def _stamp(path: Path) -> tuple[str, int, int] | None:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return os.path.realpath(path), status.st_size, status.st_mtime_ns


def _plain(value: np.ndarray | np.generic) -> Any:
    return [value.dtype.name, value.tolist()] if isinstance(value, np.ndarray) else value.item()


def _parsed(line: bytes) -> tuple[str, Prediction] | None:
    """None for a line that a stop cut short. Its recording is read again."""
    try:
        key, saved = json.loads(line)
        content: dict[str, Any] = {name: tuple(x) if isinstance(x, list) else x for name, x in saved.items()}
        for name in ("episodes", "unconfirmed"):  # an older file has only the first
            content[name] = tuple(Episode(*times) for times in saved.get(name, ()))
        content["timeline"] = Timeline(*(np.array(values, kind) for kind, values in saved["timeline"]))
        content["by_window"] = {name: np.array(x, kind) for name, (kind, x) in saved["by_window"].items()}
        return str(key), Prediction(**content)
    except (ValueError, TypeError, KeyError, AttributeError):
        return None
