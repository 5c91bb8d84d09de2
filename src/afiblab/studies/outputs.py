"""Where an experiment's stages left their work, for the stages that sum a study up."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from afiblab.files import read_json
from afiblab.shipped import SHIPPED
from afiblab.training.fit_names import part_and_repeat


@dataclass(frozen=True)
class Outputs:
    windows: list[Path]
    split: Path
    final: Path
    folds: Path | None
    search: Path | None
    stress: Path | None
    judged: Path | None = None
    record: Path | None = None  # of a published experiment: its settings and data
    weights: str | None = None  # of a published one: its bundle in `work/`. As text, it is no dependency.

    def fits(self) -> list[Path]:
        """The folder of each fold in order, then of the final fit. Further seeds come before the first."""
        return [fit for folder in (self.folds, self.final) if folder for fit in _in_order(folder)]

    def bundle(self) -> Path:
        """The experiment's model, with its answer rule if its answers were evaluated."""
        return (self.judged or self.final) / "final/bundle"

    def bundle_with_weights(self) -> Path | None:
        """Published results hold a manifest alone. The bundle may be in `work/`, or ship with afiblab."""
        manifest = (self.bundle() / "manifest.json").read_bytes()
        places = [self.bundle(), *([Path(self.weights)] if self.weights else []), *SHIPPED.iterdir()]
        whole = (place for place in places if (place / "model.onnx").exists())
        return next((place for place in whole if (place / "manifest.json").read_bytes() == manifest), None)

    def predictions(self) -> pd.DataFrame:
        return _joined(self.fits(), "predictions.parquet")

    def answers(self, name: str = "answers.parquet") -> pd.DataFrame:
        return _joined(_in_order(self.judged) if self.judged else [], name)

    def shown_embedding(self) -> Path | None:
        """Each fit has its own space, so one is shown: the first whose test subjects hold most labels."""
        files = [fit / "embedding.parquet" for fit in self.fits() if (fit / "embedding.parquet").exists()]
        return max(files, key=lambda file: pd.read_parquet(file)["label"].nunique(), default=None)

    def trials(self) -> list[dict[str, Any]]:
        return read_trials(self.search) if self.search else []


def read_trials(search: Path) -> list[dict[str, Any]]:
    """Of an experiment's search, or of `search` in a pretraining's folder."""
    return [
        {"fold": file.parent.name, **trial}
        for file in sorted(search.glob("*/search.json"))
        for trial in read_json(file)["trials"]
    ]


def _in_order(folder: Path) -> list[Path]:
    def place(fit: Path) -> tuple[float, int]:
        part, repeat = part_and_repeat(fit.name)
        return int(part) if part.isdigit() else float("inf"), -repeat

    return sorted(folder.iterdir(), key=place) if folder.exists() else []


def _joined(fits: list[Path], name: str) -> pd.DataFrame:
    """The fits' tables of that name, with the number of each one's seed."""
    tables = [
        pd.read_parquet(fit / name).assign(seed=part_and_repeat(fit.name)[1])
        for fit in fits
        if (fit / name).exists()
    ]
    return pd.concat(tables, ignore_index=True) if tables else pd.DataFrame()
