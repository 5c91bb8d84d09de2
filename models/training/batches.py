"""Numbered training batches, for the PyTorch and Keras loops alike.

A batch depends only on the seed and its number. So worker processes can make batches ahead of a GPU, and any
number of workers, or a resumed fit, gives the same weights:

    labels, order = train.y, Shuffled(len(train), batch_size, context.seed)

    def make(number, rng):
        rows = order.rows(number)
        x = train.x(rows)
        return x + 0.01 * rng.standard_normal(x.shape, np.float32), labels[rows]

    torch_loop.train(network, loss, Batches(make, context.seed), validation, plan, context)
    keras_loop.train(network, loss, Batches(make, context.seed), validation, context, steps_per_epoch=...)

`make` runs in a forked process. It uses NumPy and no framework, takes all its randomness from `rng`, and
changes nothing outside itself. Whatever all batches share, such as `train.y`, is computed once beforehand.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain, islice
from typing import Any

import numpy as np

from afiblab.errors import AfiblabError

Seed = int | tuple[int, ...]

_BATCHES, _PASSES = range(2)  # separate random streams
_DRAWN_AT_ONCE = 256  # examples


@dataclass(frozen=True)
class Batches:
    """`make(number, rng)` gives one batch. Iterating gives them all, without end.

    With `group_size`, `make` is given a group's number and returns that many batches. That suits batches
    that are sorted by length together, or so small that NumPy's cost for each call would outweigh the work.
    """

    make: Callable[[int, np.random.Generator], Any]
    seed: Seed
    group_size: int | None = None

    def __iter__(self) -> Iterator[Any]:
        return self.between(0, 2**62)

    def group(self, number: int) -> Sequence[Any]:
        """What a worker makes at a time."""
        made = self.make(number, _generator(self.seed, _BATCHES, number))
        return made if self.group_size else [made]

    def between(
        self, first: int, end: int, make_groups: Callable[[range], Iterable[Sequence[Any]]] | None = None
    ) -> Iterator[Any]:
        """The batches from `first` to before `end`. `make_groups` may have workers call `group`."""
        size = self.group_size or 1
        numbers = range(first // size, -(-end // size))
        groups = make_groups(numbers) if make_groups else map(self.group, numbers)
        return islice(chain.from_iterable(groups), first % size, first % size + end - first)


def in_groups(
    draw: Callable[[int, np.random.Generator], Sequence[np.ndarray]], batch_size: int, seed: Seed
) -> Batches:
    """For examples that are drawn independently. `draw(count, rng)` gives arrays with a row for each.

    Small batches are drawn together and then cut apart, which saves most of NumPy's cost for each call.
    """
    size = group_size(batch_size)

    def make(_: int, rng: np.random.Generator) -> list[tuple[np.ndarray, ...]]:
        return split(draw(size * batch_size, rng), batch_size)

    return Batches(make, seed, size)


def group_size(batch_size: int) -> int:
    return max(1, _DRAWN_AT_ONCE // batch_size)


def split(arrays: Sequence[np.ndarray], batch_size: int) -> list[tuple[np.ndarray, ...]]:
    """Arrays with a row for each example, cut into batches."""
    starts = range(0, len(arrays[0]), batch_size)
    return [tuple(array[start : start + batch_size] for array in arrays) for start in starts]


class Shuffled:
    """Full batches of row numbers, in which every row comes once before any comes again."""

    def __init__(self, count: int, batch_size: int, seed: Seed) -> None:
        if count == 0:
            raise AfiblabError("there are no windows to train on.")
        self._count, self._batch_size = count, batch_size
        self._pass = lru_cache(2)(lambda number: _generator(seed, _PASSES, number).permutation(count))

    def rows(self, number: int) -> np.ndarray:
        first, end, count = number * self._batch_size, (number + 1) * self._batch_size, self._count
        passes = range(first // count, -(-end // count))
        return np.concatenate([self._pass(n)[max(0, first - n * count) : end - n * count] for n in passes])


def _generator(seed: Seed, stream: int, number: int) -> np.random.Generator:
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=(stream, number)))
