"""A model that is already trained scores each fold's test subjects, as that fold's own model would."""

from pathlib import Path

import numpy as np
import pandas as pd

from afiblab.bundle import Bundle, copy_with
from afiblab.errors import AfiblabError
from afiblab.files import write_json
from afiblab.labels import CLASSES, Flutter, Labels
from afiblab.splits import FINAL, Split
from afiblab.training.fits import NamedBundle, write_parquet
from afiblab.window_store import open_windows
from afiblab.windows import Windows
from tasks.training import EXTERNAL_FOLD, described

_PREDICTED_AT_ONCE = 512


def run(
    model: NamedBundle,
    windows: list[Path],
    external: list[Path],
    split: Path,
    labels: Labels,
    flutter: Flutter,
    out: Path,
) -> None:
    """Each part of the split gets a folder like a fit's, so that later stages treat both alike."""
    bundle, sides = Bundle(model.folder), Split.load(split)
    own, others = (
        open_windows(folders, labels, flutter) if folders else None for folders in (windows, external)
    )
    # A stable split tests the same subjects in its one fold and in the final part.
    parts = [FINAL] if sides.signals else [*sides.folds, FINAL]
    for part in parts:
        tests = {}
        if own:
            tests[0 if part == FINAL else int(part)] = own.select(sides.masks(own.table, part)[2])
        if others and part == FINAL:
            tests[EXTERNAL_FOLD] = others.select(~others.table["overlap"])
        copy_with(model.folder, out / part / "bundle")
        write_json(out / part / "curve.json", [])
        if tables := [_scored(model, bundle, test).assign(fold=fold) for fold, test in tests.items() if test]:
            write_parquet(pd.concat(tables), out / part / "predictions.parquet")
    if not any(out.glob("*/predictions.parquet")):
        raise AfiblabError(f"the view of {model.name} gives no window of any test subject.")


def _scored(model: NamedBundle, bundle: Bundle, windows: Windows) -> pd.DataFrame:
    batches = [bundle.predict(x) for x in windows.batches(_PREDICTED_AT_ONCE)]
    columns = {name: np.concatenate([batch[name] for batch in batches]) for name in batches[0]}
    if tuple(bundle.manifest["classes"]) != windows.classes:  # its other classes are not this task's
        columns = {name: columns[name] for name in columns if name not in ("p_normal", "p_other")}
        if windows.classes == CLASSES["four_class"]:
            raise AfiblabError(f"{model.name} tells two classes apart, not four.")
    table = described(windows)
    return table.assign(**columns, trained_on=model.trained_on_column(table["person"]))
