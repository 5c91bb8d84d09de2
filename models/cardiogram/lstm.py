"""A bidirectional LSTM on TensorFlow's fused kernel.

It has the results and gradients of Keras's own layer, whose loops take twenty times as long to trace. That
cost falls on every fold and trial. On a GPU, Keras's layer calls cuDNN, so training there goes through that.
"""

from collections.abc import Callable
from typing import Any

import keras
import tensorflow as tf


class BidirectionalLstm(keras.layers.Layer):
    float32_only = True  # the kernel has no bfloat16

    def __init__(self, units_each_way: int, **options: Any) -> None:
        super().__init__(**options)
        self.units = units_each_way

    def build(self, shape: tuple[int, ...]) -> None:
        gates = 4 * self.units  # input, cell, forget, output

        def open_forget_gate(shape: tuple[int], dtype: str) -> Any:
            return tf.repeat(tf.constant([0, 0, 1, 0], dtype), self.units)

        self.directions = [
            (
                self.add_weight((shape[-1], gates), "glorot_uniform"),
                self.add_weight((self.units, gates), "orthogonal"),
                self.add_weight((gates,), open_forget_gate),
            )
            for _ in range(2)
        ]
        self._on_gpu = _stock_lstm(shape, self.units) if _has_gpu() else None

    def compute_output_shape(self, shape: tuple[int, ...]) -> tuple[int, ...]:
        return (*shape[:-1], 2 * self.units)

    def call(self, x: Any, training: bool = False) -> Any:
        if training and self._on_gpu:
            return self._on_gpu([weight for direction in self.directions for weight in direction], x)
        by_time = tf.transpose(x, (1, 0, 2))
        forward = self._run(by_time, *self.directions[0])
        backward = tf.reverse(self._run(tf.reverse(by_time, [0]), *self.directions[1]), [0])
        return tf.transpose(tf.concat([forward, backward], axis=2), (1, 0, 2))

    def _run(self, by_time: Any, kernel: Any, recurrent_kernel: Any, bias: Any) -> Any:
        state, no_peephole = tf.zeros((tf.shape(by_time)[1], self.units)), tf.zeros(self.units)
        # Not BlockLSTMV2: TensorFlow takes its gradient with this kernel's gate order, which is wrong.
        return tf.raw_ops.BlockLSTM(
            seq_len_max=by_time.shape[0],
            x=by_time,
            cs_prev=state,
            h_prev=state,
            w=tf.concat([kernel, recurrent_kernel], axis=0),
            wci=no_peephole,
            wcf=no_peephole,
            wco=no_peephole,
            b=bias,
            forget_bias=0,
            cell_clip=-1,
        ).h


def _has_gpu() -> bool:
    return bool(tf.config.get_visible_devices("GPU"))


def _stock_lstm(shape: tuple[int, ...], units: int) -> Callable[[list[Any], Any], Any]:
    """Keras's layer as a function of our weights and the input. Its own weights stay unused and untracked."""
    unused = {"kernel_initializer": "zeros", "recurrent_initializer": "zeros", "seed": 0}
    layer = keras.layers.Bidirectional(keras.layers.LSTM(units, return_sequences=True, **unused))
    layer.build(shape)

    def run(weights: list[Any], x: Any) -> Any:
        gates = [tf.split(weight, 4, axis=-1) for weight in weights]
        reordered = [tf.concat([first, forget, cell, last], -1) for first, cell, forget, last in gates]
        return layer.stateless_call(reordered, layer.non_trainable_variables, x)[0]

    return run
