"""The encoder's layer. It has the weights, results and gradients of Conv1D, MaxPooling1D and ReLU.

A processor trains it twice as fast as those: time is the first axis, so that pooling compares whole rows, and
the convolution is a product of short Fourier transforms.
"""

from typing import Any

import numpy as np
import tensorflow as tf
from keras import layers

_POOLS_PER_TILE = 5  # longer tiles save more products, and cost more to transform


class PooledConv(layers.Conv1D):
    def __init__(self, filters: int, kernel: int, pool: int, initializer: str) -> None:
        super().__init__(filters, kernel, padding="same", kernel_initializer=initializer)
        self.pool = pool

    def compute_output_shape(self, shape: tuple[int, ...]) -> tuple[int, ...]:
        return shape[0], shape[1] // self.pool, self.filters

    def call(self, x: Any, training: bool = False) -> Any:
        kernel = tf.convert_to_tensor(self.kernel)
        # 16 bits are too few for the transforms, and a GPU has fast convolutions of its own.
        if training and x.dtype == tf.float32 and not tf.config.get_visible_devices("GPU"):
            convolve = _by_taps if x.shape[2] == 1 else _by_fourier
            pooled = convolve(tf.transpose(x, (1, 0, 2)), kernel, self.pool)
            return tf.transpose(tf.nn.relu(tf.nn.bias_add(pooled, self.bias)), (1, 0, 2))
        pooled = tf.nn.max_pool1d(tf.nn.conv1d(x, kernel, 1, "SAME"), self.pool, self.pool, "VALID")
        return tf.nn.relu(tf.nn.bias_add(pooled, self.bias))


def _by_taps(x: Any, kernel: Any, pool: int) -> Any:
    """For one channel, where transforms would save nothing."""
    taps, _, filters = kernel.shape
    tiles = _tiles(x, taps, pool, x.shape[0] // pool)
    rows = [tf.reshape(tiles[place : place + taps], (taps, -1)) for place in range(pool)]
    pooled = _highest(*(tf.matmul(row, kernel[:, 0], transpose_a=True) for row in rows))
    return tf.reshape(pooled, (x.shape[0] // pool, -1, filters))


def _by_fourier(x: Any, kernel: Any, pool: int) -> Any:
    taps, channels, filters = kernel.shape
    length, step = x.shape[0] // pool, pool * _POOLS_PER_TILE
    count = -(-length // _POOLS_PER_TILE)
    of_tile, of_kernel, back = _transforms(taps, step)
    terms = len(of_tile)
    tiles = tf.matmul(of_tile, tf.reshape(_tiles(x, taps, step, count), (step + taps - 1, -1)))
    kernels = tf.matmul(of_kernel, tf.reshape(kernel, (taps, -1)))
    products = tf.reshape(tiles, (terms, -1, channels)) @ tf.reshape(kernels, (terms, channels, filters))
    by_place = np.concatenate([back[place::pool] for place in range(pool)])
    convolved = tf.matmul(by_place, tf.reshape(products, (terms, -1)))
    pooled = _highest(*tf.unstack(tf.reshape(convolved, (pool, _POOLS_PER_TILE, count, -1))))
    return tf.reshape(tf.transpose(pooled, (1, 0, 2)), (count * _POOLS_PER_TILE, -1, filters))[:length]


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
