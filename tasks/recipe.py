"""What an experiment's folds, trials and final fit share."""

from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from afiblab.engine.work import Component, mapped_folder
from afiblab.files import hash_path, hash_values, seed_from
from afiblab.labels import Flutter, Labels
from afiblab.leakage import check_split
from afiblab.model import FitContext
from afiblab.splits import Split
from afiblab.training.fits import NamedBundle, fit_name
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
    portable: bool
    code: str  # a hash of training.py, the model's file, and all that they import
    start_from: NamedBundle | None = None
    repeat: int = 0  # counts the experiment's seeds

    @cached_property
    def lineage(self) -> dict[str, Any]:
        """What a bundle says of its inputs. Its code and libraries are in the study's provenance."""
        return {
            "device": self.device,
            "precision": self.precision,
            "portable": self.portable,
            "start_from": self.start_from and self.start_from.digest,
            "windows": {folder.name: hash_path(folder) for folder in self.windows},
            "split": hash_path(self.split),
            "pretrained": self.pretrained and hash_path(self.pretrained),
        }

    def key(self, *more: Any) -> str:
        settings = [asdict(self.model), asdict(self.view), self.labels, self.flutter, self.seed]
        return hash_values(settings, self.sensitivity, self.specificity, self.code, self.lineage, more)

    def name_of(self, part: str) -> str:
        """Of the fit's folder."""
        return fit_name(part, self.repeat)

    def seed_of(self, part: str) -> int:
        return seed_from(self.seed, part)

    def open(self, folders: list[Path]) -> Windows:
        return open_windows(folders, self.labels, self.flutter)

    def checked_split(self) -> Split:
        split = Split.load(self.split)
        check_split(split, self.open(self.windows).table)
        if self.start_from:
            tested = [person for sides in split.parts.values() for person in sides.test]
            self.start_from.check_unseen([*tested, *split.set_aside])
        return split

    def sides(self, part: str) -> list[Windows]:
        """Train, validation and test."""
        windows = self.open(self.windows)
        return [windows.select(mask) for mask in Split.load(self.split).masks(windows.table, part)]

    def context(
        self, part: str, report: Callable[[int, Mapping[str, float]], None], checkpoints: Path | None = None
    ) -> FitContext:
        seed, cache = self.seed_of(part), mapped_folder()
        weights = self.start_from.folder if self.start_from else self.pretrained
        return FitContext(seed, cache, report, weights, self.device, self.precision, checkpoints)
