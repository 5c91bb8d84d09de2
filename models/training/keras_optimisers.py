"""Rules that turn gradients into changes of weights. It loads TensorFlow.

Keras's own optimisers spell each update out in many small operations, which take seconds to trace.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import tensorflow as tf

_MOMENTUM = 0.9
_ADAM_STEP = 0.2  # the usual root mean square of Adam's steps, in learning rates


@dataclass(frozen=True)
class Update:
    apply: Callable[[Sequence[Any], Any], None]  # takes a gradient for each weight, and the learning rate
    variables: list[tf.Variable]  # what it carries from step to step


def adam(weights: Sequence[tf.Variable]) -> Update:
    """With Keras's constants."""
    moments = [(_zeros(weight), _zeros(weight)) for weight in weights]
    steps = tf.Variable(0, dtype=tf.int64)

    def update(gradients: Sequence[Any], rate: Any) -> None:
        step = tf.cast(steps.assign_add(1), tf.float32)
        beta1, beta2, epsilon = map(tf.constant, (_MOMENTUM, 0.999, 1e-7))
        shared = {"beta1": beta1, "beta2": beta2, "beta1_power": beta1**step, "beta2_power": beta2**step}
        for weight, gradient, (mean, square) in zip(weights, gradients, moments, strict=True):
            tf.raw_ops.ResourceApplyAdam(
                var=weight.handle,
                m=mean.handle,
                v=square.handle,
                lr=rate,
                epsilon=epsilon,
                grad=gradient,
                **shared,
            )

    return Update(update, [steps, *tf.nest.flatten(moments)])


def muon(weights: Sequence[tf.Variable]) -> Update:
    """Kernels of convolutions move along their orthogonalised momentum. Adam has the other weights."""
    momenta = {i: _zeros(weight) for i, weight in enumerate(weights) if weight.shape.rank > 2}
    others = [i for i in range(len(weights)) if i not in momenta]
    update_others = adam([weights[i] for i in others])

    def update(gradients: Sequence[Any], rate: Any) -> None:
        update_others.apply([gradients[i] for i in others], rate)
        for i, momentum in momenta.items():
            ahead = gradients[i] + _MOMENTUM * momentum.assign(_MOMENTUM * momentum + gradients[i])
            direction = _orthogonalised(tf.reshape(ahead, (-1, momentum.shape[-1])))
            size = rate * (_ADAM_STEP * math.sqrt(max(direction.shape)))
            weights[i].assign_sub(size * tf.reshape(direction, momentum.shape))

    return Update(update, [*update_others.variables, *momenta.values()])


def _orthogonalised(matrix: Any) -> Any:
    """Newton-Schulz steps, which keep the singular vectors and bring the singular values near 1."""
    matrix /= tf.norm(matrix) + 1e-7
    for _ in range(5):
        gram = tf.matmul(matrix, matrix, transpose_a=True)
        matrix = 3.4445 * matrix + matrix @ (2.0315 * gram @ gram - 4.775 * gram)
    return matrix


def _zeros(weight: tf.Variable) -> tf.Variable:
    return tf.Variable(tf.zeros_like(weight))
