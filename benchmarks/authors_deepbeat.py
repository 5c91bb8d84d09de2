"""Checks that our DeepBeat is the authors': `python -m benchmarks.authors_deepbeat deepbeat.h5`.

Keras builds the graph that the file itself stores. Our network loads the same file, and is exported to ONNX.
Both then score simulated windows. Give only a file that you trust, since Keras runs what a file tells it to.
"""

# ruff: noqa: E402
from afiblab.engine.environment import prepare_process

prepare_process()

import sys
import tempfile
from pathlib import Path

import keras
import numpy as np

from afiblab.model import FitContext
from afiblab.views.ppg_windows import PpgWindows
from afiblab.windows import Windows
from benchmarks.simulated_windows import simulated_windows
from models.deepbeat.model import DeepBeat
from models.deepbeat.quality import GRADES
from models.wrappers.base import open_graph

TOLERANCE = 1e-4


def largest_differences(path: Path, windows: Windows) -> dict[str, float]:
    """By output, between Keras on the file's own graph and our export."""
    stored = keras.saving.load_model(path, compile=False)
    answers = keras.tree.flatten(stored([windows.x()[..., None]], training=False))
    theirs = {name: np.asarray(values) for name, values in zip(stored.output_names, answers, strict=True)}
    model = DeepBeat(weights=str(path), epochs=0, multitask="qa_output" in theirs)
    model.fit(windows, windows, FitContext(0, Path()))
    # Their rhythm is two sigmoids, of which the larger wins. Ours is each as a share of their sum.
    expected = {"probabilities": theirs["rhythm_output"] / theirs["rhythm_output"].sum(axis=1, keepdims=True)}
    if model.multitask:
        expected |= {f"p_{grade}": theirs["qa_output"][:, at] for at, grade in enumerate(GRADES)}
    ours = open_graph(model.export()).run(list(expected), {"x": windows.x()})
    return {name: float(np.abs(own - expected[name]).max()) for name, own in zip(expected, ours, strict=True)}


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        simulated = simulated_windows(Path(scratch), PpgWindows(), "ppg", minutes=25)
        found = largest_differences(Path(sys.argv[1]), simulated)
    for output, difference in found.items():
        print(f"{output}: differs by at most {difference:.1e} on {len(simulated)} windows")
    sys.exit(not all(difference <= TOLERANCE for difference in found.values()))
