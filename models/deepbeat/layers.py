"""The decoder's layer. It has the weights and results of two stock layers, for half the work."""

from typing import Any

import numpy as np
import tensorflow as tf
from keras import layers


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
