"""What `torch_module` and `keras_model` share: their settings, their batches and their checks."""

import math
from abc import abstractmethod
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from typing import Any, Literal

import numpy as np

from afiblab.errors import AfiblabError, require_positive, unknown
from afiblab.windows import Windows
from models.training.batches import Batches, Shuffled
from models.training.weights_file import StartsFromFile
from models.wrappers.augmentation import WaveAugmentation
from models.wrappers.base import Wrapper, open_graph

Batch = tuple[np.ndarray, np.ndarray, np.ndarray]  # windows, their classes, and their weights in the loss
_EXPORT_TOLERANCE = 1e-3


@dataclass(kw_only=True)
class NetworkWrapper(Wrapper, StartsFromFile):
    """The network gives a logit for each class, with AF second, or a single logit for AF."""

    output: Literal["logits", "probabilities"] = "logits"  # the latter after a softmax or a sigmoid
    epochs: int = 10
    steps_per_epoch: int | None = None  # else as many as cover the training windows once
    batch_size: int = 64
    learning_rate: float = 1e-3
    schedule: Literal["constant", "one_cycle"] = "one_cycle"
    optimiser: Literal["adam", "muon"] = "adam"
    clip_norm: float | None = None
    keep_best: bool = True  # end with the epoch of the best validation loss, not the last
    patience: int | None = None  # epochs without a better validation loss before training stops
    augmentation: dict[str, float] = field(default_factory=dict)  # the fields of `WaveAugmentation`
    reset: tuple[str, ...] = ()  # layers that are not taken from `weights`, such as a new head
    freeze: tuple[str, ...] = ()  # layers that are not trained

    def __post_init__(self) -> None:
        super().__post_init__()
        require_positive(self, "epochs", "steps_per_epoch", "batch_size", "learning_rate", "clip_norm")
        require_positive(self, "patience")
        self._augmentation = WaveAugmentation.from_settings(self.augmentation)
        if self.reset and not self.weights:
            raise AfiblabError("reset names layers to leave out of `weights`, which is not given.")
        StartsFromFile.__post_init__(self)

    @staticmethod
    def search_space(trial: Any) -> dict[str, Any]:
        return {"learning_rate": trial.suggest_float("learning_rate", 1e-4, 1e-2, log=True)}

    @abstractmethod
    def _unexportable_layer(self, x: np.ndarray) -> str | None:
        """The innermost layer that cannot be exported by itself, if one can be found."""

    def _steps(self, train: Windows) -> int:
        return self.steps_per_epoch or math.ceil(len(train) / self.batch_size)

    def _batches(self, train: Windows, seed: int) -> Batches:
        labels, order = train.y, Shuffled(len(train), self.batch_size, seed)
        cumulative, ones = np.cumsum(1 / np.bincount(labels)[labels]), np.ones(self.batch_size, np.float32)

        def make(number: int, rng: np.random.Generator) -> Batch:
            if self.balanced:
                rows = np.searchsorted(cumulative, rng.uniform(0, cumulative[-1], self.batch_size))
            else:
                rows = order.rows(number)
            return self._augmentation.apply(train.x(rows), rng), labels[rows], ones

        return Batches(make, seed)

    def _validation(self, windows: Windows) -> Callable[[], Iterator[Batch]]:
        """Classes weigh as in training, or the best epoch would be the one that leans to the commonest."""
        labels = windows.y
        weights = 1 / np.bincount(labels)[labels] if self.balanced else np.ones(len(labels))
        weights = (weights * len(weights) / weights.sum()).astype(np.float32)
        parts = [slice(start, start + self.batch_size) for start in range(0, len(labels), self.batch_size)]
        return lambda: ((windows.x(rows), labels[rows], weights[rows]) for rows in parts)

    def _matching(self, key: str, layers: Collection[str]) -> list[str]:
        """The layers that `freeze` or `reset` names. A name may hold * as a wildcard."""
        found = []
        for pattern in getattr(self, key):
            if not (matches := [name for name in layers if fnmatchcase(name, pattern)]):
                raise AfiblabError(f"{key}: {unknown('layer', pattern, layers)}")
            found += matches
        return found

    def _check_output(self, output: Any, windows: int, classes: int) -> None:
        shapes = [(windows, classes), *([(windows, 1), (windows,)] if classes == 2 else [])]
        found = output.shape if isinstance(output, np.ndarray) else f"a {type(output).__name__}"
        if found not in shapes:
            allowed = " or ".join(map(str, shapes))
            raise AfiblabError(f"{self.build} must give {allowed} for {windows} windows, not {found}.")
        if not np.isfinite(output).all():
            raise AfiblabError(f"{self.build} gives values that are not numbers. Does its view hold NaN?")
        is_softmax = output.size > windows and (output >= 0).all() and np.allclose(output.sum(axis=1), 1)
        if is_softmax and self.output == "logits":
            raise AfiblabError(f"{self.build} gives probabilities, not logits. Set `output: probabilities`.")

    def _check_export(self, sample: Windows) -> None:
        """With the untrained network, so that nobody trains for hours before learning of it."""
        x = sample.x()
        expected = [self.predict(some)["probabilities"] for some in (sample, sample.select(np.arange(1)))]
        try:
            with self._explaining("cannot be exported to ONNX, so it was not trained"):
                session = open_graph(self.export())
                found = [session.run(["probabilities"], {"x": batch})[0] for batch in (x, x[:1])]
        except AfiblabError as error:
            layer = self._unexportable_layer(x)
            raise AfiblabError(
                f"{error}\nThe cause is its layer {layer}." if layer else str(error)
            ) from error
        for each, wanted in zip(found, expected, strict=True):
            if each.shape != wanted.shape or not np.allclose(each, wanted, atol=_EXPORT_TOLERANCE):
                raise AfiblabError(
                    f"{self.build} answers differently once it is exported to ONNX, so it was not trained. "
                    "It must not branch on its input's values or batch size, leave its framework for NumPy, "
                    "or be random outside training."
                )


def sample_of(windows: Windows) -> Windows:
    """Five, so that an output's batch axis cannot be mistaken for that of two or four classes."""
    if not len(windows):
        raise AfiblabError("there are no windows to train on.")
    return windows.select(np.linspace(0, len(windows) - 1, 5).astype(int))
