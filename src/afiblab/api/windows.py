"""`afiblab.load_windows`."""

import shutil
import tempfile
import weakref
from collections.abc import Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from afiblab.api.named_set import named_set, require_choice
from afiblab.errors import AfiblabError
from afiblab.labels import Flutter, Labels
from afiblab.settings import build, find_class
from afiblab.splits import twin_people
from afiblab.views import VIEWS, View
from afiblab.window_store import open_windows, write_windows
from afiblab.windows import Windows


@dataclass(frozen=True, eq=False)
class LoadedWindows(Windows):
    """Labelled windows. Their values lie in a temporary file, and are read when `x` asks for them."""

    @property
    def subjects(self) -> np.ndarray:
        """Each window's subject. Subjects who share an identical recording count as one, as in a study."""
        people = self.table["person"].astype(str)
        names = dict(zip(people, self.table["subject"], strict=True))
        twins = twin_people(self.table)
        return people.map({person: names[twins.get(person, person)] for person in names}).to_numpy(str)


def load_windows(
    dataset: str,
    data: str | PathLike[str] | None = None,
    view: str = "waveform",
    *,
    labels: Labels = "af_vs_all",
    flutter: Flutter = "non_af",
    options: Mapping[str, Any] | None = None,
    **parameters: Any,
) -> LoadedWindows:
    """The labelled windows that a study would cut from a data set. It needs no lab.

    `dataset` is a name from `afiblab data list`, or "cohort" for your own files. `data` is the folder that
    holds it, and `options` are the set's own, such as `{"folds": [10]}`. `view` names a view, and further
    keywords are that view's parameters, such as `beats=30`. `labels` and `flutter` are as in an experiment.
    """
    require_choice("labels", labels, Labels)
    require_choice("flutter", flutter, Flutter)
    cls = find_class(str(view), VIEWS, "view")
    if not (isinstance(cls, type) and issubclass(cls, View)):
        raise AfiblabError(f"{view} is no view: it must subclass View.")
    cutter = build(cls, parameters)
    named = named_set(dataset, data, options or {}, cutter.kinds)
    folder = Path(tempfile.mkdtemp(prefix="afiblab-"))
    try:
        write_windows(
            folder / "view", dataset, named.dataset.read_checked(named.folder), cutter, named.source
        )
        windows = open_windows([folder / "view"], labels, flutter)
    except BaseException:
        shutil.rmtree(folder)
        raise
    weakref.finalize(windows.stores[0].x, shutil.rmtree, folder, ignore_errors=True)
    return LoadedWindows(**vars(windows))
