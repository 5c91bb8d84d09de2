"""CPU time of `torch_module` against a bare PyTorch loop: `python -m benchmarks.own_network`.

Both train the example ResNet on the same twelve-lead windows, with AdamW, balanced batches, one thread and a
validation pass after each epoch. The bare loop holds its data in one tensor. afiblab's time also includes its
export check, its checkpoints and its reads from disk. On a busy machine, the same work's CPU time swings
by a quarter from minute to minute, so the two run at the same time on the same core. That needs Linux.
"""

# ruff: noqa: E402
import argparse
import multiprocessing
import os
import tempfile
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from afiblab.engine.environment import prepare_process

prepare_process()

import numpy as np
import torch

from afiblab.datasets.simulated import Simulated
from afiblab.model import FitContext
from afiblab.views.waveform import Waveform
from afiblab.window_store import open_windows, write_windows
from afiblab.windows import Windows
from models.examples.resnet import resnet
from models.wrappers.torch_module import TorchModule

LEADS, BATCH, EPOCHS = tuple("ABCDEFGHIJKL"), 64, 2


def bare(train: Windows, validation: Windows, steps: int) -> None:
    x, y, held_x, held_y = map(torch.as_tensor, (train.x(), train.y, validation.x(), validation.y))
    network, odds = resnet(), 1 / torch.bincount(y)[y]
    optimiser = torch.optim.AdamW(network.parameters(), fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 1e-3, total_steps=EPOCHS * steps)
    for _ in range(EPOCHS):
        network.train()
        for _ in range(steps):
            rows = torch.multinomial(odds, BATCH, replacement=True)
            optimiser.zero_grad()
            torch.nn.functional.cross_entropy(network(x[rows]), y[rows]).backward()
            optimiser.step()
            schedule.step()
        network.eval()
        with torch.no_grad():
            for some_x, some_y in zip(held_x.split(BATCH), held_y.split(BATCH), strict=True):
                torch.nn.functional.cross_entropy(network(some_x), some_y).item()


def wrapped(train: Windows, validation: Windows, steps: int) -> None:
    model = TorchModule(
        build="models.examples.resnet:resnet", epochs=EPOCHS, steps_per_epoch=steps, batch_size=BATCH
    )
    with tempfile.TemporaryDirectory() as folder:
        model.fit(train, validation, FitContext(0, Path(folder), checkpoints=Path(folder)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--steps", type=int, default=30, help="in each of two epochs")
    args = parser.parse_args()
    torch.set_num_threads(1)
    with tempfile.TemporaryDirectory() as folder:
        recordings = (  # enough for the file to be read as a large one is, not mapped
            replace(each, channel=LEADS[0], other_channels=dict.fromkeys(LEADS[1:], np.asarray(each.samples)))
            for each in Simulated(kind="ecg", subjects=10, minutes=50).read(Path())
        )
        write_windows(Path(folder, "windows"), "simulated", recordings, Waveform(leads=LEADS))
        train = open_windows([Path(folder, "windows")], "af_vs_all")
        validation = train.select(np.arange(args.steps * BATCH // 8) % len(train))

        def timed(loop: Callable[[Windows, Windows, int], None]) -> None:
            os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
            start = time.process_time()
            loop(train, validation, args.steps)
            results.put((loop.__name__, time.process_time() - start))

        bare(train, validation.select(np.arange(2)), 1)  # PyTorch imports and tunes things on first use
        forking = multiprocessing.get_context("fork")
        results = forking.SimpleQueue()
        processes = [forking.Process(target=timed, args=[loop]) for loop in (bare, wrapped)]
        for process in processes:
            process.start()
        for process in processes:
            process.join()
    if any(process.exitcode for process in processes):
        raise SystemExit("a loop failed")
    seconds = dict(results.get() for _ in processes)
    plain, ours = seconds["bare"], seconds["wrapped"]
    print(f"{EPOCHS * args.steps} steps: bare {plain:.1f} s, wrapped {ours:.1f} s, ratio {ours / plain:.3f}")


if __name__ == "__main__":
    main()
