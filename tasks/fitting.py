"""Fits one model on one part of a split, and predicts: what a fold, a trial and the final fit share."""

from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass
from functools import cached_property
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from afiblab.bundle import Bundle, output_columns, write_bundle
from afiblab.errors import AfiblabError
from afiblab.evaluation.calibration import Calibration, fit_calibration
from afiblab.files import hash_path, hash_values, read_json, write_json
from afiblab.lab import JOBS
from afiblab.labels import AF_INDEX, Flutter, Labels
from afiblab.leakage import check_split
from afiblab.model import DivergedError, FitContext, Model
from afiblab.splits import DEVELOPMENT, FINAL, Split
from afiblab.window_store import open_windows
from afiblab.windows import Windows
from tasks.checkpoints import checkpoint_folder
from tasks.devices import OnDevice
from tasks.jobs import Work
from tasks.parts import Part

_DESCRIBED = ["dataset", "subject", "record", "start_s", "end_s", "label", "rhythm", "contiguous"]
_PACKAGES = {"sklearn": ["scikit-learn"], "torch": ["torch"], "keras": ["keras", "tensorflow"]}
_EMBEDDED_WINDOWS = 600
_PREDICTED_AT_ONCE = 2**14
_EXPORT_TOLERANCE = 1e-3


@dataclass(frozen=True)
class Recipe:
    """All that shapes an experiment's weights."""

    model: Part
    view: Part
    labels: Labels
    flutter: Flutter
    windows: list[Path]
    split: Path
    pretrained: Path | None
    sensitivity: float
    specificity: float
    seed: int
    device: str
    precision: str
    code: str  # a hash of this file, the model's, and all that they import

    @cached_property
    def lineage(self) -> dict[str, Any]:
        return {
            "code": self.code,
            "device": self.device,
            "precision": self.precision,
            "windows": {folder.name: hash_path(folder) for folder in self.windows},
            "split": hash_path(self.split),
            "pretrained": self.pretrained and hash_path(self.pretrained),
        }

    def key(self, *more: Any) -> str:
        settings = [asdict(self.model), asdict(self.view), self.labels, self.flutter, self.seed]
        return hash_values(settings, self.sensitivity, self.specificity, self.lineage, more)

    def seed_of(self, part: str) -> int:
        return int(hash_values(self.seed, part), 16) % 2**31

    def open(self, folders: list[Path]) -> Windows:
        return open_windows(folders, self.labels, self.flutter)

    def checked_split(self) -> Split:
        split = Split.load(self.split)
        check_split(split, self.open(self.windows).table)
        return split

    def sides(self, part: str) -> list[Windows]:
        """Train, validation and test."""
        windows = self.open(self.windows)
        return [windows.select(mask) for mask in Split.load(self.split).masks(windows.table, part)]

    def context(
        self, part: str, report: Callable[[int, Mapping[str, float]], None], checkpoints: Path | None = None
    ) -> FitContext:
        seed, cache = self.seed_of(part), JOBS / "mapped"
        return FitContext(seed, cache, report, self.pretrained, self.device, self.precision, checkpoints)


def finite_probabilities(model: Model, windows: Windows) -> np.ndarray:
    return _predict(model, windows, np.empty(0, int))["probabilities"]


def _predict(model: Model, windows: Windows, embedded: np.ndarray) -> dict[str, np.ndarray]:
    """Probabilities, the outputs that are columns, and the embedding of the `embedded` rows alone.

    It goes in parts, since the wide outputs of all windows would outgrow the memory.
    """
    parts, unlabelled = [], windows.unlabelled()
    for rows in np.split(
        np.arange(len(windows)), range(_PREDICTED_AT_ONCE, len(windows), _PREDICTED_AT_ONCE)
    ):
        outputs = _checked_outputs(model, unlabelled.select(rows))
        parts.append(
            {name: kept for name, kept in outputs.items() if kept.ndim == 1 or name == "probabilities"}
        )
        if "embedding" in outputs:
            parts[-1]["embedding"] = outputs["embedding"][np.isin(rows, embedded)]
    return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}


def _checked_outputs(model: Model, windows: Windows) -> Mapping[str, np.ndarray]:
    outputs, shape = model.predict(windows), (len(windows), len(windows.classes))
    must = f"{type(model).__name__}.predict must give"
    if not isinstance(outputs, Mapping) or "probabilities" not in outputs:
        raise AfiblabError(f"{must} a dict with the key 'probabilities'.")
    found = np.asarray(outputs["probabilities"])
    if found.shape != shape:
        raise AfiblabError(f"{must} probabilities of windows × classes, here {shape}, not {found.shape}.")
    if not np.isfinite(found).all():
        raise DivergedError("the model's probabilities are not all numbers. Try a lower learning rate.")
    if (found < -_EXPORT_TOLERANCE).any() or not np.allclose(found.sum(axis=1), 1, atol=_EXPORT_TOLERANCE):
        raise AfiblabError(f"{must} probabilities from 0 to 1 that sum to 1 for each window, not logits.")
    return outputs


def fit_job(recipe: Recipe, part: str, search: Path | None, external: list[Path]) -> tuple[str, Work]:
    """The job for a fold, which scores its test subjects, or for the final fit, which scores `external`."""
    params: dict[str, Any] = {}
    if search:
        searched = search / part if (search / part).exists() else search / DEVELOPMENT
        params = read_json(searched / "search.json")["best"]
    key = recipe.key(part, params, [(folder.name, hash_path(folder)) for folder in external])
    return key, OnDevice(recipe.device, _Fit(recipe, part, params, external, key))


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
        recipe, curve = self.recipe, []
        train, validation, test = recipe.sides(self.part)

        def record(epoch: int, measures: Mapping[str, float]) -> None:
            curve.append({"epoch": epoch, **{name: float(value) for name, value in measures.items()}})

        model, context = recipe.model.create(**self.params), recipe.context(self.part, record, checkpoints)
        model.fit(train, validation, context)
        validated = finite_probabilities(model, validation)
        calibration = fit_calibration(
            validated[:, AF_INDEX], validation.y == AF_INDEX, recipe.sensitivity, recipe.specificity
        )
        manifest = self._manifest(train, calibration, context.used)
        write_bundle(out / "bundle", model.export().SerializeToString(), manifest)
        _check_export(Bundle(out / "bundle"), validation, validated)
        write_json(out / "curve.json", curve)

        if self.external:
            test = recipe.open(self.external)
            test = test.select(~test.table["overlap"])
        if len(test):
            _write_predictions(model, calibration, test, -1 if self.part == FINAL else int(self.part), out)

    def _manifest(self, train: Windows, calibration: Calibration, used: dict[str, str]) -> dict[str, Any]:
        recipe = self.recipe
        packages = ["afiblab", "numpy", "scipy", "onnx", *_PACKAGES[recipe.model.cls.framework]]
        return {
            "model": {"name": recipe.model.name, "params": recipe.model.params | self.params},
            "view": {"name": recipe.view.name, "params": recipe.view.params},
            "input_shape": list(train.shape),
            "classes": list(train.classes),
            "threshold": 0.5,
            "calibration": asdict(calibration),
            "lineage": recipe.lineage
            | used
            | {
                "part": self.part,
                "seed": recipe.seed_of(self.part),
                "versions": {package: version(package) for package in packages},
            },
        }


def _check_export(bundle: Bundle, windows: Windows, expected: np.ndarray) -> None:
    """Scores come from the trained model, so the bundle must be shown to answer as it does."""
    rows = np.unique(np.linspace(0, len(windows) - 1, 8).astype(int))
    gap = np.abs(bundle.outputs(windows.x(rows))["probabilities"] - expected[rows]).max()
    if not gap <= _EXPORT_TOLERANCE:
        raise AfiblabError(f"the ONNX export differs from the trained model by {gap:.2g} in probability.")


def _write_predictions(model: Model, calibration: Calibration, test: Windows, fold: int, out: Path) -> None:
    rows = np.unique(np.linspace(0, len(test) - 1, _EMBEDDED_WINDOWS).astype(int))
    outputs = _predict(model, test, rows)
    described = test.table.filter([*_DESCRIBED, "heart_rate_bpm"])
    table = described.astype(dict.fromkeys(described.select_dtypes("category"), str)).assign(
        fold=fold, **output_columns(outputs, list(test.classes), calibration)
    )
    table.to_parquet(out / "predictions.parquet")
    if "embedding" in outputs:
        embedding = pd.DataFrame(outputs["embedding"], index=rows).add_prefix("e")
        shown = table.filter(["label", "rhythm", "p_af", "aleatoric"]).iloc[rows]
        shown.join(embedding).to_parquet(out / "embedding.parquet", index=False)
