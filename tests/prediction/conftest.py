import json
from dataclasses import asdict
from functools import cache

import numpy as np
import pytest

from afiblab.bundle import write_bundle
from afiblab.calibration import Calibration
from afiblab.cli import main
from afiblab.simulation.ecg import render_ecg
from afiblab.simulation.heart import simulate_heart
from afiblab.simulation.ppg import render_ppg


@cache
def _simulated(kind, condition, seconds, seed=0):
    rng = np.random.default_rng(seed)
    heart = simulate_heart(condition, seconds, rng)
    if kind == "rr":
        return np.diff(heart.beats_s)
    return render_ecg(heart, 250, rng) if kind == "ecg" else render_ppg(heart.beats_s, seconds, 250, rng)


@pytest.fixture(scope="session")
def simulated():
    """Intervals in seconds, or a waveform at 250 Hz."""
    return lambda *args: _simulated(*args).copy()


@pytest.fixture
def save(tmp_path):
    def save(values, name="file.csv", header=""):
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True)
        np.savetxt(path, values, "%.9g", ",", header=header, comments="")
        return path

    return save


@pytest.fixture
def run(capsys):
    """The exit status, and the JSON of each answer."""

    def run(*words):
        status = main(["predict", *map(str, words), "--json"])
        return status, [json.loads(line) for line in capsys.readouterr().out.splitlines()]

    return run


@pytest.fixture
def constant_bundle(tmp_path):
    """A bundle that gives every window of a view the same probability of AF."""
    from onnx import TensorProto, helper, numpy_helper

    def make(view, shape, p_af=0.9, **params):
        nodes = [
            helper.make_node("Shape", ["x"], ["rows"], end=1),
            helper.make_node("Concat", ["rows", "one"], ["shape"], axis=0),
            helper.make_node("Expand", ["row", "shape"], ["probabilities"]),
        ]
        graph = helper.make_graph(
            nodes,
            "constant",
            [helper.make_tensor_value_info("x", TensorProto.FLOAT, [None, *shape])],
            [helper.make_tensor_value_info("probabilities", TensorProto.FLOAT, [None, 2])],
            [
                numpy_helper.from_array(np.float32([1 - p_af, p_af]), "row"),
                numpy_helper.from_array(np.ones(1, np.int64), "one"),
            ],
        )
        model = helper.make_model(graph, opset_imports=[helper.make_opsetid("", 17)], ir_version=8)
        manifest = {
            "view": {"name": view, "params": params},
            "input_shape": list(shape),
            "classes": ["non_af", "af"],
            "calibration": asdict(Calibration()),
        }
        write_bundle(tmp_path / "bundle", model.SerializeToString(), manifest)
        return tmp_path / "bundle"

    return make


@pytest.fixture
def paroxysm(simulated):
    """Intervals with AF from about 300 s to 600 s."""
    return np.concatenate([simulated("rr", name, 300) for name in ("sinus", "persistent_af", "sinus")])
