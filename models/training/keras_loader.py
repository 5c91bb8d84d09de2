"""Brings batches to a TensorFlow device. Worker processes make them ahead, and tf.data copies them to it.

Keras's own pool of workers serves only `Model.fit`, and tf.data's threads would share one Python lock.
"""

from collections.abc import Generator, Iterator
from itertools import chain
from typing import Any

import tensorflow as tf

from afiblab.training.loops import count_loaders, loading_processes
from models.training.batches import Batches

_ON_DEVICE = 2  # batches that wait there


def load(batches: Batches, first: int, end: int, on_gpu: bool) -> Generator[Any, None, None]:
    """The batches from `first` to before `end`. Closing it ends the workers."""
    if not (workers := count_loaders(on_gpu)):
        yield from batches.between(first, end)
        return
    with loading_processes(batches.group, workers) as make_groups:
        yield from _prefetched(batches.between(first, end, make_groups), "/GPU:0" if on_gpu else "/CPU:0")


def _prefetched(batches: Iterator[Any], device: str) -> Iterator[Any]:
    sample, errors = next(batches), []

    def until_an_error() -> Iterator[Any]:
        try:
            yield from chain([sample], batches)
        except Exception as error:  # tf.data would raise it as one of its own kinds
            errors.append(error)

    signature = tf.nest.map_structure(lambda array: tf.TensorSpec([None] * array.ndim, array.dtype), sample)
    dataset = tf.data.Dataset.from_generator(until_an_error, output_signature=signature)
    yield from dataset.apply(tf.data.experimental.prefetch_to_device(device, _ON_DEVICE))
    if errors:
        raise errors[0]
