"""Networks as users write them."""

import keras
import tensorflow as tf
from keras import layers


def net(input_shape, outputs=2, activation=None, odd=False):
    middle = layers.Lambda(tf.math.lgamma, name="odd") if odd else layers.ReLU()
    return keras.Sequential(
        [
            keras.Input(input_shape),
            layers.Conv1D(4, 5, name="stem"),
            middle,
            layers.GlobalAveragePooling1D(),
            layers.Dense(outputs, activation, name="head"),
        ]
    )
