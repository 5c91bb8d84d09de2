"""Our Keras loop and its Adam, against Keras's own: `python -m benchmarks.keras_fit`.

The layers and batches are the same on every side. Start-up is what a fit's first epoch takes beyond a later
one's, and falls on every fold and trial. Times are processor time.
"""

# ruff: noqa: E402
from afiblab.engine.environment import prepare_process

prepare_process()

import tempfile
import time
from contextlib import nullcontext
from pathlib import Path
from typing import Any
from unittest.mock import patch

import keras

from afiblab.model import FitContext, Model
from afiblab.views.ppg_windows import PpgWindows
from afiblab.views.watch import WatchSequences
from afiblab.windows import Windows
from benchmarks import plain_keras
from benchmarks.simulated_windows import simulated_windows
from models.cardiogram.model import Cardiogram
from models.deepbeat.model import DeepBeat
from models.training import keras_loop
from models.training.keras_optimisers import Update


def stock_adam(weights: list[Any]) -> Update:
    optimiser = keras.optimizers.Adam()
    optimiser.build(weights)
    return Update(lambda gradients, rate: optimiser.apply(gradients, weights), [])


SIDES = {
    "ours": nullcontext(),
    "our loop, Keras's Adam": patch.object(keras_loop, "adam", stock_adam),
    "Model.fit, Keras's Adam": patch.object(keras_loop, "train", plain_keras.train),
}


def measure(model: Any, windows: Windows) -> str:
    clock = [time.process_time()]
    context = FitContext(0, Path(), lambda *_: clock.append(time.process_time()))
    model.fit(windows, windows.select([]), context)
    first, second = clock[1] - clock[0], clock[2] - clock[1]
    return f"{first - second:.1f} | {1000 * second / model.steps_per_epoch:.1f}"


def main(folder: Path) -> None:
    cases: list[tuple[Model, Windows]] = [
        (
            Cardiogram(units=32, lstm_layers=2, dropout=0, epochs=2, steps_per_epoch=80),
            simulated_windows(folder, WatchSequences(steps=False, stride_s=20), "hr", minutes=31),
        ),
        (
            DeepBeat(epochs=2, steps_per_epoch=25, batch_size=32, quality_examples=8),
            simulated_windows(folder, PpgWindows(), "ppg", minutes=2),
        ),
    ]
    measure(Cardiogram(units=2, lstm_layers=1, epochs=2, steps_per_epoch=1), cases[0][1])  # loads TensorFlow
    print("| Network | Training | Start-up, s | One step, ms |\n|---|---|---|---|")
    for model, windows in cases:
        for name, side in SIDES.items():
            with side:
                print(f"| {type(model).__name__} | {name} | {measure(model, windows)} |", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
