"""VGG16 in one dimension: DeepBeat's single-task baseline."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

from afiblab.errors import AfiblabError, require_positive
from afiblab.model import FitContext
from afiblab.windows import Windows
from models.deepbeat.quality import given_grades
from models.deepbeat.recipe import PpgNetwork, window_samples

if TYPE_CHECKING:
    import optuna

_STAGES = ((1, 2), (2, 2), (4, 3), (8, 3), (8, 3))  # filters in widths, and convolutions


@dataclass(kw_only=True)
class Vgg16(PpgNetwork):
    width: int = 64  # filters of the first stage
    dense_units: int = 1024  # the original's 4096 need over 20 GB of memory in tf2onnx
    dropout: float = 0.5
    batch_norm: bool = True  # not in the original, which is hard to train from scratch without it
    pooling: Literal["flatten", "average"] = "flatten"  # an average over time needs far fewer examples

    def __post_init__(self) -> None:
        super().__post_init__()
        require_positive(self, "width", "dense_units")
        if not 0 <= self.dropout < 1:
            raise AfiblabError(f"dropout must be at least 0 and below 1, not {self.dropout!r}.")

    def fit(self, train: Windows, validation: Windows, context: FitContext) -> None:
        import keras

        from models.training import keras_loop

        def loss(targets: Any, logits: Any) -> Any:
            return keras.ops.mean(
                keras.ops.sparse_categorical_crossentropy(targets[0], logits, from_logits=True)
            )

        keras_loop.start(context)
        network = self.build(window_samples(train, fewest=2 ** len(_STAGES)), len(train.classes))
        self._train(network, loss, train, given_grades(train), validation, context)
        self._answer_with(keras.Model(network.input, {"probabilities": keras.ops.softmax(network.output)}))

    def build(self, samples: int, classes: int) -> Any:
        """The Keras network, from windows to logits."""
        import keras
        from keras import layers

        from models.deepbeat.network import centred

        x = keras.Input((samples,))
        h = centred(x)
        for widths, convolutions in _STAGES:
            for _ in range(convolutions):
                h = layers.Conv1D(widths * self.width, 3, padding="same", kernel_initializer="he_normal")(h)
                if self.batch_norm:
                    h = layers.BatchNormalization(momentum=self.bn_momentum)(h)
                h = layers.ReLU()(h)
            h = layers.MaxPooling1D(2)(h)
        h = layers.Flatten()(h) if self.pooling == "flatten" else layers.GlobalAveragePooling1D()(h)
        for _ in range(2):
            h = layers.Dropout(self.dropout)(layers.Dense(self.dense_units, "relu")(h))
        return keras.Model(x, layers.Dense(classes)(h))

    @staticmethod
    def search_space(trial: "optuna.Trial") -> dict[str, Any]:
        return {
            "learning_rate": trial.suggest_float("learning_rate", 1e-4, 5e-3, log=True),
            "dropout": trial.suggest_float("dropout", 0, 0.6),
            "simulated_share": trial.suggest_float("simulated_share", 0, 0.75),
        }
