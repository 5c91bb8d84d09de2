"""The DeepHeartBeat classifier: a frozen encoder, and a head that is trained on its codes."""

import itertools
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from afiblab.errors import AfiblabError, require_positive
from afiblab.files import hash_path, hash_values
from afiblab.model import FitContext, Model
from afiblab.windows import Windows
from models.deepheartbeat.settings import HeadSettings
from models.deepheartbeat.slices import slicing_of

if TYPE_CHECKING:
    import onnx
    import optuna


@dataclass
class DeepHeartBeat(HeadSettings, Model):
    framework = "torch"
    views = ("ecg_slices",)
    needs_pretraining = True

    # A departure: the mean of unit codes is read as a direction and a length. The length shows how alike
    # the beats are, which dense layers are slow to work out.
    polar_mean: bool = False
    heads: int = 1  # above 1, a departure: classifiers of different seeds vote

    def __post_init__(self) -> None:
        super().__post_init__()
        require_positive(self, "heads")
        if self.polar_mean and not (self.unit_codes and self.aggregation == "mean"):
            raise AfiblabError("polar_mean needs `unit_codes: true` and `aggregation: mean`.")

    def fit(self, train: Windows, validation: Windows, context: FitContext) -> None:
        from models.deepheartbeat.encoding import FORMAT
        from models.deepheartbeat.head import Heads, fit_head
        from models.deepheartbeat.network import load_network
        from models.training.torch_loop import choose_device

        if context.pretrained is None:
            raise AfiblabError("deepheartbeat needs `pretraining`: name a deepheartbeat_autoencoder.")
        device = choose_device(context.device)
        self._network = load_network(context.pretrained).to(device)
        weights = hash_path(context.pretrained)
        self._key = hash_values("deepheartbeat", FORMAT, weights, self.with_error, device.type)
        self._cache, self._shape = context.cache, train.shape
        sides = self._encoded(train), self._encoded(validation)
        heads = [
            fit_head(self, self._network.timing, *sides, own, self.polar_mean)
            for own in _in_turn(context, self.heads)
        ]
        self._head = Heads(heads) if len(heads) > 1 else heads[0]

    def predict(self, windows: Windows) -> dict[str, np.ndarray]:
        from models.deepheartbeat.head import OUTPUTS
        from models.training.torch_loop import predict

        return predict(self._head, self._encoded(windows).batches(256), OUTPUTS)

    def export(self) -> "onnx.ModelProto":
        from models.deepheartbeat.head import OUTPUTS, EncoderAndHead
        from models.training.torch_export import export_onnx

        return export_onnx(EncoderAndHead(self._network, self._head), self._shape, OUTPUTS)

    @staticmethod
    def search_space(trial: "optuna.Trial") -> dict[str, Any]:
        return {
            "hidden": trial.suggest_categorical("hidden", [16, 32, 64]),
            "dense_units": trial.suggest_categorical("dense_units", [64, 128, 256]),
            "learning_rate": trial.suggest_float("learning_rate", 1e-3, 2e-2, log=True),
            "dropout": trial.suggest_float("dropout", 0.0, 0.5),
            "shape_noise": trial.suggest_float("shape_noise", 0.0, 1.0),
            "weight_decay": trial.suggest_float("weight_decay", 1e-2, 1.0, log=True),
        }

    def _encoded(self, windows: Windows) -> Windows:
        from models.deepheartbeat.encoding import encode_windows

        trained_on = self._network.design.slicing
        if len(windows) and slicing_of(windows) != trained_on:
            raise AfiblabError(
                f"the view has slicing {slicing_of(windows)!r}, but the {self._network.design.variant} "
                f"autoencoder was pretrained on slicing {trained_on!r}. Give both views the same slicing."
            )
        encode = partial(encode_windows, self._network, with_error=self.with_error)
        return windows.mapped(encode, self._key, self._cache)


def _in_turn(context: FitContext, count: int) -> list[FitContext]:
    """A seed for each head. Their epochs are numbered on."""
    if count == 1:
        return [context]
    epochs = itertools.count()

    def report(_: int, measures: Mapping[str, float]) -> None:
        context.report(next(epochs), measures)

    return [replace(context, seed=context.seed + number, report=report) for number in range(count)]
