"""The same small convolutional network as a user would write it in each framework, for `loaders`."""

from itertools import pairwise
from typing import Any

_WIDTHS = (32, 64, 64, 128)


def in_torch(input_shape: tuple[int, ...]) -> Any:
    from torch import nn

    body = [
        nn.Sequential(nn.Conv1d(inputs, outputs, 7, stride=2), nn.BatchNorm1d(outputs), nn.ReLU())
        for inputs, outputs in pairwise((input_shape[0], *_WIDTHS))
    ]
    return nn.Sequential(*body, nn.AdaptiveAvgPool1d(1), nn.Flatten(), nn.Linear(_WIDTHS[-1], 2))


def in_keras(input_shape: tuple[int, ...]) -> Any:
    import keras
    from keras import layers

    body = [
        layer
        for width in _WIDTHS
        for layer in (layers.Conv1D(width, 7, strides=2), layers.BatchNormalization(), layers.ReLU())
    ]
    return keras.Sequential(
        [keras.Input(input_shape), *body, layers.GlobalAveragePooling1D(), layers.Dense(2)]
    )
