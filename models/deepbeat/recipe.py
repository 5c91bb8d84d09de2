"""How DeepBeat and its VGG16 baseline are trained: the same fields, batches and schedule for both."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from afiblab.errors import AfiblabError, require_positive
from afiblab.labels import AF_INDEX
from afiblab.model import FitContext, Model
from afiblab.views.ppg_windows import UNKNOWN_QUALITY
from afiblab.windows import Windows
from models.deepbeat.quality import degrade, grade_by_indices
from models.deepbeat.simulated_ppg import add_noise, simulate_windows
from models.training.ppg_batches import Augmentation, ppg_batches

if TYPE_CHECKING:
    import onnx

_PREDICTED_AT_ONCE = 64
_SIMULATED_NOISE = 0.04  # the largest noise factor of simulated training windows

Batch = tuple[np.ndarray, tuple[np.ndarray, np.ndarray]]  # windows, then their classes and quality grades


@dataclass(kw_only=True)
class PpgNetwork(Model):
    framework = "keras"
    views = ("ppg_windows",)

    epochs: int = 50
    steps_per_epoch: int | None = None  # by default, as many windows as the training set holds
    batch_size: int = 128
    learning_rate: float = 1e-3
    optimiser: Literal["adam", "muon"] = "adam"
    decay: Literal["constant", "plateau", "cosine"] = "plateau"
    patience: int | None = 15  # epochs; None trains to the end and keeps the last weights
    bn_momentum: float = 0.99
    balanced: bool = False  # draw each class equally often
    augmentation: Augmentation = field(default_factory=Augmentation)
    simulated_share: float = 0.0  # of each batch: simulated sinus rhythm and AF
    noisy_share: float = 0.0  # of each batch: under known added noise, which lowers the quality grade

    def __post_init__(self) -> None:
        require_positive(self, "epochs", "steps_per_epoch", "learning_rate", "patience")
        if self.batch_size < 2:
            raise AfiblabError(f"batch_size must be at least 2, not {self.batch_size}.")
        for name in ("bn_momentum", "simulated_share", "noisy_share"):
            if not 0 <= (value := getattr(self, name)) < 1:
                raise AfiblabError(f"{name} must be at least 0 and below 1, not {value!r}.")

    def predict(self, windows: Windows) -> dict[str, np.ndarray]:
        return self._predict(windows.batches(_PREDICTED_AT_ONCE))

    def export(self) -> "onnx.ModelProto":
        from models.training import keras_export

        return keras_export.export(self._answers, self._answers.input_shape[1:])

    def batches(self, windows: Windows, grades: np.ndarray, rng: np.random.Generator) -> Iterator[Batch]:
        """Endless training batches. `grades` has one for each of `windows`."""
        simulated = int(self.simulated_share * self.batch_size)
        real = ppg_batches(windows, self.batch_size - simulated, rng, self.augmentation, self.balanced)
        for x, y, rows in real:
            parts = [(x, y, grades[rows])]
            if simulated:
                parts.append(_simulated(simulated, x.shape[1], rng))
            x, y, quality = map(np.concatenate, zip(*parts, strict=True))
            if (noisy := rng.random(len(x)) < self.noisy_share).any():
                x[noisy], quality[noisy] = degrade(x[noisy], quality[noisy], rng)
            yield x, (y, quality)

    def _train(
        self,
        network: Any,
        loss: Any,
        train: Windows,
        grades: np.ndarray,
        validation: Windows,
        context: FitContext,
    ) -> None:
        """The validation loss is the rhythm's alone, so that it compares across all these networks."""
        from models.training import keras_loop

        def held_out() -> Iterator[Batch]:
            classes = validation.y
            for start in range(0, len(validation), _PREDICTED_AT_ONCE):
                rows = slice(start, start + _PREDICTED_AT_ONCE)
                yield validation.x(rows), (classes[rows], np.full_like(classes[rows], UNKNOWN_QUALITY))

        rng = np.random.default_rng(context.seed)
        batches = self.batches(train, grades, rng)
        keras_loop.train(
            network,
            loss,
            lambda: batches,
            held_out,
            context,
            epochs=self.epochs,
            steps_per_epoch=self.steps_per_epoch or max(1, len(train) // self.batch_size),
            learning_rate=self.learning_rate,
            optimiser=self.optimiser,
            decay=self.decay,
            patience=self.patience,
            batch_size=self.batch_size,
            rng=rng,
        )

    def _answer_with(self, network: Any) -> None:
        from models.training import keras_loop

        self._answers, self._predict = network, keras_loop.predictor(network)


def window_samples(windows: Windows, fewest: int) -> int:
    if len(windows.shape) != 1 or windows.shape[0] < fewest:
        raise AfiblabError(
            f"the network takes rows of at least {fewest} samples, not of shape {windows.shape}."
        )
    return windows.shape[0]


def _simulated(
    count: int, samples: int, rng: np.random.Generator
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    classes = rng.integers(0, 2, count)  # in every task, sinus rhythm belongs to class 0
    x = simulate_windows(classes == AF_INDEX, rng, samples)
    x = add_noise(x, rng.uniform(0, _SIMULATED_NOISE, count), rng)
    return x, classes, grade_by_indices(x)
