"""Trains any Keras model. TensorFlow is imported only once one is fitted."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.model import FitContext
from afiblab.windows import Windows
from models.wrappers.base import open_graph
from models.wrappers.network import NetworkWrapper, sample_of

if TYPE_CHECKING:
    import onnx

_LEAST_PROBABILITY = 1e-7


@dataclass(kw_only=True)
class KerasModel(NetworkWrapper):
    """Layers go by their Keras names. `weights` is a .weights.h5 file that `save_weights` wrote."""

    framework = "keras"

    channels_last: bool = False  # swaps a window's two axes: samples × leads, as Conv1D expects by default

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.weights and not self.weights.endswith(".weights.h5"):
            raise AfiblabError(f"weights must be a .weights.h5 file from save_weights, not {self.weights}.")

    def fit(self, train: Windows, validation: Windows, context: FitContext) -> None:
        import keras

        from models.training import keras_loop
        from models.training.batches import Batches

        keras_loop.start(context)
        sample = sample_of(train)
        classifier = self._classifier(sample)
        self._shape = train.shape
        self._network = keras.Model(classifier.input, {"probabilities": keras.ops.softmax(classifier.output)})
        self._predict = keras_loop.predictor(self._network)
        self._check_export(sample)

        def loss(targets: Any, logits: Any) -> Any:
            y, weights = targets
            losses = keras.ops.sparse_categorical_crossentropy(y, logits, from_logits=True)
            return keras.ops.mean(weights * losses)

        def with_targets(x: np.ndarray, *targets: np.ndarray) -> tuple[np.ndarray, Any]:
            return x, targets

        batches, held_out = self._batches(train, context.seed), self._validation(validation)
        keras_loop.train(
            classifier,
            loss,
            Batches(lambda number, rng: with_targets(*batches.make(number, rng)), batches.seed),
            lambda: (with_targets(*batch) for batch in held_out()),
            context,
            epochs=self.epochs,
            steps_per_epoch=self._steps(train),
            learning_rate=self.learning_rate,
            optimiser=self.optimiser,
            decay="cosine" if self.schedule == "one_cycle" else "constant",
            patience=self.patience or (self.epochs if self.keep_best else None),
            clip_norm=self.clip_norm,
            batch_size=self.batch_size,
        )

    def predict(self, windows: Windows) -> dict[str, np.ndarray]:
        return self._predict(windows.batches(self.batch_size))

    def export(self) -> "onnx.ModelProto":
        from models.training.keras_export import export

        return export(self._network, self._shape)

    def _input_shape(self, train: Windows) -> tuple[int, ...]:
        if self.channels_last and len(train.shape) != 2:
            raise AfiblabError(f"channels_last needs windows with two axes, not of shape {train.shape}.")
        return train.shape[::-1] if self.channels_last else train.shape

    def _classifier(self, sample: Windows) -> Any:
        """The user's network, made to give a logit for each class."""
        import keras
        from keras import ops

        self._own = network = self._built(sample)
        if not isinstance(network, keras.Model):
            raise AfiblabError(f"{self.build} must give a keras.Model, not a {type(network).__name__}.")
        x, windows = keras.Input(sample.shape), sample.x()
        hint = " (see channels_last)" if len(sample.shape) == 2 else ""
        with self._explaining(f"cannot take windows of shape {self._input_shape(sample)}{hint}"):
            output = network(ops.transpose(x, (0, 2, 1)) if self.channels_last else x)
            found = network(windows.swapaxes(1, 2) if self.channels_last else windows, training=False)
        self._check_output(found.numpy() if ops.is_tensor(found) else found, len(sample), len(sample.classes))
        last = network.layers[-1] if network.layers else None
        if self.output == "logits" and getattr(last, "activation", None) is keras.activations.sigmoid:
            raise AfiblabError(f"{self.build} ends in a sigmoid. Set `output: probabilities`.")
        self._load_and_freeze(network)

        output, as_probabilities = ops.cast(output, "float32"), self.output == "probabilities"
        if np.prod(found.shape) == len(sample):
            output = ops.reshape(output, (-1, 1))
            output = ops.concatenate([1 - output if as_probabilities else 0 * output, output], axis=1)
        return keras.Model(
            x, ops.log(ops.maximum(output, _LEAST_PROBABILITY)) if as_probabilities else output
        )

    def _load_and_freeze(self, network: Any) -> None:
        layers = _layers_of(network)
        if self.weights:
            self._load(
                network, [each for name in self._matching("reset", layers) for each in layers[name].weights]
            )
        for name in self._matching("freeze", layers):
            layers[name].trainable = False
        if not network.trainable_weights:
            raise AfiblabError(f"{self.build} has no weights left to train.")

    def _load(self, network: Any, reset: list[Any]) -> None:
        """Keras can skip only every layer that does not fit. NaN shows which it has skipped."""
        import warnings

        path, fresh = self._weights_file(), [weight.numpy() for weight in reset]
        floats = [weight for weight in network.weights if weight.dtype.startswith("float")]
        for weight in floats:
            weight.assign(np.full(weight.shape, np.nan))
        with self._explaining(f"cannot load {self.weights}"), warnings.catch_warnings(action="ignore"):
            network.load_weights(path, skip_mismatch=True)
        for weight, value in zip(reset, fresh, strict=True):
            weight.assign(value)
        if skipped := [weight for weight in floats if np.isnan(weight.numpy()).any()]:
            raise AfiblabError(
                f"{self.weights}: it has no {skipped[0].path} of shape {tuple(skipped[0].shape)}. "
                "To start a layer afresh, name it under `reset`."
            )

    def _unexportable_layer(self, x: np.ndarray) -> str | None:
        from models.training.keras_export import export

        for name, layer in _layers_of(self._own).items():
            if isinstance(shape := getattr(getattr(layer, "input", None), "shape", None), tuple):
                try:
                    open_graph(export(lambda x, training, layer=layer: {"y": layer(x)}, shape[1:]))
                except Exception:
                    return f"{name} ({type(layer).__name__})"
        return None


def _layers_of(network: Any) -> dict[str, Any]:
    """By name, with the layers of an inner model before that model."""
    found: dict[str, Any] = {}
    for layer in getattr(network, "layers", ()):
        found |= _layers_of(layer) | {layer.name: layer}
    return found
