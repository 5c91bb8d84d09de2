"""Learns from unlabelled windows, once for all the folds and experiments that name it."""

import shutil
from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import numpy as np

from afiblab.engine.work import Component, Curve, OnDevice, checkpoint_folder, mapped_folder, run_jobs
from afiblab.files import hash_path, hash_values, read_json, write_json
from afiblab.model import FitContext, Pretraining
from afiblab.splits import DEVELOPMENT, make_split
from afiblab.window_store import open_windows
from afiblab.windows import Windows


@dataclass(frozen=True)
class PretrainingRecipe:
    """All that shapes a pretraining's weights."""

    model: Component
    windows: list[Path]
    split_seed: int
    seed: int
    device: str
    precision: str
    portable: bool
    code: str  # a hash of this file, the model's, and all that they import

    def key(self, *more: Any) -> str:
        windows = [hash_path(folder) for folder in self.windows]
        return hash_values(asdict(self) | {"windows": windows}, more)

    def sides(self) -> list[Windows] | list[None]:
        """Train, validation and held out: 70, 15 and 15 per cent of the subjects."""
        if not self.windows:
            return [None] * 3
        windows = open_windows(self.windows, None)
        # One label for all: rhythms do not even choose who is pretrained on.
        split = make_split(windows.table.assign(label=""), "subject", seed=self.split_seed, folds="resplit")
        return [windows.select(mask) for mask in split.masks(windows.table, "0")]

    def fit(
        self, pretraining: Pretraining, report: Callable[[int, Mapping[str, float]], None], checkpoints: Path
    ) -> FitContext:
        train, validation = (side and side.unlabelled() for side in self.sides()[:2])
        context = FitContext(
            self.seed, mapped_folder(), report, None, self.device, self.precision, checkpoints
        )
        pretraining.fit(train, validation, context)
        return context


def run(recipe: PretrainingRecipe, search: Path | None, out: Path) -> None:
    params = read_json(search / DEVELOPMENT / "search.json")["best"] if search else {}
    key = recipe.key(params)
    work = OnDevice(recipe.device, _Pretrain(recipe, params, key), recipe.model.cls.framework)
    run_jobs("fits", {"pretrained": (key, work)}, out, recipe.device)
    if search:
        shutil.copytree(search, out / "search")


@dataclass(frozen=True)
class _Pretrain:
    recipe: PretrainingRecipe
    params: dict[str, Any]
    key: str

    def __call__(self, out: Path) -> None:
        with checkpoint_folder(self.key) as checkpoints:
            self._fit_and_assess(checkpoints, out)

    def _fit_and_assess(self, checkpoints: Path, out: Path) -> None:
        pretraining, curve = self.recipe.model.create(**self.params), Curve()
        context = self.recipe.fit(pretraining, curve.record, checkpoints)
        (out / "weights").mkdir()
        pretraining.save(out / "weights")
        *seen, held_out = self.recipe.sides()
        summary = {
            "scores": {name: float(value) for name, value in pretraining.assess(held_out).items()},
            "held_out_subjects": held_out.table["person"].nunique() if held_out else 0,
            "seen": sorted({person for side in seen if side for person in side.table["person"].unique()}),
            "params": self.recipe.model.params | self.params,
            "curve": curve.points,
            **context.used,
        }
        write_json(out / "summary.json", summary)
        examples = {
            name: np.asarray(waves).tolist() for name, waves in pretraining.examples(held_out).items()
        }
        write_json(out / "examples.json", examples)
