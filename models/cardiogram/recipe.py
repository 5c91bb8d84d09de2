"""The sizes and the schedule that Cardiogram's pretraining and its supervised tuning have in common."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from afiblab.errors import AfiblabError, require_positive
from afiblab.model import FitContext
from afiblab.views.watch import HEART_RATE
from afiblab.windows import Windows

if TYPE_CHECKING:
    from models.cardiogram.network import Network

Targets = Callable[[Windows, np.ndarray, np.ndarray], np.ndarray]  # from windows, rows and those rows' values

PREDICTION_BATCH = 128


@dataclass(kw_only=True)
class Recipe:
    units: int = 128
    lstm_layers: int = 4
    rate_scale_bpm: float = 30.0  # the change in heart rate that the network sees as 1
    dropout: float = 0.2
    epochs: int = 50
    steps_per_epoch: int | None = None  # by default, one pass over the training windows
    batch_size: int = 32
    learning_rate: float = 1e-3
    decay: Literal["constant", "plateau", "cosine"] = "constant"
    patience: int | None = 10
    rate_jitter: float = 0.0  # a training window's heart rates are up to 1 + this times higher or lower

    def __post_init__(self) -> None:
        require_positive(self, "units", "lstm_layers", "rate_scale_bpm", "epochs", "steps_per_epoch")
        require_positive(self, "batch_size", "learning_rate", "patience")
        if self.units % 2:
            raise AfiblabError(f"units must be even, to be shared by two directions, not {self.units}.")
        for name in ("dropout", "rate_jitter"):
            if not 0 <= getattr(self, name) < 1:
                raise AfiblabError(f"{name} must be at least 0 and below 1, not {getattr(self, name)!r}.")

    def _new_network(self, train: Windows, outputs: int, context: FitContext) -> "Network":
        from models.cardiogram.network import Network
        from models.training import keras_loop

        if not len(train):
            raise AfiblabError("there are no windows to train on.")
        keras_loop.start(context)
        return Network(self, train.shape[0], outputs)

    def _train(
        self,
        network: "Network",
        loss: Callable[[Any, Any], Any],
        targets: Targets,
        train: Windows,
        validation: Windows,
        context: FitContext,
    ) -> None:
        from models.training import keras_loop

        rng = np.random.default_rng(context.seed)

        def shuffled() -> Iterator[tuple[np.ndarray, np.ndarray]]:
            while True:
                for rows in _in_batches(rng.permutation(len(train)), self.batch_size):
                    x = train.x(rows)
                    x[..., HEART_RATE] *= (1 + self.rate_jitter) ** rng.uniform(-1, 1, (len(x), 1))
                    yield x, targets(train, rows, x)

        def held_out() -> Iterator[tuple[np.ndarray, np.ndarray]]:
            for rows in _in_batches(np.arange(len(validation)), PREDICTION_BATCH):
                x = validation.x(rows)
                yield x, targets(validation, rows, x)

        batches = shuffled()  # one stream, so that short epochs go on where the last one ended
        keras_loop.train(
            network,
            loss,
            lambda: batches,
            held_out,
            context,
            epochs=self.epochs,
            steps_per_epoch=self.steps_per_epoch or -(-len(train) // self.batch_size),
            learning_rate=self.learning_rate,
            decay=self.decay,
            patience=self.patience,
            clip_norm=1.0,
        )


def _in_batches(rows: np.ndarray, size: int) -> Iterator[np.ndarray]:
    return (rows[start : start + size] for start in range(0, len(rows), size))
