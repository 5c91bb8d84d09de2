"""Brings batches to a PyTorch device. A DataLoader's workers make them ahead, and pin them for a GPU."""

from collections.abc import Generator, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import torch
from torch.utils.data import DataLoader, Dataset

from afiblab.errors import AfiblabError
from afiblab.training.loops import count_loaders
from models.training.batches import Batches


def load(
    batches: Batches, first: int, end: int, device: torch.device
) -> Generator[Sequence[Any], None, None]:
    """The batches from `first` to before `end`. Closing it ends the workers."""
    on_gpu = device.type == "cuda"
    workers = count_loaders(on_gpu)

    def make_groups(numbers: range) -> Iterator[Sequence[Any]]:
        loader = DataLoader(
            _Groups(batches),
            batch_size=None,
            sampler=numbers,
            num_workers=workers,
            pin_memory=on_gpu,
            multiprocessing_context="fork",  # so that the windows are shared, and `make` need not be pickled
            generator=torch.Generator(),  # or it would draw from the generator that dropout uses
        )
        for group in loader:
            if group.error:
                raise group.error
            yield group.batches

    yield from batches.between(first, end, make_groups if workers else None)


def to_device(batch: Sequence[Any], device: torch.device) -> list[torch.Tensor]:
    """A copy from pinned memory joins the GPU's queue. Any other would first wait for that to empty."""
    if device.type != "cuda":
        return [torch.as_tensor(array, device=device) for array in batch]
    return [tensor.to(device, non_blocking=True) for tensor in _pinned(batch)]


@dataclass
class _Group:
    """Arrays cross as bytes: tensors would each take a file in /dev/shm, which containers keep small."""

    batches: Sequence[Sequence[Any]]
    error: AfiblabError | None = None  # raised in a worker, its message would become a traceback

    def pin_memory(self) -> "_Group":
        """The DataLoader calls this, on a thread of its own."""
        return _Group([_pinned(batch) for batch in self.batches], self.error)


class _Groups(Dataset[_Group]):
    def __init__(self, batches: Batches) -> None:
        self._batches = batches

    def __getitem__(self, number: int) -> _Group:
        try:
            return _Group(self._batches.group(number))
        except AfiblabError as error:
            return _Group([], error)


def _pinned(batch: Sequence[Any]) -> list[torch.Tensor]:
    return [torch.as_tensor(array).pin_memory() for array in batch]
