"""How Cardiogram's network is made and trained, in pretraining and in supervised tuning alike."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.model import FitContext
from afiblab.views.watch import HEART_RATE
from afiblab.windows import Windows
from models.cardiogram.settings import Settings
from models.training.batches import Batches, Shuffled, group_size, split

if TYPE_CHECKING:
    from models.cardiogram.network import Network

# From windows to a function that gives the targets of some of their rows, given those rows' values.
Targets = Callable[[Windows], Callable[[np.ndarray, np.ndarray], np.ndarray]]

PREDICTION_BATCH = 128


@dataclass(kw_only=True)
class Recipe(Settings):
    def _new_network(
        self, train: Windows, outputs: int, context: FitContext, added_layers: int = 0
    ) -> "Network":
        from models.cardiogram.network import Network
        from models.training import keras_loop

        if not len(train):
            raise AfiblabError("there are no windows to train on.")
        keras_loop.start(context)
        return Network(self, train.shape[0], outputs, added_layers)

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

        size, of_train, of_validation = group_size(self.batch_size), targets(train), targets(validation)
        order = Shuffled(len(train), size * self.batch_size, context.seed)

        def make(number: int, rng: np.random.Generator) -> list[tuple[np.ndarray, ...]]:
            x = train.x(rows := order.rows(number))
            x[..., HEART_RATE] *= (1 + self.rate_jitter) ** rng.uniform(-1, 1, (len(x), 1))
            return split((x, of_train(rows, x)), self.batch_size)

        def held_out() -> Iterator[tuple[np.ndarray, np.ndarray]]:
            for rows in _in_batches(np.arange(len(validation)), PREDICTION_BATCH):
                x = validation.x(rows)
                yield x, of_validation(rows, x)

        keras_loop.train(
            network,
            loss,
            Batches(make, context.seed, size),
            held_out,
            context,
            epochs=self.epochs,
            steps_per_epoch=self.steps_per_epoch or -(-len(train) // self.batch_size),
            learning_rate=self.learning_rate,
            optimiser=self.optimiser,
            decay=self.decay,
            patience=self.patience,
            clip_norm=1.0,
        )


def _in_batches(rows: np.ndarray, size: int) -> Iterator[np.ndarray]:
    return (rows[start : start + size] for start in range(0, len(rows), size))
