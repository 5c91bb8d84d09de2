"""Cardiogram's layers: three convolutions, four bidirectional LSTMs, and an output at each step."""

from typing import Any

import keras
import tensorflow as tf
from keras import layers

from afiblab.signals.heart_rate import AVERAGE_S
from afiblab.views.watch import GAP, HEART_RATE, STEPS, USUAL_BPM
from models.cardiogram.dropout import Dropout
from models.cardiogram.lstm import BidirectionalLstm
from models.cardiogram.settings import Settings
from models.training.keras_convolution import PairPooling, PooledConv

_KERNELS = (12, 5, 5)
_EVENTS_PER_STEP = 2 ** len(_KERNELS)


class Network(keras.Model):
    """Gives each event `outputs` numbers, and the `features` they are read from.

    Pooling leaves one step for eight events, which share its values.
    """

    def __init__(self, settings: Settings, events: int, outputs: int, added_layers: int = 0) -> None:
        super().__init__()
        self.rate_scale_bpm = settings.rate_scale_bpm
        self.body = _body(settings, events)
        self.head = keras.Sequential(
            [keras.Input(self.body.output_shape[1:]), Dropout(settings.dropout), layers.Dense(outputs)]
        )
        self.added = [BidirectionalLstm(settings.units // 2) for _ in range(added_layers)]
        for layer in self.added:
            layer.build(self.body.output_shape)
        self.built = True

    def call(self, x: Any, training: bool = False) -> dict[str, Any]:
        features = self.body(scale_events(x, self.rate_scale_bpm), training=training)
        for layer in self.added:
            features = layer(features, training=training)
        step_of_event = tf.range(x.shape[1]) // _EVENTS_PER_STEP
        by_step = {"values": self.head(features, training=training), "features": features}
        return {name: tf.gather(values, step_of_event, axis=1) for name, values in by_step.items()}

    def af_scores(self, x: Any, training: bool = False) -> dict[str, Any]:
        """A window's probability and embedding are the means over its events."""
        outputs, present = self(x, training=training), _positive(x[..., GAP])
        step_p_af = present * (1 + tf.tanh(outputs["values"][..., 0])) / 2
        events = tf.maximum(tf.reduce_sum(present, axis=1, keepdims=True), 1)
        p_af = tf.reduce_sum(step_p_af, axis=1, keepdims=True) / events
        return {
            "probabilities": tf.concat([1 - p_af, p_af], axis=1),
            "step_p_af": step_p_af,
            "embedding": tf.reduce_sum(outputs["features"] * present[..., None], axis=1) / events,
        }


def scale_events(x: Any, rate_scale_bpm: float) -> Any:
    """From the view's units to numbers near 0. The absent sensor and the padding stay 0."""
    rate, steps, gap = x[..., HEART_RATE], x[..., STEPS], x[..., GAP]
    channels = [
        _positive(rate) * (rate - USUAL_BPM) / rate_scale_bpm,
        tf.math.log(1 + steps) / 5,
        _positive(gap) * 0.1 * tf.math.log(tf.maximum(gap, 1e-3) / AVERAGE_S),
    ]
    return tf.stack(channels, axis=2)


def _positive(values: Any) -> Any:
    return tf.cast(values > 0, tf.float32)


def _body(settings: Settings, events: int) -> keras.Model:
    x = inputs = keras.Input((events, 3))
    for number, kernel in enumerate(_KERNELS):
        convolved = PooledConv(settings.units, kernel, pool=1)(x)
        x = Dropout(settings.dropout)(convolved + x if number else convolved)
        x = PairPooling()(x)
    for _ in range(settings.lstm_layers):
        x = BidirectionalLstm(settings.units // 2)(x)
    return keras.Model(inputs, x)


def heuristic_loss(targets: Any, outputs: dict[str, Any]) -> Any:
    """Squared error over the targets that are not NaN."""
    known = tf.math.is_finite(targets)
    return _masked_mean(tf.square(outputs["values"] - tf.where(known, targets, 0.0)), known)


def af_loss(labels: Any, outputs: dict[str, Any]) -> Any:
    """Squared error of tanh from +1 for AF and -1 for other rhythms. Steps labelled -1 are masked."""
    errors = tf.tanh(outputs["values"][..., 0]) - (2 * tf.cast(labels, tf.float32) - 1)
    return _masked_mean(tf.square(errors), labels >= 0)


def af_log_loss(labels: Any, outputs: dict[str, Any]) -> Any:
    """The cross-entropy of the same scores. Unlike their squared error, it still corrects a sure mistake."""
    signs = 2 * tf.cast(labels, tf.float32) - 1
    return _masked_mean(tf.nn.softplus(-2 * signs * outputs["values"][..., 0]), labels >= 0)


def _masked_mean(values: Any, mask: Any) -> Any:
    weights = tf.cast(mask, tf.float32)
    return tf.reduce_sum(values * weights) / tf.maximum(tf.reduce_sum(weights), 1)
