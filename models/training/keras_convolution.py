"""Layers with the weights, results and gradients of Keras's own, which a processor trains sooner.

Time is the first axis, so that pooling compares whole rows, and a convolution is a product of short Fourier
transforms. Prediction and export use the stock operations.
"""

from typing import Any

import numpy as np
import tensorflow as tf
from keras import layers

_FEWEST_CHANNELS = 64  # without pooling, fewer do not pay for the transforms


class PooledConv(layers.Conv1D):
    """Conv1D, MaxPooling1D and ReLU."""

    def __init__(self, filters: int, kernel: int, pool: int, initializer: str = "glorot_uniform") -> None:
        super().__init__(filters, kernel, padding="same", kernel_initializer=initializer)
        self.pool = pool

    def compute_output_shape(self, shape: tuple[int, ...]) -> tuple[int, ...]:
        return shape[0], shape[1] // self.pool, self.filters

    def call(self, x: Any, training: bool = False) -> Any:
        kernel = tf.convert_to_tensor(self.kernel)
        if _trains_on_processor(x, training) and (self.pool > 1 or x.shape[2] >= _FEWEST_CHANNELS):
            convolve = _by_taps if x.shape[2] == 1 else _by_fourier
            pooled = convolve(tf.transpose(x, (1, 0, 2)), kernel, self.pool)
            return tf.transpose(tf.nn.relu(tf.nn.bias_add(pooled, self.bias)), (1, 0, 2))
        pooled = tf.nn.conv1d(x, kernel, 1, "SAME")
        if self.pool > 1:
            pooled = tf.nn.max_pool1d(pooled, self.pool, self.pool, "VALID")
        return tf.nn.relu(tf.nn.bias_add(pooled, self.bias))


class PairPooling(layers.MaxPooling1D):
    """MaxPooling1D over two steps, which keeps an odd last one."""

    def __init__(self) -> None:
        super().__init__(2, padding="same")

    def call(self, x: Any, training: bool = False) -> Any:
        _, steps, channels = x.shape
        if steps % 2 or not _trains_on_processor(x, training):
            return super().call(x)
        return _highest(*tf.unstack(tf.reshape(x, (-1, steps // 2, 2, channels)), axis=2))


def _trains_on_processor(x: Any, training: bool) -> bool:
    # 16 bits are too few for the transforms, and a GPU has fast kernels of its own.
    return training and x.dtype == tf.float32 and not tf.config.get_visible_devices("GPU")


def _by_taps(x: Any, kernel: Any, pool: int) -> Any:
    """For one channel, where transforms would save nothing."""
    taps, _, filters = kernel.shape
    tiles = _tiles(x, taps, pool, x.shape[0] // pool)
    rows = [tf.reshape(tiles[place : place + taps], (taps, -1)) for place in range(pool)]
    pooled = _highest(*(tf.matmul(row, kernel[:, 0], transpose_a=True) for row in rows))
    return tf.reshape(pooled, (x.shape[0] // pool, -1, filters))


def _by_fourier(x: Any, kernel: Any, pool: int) -> Any:
    taps, channels, filters = kernel.shape
    pools_per_tile = max(5, 10 // pool)  # longer tiles save more products, and cost more to transform
    length, step = x.shape[0] // pool, pool * pools_per_tile
    count = -(-length // pools_per_tile)
    of_tile, of_kernel, back = _transforms(taps, step)
    terms = len(of_tile)
    tiles = tf.matmul(of_tile, tf.reshape(_tiles(x, taps, step, count), (step + taps - 1, -1)))
    kernels = tf.matmul(of_kernel, tf.reshape(kernel, (taps, -1)))
    products = tf.reshape(tiles, (terms, -1, channels)) @ tf.reshape(kernels, (terms, channels, filters))
    by_place = np.concatenate([back[place::pool] for place in range(pool)])
    convolved = tf.matmul(by_place, tf.reshape(products, (terms, -1)))
    pooled = _highest(*tf.unstack(tf.reshape(convolved, (pool, pools_per_tile, count, -1))))
    return tf.reshape(tf.transpose(pooled, (1, 0, 2)), (count * pools_per_tile, -1, filters))[:length]


def _tiles(x: Any, taps: int, step: int, count: int) -> Any:
    """Samples × tiles × batch × channels. Each tile holds what `step` outputs in a row are made of."""
    times = np.arange(step + taps - 1)[:, None] + step * np.arange(count)
    before = (taps - 1) // 2
    after = max(0, times.max() + 1 - before - x.shape[0])

    @tf.custom_gradient  # the stock gradient is sparse, and slow
    def take(padded: Any) -> Any:
        return tf.gather(padded, times), lambda d: tf.math.unsorted_segment_sum(d, times, padded.shape[0])

    return take(tf.pad(x, [(before, after), (0, 0), (0, 0)]))


def _transforms(taps: int, step: int) -> list[np.ndarray]:
    """Real matrices such that `back @ ((of_tile @ tile) * (of_kernel @ kernel))` is the convolved tile."""
    size, terms = step + taps - 1, []
    for frequency in range(size // 2 + 1):
        tile = np.exp(-2j * np.pi * frequency * np.arange(size) / size)
        kernel, back = tile[:taps].conj(), tile[:step].conj() / size
        if 2 * frequency % size == 0:
            terms.append((tile.real, kernel.real, back.real))
        else:  # a complex product as three real ones; doubled, for its mirror image
            terms += [
                (tile.real, kernel.real, 2 * (back.imag + back.real)),
                (tile.imag, kernel.imag, 2 * (back.imag - back.real)),
                (tile.real + tile.imag, kernel.real + kernel.imag, -2 * back.imag),
            ]
    of_tile, of_kernel, of_product = (np.array(rows, np.float32) for rows in zip(*terms, strict=True))
    return [of_tile, of_kernel, of_product.T]


@tf.custom_gradient
def _highest(*candidates: Any) -> Any:
    highest = candidates[0]
    for candidate in candidates[1:]:
        highest = tf.maximum(highest, candidate)

    def to_first_highest(left: Any) -> list[Any]:
        shares = []
        for candidate in candidates[:-1]:
            shares.append(left * tf.cast(candidate == highest, left.dtype))
            left -= shares[-1]
        return [*shares, left]

    return highest, to_first_highest
