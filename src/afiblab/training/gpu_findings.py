"""What `afiblab check-gpu` finds for each network: whether the device agrees with the CPU, and its speed."""

import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from statistics import fmean

from afiblab.engine.devices import visible_gpus
from afiblab.engine.ticking import ticking
from afiblab.engine.usage import gpu_use
from afiblab.training.gpu_trial import Outcome

_LOSS_TOLERANCE = 0.25  # wide, since a GPU draws other dropout masks and noise from the same seed
_PROBABILITY_TOLERANCE = 1e-3  # as every fit demands of its export
_MOST_WAITING = 0.1  # of the time; a loader that takes more holds the device back
_SAMPLE_EVERY_S = 0.25
_SAMPLE_REACH_S = 1.0  # nvidia-smi's figure is a mean over up to this long
_ROW = "{:<27}{:>9}{:>10}{:>8}{:>12}{:>10}{:>7}{:>6}{:>9}  {:<10}{}"

Samples = dict[str, list[tuple[float, float]]]  # for each GPU, times and how busy it was, from 0 to 1


@dataclass(frozen=True)
class Finding:
    network: str
    precision: str
    loss: float
    one_core_loss: float
    export_gap: float | None
    examples_per_s: float
    one_core_examples_per_s: float
    speed_up: float | None
    device_busy: float | None  # the share of the time in which the GPU ran anything
    waiting_share: float | None
    held_back_by_loader: bool | None
    agrees: bool


def compare(network: str, own: Outcome, plain: Outcome, samples: Samples) -> Finding:
    start, end = own.span
    busy = [share for at, share in samples.get(own.gpu or "", ()) if start + _SAMPLE_REACH_S <= at <= end]
    same_loss = abs(own.loss - plain.loss) <= _LOSS_TOLERANCE * abs(plain.loss)
    return Finding(
        network=network,
        precision=own.used["precision"],
        loss=own.loss,
        one_core_loss=plain.loss,
        export_gap=own.export_gap,
        examples_per_s=own.examples_per_s,
        one_core_examples_per_s=plain.examples_per_s,
        speed_up=own.examples_per_s / plain.examples_per_s if plain.examples_per_s else None,
        device_busy=fmean(busy) if busy else None,
        waiting_share=own.waiting_share,
        held_back_by_loader=None if own.waiting_share is None else own.waiting_share > _MOST_WAITING,
        agrees=same_loss and (own.export_gap is None or own.export_gap <= _PROBABILITY_TOLERANCE),
    )


@contextmanager
def sampling_gpus() -> Iterator[Samples]:
    """Asks nvidia-smi how busy each GPU is, for as long as the block lasts."""
    samples: Samples = defaultdict(list)
    uuids = visible_gpus().values()

    def sample() -> None:
        for uuid in uuids:
            if use := gpu_use(uuid):
                samples[uuid].append((time.time(), use["gpu_utilization_percentage"] / 100))

    with ticking(sample, _SAMPLE_EVERY_S):
        yield samples


def table_head(device: str) -> str:
    first = ["", "loss", "loss", "export", "examples/s", "", "speed", "GPU", "waiting", "", ""]
    second = ["", device, "one core", "gap", device, "one core", "-up", "busy", "for data", "precision", ""]
    return "\n".join(_ROW.format(*cells).rstrip() for cells in (first, second))


def table_row(found: Finding) -> str:
    numbers = [
        (found.loss, ".4g"),
        (found.one_core_loss, ".4g"),
        (found.export_gap, ".0e"),
        (found.examples_per_s or None, ",.0f"),
        (found.one_core_examples_per_s or None, ",.0f"),
        (found.speed_up, ".1f"),
        (found.device_busy, ".0%"),
        (found.waiting_share, ".0%"),
    ]
    cells = ["-" if number is None else format(number, form) for number, form in numbers]
    return _ROW.format(found.network, *cells, found.precision, "agrees" if found.agrees else "DIFFERS")
