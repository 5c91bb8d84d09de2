import keras
import numpy as np
import pytest
import tensorflow as tf
from keras import layers

from models.training.keras_convolution import PairPooling, PooledConv


@pytest.mark.parametrize("training", [True, False])
@pytest.mark.parametrize(
    ("steps", "channels", "kernel"), [(60, 64, 5), (31, 64, 12), (2, 64, 5), (30, 3, 12)]
)
def test_convolution_and_pair_pooling_have_the_results_and_gradients_of_stock_layers(
    steps, channels, kernel, training
):
    rng = np.random.default_rng(0)
    ours = [PooledConv(6, kernel, pool=1), PairPooling()]
    stock = [
        layers.Conv1D(6, kernel, padding="same", activation="relu"),
        layers.MaxPooling1D(2, padding="same"),
    ]
    weights = [rng.normal(0, 0.1, (kernel, channels, 6)), rng.normal(0, 0.1, 6)]
    x, results = tf.constant(rng.normal(size=(3, steps, channels)), tf.float32), []
    for parts in (ours, stock):
        network = keras.Sequential([keras.Input((steps, channels)), *parts])
        network.set_weights(weights)
        with tf.GradientTape() as tape:
            tape.watch(x)
            y = network(x, training=training)
            loss = tf.reduce_mean(y**2)
        results.append([y, *tape.gradient(loss, [x, *network.trainable_variables])])
    for found, expected in zip(*results, strict=True):
        np.testing.assert_allclose(found, expected, atol=1e-4 * np.abs(expected).max())
