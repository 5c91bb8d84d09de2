"""The contracts of models and of their pretraining.

Both are dataclasses whose fields are the hyperparameters. A study is checked by building them, so their
modules import no framework at the top: `fit` does that.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, Literal

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.windows import Windows

if TYPE_CHECKING:
    import onnx
    import optuna

Framework = Literal["sklearn", "torch", "keras"]


class DivergedError(AfiblabError):
    """The loss or the answers are not numbers. It ends a fit, but in a search only the trial."""


@dataclass(frozen=True)
class EpochTiming:
    """The training steps of one epoch, without its validation."""

    loop: int  # of a fit's training loops, in the order in which they run
    examples: int
    started: float  # as from `time.time`
    seconds: float
    waiting_s: float  # of those seconds, the ones spent waiting for batches


@dataclass(frozen=True)
class FitContext:
    seed: int
    cache: Path  # for `Windows.mapped`; outlives the job
    # Call after each epoch with its number and measures. A search prunes on `val_loss`, by raising here.
    report: Callable[[int, Mapping[str, float]], None] = lambda epoch, measures: None
    pretrained: Path | None = None  # what the experiment's pretraining saved, or its `start_from` bundle
    device: str = "cpu"  # or cuda, or auto
    precision: str = "float32"  # or mixed; bfloat16 or float16 forces that type, however slow
    checkpoints: Path | None = None  # this fit's own folder, which outlives a killed job
    # The device and precision that training really had. The loops fill it in.
    used: dict[str, str] = field(default_factory=lambda: {"device": "cpu", "precision": "float32"})
    _phases: Iterator[int] = field(default_factory=count, repr=False)
    timings: list[EpochTiming] = field(default_factory=list, repr=False)  # the loops fill it in

    def next_checkpoint(self) -> Path | None:
        """A file for each training loop of a fit, in the order in which they run."""
        return self.checkpoints and self.checkpoints / f"{next(self._phases)}.npz"


class Model(ABC):
    framework: ClassVar[Framework]
    views: ClassVar[tuple[str, ...]]  # the names of the views that it takes; empty if it takes any
    needs_pretraining: ClassVar[bool] = False
    starts_from_bundles: ClassVar[bool] = False  # `fit` can take the weights of a bundle of its own kind
    multiclass: ClassVar[bool] = True

    @abstractmethod
    def fit(self, train: Windows, validation: Windows, context: FitContext) -> None:
        """The same windows and seed give the same weights. Either side may lack a class."""

    @abstractmethod
    def predict(self, windows: Windows) -> dict[str, np.ndarray]:
        """`probabilities` (windows x classes), and any other outputs, each with a row for each window.

        One-dimensional outputs become columns of the predictions; `embedding` is drawn with t-SNE.
        """

    @abstractmethod
    def export(self) -> "onnx.ModelProto":
        """A graph from float32 `x`, of any batch size, to the outputs of `predict` under the same names."""

    @staticmethod
    @abstractmethod
    def search_space(trial: "optuna.Trial") -> dict[str, Any]:
        """Values for some of the fields."""

    @staticmethod
    def sizes_in(params: Mapping[str, Any]) -> dict[str, Any]:
        """Those of a bundle's parameters that a model must share with it, to start from its weights."""
        return {}

    def files(self) -> list[Path]:
        """The user's files that `fit` reads, so that a study is planned again when one changes."""
        return []


class Pretraining(ABC):
    """Learns from windows without labels, once for all folds."""

    framework: ClassVar[Framework]
    views: ClassVar[tuple[str, ...]]  # empty where it makes its own examples, and is given None

    @abstractmethod
    def fit(self, train: Windows | None, validation: Windows | None, context: FitContext) -> None: ...

    @abstractmethod
    def save(self, folder: Path) -> None:
        """Writes the same bytes for the same weights, and no pickle, into an empty folder."""

    @abstractmethod
    def assess(self, held_out: Windows | None) -> dict[str, float]:
        """Scores on subjects that `fit` never saw. Their table has `rhythm`."""

    @staticmethod
    def search_space(trial: "optuna.Trial") -> dict[str, Any]:
        """Values for some of the fields."""
        return {}

    def examples(self, held_out: Windows | None) -> dict[str, np.ndarray]:
        """A few waves for the report: `time_s` (samples), and NaN-padded rows under names for the legend."""
        return {}
