"""BayesBeat's table of sizes and latencies: `python -m benchmarks.latency`.

Each network has its paper's size, and answers one 25 s window at a time from its ONNX export, on one thread.
BayesBeat's answer is the mean of 15 draws, so one draw is timed too. Times are processor time.
"""

# ruff: noqa: E402
from afiblab.engine.environment import prepare_process

prepare_process()

import multiprocessing
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
import onnxruntime

from afiblab.model import FitContext, Model
from afiblab.views.ppg_windows import PpgWindows
from benchmarks.simulated_windows import simulated_windows
from models.baselines.resnext import ResNext
from models.bayesbeat.model import BayesBeat
from models.deepbeat.model import DeepBeat

ONE_STEP = {"epochs": 1, "steps_per_epoch": 1, "batch_size": 2}
MODELS = {
    "BayesBeat, 15 draws": BayesBeat(**ONE_STEP),
    "BayesBeat, 1 draw": BayesBeat(**ONE_STEP, draws=1),
    "ResNeXt": ResNext(**ONE_STEP),
    "DeepBeat": DeepBeat(**ONE_STEP, quality_examples=8),
}
ANSWERS = 50


def measure(model: Model) -> str:
    with tempfile.TemporaryDirectory() as folder:
        windows = simulated_windows(Path(folder), PpgWindows(), "ppg", minutes=1)
        model.fit(windows, windows.select([]), FitContext(0, Path(folder)))
        x, graph = windows.x(slice(1)), model.export().SerializeToString()
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1
    session, clock = onnxruntime.InferenceSession(graph, options), []
    for _ in range(ANSWERS + 1):
        session.run(None, {"x": x})
        clock.append(time.process_time())
    return f"{len(graph) / 1e6:.2f} | {1000 * np.median(np.diff(clock)):.2f}"


def main() -> None:
    print("| Network | Export, MB | One window, ms |\n|---|---|---|")
    for framework in ("torch", "keras"):  # no process loads both
        with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as process:
            for name, model in MODELS.items():
                if model.framework == framework:
                    print(f"| {name} | {process.submit(measure, model).result()} |", flush=True)


if __name__ == "__main__":
    main()
