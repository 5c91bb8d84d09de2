"""The training loop of every Keras network. It loads TensorFlow, so import it inside `fit`.

A network maps one float32 array to a dict of named outputs. A batch is that array and its targets, which are
whatever the loss takes: an array, or a tuple or dict of arrays.
"""

import math
from collections.abc import Callable, Generator, Iterable, Mapping
from contextlib import closing, suppress
from functools import cache
from itertools import islice
from typing import Any, Literal

import keras
import numpy as np
import tensorflow as tf

from afiblab.errors import AfiblabError
from afiblab.model import FitContext
from afiblab.training.loops import Progress, choose_precision, is_portable, uses_gpu
from models.training.batches import Batches
from models.training.eigen_caches import set_cache_sizes
from models.training.keras_loader import load
from models.training.keras_optimisers import adam, muon
from models.training.keras_precision import LossScale, computing_in

Batch = tuple[np.ndarray, Any]
Loss = Callable[[Any, Any], Any]  # from targets and outputs to the batch's mean loss
Decay = Literal["constant", "plateau", "cosine"]

_WARM_UP_SHARE = 0.05


def start(context: FitContext) -> None:
    """Call before building a network, so that its weights depend on the seed and on no earlier fit."""
    tf.get_logger().setLevel("ERROR")
    if is_portable():
        set_cache_sizes()
    _choose_gpu(context.device)
    keras.backend.clear_session(free_memory=False)
    keras.utils.set_random_seed(context.seed % 2**32)
    tf.config.experimental.enable_op_determinism()


@cache
def _choose_gpu(device: str) -> tuple[int, int] | None:
    """Gives its compute capability, or None for the processor."""
    found = [] if device == "cpu" else tf.config.list_physical_devices("GPU")
    gpus = found[:1] if uses_gpu(device, bool(found), "TensorFlow") else []
    with suppress(RuntimeError):  # TensorFlow fixes its devices at their first use in a process
        tf.config.set_visible_devices(gpus, "GPU")
        for gpu in gpus:
            tf.config.experimental.set_memory_growth(gpu, True)
    if not gpus:
        return None
    tf.config.experimental.enable_tensor_float_32_execution(
        False
    )  # so that predictions agree with the export
    return tf.config.experimental.get_device_details(gpus[0]).get("compute_capability", (0, 0))


def train(
    network: keras.Model,
    loss: Loss,
    batches: Batches | Callable[[], Iterable[Batch]],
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
    rng: np.random.Generator | None = None,
) -> None:
    """`validation` is called anew for each epoch.

    Cosine decay moves at each step, after a short warm-up. With `patience`, training stops after that many
    epochs without a lower validation loss and the best weights are restored; without, the last are kept.
    Where there are no validation batches, the training loss stands in. Reported losses leave out penalties.
    Give `batch_size` where every training batch has that size: the step is then faster.

    In place of `Batches`, a function that gives an epoch's batches works too, but nothing is then made ahead.
    Without `steps_per_epoch`, an epoch ends with them, and cosine decay moves at each epoch. A resumed fit
    draws the earlier batches again and drops them, unless it is given the `rng` that is their only state.
    """
    if isinstance(batches, Batches) and not steps_per_epoch:
        raise ValueError("Batches never end, so they need steps_per_epoch")
    gpu = _choose_gpu(context.device)
    precision = choose_precision(context.precision, gpu)
    context.used.update(device="cuda" if gpu else "cpu", precision=precision)
    weights = [variable.value for variable in network.trainable_variables]
    update = {"adam": adam, "muon": muon}[optimiser](weights)
    scale = LossScale() if precision == "float16" else None

    def misfit(x: Any, targets: Any, training: bool) -> Any:
        outputs = network(x, training=training)
        return loss(targets, tf.nest.map_structure(lambda output: tf.cast(output, tf.float32), outputs))

    def learn(x: Any, targets: Any, rate: Any) -> Any:
        def apply(gradients: Any) -> None:
            update.apply(tf.clip_by_global_norm(gradients, clip_norm)[0] if clip_norm else gradients, rate)

        with tf.GradientTape() as tape:
            value = misfit(x, targets, training=True)
            penalised = tf.add_n([value, *network.losses]) * (scale.factor if scale else 1)
        gradients = tape.gradient(penalised, weights, unconnected_gradients="zero")
        if scale:
            scale.descend(gradients, apply)
        else:
            apply(gradients)
        return value

    traced_step = _traced_once(learn, batch_size)
    measure = _traced_once(lambda x, targets: misfit(x, targets, training=False))
    # A network's variables include the state of its dropout.
    variables = [*network.variables, *update.variables, *(scale.variables if scale else [])]
    schedule, best_weights = {"rate": learning_rate}, []
    progress = Progress(context, schedule, rng)
    if saved := progress.resume(
        lambda: () if isinstance(batches, Batches) else islice(batches(), steps_per_epoch)
    ):
        for variable, value in zip(variables, saved, strict=False):
            variable.assign(value)
        best_weights = saved[len(variables) :]

    def state() -> list[np.ndarray]:
        return [*(variable.numpy() for variable in variables), *best_weights]

    def step(number: int, batch: Batch) -> Any:
        done = progress.epoch + ((number + 0.5) / steps_per_epoch if steps_per_epoch else 0.5)
        rate = schedule["rate"] * (_cosine(done / epochs) if decay == "cosine" else 1)
        return traced_step(*batch, np.float32(rate))

    each_epoch = _each_epoch(batches, range(progress.epoch, epochs), steps_per_epoch, bool(gpu))
    with computing_in(precision, network), closing(each_epoch):
        while progress.goes_on(epochs, patience):
            if not (losses := progress.train_epoch(step, next(each_epoch), learning_rate)):
                raise AfiblabError("there are no windows to train on.")
            progress.finite(tf.linalg.global_norm(weights), learning_rate)  # ReLU can hide NaN from the loss
            scored = [(measure(x, y), len(x)) for x, y in validation()]
            held_out = [(progress.finite(value, learning_rate), size) for value, size in scored]
            progress.report({"loss": _mean(losses), "val_loss": _mean(held_out or losses)})
            if not (waited := progress.waited):
                best_weights = [] if patience is None else network.get_weights()
            elif decay == "plateau" and waited % plateau_patience == 0:
                schedule["rate"] *= plateau_factor
            progress.save(state)
    if best_weights:
        network.set_weights(best_weights)


def _each_epoch(
    batches: Batches | Callable[[], Iterable[Batch]], epochs: range, steps: int | None, on_gpu: bool
) -> Generator[Iterable[Batch], None, None]:
    if isinstance(batches, Batches) and steps:
        with closing(load(batches, epochs.start * steps, epochs.stop * steps, on_gpu)) as loaded:
            yield from (islice(loaded, steps) for _ in epochs)
    elif callable(batches):
        yield from (islice(batches(), steps) for _ in epochs)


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

    def spec(array: Any) -> tf.TensorSpec:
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


def _mean(losses_and_sizes: list[tuple[float, int]]) -> float:
    losses, sizes = zip(*losses_and_sizes, strict=True)
    return float(np.average(losses, weights=sizes))
