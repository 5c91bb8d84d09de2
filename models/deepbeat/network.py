"""DeepBeat's layers and losses. It loads TensorFlow."""

from typing import Any, NamedTuple

import keras
import numpy as np
import tensorflow as tf
from keras import layers

from models.deepbeat.layers import UpsampledConv
from models.deepbeat.quality import GRADES
from models.deepbeat.settings import ENCODER_FILTERS, Settings
from models.training.keras_convolution import PooledConv


class _Block(NamedTuple):
    filters: int
    kernel: int
    stride: int
    dropout: float
    l2: float


_ENCODER = ((10, 3), (8, 3), (5, 2))  # kernel, pool
_SHARED = (_Block(64, 4, 3, 0.118, 0.0442), _Block(35, 4, 3, 0.545, 0.0459), _Block(64, 4, 1, 0.568, 0.0113))
_RHYTHM = (_Block(35, 5, 3, 0.374, 0.0426), _Block(25, 4, 3, 0.414, 0.0415), _Block(35, 3, 1, 0.017, 0.0310))
_QUALITY = (_Block(25, 4, 2, 0.672, 0.0359),)


def centred(x: Any) -> Any:
    """Windows of 0..1 as one channel of about zero mean and unit variance, which He's initialiser assumes."""
    return layers.Rescaling(4, offset=-2)(layers.Reshape((x.shape[1], 1))(x))


def build_encoder(
    samples: int, initializer: str, sizes: tuple[int, ...] = ENCODER_FILTERS, centre: bool = True
) -> keras.Model:
    x = keras.Input((samples,))
    h = centred(x) if centre else layers.Reshape((samples, 1))(x)
    for filters, (kernel, pool) in zip(sizes, _ENCODER, strict=True):
        h = PooledConv(filters, kernel, pool, initializer)(h)
    return keras.Model(x, h, name="encoder")


def build_autoencoder(samples: int, sizes: tuple[int, ...] = ENCODER_FILTERS) -> keras.Model:
    x = keras.Input((samples,))
    h = build_encoder(samples, "he_normal", sizes)(x)
    copies = 1
    for filters, (kernel, pool) in zip(sizes[::-1], _ENCODER[::-1], strict=True):
        h = layers.ReLU()(UpsampledConv(copies, filters, kernel, "he_normal")(h))
        copies = pool
    # Pooling drops the last few samples. Padding there, not resizing, keeps each pulse in its place.
    h = layers.ZeroPadding1D((0, -(-samples // copies) - h.shape[1]))(h)
    h = layers.Flatten()(UpsampledConv(copies, 1, 5, "zeros")(h))[:, :samples]
    return keras.Model(x, {"clean": layers.Rescaling(0.25, offset=0.5)(h)})


def build_classifier(samples: int, classes: int, settings: Settings) -> keras.Model:
    """Gives the logits that training needs; `with_answers` turns them into predictions."""

    def blocks(h: Any, table: tuple[_Block, ...], slope: float) -> Any:
        for block in table:
            h = layers.Conv1D(
                max(1, round(block.filters * settings.width_scale)),
                block.kernel,
                block.stride,
                padding="same",
                kernel_initializer=_equal_taps if settings.averaging_start else settings.initializer,
                kernel_regularizer=keras.regularizers.L2(block.l2 * settings.l2_scale),
            )(h)
            h = layers.BatchNormalization(momentum=settings.bn_momentum)(layers.ReLU(negative_slope=slope)(h))
            h = layers.Dropout(block.dropout * settings.dropout_scale)(h)
        return h

    def head(h: Any, size: int) -> tuple[Any, Any]:
        hidden = layers.Dense(settings.dense_units, "relu", kernel_initializer=settings.initializer)(
            layers.Flatten()(h)
        )
        return hidden, layers.Dense(size, kernel_initializer=settings.initializer)(hidden)

    x = keras.Input((samples,))
    # The authors' weights expect windows of 0..1.
    code = build_encoder(samples, settings.initializer, settings.encoder_filters, not settings.weights)(x)
    shared = blocks(layers.BatchNormalization(momentum=settings.bn_momentum)(code), _SHARED, slope=0.1)
    embedding, rhythm = head(blocks(shared, _RHYTHM, slope=0), classes)
    outputs = {"rhythm": rhythm, "embedding": embedding}
    if settings.multitask:
        _, outputs["quality"] = head(blocks(shared, _QUALITY, slope=0), len(GRADES))
    network = keras.Model(x, outputs)
    # Rows are short after the encoder: 16 bits gain nothing, and oneDNN's bfloat16 gradients can be NaN.
    for layer in network.layers:
        layer.float32_only = layer.name != "encoder"
    return network


def _equal_taps(shape: tuple[int, ...], dtype: Any = None) -> Any:
    """A kernel that averages over time and mixes the channels by an orthogonal matrix."""
    return keras.ops.tile(keras.initializers.Orthogonal()((1, *shape[1:]), dtype), (shape[0], 1, 1))


def with_answers(network: keras.Model, settings: Settings) -> keras.Model:
    logits = network.output
    rhythm = logits["rhythm"]
    if settings.rhythm_output == "sigmoid":  # each sigmoid as a share of their sum
        rhythm = keras.ops.log(keras.ops.sigmoid(rhythm) + 1e-12)
    outputs = {"probabilities": keras.ops.softmax(rhythm), "embedding": logits["embedding"]}
    if settings.multitask:
        quality = keras.ops.softmax(logits["quality"])
        outputs |= {f"p_{grade}": quality[:, number] for number, grade in enumerate(GRADES)}
    return keras.Model(network.input, outputs)


def classifier_loss(settings: Settings, targets: tuple[np.ndarray, np.ndarray], logits: Any) -> Any:
    """`targets` are classes and quality grades. A grade of -1 adds nothing."""
    classes, grades = targets
    wanted = tf.one_hot(classes, logits["rhythm"].shape[1])
    if settings.rhythm_output == "sigmoid":
        rhythm = tf.nn.sigmoid_cross_entropy_with_logits(wanted, logits["rhythm"])
    else:
        rhythm = tf.nn.softmax_cross_entropy_with_logits(wanted, logits["rhythm"])
    loss = settings.rhythm_weight * tf.reduce_mean(rhythm)
    if settings.multitask:
        quality = -tf.reduce_sum(
            tf.one_hot(grades, len(GRADES)) * tf.nn.log_softmax(logits["quality"]), axis=1
        )
        loss += settings.quality_weight * tf.reduce_mean(quality)
    return loss


def denoising_loss(clean: np.ndarray, outputs: Any) -> Any:
    return tf.reduce_mean(tf.square(outputs["clean"] - clean))
