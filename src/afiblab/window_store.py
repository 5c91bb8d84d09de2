"""Stores a data set under a view, one recording at a time, and opens it memory-mapped."""

import hashlib
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from afiblab.errors import AfiblabError
from afiblab.files import hash_values, read_json, replacing, write_json
from afiblab.labels import CLASSES, Flutter, Labels, class_labels, mark_rhythms, step_labels, window_rhythms
from afiblab.recording import Recording
from afiblab.views.base import Cut, View
from afiblab.windows import Stored, Windows

FORMAT = 1


def write_windows(
    folder: Path, dataset: str, recordings: Iterable[Recording], view: View, population: str = ""
) -> None:
    """Sets that name the same `population` mean the same person by the same subject id."""
    tables, notes, digest = [], set(), hashlib.sha256()
    with replacing(folder) as scratch:
        scratch.mkdir()
        with (scratch / "x.bin").open("wb") as values, (scratch / "steps.bin").open("wb") as steps:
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
                    steps.write(step_labels(mark_rhythms(recording, cut)).tobytes())
                tables.append(_describe(dataset, population or dataset, recording, cut, view))
                notes.add(view.note(recording.kind))
                shape, dtype = cut.x.shape[1:], cut.x.dtype.name
        if not tables:
            raise AfiblabError(f"{dataset}: no recording is long enough for a window of {view}.")
        table = pd.concat(tables, ignore_index=True)
        table.to_parquet(scratch / "windows.parquet")
        header = {
            "format": FORMAT,
            "shape": [len(table), *shape],
            "dtype": dtype,
            "key": hash_values(digest.hexdigest(), shape, dtype),
            "feature_names": view.feature_names,
            "notes": sorted(notes - {""}),
        }
        write_json(scratch / "view.json", header)


def _describe(dataset: str, population: str, recording: Recording, cut: Cut, view: View) -> pd.DataFrame:
    measured = recording.times if recording.samples is None else recording.samples
    return pd.DataFrame(
        {
            "dataset": dataset,
            "subject": recording.subject,
            "record": recording.record,
            "person": f"{population}/{recording.subject}",
            "signal": hashlib.sha256(np.ascontiguousarray(measured).data).hexdigest()[:20],
            "contiguous": recording.segments is None,
            "start_s": cut.start_s.astype(float),
            "end_s": cut.end_s.astype(float),
            "overlap": False if cut.overlap is None else cut.overlap,
            "rhythm": window_rhythms(recording, cut, view),
            **cut.columns,
        }
    )


def read_table(folders: Sequence[Path], labels: Labels | None, flutter: Flutter = "non_af") -> pd.DataFrame:
    """The windows that a task uses, without their values. With no `labels`, all windows."""
    tables = [pd.read_parquet(folder / "windows.parquet") for folder in folders]
    table = pd.concat(
        [table.assign(store=store, row=np.arange(len(table))) for store, table in enumerate(tables)],
        ignore_index=True,
    )
    if labels is None:
        return table
    table["label"] = class_labels(table["rhythm"], labels, flutter)
    return table[table["label"] != ""].reset_index(drop=True)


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
