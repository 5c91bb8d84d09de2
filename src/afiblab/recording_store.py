"""Ingested recordings on disk: one memory-mapped file of arrays, and an index."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import fields
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.files import read_json, replacing, write_json
from afiblab.recording import Recording, Rhythm, Segments

FORMAT = 2  # 1 lacks the fields after `segments`
_ALIGNMENT = 8


def write_recordings(folder: Path, recordings: Iterable[Recording]) -> None:
    index: dict[str, Any] = {}
    with replacing(folder) as scratch:
        scratch.mkdir()
        with (scratch / "arrays.bin").open("wb") as arrays:
            arrays.write(bytes(_ALIGNMENT))  # an empty file cannot be mapped
            for recording in recordings:
                if recording.record in index:
                    raise AfiblabError(f"{folder.name}: two recordings are named {recording.record!r}.")
                index[recording.record] = _encode(recording, arrays)
        if not index:
            raise AfiblabError(f"{folder.name}: the set holds no recordings.")
        write_json(scratch / "index.json", {"format": FORMAT, "recordings": index})


class StoredRecordings:
    def __init__(self, folder: Path) -> None:
        content = read_json(folder / "index.json")
        if content["format"] > FORMAT:
            raise AfiblabError(f"{folder}: recordings format {content['format']} needs a newer afiblab.")
        self._index, self._path = content["recordings"], folder / "arrays.bin"

    def __iter__(self) -> Iterator[Recording]:
        return (self[record] for record in self._index)

    def __getitem__(self, record: str) -> Recording:
        # A map for each recording, so that its pages leave memory with it.
        arrays = np.memmap(self._path, np.uint8, "c")
        values = _decode(self._index[record], arrays)
        values["rhythms"] = tuple(Rhythm(*rhythm) for rhythm in values["rhythms"])
        values["remarks"] = tuple(values.get("remarks", ()))
        values["other_channels"] = _decode(values.get("other_channels", {}), arrays)
        if values["segments"]:
            values["segments"] = Segments(**_decode(values["segments"], arrays))
        return Recording(**values)


def _encode(value: Any, arrays: BinaryIO) -> Any:
    if isinstance(value, Recording | Segments):
        return {field.name: _encode(getattr(value, field.name), arrays) for field in fields(value)}
    if isinstance(value, Mapping):
        return {name: _encode(item, arrays) for name, item in value.items()}
    if isinstance(value, tuple):
        return [_encode(item, arrays) for item in value]
    if isinstance(value, np.ndarray):
        array = value.astype(str) if value.dtype == object else value
        place = {"offset": arrays.tell(), "dtype": array.dtype.str, "shape": array.shape}
        arrays.write(array.tobytes() + bytes(-array.nbytes % _ALIGNMENT))
        return place
    return value.item() if isinstance(value, np.generic) else value


def _decode(entry: dict[str, Any], arrays: np.ndarray) -> dict[str, Any]:
    return {
        name: np.ndarray(value["shape"], value["dtype"], arrays, value["offset"])
        if isinstance(value, dict) and isinstance(value.get("offset"), int)
        else value
        for name, value in entry.items()
    }
