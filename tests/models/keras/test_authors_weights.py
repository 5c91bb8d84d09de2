"""The authors' files cannot be shipped, so these have their layout, with stock layers and random weights."""

import json

import h5py
import numpy as np
import pytest

from afiblab.errors import AfiblabError
from afiblab.model import FitContext
from afiblab.views.ppg_windows import PpgWindows
from benchmarks.authors_deepbeat import largest_differences
from models.deepbeat.model import DeepBeat


def write_keras_2_model(path, multitask=True):
    rng, layers, file = np.random.default_rng(0), [], h5py.File(path, "w")
    stored = file.create_group("model_weights")

    def add(kind, after, arrays=None, name=None, **config):
        name, arrays = name or f"layer_{len(layers)}", arrays or {}
        inbound = [[[after, 0, 0, {}]]] if after else []
        layers.append(
            {"name": name, "class_name": kind, "config": config | {"name": name}, "inbound_nodes": inbound}
        )
        group = stored.create_group(name)
        group.attrs["weight_names"] = [f"{name}/{key}:0" for key in arrays]
        for key, values in arrays.items():
            group[f"{name}/{key}:0"] = values.astype("f4")
        return name

    def random(*shape):
        kernel = rng.normal(0, np.prod(shape[:-1]) ** -0.5, shape)
        return {"kernel": kernel, "bias": rng.normal(0, 0.1, shape[-1])}

    def conv(after, size, inputs, filters, stride=1, activation="relu"):
        config = {"filters": filters, "kernel_size": [size], "strides": [stride], "activation": activation}
        return add("Conv1D", after, random(size, inputs, filters), padding="same", **config)

    def norm(after, size):
        ranges = {"gamma": (1, 2), "beta": (-1, 1), "moving_mean": (0, 1), "moving_variance": (0.5, 1)}
        return add("BatchNormalization", after, {key: rng.uniform(*own, size) for key, own in ranges.items()})

    def head(after, inputs, name, outputs, activation):
        hidden = add("Dense", add("Flatten", after), random(inputs, 175), units=175, activation="relu")
        return add("Dense", hidden, random(175, outputs), name, units=outputs, activation=activation)

    h = first = add("InputLayer", None, batch_input_shape=[None, 800, 1])
    for *sizes, pool in [(10, 1, 64, 3), (8, 64, 45, 3), (5, 45, 50, 2)]:
        h = add("MaxPooling1D", conv(h, *sizes), pool_size=[pool])
    h = norm(h, 50)
    for sizes in [(4, 50, 64, 3), (4, 64, 35, 3), (4, 35, 64, 1)]:
        h = norm(add("LeakyReLU", conv(h, *sizes, "linear"), negative_slope=0.1), sizes[2])
    ends = [head(norm(conv(h, 4, 64, 25, 2), 25), 75, "qa_output", 3, "softmax")] if multitask else []
    for sizes in [(5, 64, 35, 3), (4, 35, 25, 3), (3, 25, 35, 1)]:
        h = norm(conv(h, *sizes), sizes[2])
    ends.append(head(h, 35, "rhythm_output", 2, "sigmoid"))
    graph = {"layers": layers, "input_layers": [[first, 0, 0]], "output_layers": [[e, 0, 0] for e in ends]}
    file.attrs["model_config"] = json.dumps({"class_name": "Model", "config": graph | {"name": "model"}})
    depths = dict.fromkeys((layer["name"] for layer in layers), 0)  # Keras stores the deepest first
    for layer in layers[:0:-1]:
        before = layer["inbound_nodes"][0][0][0]
        depths[before] = max(depths[before], depths[layer["name"]] + 1)
    stored.attrs["layer_names"] = sorted(depths, key=depths.get, reverse=True)
    file.close()
    return path


@pytest.fixture(scope="module")
def windows(make_windows):
    return make_windows(PpgWindows(), "ppg", subjects=4, minutes=2)


def fitted(windows, path, **params):
    model = DeepBeat(**{"weights": str(path), "epochs": 0} | params)
    model.fit(windows, windows, FitContext(0, path.parent))
    return model.predict(windows)["probabilities"]


@pytest.mark.parametrize(("multitask", "outputs"), [(True, 4), (False, 1)])
def test_the_outputs_are_those_of_keras_on_the_files_own_graph(tmp_path, windows, multitask, outputs):
    differences = largest_differences(write_keras_2_model(tmp_path / "a.h5", multitask), windows)
    assert len(differences) == outputs
    assert max(differences.values()) < 1e-4


def test_tuning_starts_from_the_files_weights(tmp_path, windows):
    path = write_keras_2_model(tmp_path / "a.h5", multitask=False)
    before = fitted(windows, path, multitask=False)
    one_step = {
        "epochs": 1,
        "steps_per_epoch": 1,
        "batch_size": 8,
        "learning_rate": 1e-5,
        "bn_momentum": 0.9999,
    }
    assert 0 < np.abs(fitted(windows, path, multitask=False, **one_step) - before).max() < 0.02
    assert before.std(axis=0).min() > 1e-3


@pytest.mark.parametrize(
    ("params", "cause"), [({"multitask": False}, "multitask: true"), ({"dense_units": 64}, "other sizes")]
)
def test_another_network_is_refused(tmp_path, windows, params, cause):
    with pytest.raises(AfiblabError, match=cause):
        fitted(windows, write_keras_2_model(tmp_path / "a.h5"), **params)


def test_another_file_is_refused(tmp_path, windows):
    (tmp_path / "page.h5").write_text("<html>")
    h5py.File(tmp_path / "empty.h5", "w").close()
    for name in ("page.h5", "empty.h5"):
        with pytest.raises(AfiblabError, match=r"is not one of the \.h5 files"):
            fitted(windows, tmp_path / name)


def test_a_study_that_names_the_hash_needs_the_file_only_to_fit(tmp_path, windows):
    path = tmp_path / "a.h5"
    assert DeepBeat(weights=str(path), weights_hash="0").files() == [path]
    with pytest.raises(AfiblabError, match="there is no file"):
        fitted(windows, path, weights_hash="0")
    with pytest.raises(AfiblabError, match="not the file that weights_hash names"):
        fitted(windows, write_keras_2_model(path), weights_hash="0")


def test_only_weights_from_a_file_can_go_without_training():
    with pytest.raises(AfiblabError, match="epochs"):
        DeepBeat(epochs=0)
