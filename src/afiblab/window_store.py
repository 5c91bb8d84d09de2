"""Stores a data set under a view, one recording at a time, and opens it memory-mapped."""

import hashlib
from collections.abc import Iterable, Sequence
from contextlib import closing
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
from pyarrow import parquet

from afiblab.errors import AfiblabError
from afiblab.files import hash_values, read_json, replacing, write_json
from afiblab.labels import CLASSES, Flutter, Labels, class_labels, labels_of_steps, window_rhythms
from afiblab.leakage import person_of, signal_hash
from afiblab.recording import Recording
from afiblab.views.base import Cut, View
from afiblab.windows import Stored, Windows

FORMAT = 1
_ROWS_AT_ONCE = 50_000


def write_windows(
    folder: Path, dataset: str, recordings: Iterable[Recording], view: View, population: str = ""
) -> None:
    """Sets that name the same `population` mean the same person by the same subject id."""
    notes, digest = set(), hashlib.sha256()
    with replacing(folder) as scratch:
        scratch.mkdir()
        with (
            (scratch / "x.bin").open("wb") as values,
            (scratch / "steps.bin").open("wb") as steps,
            closing(_TableWriter(scratch / "windows.parquet")) as table,
        ):
            for recording in recordings:
                if recording.kind not in view.kinds:
                    raise AfiblabError(
                        f"{dataset}: record {recording.record} is {recording.kind}, "
                        f"but {type(view).__name__} takes {' or '.join(view.kinds)}."
                    )
                cut = view.cut(recording)
                if not len(cut.x):
                    continue
                content = cut.x.tobytes()
                values.write(content)
                digest.update(content)
                if view.labels_steps:
                    steps.write(labels_of_steps(recording, cut, view).tobytes())
                table.add(_describe(dataset, population or dataset, recording, cut, view))
                notes.add(view.note(recording.kind))
                shape, dtype = cut.x.shape[1:], cut.x.dtype.name
        if not table.rows:
            raise AfiblabError(f"{dataset}: no recording is long enough for a window of {view}.")
        header = {
            "format": FORMAT,
            "shape": [table.rows, *shape],
            "dtype": dtype,
            "key": hash_values(digest.hexdigest(), shape, dtype),
            "feature_names": view.feature_names,
            "notes": sorted(notes - {""}),
        }
        write_json(scratch / "view.json", header)


class _TableWriter:
    """Writes a Parquet file in parts, so that the whole table is never in memory."""

    def __init__(self, path: Path) -> None:
        self.rows, self._written, self._path = 0, 0, path
        self._waiting: list[pd.DataFrame] = []
        self._file: parquet.ParquetWriter | None = None

    def add(self, part: pd.DataFrame) -> None:
        self._waiting.append(part)
        self.rows += len(part)
        if self.rows - self._written >= _ROWS_AT_ONCE:
            self._write()

    def close(self) -> None:
        if self._waiting:
            self._write()
        if self._file:
            self._file.close()

    def _write(self) -> None:
        waiting, self._waiting, self._written = self._waiting, [], self.rows
        schema = self._file and self._file.schema
        rows = pa.Table.from_pandas(pd.concat(waiting), schema, preserve_index=False, nthreads=1)
        self._file = self._file or parquet.ParquetWriter(self._path, rows.schema)
        self._file.write_table(rows)


def _describe(dataset: str, population: str, recording: Recording, cut: Cut, view: View) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "dataset": dataset,
            "subject": recording.subject,
            "record": recording.record,
            "person": person_of(recording, population),
            "signal": signal_hash(recording),
            "contiguous": recording.segments is None,
            "start_s": cut.start_s.astype(float),
            "end_s": cut.end_s.astype(float),
            "overlap": False if cut.overlap is None else cut.overlap,
            "rhythm": window_rhythms(recording, cut, view),
            **({} if recording.fold is None else {"publisher_fold": float(recording.fold)}),
            **cut.columns,
        }
    )


def read_table(folders: Sequence[Path], labels: Labels | None, flutter: Flutter = "non_af") -> pd.DataFrame:
    """The windows that a task uses, without their values. With no `labels`, all windows.

    Text is categorical, to keep rows small, but for `subject`, by which other tables are joined.
    """
    parts = [_read_rows(folder / "windows.parquet", store) for store, folder in enumerate(folders)]
    table = pa.concat_tables(parts, promote_options="permissive").to_pandas(use_threads=False)
    for name, column in table.select_dtypes("category").items():
        table[name] = column.cat.reorder_categories(sorted(column.cat.categories))
    if labels is None:
        return table
    rhythms = table["rhythm"].cat
    classes = pd.Categorical(class_labels(pd.Series(rhythms.categories), labels, flutter))
    table["label"] = classes[rhythms.codes.to_numpy()]
    used = table["label"] != ""
    return table if used.all() else table[used].reset_index(drop=True)


def _read_rows(path: Path, store: int) -> pa.Table:
    text = (pa.string(), pa.large_string())
    texts = [
        field.name for field in parquet.read_schema(path) if field.type in text and field.name != "subject"
    ]
    with parquet.ParquetFile(path, read_dictionary=texts) as file:
        rows = file.read(use_threads=False).replace_schema_metadata()
    rows = rows.append_column("store", pa.array(np.full(len(rows), store, np.int16)))
    return rows.append_column("row", pa.array(np.arange(len(rows), dtype=np.int32)))


def open_windows(folders: Sequence[Path], labels: Labels | None, flutter: Flutter = "non_af") -> Windows:
    return Windows(
        read_table(folders, labels, flutter),
        [_open_store(folder) for folder in folders],
        CLASSES[labels] if labels else (),
        tuple(read_json(folders[0] / "view.json")["feature_names"]),
    )


def _open_store(folder: Path) -> Stored:
    header = read_json(folder / "view.json")
    x = np.memmap(folder / "x.bin", header["dtype"], "r", shape=tuple(header["shape"]))
    steps = folder / "steps.bin"
    labels = np.memmap(steps, np.int8, "r").reshape(len(x), -1) if steps.stat().st_size else None
    return Stored(x, header["key"], labels)
