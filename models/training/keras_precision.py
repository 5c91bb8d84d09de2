"""Mixed precision for Keras networks that were built in float32. It loads TensorFlow."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import keras
import tensorflow as tf

_FIRST_LOSS_SCALE = 2.0**12
_STEPS_TO_DOUBLE = 2000


@contextmanager
def computing_in(precision: str, network: keras.Model) -> Iterator[None]:
    """Weights stay float32, and so does a layer with `float32_only`. Afterwards all is float32 again."""
    changed = [] if precision == "float32" else list(_leaves(network))
    for layer in changed:
        layer.dtype_policy = f"mixed_{precision}"
    try:
        yield
    finally:
        for layer in changed:
            layer.dtype_policy = "float32"


def _leaves(model: keras.Model) -> Iterator[keras.Layer]:
    for layer in model.layers:
        if isinstance(layer, keras.Model):
            yield from _leaves(layer)
        elif not getattr(layer, "float32_only", False):
            yield layer


class LossScale:
    """Small gradients would vanish in float16, so they are taken of a multiple of the loss."""

    def __init__(self) -> None:
        self.factor, self._good_steps = tf.Variable(_FIRST_LOSS_SCALE), tf.Variable(0)
        self.variables = [self.factor, self._good_steps]

    def descend(self, scaled: Sequence[Any], apply: Callable[[Sequence[Any]], None]) -> None:
        """Where a gradient overflows, the step is left out and the factor halved."""
        gradients = [gradient / self.factor for gradient in scaled]

        def take() -> None:
            apply(gradients)
            doubles = self._good_steps.assign_add(1) % _STEPS_TO_DOUBLE == 0
            self.factor.assign(self.factor * tf.where(doubles, 2.0, 1.0))

        def leave_out() -> None:
            self._good_steps.assign(0)
            self.factor.assign(self.factor / 2)

        tf.cond(tf.math.is_finite(tf.linalg.global_norm(gradients)), take, leave_out)
