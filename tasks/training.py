"""Trains one model on one part of a split, calibrates it, and scores the subjects that it never saw."""

from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from afiblab.bundle import Bundle, output_columns, write_bundle
from afiblab.calibration import Calibration
from afiblab.engine.work import Curve, OnDevice, Work, checkpoint_folder
from afiblab.files import hash_path, read_json, write_json
from afiblab.labels import AF_INDEX
from afiblab.leakage import hashed_people
from afiblab.model import Model
from afiblab.splits import DEVELOPMENT, FINAL
from afiblab.training.fits import (
    calibrate,
    check_export,
    checked_predictions,
    finite_probabilities,
    write_parquet,
)
from afiblab.windows import Windows
from tasks.recipe import Recipe

_DESCRIBED = ["dataset", "subject", "person", "record", "start_s", "end_s", "label", "rhythm", "contiguous"]
_EMBEDDED_WINDOWS = 600
EXTERNAL_FOLD = -1


def fit_job(recipe: Recipe, part: str, search: Path | None, external: list[Path]) -> tuple[str, Work]:
    """The job for a fold or the final fit. It scores the part's test subjects, and `external`."""
    params: dict[str, Any] = {}
    if search:
        searched = search / part if (search / part).exists() else search / DEVELOPMENT
        params = read_json(searched / "search.json")["best"]
    key = recipe.key(part, params, [(folder.name, hash_path(folder)) for folder in external])
    return key, OnDevice(recipe.device, _Fit(recipe, part, params, external, key), recipe.model.cls.framework)


@dataclass(frozen=True)
class _Fit:
    recipe: Recipe
    part: str
    params: dict[str, Any]
    external: list[Path]
    key: str

    def __call__(self, out: Path) -> None:
        with checkpoint_folder(self.key) as checkpoints:
            self._fit_and_score(checkpoints, out)

    def _fit_and_score(self, checkpoints: Path, out: Path) -> None:
        recipe, curve = self.recipe, Curve()
        train, validation, test = recipe.sides(self.part)

        model, context = (
            recipe.model.create(**self.params),
            recipe.context(self.part, curve.record, checkpoints),
        )
        model.fit(train, validation, context)
        validated = finite_probabilities(model, validation)
        calibration = calibrate(
            model, validation, validated[:, AF_INDEX], recipe.sensitivity, recipe.specificity
        )
        manifest = self._manifest(train, calibration, context.used)
        if self.part == FINAL:
            manifest["lineage"]["trained_on"] = self._trained_on(train, validation)
        write_bundle(out / "bundle", model.export().SerializeToString(), manifest)
        check_export(Bundle(out / "bundle"), validation, validated)
        write_json(out / "curve.json", curve.points)

        tests = {0 if self.part == FINAL else int(self.part): test}
        if self.external:
            external = recipe.open(self.external)
            tests[EXTERNAL_FOLD] = external.select(~external.table["overlap"])
        _write_predictions(model, calibration, {fold: test for fold, test in tests.items() if len(test)}, out)

    def _trained_on(self, *sides: Windows) -> dict[str, list[str]]:
        people = hashed_people({person for side in sides for person in side.table["person"].unique()})
        before = (
            self.recipe.start_from.manifest["lineage"].get("trained_on", {}) if self.recipe.start_from else {}
        )
        return before | {source: sorted({*own, *before.get(source, ())}) for source, own in people.items()}

    def _manifest(self, train: Windows, calibration: Calibration, used: dict[str, str]) -> dict[str, Any]:
        recipe = self.recipe
        return {
            "model": {"name": recipe.model.name, "params": recipe.model.params | self.params},
            "view": {"name": recipe.view.name, "params": recipe.view.params},
            "input_shape": list(train.shape),
            "classes": list(train.classes),
            "threshold": 0.5,
            "calibration": asdict(calibration),
            **({"rule": recipe.start_from.rule} if recipe.start_from else {}),
            "lineage": recipe.lineage | used | {"part": self.part, "seed": recipe.seed_of(self.part)},
        }


def described(windows: Windows) -> pd.DataFrame:
    """The columns of a predictions table that say which window each row is."""
    table = windows.table.filter([*_DESCRIBED, "heart_rate_bpm", "quality"])
    return table.astype(dict.fromkeys(table.select_dtypes("category"), str))


def _write_predictions(model: Model, calibration: Calibration, tests: dict[int, Windows], out: Path) -> None:
    tables: list[pd.DataFrame] = []
    for fold, test in tests.items():
        rows = np.unique(np.linspace(0, len(test) - 1, _EMBEDDED_WINDOWS).astype(int))
        outputs = checked_predictions(model, test, rows)
        table = described(test).assign(fold=fold, **output_columns(outputs, list(test.classes), calibration))
        if "embedding" in outputs and not tables:
            embedding = pd.DataFrame(outputs["embedding"], index=rows).add_prefix("e")
            shown = table.filter(["label", "rhythm", "p_af", "aleatoric"]).iloc[rows]
            write_parquet(shown.join(embedding), out / "embedding.parquet")
        tables.append(table)
    if tables:
        write_parquet(pd.concat(tables), out / "predictions.parquet")
