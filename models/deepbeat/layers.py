"""Convolutions joined with the pooling or upsampling beside them. It loads TensorFlow.

Each has the weights and results of the stock layers that it stands for, and does less work.
"""

from typing import Any

import numpy as np
import tensorflow as tf
from keras import layers


class PooledConv(layers.Conv1D):
    """Conv1D with ReLU, then MaxPooling1D. Bias and ReLU keep the order of values, so they come last."""

    def __init__(self, filters: int, kernel: int, pool: int, initializer: str) -> None:
        super().__init__(filters, kernel, padding="same", kernel_initializer=initializer)
        self.pool = pool

    def compute_output_shape(self, shape: tuple[int, ...]) -> tuple[int, ...]:
        return shape[0], shape[1] // self.pool, self.filters

    def call(self, x: Any) -> Any:
        pooled = tf.nn.max_pool1d(tf.nn.conv1d(x, self.kernel, 1, "SAME"), self.pool, self.pool, "VALID")
        return tf.nn.relu(tf.nn.bias_add(pooled, self.bias))


class UpsampledConv(layers.Conv1D):
    """UpSampling1D, then Conv1D. Taps that meet copies of one value are added up beforehand."""

    def __init__(self, copies: int, filters: int, kernel: int, initializer: str) -> None:
        super().__init__(filters, kernel, padding="same", kernel_initializer=initializer)
        self.copies = copies
        # For each copy and tap: how many steps away the value lies that the tap meets.
        away = (np.arange(copies)[:, None] + np.arange(kernel) - (kernel - 1) // 2) // copies
        reach = np.abs(away).max()
        self._meets = away == np.arange(-reach, reach + 1)[:, None, None]

    def compute_output_shape(self, shape: tuple[int, ...]) -> tuple[int, ...]:
        return shape[0], shape[1] * self.copies, self.filters

    def call(self, x: Any) -> Any:
        kernel = tf.einsum("sct,tio->sico", tf.cast(self._meets, x.dtype), tf.convert_to_tensor(self.kernel))
        h = tf.nn.conv1d(x, tf.reshape(kernel, (*kernel.shape[:2], -1)), 1, "SAME")
        h = tf.nn.bias_add(h, tf.tile(self.bias, [self.copies]))
        return tf.reshape(h, (-1, x.shape[1] * self.copies, self.filters))
