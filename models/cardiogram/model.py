"""Cardiogram's supervised tuning: a score at each step, learnt from the steps that have a label."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.labels import AF_INDEX
from afiblab.model import FitContext, Model
from afiblab.windows import Windows
from models.cardiogram.heuristic import read_body, read_sizes
from models.cardiogram.recipe import PREDICTION_BATCH, Recipe

if TYPE_CHECKING:
    import onnx
    import optuna


@dataclass(kw_only=True)
class Cardiogram(Recipe, Model):
    framework = "keras"
    views = ("watch_sequences",)
    multiclass = False

    pretrained_sizes: bool = False  # take the sizes from the pretraining, as one that is searched needs
    added_layers: int = 0  # LSTMs on top, which pretraining does not reach
    loss: Literal["squared", "log"] = "squared"

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.added_layers < 0:
            raise AfiblabError(f"added_layers must be at least 0, not {self.added_layers}.")

    def fit(self, train: Windows, validation: Windows, context: FitContext) -> None:
        from models.cardiogram.network import af_log_loss, af_loss
        from models.training import keras_loop

        self._shape = train.shape
        sized = self
        if context.pretrained and self.pretrained_sizes:
            sized = replace(self, **read_sizes(context.pretrained))
        self._network = sized._new_network(train, 1, context, self.added_layers)
        if context.pretrained:
            self._network.body.set_weights(read_body(context.pretrained, sized))
        loss = af_log_loss if self.loss == "log" else af_loss
        self._train(self._network, loss, _step_labels, train, validation, context)
        self._predict = keras_loop.predictor(self._network.af_scores)

    def predict(self, windows: Windows) -> dict[str, np.ndarray]:
        """Also `step_p_af`, a score for each event (0 for padding), and `embedding`."""
        return self._predict(windows.batches(PREDICTION_BATCH))

    def export(self) -> "onnx.ModelProto":
        from models.cardiogram import lstm_export
        from models.training import keras_export

        lstm_export.register()
        return keras_export.export(self._network.af_scores, self._shape)

    @staticmethod
    def search_space(trial: "optuna.Trial") -> dict[str, Any]:
        """The other sizes are in the pretraining's search."""
        return {
            "added_layers": trial.suggest_int("added_layers", 0, 2),
            "learning_rate": trial.suggest_float("learning_rate", 2e-4, 5e-3, log=True),
            "dropout": trial.suggest_float("dropout", 0, 0.3),
            "rate_jitter": trial.suggest_float("rate_jitter", 0, 0.4),
        }


def _step_labels(windows: Windows) -> Callable[[np.ndarray, np.ndarray], np.ndarray]:
    """Stored step labels count flutter as not AF. Where the task counts it as AF, so do the steps."""
    flutter_as_af = (windows.y == AF_INDEX) & (windows.table["rhythm"] == "flutter").to_numpy()

    def of_rows(rows: np.ndarray, _: np.ndarray) -> np.ndarray:
        labels = windows.step_labels(rows)
        labels[flutter_as_af[rows, None] & (labels == 0)] = 1
        return labels

    return of_rows
