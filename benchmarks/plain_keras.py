"""The Keras networks' tuned parts as a textbook has them: stock layers, and `Model.fit` with stock Adam."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any
from unittest.mock import patch

import keras
from keras import layers

from afiblab.model import FitContext
from models.cardiogram import network as cardiogram
from models.deepbeat import network as deepbeat
from models.training import keras_loop


@contextmanager
def plain() -> Iterator[None]:
    with (
        patch.object(keras_loop, "start", lambda context: keras.utils.set_random_seed(context.seed)),
        patch.object(keras_loop, "train", train),
        patch.object(deepbeat, "PooledConv", pooled_conv),
        patch.object(deepbeat, "UpsampledConv", upsampled_conv),
        patch.object(cardiogram, "PooledConv", pooled_conv),
        patch.object(cardiogram, "PairPooling", lambda: layers.MaxPooling1D(2, padding="same")),
        patch.object(cardiogram, "Dropout", layers.Dropout),
        patch.object(cardiogram, "BidirectionalLstm", bidirectional_lstm),
    ):
        yield


def pooled_conv(filters: int, kernel: int, pool: int, initializer: str = "glorot_uniform") -> Any:
    convolution = layers.Conv1D(
        filters, kernel, padding="same", activation="relu", kernel_initializer=initializer
    )
    return lambda x: layers.MaxPooling1D(pool)(convolution(x)) if pool > 1 else convolution(x)


def upsampled_conv(copies: int, filters: int, kernel: int, initializer: str) -> Any:
    convolution = layers.Conv1D(filters, kernel, padding="same", kernel_initializer=initializer)
    return lambda x: convolution(layers.UpSampling1D(copies)(x) if copies > 1 else x)


def bidirectional_lstm(units_each_way: int) -> keras.Layer:
    return layers.Bidirectional(layers.LSTM(units_each_way, return_sequences=True))


def train(
    network: keras.Model, loss: Any, batches: Any, validation: Any, context: FitContext, **plan: Any
) -> None:
    class Trained(keras.Model):
        def call(self, x: Any, training: bool = False) -> Any:
            return self.network(x, training=training)

        def compute_loss(self, x: Any, y: Any, y_pred: Any, *_: Any, **__: Any) -> Any:
            return loss(y, y_pred) + sum(self.losses)

    rate, steps = plan["learning_rate"], plan["epochs"] * plan["steps_per_epoch"]
    if plan["decay"] == "cosine":
        rate = keras.optimizers.schedules.CosineDecay(
            0.0, steps, warmup_target=rate, warmup_steps=steps // 20
        )
    model = Trained()
    model.network = network
    model.compile(keras.optimizers.Adam(rate, global_clipnorm=plan.get("clip_norm")))
    model.fit(
        (batch for batch in batches),
        epochs=plan["epochs"],
        steps_per_epoch=plan["steps_per_epoch"],
        callbacks=[keras.callbacks.LambdaCallback(on_epoch_end=context.report)],
        shuffle=False,
        verbose=0,
    )
