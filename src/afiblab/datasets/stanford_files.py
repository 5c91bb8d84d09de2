"""One .npz file of the Stanford DeepBeat set: its labels whole, and its signal a few rows at a time."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any
from zipfile import ZipFile

import numpy as np
import pandas as pd
from numpy.lib import format as npy

from afiblab.datasets.folders import reading
from afiblab.datasets.plain_pickle import load_cells

_WIDTH = 800
_ROWS_A_READ = 512


def read_index(path: Path) -> pd.DataFrame:
    """A row for each segment: subject, stream, time_s, af and quality."""
    with _opened(path, "parameters") as (file, shape, fortran, dtype):
        if len(shape) != 2 or shape[1] != 3:
            raise ValueError(f"parameters has shape {shape}, not (N, 3)")
        cells = load_cells(file) if dtype.hasobject else _values(file, shape, fortran, dtype).ravel().tolist()
        subjects, streams = _as_text(cells[2::3]), _as_text(cells[1::3])
        index = pd.DataFrame({"subject": subjects, "stream": streams, "time_s": _as_seconds(cells[0::3])})
    with _opened(path, "signal") as (_, shape, fortran, dtype):
        if shape not in ((len(index), _WIDTH, 1), (len(index), _WIDTH)) or fortran or dtype.kind != "f":
            raise ValueError(f"signal is {dtype} of shape {shape}, not {len(index)} rows of {_WIDTH} floats")
    index["af"] = _classes(path, "rhythm", (len(index), 2))
    index["quality"] = _classes(path, "qa_label", (len(index), 3))
    return index


def read_signal(path: Path) -> Iterator[np.ndarray]:
    """Successive blocks of rows, as float32."""
    with _opened(path, "signal") as (file, shape, _, dtype):
        for start in range(0, shape[0], _ROWS_A_READ):
            rows = min(_ROWS_A_READ, shape[0] - start)
            yield _values(file, (rows, _WIDTH), False, dtype).astype(np.float32)


@contextmanager
def _opened(path: Path, key: str) -> Iterator[tuple[IO[bytes], tuple[int, ...], bool, np.dtype]]:
    with reading(path, "npz file"), ZipFile(path) as archive:
        if f"{key}.npy" not in archive.namelist():
            raise ValueError(f"it has no array {key!r}")
        with archive.open(f"{key}.npy") as file:
            first_version = npy.read_magic(file) == (1, 0)
            yield file, *(npy.read_array_header_1_0 if first_version else npy.read_array_header_2_0)(file)


def _values(file: IO[bytes], shape: tuple[int, ...], fortran: bool, dtype: np.dtype) -> np.ndarray:
    size = int(np.prod(shape)) * dtype.itemsize
    content = file.read(size)
    if len(content) < size:
        raise ValueError(f"{file.name} is cut short")
    return np.frombuffer(content, dtype).reshape(shape, order="F" if fortran else "C")


def _classes(path: Path, key: str, expected: tuple[int, int]) -> np.ndarray:
    with _opened(path, key) as (file, shape, fortran, dtype):
        if shape != expected:
            raise ValueError(f"{key} has shape {shape}, not {expected}")
        one_hot = _values(file, shape, fortran, dtype)
        wrong = np.flatnonzero(((one_hot == 1).sum(axis=1) != 1) | (one_hot.sum(axis=1) != 1))
        if len(wrong):
            raise ValueError(f"row {wrong[0]} of {key} is not one-hot")
        return one_hot.argmax(axis=1).astype(np.int8)


def _as_text(cells: list[Any]) -> pd.Categorical:
    texts = {}
    for cell in set(cells):
        text = cell.decode() if isinstance(cell, bytes) else str(cell)
        texts[cell] = text.strip().removesuffix(".0")
        if not isinstance(cell, str | bytes | int | float) or texts[cell] in ("", "nan"):
            raise ValueError("a row of parameters has no stream or subject")
    return pd.Categorical([texts[cell] for cell in cells])


def _as_seconds(cells: list[Any]) -> np.ndarray:
    texts = list({cell for cell in cells if isinstance(cell, str)})
    parsed = pd.to_datetime([text.strip() for text in texts], format="mixed", utc=True, errors="coerce")
    if parsed.hasnans:
        raise ValueError(f"{texts[parsed.isna().argmax()]!r} in parameters is not a timestamp")
    seconds = dict(zip(texts, (parsed - pd.Timestamp(0, tz="UTC")).total_seconds(), strict=True))
    return np.array([seconds.get(cell, cell) for cell in cells], float)
