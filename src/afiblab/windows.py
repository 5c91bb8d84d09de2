"""What a model is given: a selection of stored windows, read from disk only as batches are asked for."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from pathlib import Path

import numpy as np
import pandas as pd

from afiblab.errors import AfiblabError
from afiblab.files import hash_values, replacing

_ANSWERS = ["label", "rhythm", "quality"]
_MOST_MAPPED_BYTES = 2**27


@dataclass(frozen=True, eq=False)
class Stored:
    """One data set under one view."""

    x: np.ndarray  # in memory, or a whole mapped file
    key: str  # a hash of x
    step_labels: np.ndarray | None = None


@dataclass(frozen=True, eq=False)
class Windows:
    """`table` has a row for each window: dataset, subject, record, start_s, end_s, overlap, rhythm, label,
    the view's own columns, and `store` and `row`, which say where its values lie. Most text is
    categorical."""

    table: pd.DataFrame
    stores: Sequence[Stored]
    classes: tuple[str, ...] = ()
    feature_names: tuple[str, ...] = ()

    def __len__(self) -> int:
        return len(self.table)

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape of one window."""
        return tuple(self.stores[0].x.shape[1:])

    @property
    def y(self) -> np.ndarray:
        """Each window's index in `classes`. AF is always 1."""
        return pd.Index(self.classes).get_indexer(self.table["label"]).astype(np.int64)

    def x(self, rows: np.ndarray | slice = slice(None)) -> np.ndarray:
        """A float32 copy of these windows. Ask for all at once only where they are small."""
        return self._gather([store.x for store in self.stores], rows).astype(np.float32, copy=False)

    def stored(self, rows: np.ndarray, steps: np.ndarray | slice = slice(None)) -> np.ndarray:
        """A copy in the view's own type, often float16. It is quicker than `x` where only a part is needed.

        `steps` selects along each window's first axis: a slice for all, or a row of indices for each window.
        """
        return self._gather([store.x for store in self.stores], rows, steps)

    def step_labels(self, rows: np.ndarray | slice = slice(None)) -> np.ndarray:
        """For views that label each step: 1 for AF, 0 for other rhythms, -1 for no label.

        Where the view `names_steps`, a label is the rhythm's place in `RHYTHMS`.
        """
        arrays = [store.step_labels for store in self.stores if store.step_labels is not None]
        if not arrays:
            raise ValueError("these windows have no step labels")
        return self._gather(arrays, rows).astype(np.int8, copy=False)

    def batches(self, size: int) -> Iterator[np.ndarray]:
        for start in range(0, len(self), size):
            yield self.x(slice(start, start + size))

    def select(self, rows: np.ndarray | pd.Series) -> "Windows":
        """The windows at these positions, or where this mask is true."""
        return replace(self, table=self.table.iloc[np.asarray(rows)].reset_index(drop=True))

    def unlabelled(self) -> "Windows":
        stores = [replace(store, step_labels=None) for store in self.stores]
        return replace(self, table=self.table.drop(columns=_ANSWERS, errors="ignore"), stores=stores)

    def mapped(
        self, function: Callable[[np.ndarray], np.ndarray], key: str, cache: Path, batch: int = 64
    ) -> "Windows":
        """The same windows after `function`, computed once for all folds, trials and experiments.

        It runs over every stored window, so it must be fixed and treat each window on its own: a frozen
        encoder or a filter. `key` must change whenever its result would.
        """
        from filelock import FileLock

        cache.mkdir(parents=True, exist_ok=True)
        stores = []
        for store in self.stores:
            path = cache / f"{hash_values(store.key, key)}.npy"
            with FileLock(path.with_suffix(".lock")):
                try:
                    x = np.load(path, mmap_mode="r")
                except (FileNotFoundError, ValueError, EOFError):  # or it is damaged
                    _write_mapped(function, store.x, batch, path)
                    x = np.load(path, mmap_mode="r")
            stores.append(replace(store, x=x, key=path.stem))
        return replace(self, stores=stores, feature_names=())

    @cached_property
    def _places(self) -> tuple[np.ndarray, np.ndarray]:
        """Asking the table for these would take longer than gathering a small batch."""
        return self.table["store"].to_numpy(), self.table["row"].to_numpy()

    def _gather(
        self, arrays: list[np.ndarray], rows: np.ndarray | slice, steps: np.ndarray | slice = slice(None)
    ) -> np.ndarray:
        store, row = (column[rows] for column in self._places)
        if len(arrays) == 1:
            return _take(arrays[0], row, steps)
        parts = [
            (
                own := store == number,
                _take(array, row[own], steps if isinstance(steps, slice) else steps[own]),
            )
            for number, array in enumerate(arrays)
        ]
        gathered = np.empty((len(row), *parts[0][1].shape[1:]), np.result_type(*arrays))
        for own, values in parts:
            gathered[own] = values
        return gathered


def _take(array: np.ndarray, rows: np.ndarray, steps: np.ndarray | slice = slice(None)) -> np.ndarray:
    """A large file is read, not mapped: every mapped page that is touched counts as the process's memory."""
    if isinstance(steps, slice) and array.ndim > 1:
        array = array[:, steps]
    is_large = len(array) * array.strides[0] > _MOST_MAPPED_BYTES
    if isinstance(array, np.memmap) and is_large and len(rows) and array[0].flags.c_contiguous:
        array, rows = _read(array, rows), np.arange(len(rows))
        if isinstance(steps, slice):
            return array
    return np.asarray(array)[rows if isinstance(steps, slice) else (rows[:, None], steps)]


def _read(array: np.memmap, rows: np.ndarray) -> np.ndarray:
    """`array` is a whole mapped file, or a part of each of its rows."""
    taken = np.empty((len(rows), *array.shape[1:]), array.dtype)
    whole = array.base if isinstance(array.base, np.memmap) else array
    starts = whole.offset + array.ctypes.data - whole.ctypes.data + rows.astype(np.int64) * array.strides[0]
    edges = [0, *(np.flatnonzero(np.diff(starts) != taken[0].nbytes) + 1).tolist(), len(rows)]
    with Path(str(array.filename)).open("rb") as file:
        for first, end in pairwise(edges):  # a run of rows that touch in the file
            file.seek(starts[first])
            if file.readinto(taken[first:end].data) != taken[first:end].nbytes:
                raise AfiblabError(f"{array.filename} was cut short while it was in use.")
    return taken


def _write_mapped(
    function: Callable[[np.ndarray], np.ndarray], x: np.ndarray, batch: int, path: Path
) -> None:
    with replacing(path, durable=True) as scratch, scratch.open("wb") as file:
        for start in range(0, len(x), batch):
            values = function(np.asarray(_take(x, np.arange(start, min(start + batch, len(x)))), np.float32))
            if not start:
                shape = (len(x), *values.shape[1:])
                header = {"descr": values.dtype.str, "fortran_order": False, "shape": shape}
                np.lib.format.write_array_header_1_0(file, header)
            file.write(values.tobytes())
