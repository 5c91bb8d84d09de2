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
from models.training.batches import Batches, group_size, split
from models.training.ppg_batches import Augmentation, ppg_sampler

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
        require_positive(self, "steps_per_epoch", "learning_rate", "patience")
        if self.epochs or not self.files():  # weights from a file can be scored as they are
            require_positive(self, "epochs")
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

    def batches(self, windows: Windows, grades: np.ndarray, seed: int) -> Batches:
        """`grades` has one for each of `windows`."""
        simulated, size = int(self.simulated_share * self.batch_size), group_size(self.batch_size)
        real = self.batch_size - simulated
        sample = ppg_sampler(
            windows, self.augmentation, self.balanced, self.epochs * self._steps(windows) * real
        )

        def make(_: int, rng: np.random.Generator) -> list[Batch]:
            x, y, rows = sample(size * real, rng)
            quality = grades[rows]
            if simulated:  # each batch gets its own share of them
                more = _simulated(size * simulated, x.shape[1], rng)
                batch_of = np.append(np.arange(size).repeat(real), np.arange(size).repeat(simulated))
                order = np.argsort(batch_of, kind="stable")
                x, y, quality = (
                    np.concatenate(pair)[order] for pair in zip((x, y, quality), more, strict=True)
                )
            if (noisy := rng.random(len(x)) < self.noisy_share).any():
                x[noisy], quality[noisy] = degrade(x[noisy], quality[noisy], rng)
            return [(x, (y, quality)) for x, y, quality in split((x, y, quality), self.batch_size)]

        return Batches(make, seed, size)

    def _steps(self, windows: Windows) -> int:
        return self.steps_per_epoch or max(1, len(windows) // self.batch_size)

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

        keras_loop.train(
            network,
            loss,
            self.batches(train, grades, context.seed),
            held_out,
            context,
            epochs=self.epochs,
            steps_per_epoch=self._steps(train),
            learning_rate=self.learning_rate,
            optimiser=self.optimiser,
            decay=self.decay,
            patience=self.patience,
            batch_size=self.batch_size,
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
