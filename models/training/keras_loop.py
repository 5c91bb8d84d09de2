"""The training loop of every Keras network. It loads TensorFlow, so import it inside `fit`.

A network maps one float32 array to a dict of named outputs. A batch is that array and its targets, which are
whatever the loss takes: an array, or a tuple or dict of arrays.
"""

import math
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from functools import cache
from itertools import islice
from typing import Any, Literal

import keras
import numpy as np
import tensorflow as tf

from afiblab.errors import AfiblabError
from afiblab.model import FitContext
from models.training.keras_optimisers import adam, muon

Batch = tuple[np.ndarray, Any]
Loss = Callable[[Any, Any], Any]  # from targets and outputs to the batch's mean loss
Decay = Literal["constant", "plateau", "cosine"]

_WARM_UP_SHARE = 0.05


def start(context: FitContext) -> None:
    """Call before building a network, so that its weights depend on the seed and on no earlier fit."""
    tf.get_logger().setLevel("ERROR")
    _choose_devices(context.device)
    keras.backend.clear_session(free_memory=False)
    keras.utils.set_random_seed(context.seed % 2**32)
    tf.config.experimental.enable_op_determinism()


@cache
def _choose_devices(device: str) -> None:
    gpus = [] if device == "cpu" else tf.config.list_physical_devices("GPU")
    if device != "cpu" and not gpus:
        raise AfiblabError(
            f"TensorFlow cannot use the device {device!r}: it finds no GPU. Set `device: cpu`."
        )
    with suppress(RuntimeError):  # TensorFlow fixes its devices at their first use in a process
        tf.config.set_visible_devices(gpus, "GPU")
        for gpu in gpus:
            tf.config.experimental.set_memory_growth(gpu, True)


def train(
    network: keras.Model,
    loss: Loss,
    batches: Callable[[], Iterable[Batch]],
    validation: Callable[[], Iterable[Batch]],
    context: FitContext,
    *,
    epochs: int,
    steps_per_epoch: int | None = None,
    learning_rate: float = 1e-3,
    optimiser: Literal["adam", "muon"] = "adam",
    decay: Decay = "constant",
    plateau_patience: int = 5,
    plateau_factor: float = 0.5,
    patience: int | None = None,
    clip_norm: float | None = None,
    batch_size: int | None = None,
) -> None:
    """`batches` and `validation` are called anew for each epoch.

    An epoch ends with its batches, or after `steps_per_epoch`. Cosine decay moves at each step, after a short
    warm-up, where that number is given, and else at each epoch. With `patience`, training stops after that
    many epochs without a lower validation loss and the best weights are restored; without, the last are kept.
    Where there are no validation batches, the training loss stands in. Reported losses leave out penalties.
    Give `batch_size` where every training batch has that size: the step is then faster.
    """
    weights = [variable.value for variable in network.trainable_variables]
    update = {"adam": adam, "muon": muon}[optimiser](weights)

    def learn(x: Any, targets: Any, rate: Any) -> Any:
        with tf.GradientTape() as tape:
            value = loss(targets, network(x, training=True))
            penalised = tf.add_n([value, *network.losses])
        gradients = tape.gradient(penalised, weights, unconnected_gradients="zero")
        update(tf.clip_by_global_norm(gradients, clip_norm)[0] if clip_norm else gradients, rate)
        return value

    step = _traced_once(learn, batch_size)
    measure = _traced_once(lambda x, targets: loss(targets, network(x, training=False)))
    best_loss, best_weights, waited = math.inf, None, 0
    for epoch in range(epochs):
        losses = []
        for number, (x, targets) in enumerate(islice(batches(), steps_per_epoch)):
            progress = (epoch + (number + 0.5) / steps_per_epoch if steps_per_epoch else epoch + 0.5) / epochs
            rate = learning_rate * (_cosine(progress) if decay == "cosine" else 1)
            losses.append((_finite(step(x, targets, np.float32(rate)), epoch), len(x)))
        if not losses:
            raise AfiblabError("there are no windows to train on.")
        held_out = [(_finite(measure(x, targets), epoch), len(x)) for x, targets in validation()]
        val_loss = _mean(held_out or losses)
        context.report(epoch, {"loss": _mean(losses), "val_loss": val_loss})
        waited = 0 if val_loss < best_loss else waited + 1
        if not waited:
            best_loss, best_weights = val_loss, network.get_weights()
        elif patience is not None and waited >= patience:
            break
        elif decay == "plateau" and waited % plateau_patience == 0:
            learning_rate *= plateau_factor
    if patience is not None and best_weights is not None:
        network.set_weights(best_weights)


def predictor(
    network: Callable[..., Mapping[str, Any]],
) -> Callable[[Iterable[np.ndarray]], dict[str, np.ndarray]]:
    """A function from batches to each output for all their rows. Keep it, and it is traced only once."""
    forward = _traced_once(lambda x: network(x, training=False))

    def predict_batches(batches: Iterable[np.ndarray]) -> dict[str, np.ndarray]:
        parts = [{name: value.numpy() for name, value in forward(x).items()} for x in batches]
        if not parts:
            raise AfiblabError("there are no windows to predict.")
        return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}

    return predict_batches


def predict(
    network: Callable[..., Mapping[str, Any]], batches: Iterable[np.ndarray]
) -> dict[str, np.ndarray]:
    return predictor(network)(batches)


def _traced_once(function: Callable[..., Any], batch_size: int | None = None) -> Callable[..., Any]:
    """One graph for all batch sizes, or for the one given, since tracing costs as much as a hundred steps."""
    graphs: dict[str, Any] = {}

    def spec(array: np.ndarray) -> tf.TensorSpec:
        return tf.TensorSpec((batch_size, *array.shape[1:]) if array.ndim else (), array.dtype)

    def call(*arrays: Any) -> Any:
        signature = tf.nest.map_structure(spec, arrays)
        key = repr(signature)
        if key not in graphs:
            graphs[key] = tf.function(function, input_signature=signature, autograph=False)
        return graphs[key](*arrays)

    return call


def _cosine(progress: float) -> float:
    return min(1, progress / _WARM_UP_SHARE) * (1 + math.cos(math.pi * progress)) / 2


def _finite(loss: Any, epoch: int) -> float:
    if not math.isfinite(value := float(loss)):
        raise AfiblabError(
            f"the loss became {value} in epoch {epoch + 1}. "
            "Lower learning_rate, or look for missing values in the windows."
        )
    return value


def _mean(losses_and_sizes: list[tuple[float, int]]) -> float:
    losses, sizes = zip(*losses_and_sizes, strict=True)
    return float(np.average(losses, weights=sizes))
