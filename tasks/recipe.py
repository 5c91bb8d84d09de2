"""What an experiment's folds, trials and final fit share."""

from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from afiblab.engine.component import Component
from afiblab.engine.lab import JOBS
from afiblab.files import hash_path, hash_values
from afiblab.labels import Flutter, Labels
from afiblab.leakage import check_split
from afiblab.model import FitContext
from afiblab.splits import Split
from afiblab.window_store import open_windows
from afiblab.windows import Windows


@dataclass(frozen=True)
class Recipe:
    """All that shapes an experiment's weights."""

    model: Component
    view: Component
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
    code: str  # a hash of training.py, the model's file, and all that they import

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
