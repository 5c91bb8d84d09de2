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

if TYPE_CHECKING:
    from models.cardiogram.network import Network

Targets = Callable[[Windows, np.ndarray, np.ndarray], np.ndarray]  # from windows, rows and those rows' values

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
            optimiser=self.optimiser,
            decay=self.decay,
            patience=self.patience,
            clip_norm=1.0,
        )


def _in_batches(rows: np.ndarray, size: int) -> Iterator[np.ndarray]:
    return (rows[start : start + size] for start in range(0, len(rows), size))
