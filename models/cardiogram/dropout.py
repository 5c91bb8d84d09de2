"""Dropout that makes each random number serve two values. Drawing them is an eighth of a stock step."""

from typing import Any

import keras
import tensorflow as tf

_LEVELS = 2**16  # the rate is rounded to one of these


class Dropout(keras.layers.Dropout):
    """The last axis must be of even length."""

    def call(self, x: Any, training: bool = False) -> Any:
        if not training or not self.rate:
            return x
        shape = (tf.shape(x)[0], *x.shape[1:-1], x.shape[-1] // 2)
        bits = tf.random.stateless_uniform(shape, self.seed_generator.next(), None, None, tf.int32)
        dropped = min(round(self.rate * _LEVELS), _LEVELS - 1)
        kept = tf.reshape(tf.bitcast(bits, tf.int16), tf.shape(x)) >= dropped - _LEVELS // 2
        return x * (tf.cast(kept, x.dtype) * (_LEVELS / (_LEVELS - dropped)))
