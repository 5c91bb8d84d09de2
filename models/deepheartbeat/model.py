"""The DeepHeartBeat classifier: a frozen encoder, and a head that is trained on its codes."""

from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from afiblab.errors import AfiblabError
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

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.polar_mean and not (self.unit_codes and self.aggregation == "mean"):
            raise AfiblabError("polar_mean needs `unit_codes: true` and `aggregation: mean`.")

    def fit(self, train: Windows, validation: Windows, context: FitContext) -> None:
        from models.deepheartbeat.encoding import FORMAT
        from models.deepheartbeat.head import fit_head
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
        self._head = fit_head(self, self._network.timing, *sides, context, self.polar_mean)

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
